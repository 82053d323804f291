"""What each failed check asks to be enlarged. Whatever is pinned ignores the request."""

from __future__ import annotations

from collections.abc import Sequence

from gearcad.drivetrain.results import Results
from gearcad.findings import Check
from gearcad.sizing.reducer.hubs import Mounted
from gearcad.sizing.reducer.layout import Choices, Layout
from gearcad.sizing.reducer.shafts import ShaftPlan, ShaftSize
from gearcad.sizing.reducer.stages import StagePlan

# A single round enlarges nothing by more than this, since the next analysis knows better.
_LARGEST_STEP = 1.5
_USUAL_K_HBETA = 2.2
# From this journal diameter on, an alloy steel is tried before a thicker shaft.
_HEAVY_SHAFT = 80.0
_ALLOY_STEEL = "42CrMo4"


def mend_parts(
    results: Results, choices: Choices, layout: Layout, stages: Sequence[StagePlan], shafts: Sequence[ShaftPlan]
) -> None:
    for index, (plan, stage) in enumerate(zip(stages, choices.stages, strict=True)):
        failures = [check for check in results.failures if set(check.subject.split(" / ")) <= set(stage.names)]
        teeth = [check for check in failures if check.id.startswith(("pitting", "bending", "static_"))]
        if teeth and not _stiffened(index, shafts[index], choices, results):
            flank = [check for check in teeth if "bending" not in check.id]
            # Contact stress goes with the root of the load.
            factor = max(_shortfall(check) ** (2 if "pitting" in check.id else 1) for check in teeth)
            plan.strengthen(stage, factor if flank else min(factor, 2.0), bending=not flank)
    for number, (shaft, size) in enumerate(zip(shafts, choices.shafts, strict=True)):
        own = {part.name for part in layout.parts if part.group == (f"{size.name}_line",)}
        gears = {mounted.name: mounted for mounted in layout.gears[number]}
        for check in (check for check in results.failures if check.subject in own):
            if check.id.startswith("key_"):
                _mend_key(check, shaft, size, on_seat=check.subject in gears)
            elif check.id in ("bearing_life", "bearing_static", "bearing_speed"):
                _mend_bearing(check, shaft, size)
            elif check.subject == size.name or check.id == "bearing_slope":
                _mend_shaft(check, shaft, size, results, layout.gears[number])
                # A thicker shaft does not help where the pinion's root is what limits it.
                if number < len(stages) and _necked(check, size, results, layout, number):
                    stages[number].enlarge(choices.stages[number])


def _stiffened(index: int, plan: ShaftPlan, choices: Choices, results: Results) -> bool:
    """Thickens the pinion's shaft where its bending is what overloads the teeth; a larger pinion would add to it."""
    stage, size = choices.stages[index], choices.shafts[index]
    rating = next((mesh.rating for mesh in results.meshes if mesh.gears == stage.names), None)
    known = rating and all(symbol in rating for symbol in ("K_Hbeta", "f_sh", "f_ma"))
    skewed = rating and known and rating["K_Hbeta"] > _USUAL_K_HBETA and 1.33 * rating["f_sh"] > rating["f_ma"]
    is_open = not (size.pins.bearing or size.pins.journal_diameter) and plan.least_journal <= size.journal
    if not (skewed and is_open and stage.a and size.journal < 0.7 * stage.gears[0].d and plan.stiffenings < 2):
        return False
    plan.least_journal, plan.stiffenings = 1.1 * size.journal, plan.stiffenings + 1
    return True


def _shortfall(check: Check) -> float:
    """How many times the check misses its limit."""
    if not check.value or not check.limit or check.value / check.limit <= 0:
        return 1.1
    return max(check.value / check.limit, check.limit / check.value)


def _grown(diameter: float, check: Check, power: float) -> float:
    return max(diameter * min(_shortfall(check) ** (1 / power), _LARGEST_STEP), diameter + 0.5)


def _mend_key(check: Check, plan: ShaftPlan, size: ShaftSize, on_seat: bool) -> None:
    if on_seat:
        plan.least_seat = max(plan.least_seat, _grown(size.seat, check, 3))
    else:
        plan.least_end = max(plan.least_end, _grown(size.end, check, 5))


def _mend_bearing(check: Check, plan: ShaftPlan, size: ShaftSize) -> None:
    bearing = size.bearing
    if check.id == "bearing_speed":
        plan.too_slow.add(bearing.designation)
        plan.slim = True
        return
    power = 1.0 if check.id == "bearing_static" else 3.0 if bearing.type == "ball" else 10 / 3
    needed = bearing.dynamic_rating * max(min(_shortfall(check) ** (1 / power), 4.0), 1.001)
    plan.least_rating[bearing.type] = max(plan.least_rating.get(bearing.type, 0.0), needed)


def _worst_z(check: Check, size: ShaftSize, results: Results) -> float | None:
    """Where a check of strength fails, along the shaft."""
    symbol = {"shaft_fatigue": "z_fatigue", "shaft_stress": "z_stress"}.get(check.id)
    return next(sheet for sheet in results.shafts if sheet.name == size.name)[symbol] if symbol else None


def _thinnest_at(z: float, size: ShaftSize, results: Results) -> float:
    shaft = results.drivetrain.part(size.name).item
    return min(shaft.step_at(z + side).diameter for side in (-0.2, 0.2))


def _mend_shaft(check: Check, plan: ShaftPlan, size: ShaftSize, results: Results, gears: Sequence[Mounted]) -> None:
    z = _worst_z(check, size, results)
    thinnest = None if z is None else _thinnest_at(z, size, results)
    power = 4 if z is None else 3
    usual_steel = not (size.steel or results.drivetrain.criteria.shaft_steel) and all(each.key for each in gears)
    held = size.pins.bearing or any(name.endswith("_diameter") for name in size.pins.to_keys())
    held = held or size.journal >= _HEAVY_SHAFT
    if z is not None and usual_steel and held:
        plan.steel = _ALLOY_STEEL
        return
    at_end = size.seal is not None and thinnest in (size.end, size.seal.bore)
    if size.seal and (at_end or check.id == "shaft_twist"):
        plan.least_end = max(plan.least_end, _grown(size.end, check, power))
    if not at_end and (check.id != "shaft_twist" or not size.seal or size.pins.end_diameter):
        plan.least_journal = max(plan.least_journal, _grown(size.journal, check, power))
        if size.pins.bearing or size.pins.journal_diameter:
            plan.least_seat = max(plan.least_seat, min(_grown(size.seat, check, power), 1.4 * size.journal))


def _necked(check: Check, size: ShaftSize, results: Results, layout: Layout, number: int) -> bool:
    pinion, z = layout.gears[number][-1], _worst_z(check, size, results)
    if pinion.key or pinion.neck >= size.journal:
        return False
    return _thinnest_at(z, size, results) == pinion.neck if z is not None else pinion.neck < 0.85 * size.journal
