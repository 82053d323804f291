"""Goes round: sizes, lays out, checks the layout, and enlarges what failed, until every check passes."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from gearcad.drivetrain.analysis import analyse
from gearcad.drivetrain.parts import Drivetrain
from gearcad.drivetrain.reducer_service import SPEED_TOLERANCE, Cooling
from gearcad.drivetrain.results import Results
from gearcad.elements.lubrication import oil_grade
from gearcad.elements.shaft import end_diameter
from gearcad.errors import DesignError
from gearcad.findings import Check, Findings, Sheet
from gearcad.rating.duty import RatingOptions
from gearcad.sizing.design import Design, Sized
from gearcad.sizing.reducer.duty import MOST_STAGE_RATIO, Duty, find_duty, text_efficiency
from gearcad.sizing.reducer.filling import filled_design, has_pins
from gearcad.sizing.reducer.housing import housing_sheet
from gearcad.sizing.reducer.hubs import TooTight
from gearcad.sizing.reducer.layout import Choices, Layout, lay_out
from gearcad.sizing.reducer.preliminary import best_split
from gearcad.sizing.reducer.remedies import mend_parts
from gearcad.sizing.reducer.shafts import SLIM_SHEAR, ShaftPlan
from gearcad.sizing.reducer.spec import ReducerSpec
from gearcad.sizing.reducer.stages import HARDENED_MATERIAL, Stage, StagePlan

_MOST_ROUNDS = 30


def size_in_rounds(design: Design, progress: Callable[[str], None]) -> Sized:
    assert design.reducer is not None
    plan = _Plan(design, design.reducer)
    progress("Sizing the reducer")
    sized, choices, layout = plan.draft()
    for number in range(1, _MOST_ROUNDS + 1):
        progress(f"Checking layout {number}")
        results = analyse(sized.drivetrain)
        if results.ok:
            return sized
        if number == _MOST_ROUNDS:
            break
        plan.mend(results, choices, layout)
        try:
            following = plan.draft()
        except DesignError as error:
            if has_pins(design):
                return sized
            raise _blocked(design.reducer, results.failures, error) from None
        if following[0].design == sized.design:
            break
        sized, choices, layout = following
    if has_pins(design):
        return sized
    raise _blocked(design.reducer, results.failures)


def _blocked(spec: ReducerSpec, failures: list[Check], limit: DesignError | None = None) -> DesignError:
    check = failures[0]
    hardened = (
        f'material = "{HARDENED_MATERIAL}", '
        if "material" in spec.shared and check.id in ("pitting", "bending")
        else ""
    )
    way_out = "lower speeds" if "speed" in check.id else f"a lower output_power, {hardened}a shorter life"
    return DesignError(
        f"reducer: no design passes with output_power = {spec.output_power:g} and "
        f"output_speed = {spec.output_speed:g}. The check {check.id} of {check.subject} blocks it: {check.message} "
        f"Try {way_out}, other limits in [criteria], or larger parts in [catalogues].",
        *(f"A larger design stops at this: {fault}" for fault in (limit.faults if limit else ())),
    )


@dataclass
class _Plan:
    """All that failed checks have taught so far."""

    design: Design
    spec: ReducerSpec
    stages: list[StagePlan] = field(init=False)
    shafts: list[ShaftPlan] = field(init=False)
    efficiency: float = field(init=False)
    cooling_ribs: bool = field(init=False)
    cooling: Cooling = field(init=False)
    _duty: tuple[Duty, Findings] | None = None
    _split: float = 0.0  # the ratio wanted of the first of two stages

    def __post_init__(self) -> None:
        spec = self.spec
        self.stages = [StagePlan(spec, index) for index in range(spec.stage_count)]
        self.shafts = [ShaftPlan(spec, name) for name in spec.shaft_names]
        self.efficiency = spec.efficiency or text_efficiency(spec.stage_count)
        self.cooling_ribs, self.cooling = bool(spec.cooling_ribs), spec.cooling or "natural"

    def draft(self) -> tuple[Sized, Choices, Layout]:
        """The smallest layout that has room for its parts. Shafts are slimmed before gears are enlarged."""
        if self._duty is None or self._duty[0].efficiency != self.efficiency:
            noted = Findings()
            self._duty = find_duty(self.design, self.efficiency, noted), noted
            self._split = self._first_ratio(self._duty[0]) if len(self.stages) > 1 else 0.0
        duty = self._duty[0]
        for attempt in itertools.count():
            findings = Findings(assumptions=list(self._duty[1].assumptions))
            choices, sheets = self._choose(duty, findings)
            try:
                layout = lay_out(choices, findings)
                break
            except TooTight as tight:
                self._make_room(tight, choices, give_up=attempt > _MOST_ROUNDS)
        sheets.append(housing_sheet(layout.housing, self.spec, findings))
        design = filled_design(self.design, choices, layout)
        assert design.rating is not None
        drivetrain = Drivetrain(
            parts=layout.parts,
            load=duty.load,
            rating=design.rating,
            criteria=duty.criteria,
            input="input_shaft",
            output="output_shaft",
            assumptions=tuple(findings.assumptions),
            calculations=(duty.sheet, *sheets),
        )
        return Sized(design, drivetrain), choices, layout

    def mend(self, results: Results, choices: Choices, layout: Layout) -> None:
        failed, summary = {check.id for check in results.failures}, results.summaries.get("reducer")
        mend_parts(results, choices, layout, self.stages, self.shafts)
        if summary and "efficiency" in failed and not self.spec.efficiency:
            self.efficiency = max(round(summary["efficiency"] - 0.01, 2), 0.2)
        # The heat balance waits for the housing's final size.
        if summary and "oil_temperature" in failed and (len(failed) == 1 or has_pins(self.design)):
            if self.spec.cooling_ribs is None and not self.cooling_ribs:
                self.cooling_ribs = True
            elif self.spec.cooling is None:
                self.cooling = summary["cooling_needed"]

    def _make_room(self, tight: TooTight, choices: Choices, give_up: bool) -> None:
        stout = [plan for plan in self.shafts if not plan.slim]
        crowded = stout[:0] if tight.factor < 1.03 and self.stages[tight.stage].can_grow else stout
        for plan in crowded:
            plan.slim = True
        if give_up or not (crowded or self.stages[tight.stage].enlarge(choices.stages[tight.stage], tight.factor)):
            raise DesignError(
                f"{self.stages[tight.stage].label}: {tight}; make the stage {tight.factor:.2f} times as large, leave "
                "its size open, or pin thinner shafts and smaller bearings"
            ) from None

    def _choose(self, duty: Duty, findings: Findings) -> tuple[Choices, list[Sheet]]:
        torque, speed = duty.load.T, duty.load.speed
        stages: list[Stage] = []
        shafts = [self.shafts[0].size(duty, torque, speed)]
        for plan, shaft in zip(self.stages, self.shafts[1:], strict=True):
            last = plan is self.stages[-1]
            ratio = speed / self.spec.output_speed if last else self._split
            # The error of the output speed is the inverse of the ratio's.
            tolerance = SPEED_TOLERANCE / (1 + SPEED_TOLERANCE) - 1e-6 if last or self.stages[-1].pinned_ratio else 0.04
            if last and plan.pins.ratio and self.stages[0].pinned_ratio:
                ratio = plan.pins.ratio
            stages.append(plan.size(ratio, tolerance, torque, speed, duty.load.K_A, findings))
            torque, speed = torque * stages[-1].ratio, speed / stages[-1].ratio
            shafts.append(shaft.size(duty, torque, speed))
        duty.criteria.take("end_shear", findings)
        grade = (self.design.rating or RatingOptions()).viscosity
        grade = grade or oil_grade(min(stage.pitch_line_speed for stage in stages), duty.criteria, findings)
        sized: list[Any] = [*stages, *shafts]
        return Choices(duty, stages, shafts, grade, self.cooling_ribs, self.cooling), [each.sheet for each in sized]

    def _first_ratio(self, duty: Duty) -> float:
        first, second = self.stages
        if first.pinned_ratio:
            return first.pinned_ratio
        if second.pinned_ratio:
            return min(max(duty.ratio / second.pinned_ratio, 1.0), MOST_STAGE_RATIO)
        torque = duty.load.K_A * duty.load.T

        def needs(plan: StagePlan) -> Callable[[float, float], tuple[float, float]]:
            fresh = replace(plan, widening=1.0)

            def size(u: float, before: float) -> tuple[float, float]:
                a, width = fresh.estimate(torque * before, u)
                # A hardened pinion is often held to size by its shaft, not by its teeth.
                a = max(a, (1 + u) / 2 * (end_diameter(torque * before, SLIM_SHEAR) + 8))
                pinned = plan.centre_distance
                # A pinned distance is kept; what it lacks in strength goes into the width.
                return (pinned, width * (a / pinned) ** 2) if pinned else (a, width)

            return size

        return best_split(duty.ratio, needs(first), needs(second))
