"""What a shaft end carries, and the motor and belts beyond it (Stoica and Leduc ch. 3 and 12)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gearcad.drivetrain.hardware import Circlip, MotorCoupling, VBelt, hub_chamfer, set_screw_for
from gearcad.drivetrain.parts import Part
from gearcad.elements.couplings import Coupling, check_coupling, couplings, select_coupling
from gearcad.elements.hardware import CirclipSize, ShaftEnd, circlip, shaft_ends
from gearcad.elements.pulleys import Pulley, pulley_groove
from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.placement import Placement, Vector
from gearcad.sizing.reducer.duty import Duty
from gearcad.sizing.reducer.hubs import key_within, needed_key
from gearcad.sizing.reducer.shafts import ShaftSize

LONG_HUBS = " with hubs of "


@dataclass(frozen=True)
class End:
    """A shaft end. Its z runs outward from the shoulder; `carried` holds each item with its name and z."""

    length: float
    fit: str
    fillet: float
    key_start: float
    key: float
    carried: tuple[tuple[str, Any, float], ...] = ()
    groove: tuple[float, CirclipSize] | None = None

    @property
    def coupling(self) -> Coupling | None:
        return next((item for _, item, _ in self.carried if isinstance(item, Coupling)), None)


def shaft_chamfer(size: ShaftSize) -> float:
    return 0.5 if size.journal < 20 else 1.0 if size.journal < 60 else 2.0 if size.journal >= 100 else 1.5


def design_end(size: ShaftSize, duty: Duty, pull_direction: Vector, findings: Findings) -> End:
    standard = next((end for end in shaft_ends() if end.diameter >= size.end), None)
    standard = standard or ShaftEnd(size.end, 1.6 * size.end, 1.3 * size.end, "m6")
    fillet, key = hub_chamfer(size.end), needed_key(size.torque, size.end, duty.criteria)
    margins = 2 * (max(fillet, shaft_chamfer(size)) + 0.5)

    def fitted(length: float, hub: float, **others: Any) -> End:
        fitting = key_within(hub - margins, size.end, key)
        return End(length, standard.fit, fillet, (hub - fitting) / 2, fitting, **others)

    is_input, pins = size.name == "input_shaft", size.pins
    if is_input and duty.belt:
        if pins.coupling not in (None, "none") or pins.coupling_size:
            raise DesignError("reducer.input_shaft: a coupling has no room beside the pulley of [belt]; leave one out")
        ring = circlip(size.end) or circlip(math.floor(size.end) - 1)
        land = math.ceil(ring.groove_width + ring.edge + shaft_chamfer(size)) if ring else 0
        width = pulley_groove(duty.belt.section).rim_width(duty.belt.belts)
        hub = max(key + margins, 0.6 * width)
        length = next(
            (each for each in (standard.short_length, standard.length) if each - land >= hub), math.ceil(hub + land)
        )
        pulley = _pulley(duty, duty.belt.large_diameter, size.end, length - land, pull_direction)
        carried = (("pulley", pulley, 0.0), *((("pulley_circlip", Circlip(ring), length - land),) if ring else ()))
        return fitted(length, length - land, carried=carried, groove=(length - land, ring) if ring else None)
    if size.coupling == "none":
        length = max(standard.length, math.ceil(key + margins))
        return fitted(length, length)
    name = "input_coupling" if is_input else "coupling"
    coupling = _coupling(size, duty, key + margins + 1, findings)
    screw, z = set_screw_for(coupling)
    length = min(coupling.hub_length - 1, max(standard.length, math.ceil(key + margins)))
    return fitted(length, length, carried=((name, coupling, 0.0), (f"{name}_set_screw", screw, z)))


def _pulley(duty: Duty, diameter: float, bore: float, hub_length: float | None, direction: Vector) -> Pulley:
    assert duty.belt and duty.motor
    try:
        return Pulley(
            section=duty.belt.section,
            diameter=diameter,
            grooves=duty.belt.belts,
            bore=bore,
            hub_length=hub_length,  # type: ignore[arg-type]
            pull=duty.belt.pull(duty.sheet["P_M"], duty.motor.speed, duty.criteria),
            pull_direction=direction,
        )
    except DesignError as error:
        raise error.within(f"belt: the pulley of Ø{diameter:g} mm") from None


def _coupling(size: ShaftSize, duty: Duty, hub_length: float, findings: Findings) -> Coupling:
    """The smallest that passes, and whose hub holds the key; or, sooner than a far larger one, longer hubs."""
    pins, kind = size.pins, size.coupling
    assert kind != "none"
    motor_bore = duty.motor.shaft_diameter if duty.motor and size.name == "input_shaft" else 0.0

    def select(bore: float, designation: str | None) -> Coupling:
        options: dict[str, Any] = {"criteria": duty.criteria, "catalogues": duty.catalogues}
        fitted = pins.fitted_bolts is not False
        try:
            return select_coupling(
                size.torque, size.speed, bore, kind, designation=designation, fitted_bolts=fitted, **options
            )
        except DesignError as error:
            raise error.within(f"reducer.{size.name}") from None

    chosen = select(size.end, select(max(size.end, motor_bore), pins.coupling_size).designation)
    if pins.coupling and chosen.type != pins.coupling:
        raise DesignError(
            f'reducer.{size.name}: coupling = "{pins.coupling}" is not the type of {chosen.designation}; keep one'
        )
    largest = 1.35 * chosen.outer_diameter
    for each in () if pins.coupling_size else couplings(kind, duty.catalogues):
        fits = each.least_bore <= size.end and max(size.end, motor_bore) <= each.bore and each.outer_diameter <= largest
        if fits and chosen.hub_length < hub_length <= each.hub_length:
            longer, trial = select(size.end, each.designation), Findings()
            check_coupling(longer, size.torque, size.speed, duty.criteria, trial)
            chosen = chosen if trial.failures else longer
    if chosen.hub_length < hub_length:
        length = math.ceil(hub_length)
        reason = f"the catalogue's hub of {chosen.hub_length:g} mm is too short for the key; order it with longer hubs"
        findings.assume(size.name, f"reducer.{size.name}.coupling_size", chosen.designation, "", reason)
        chosen = replace(
            chosen, designation=f"{chosen.designation}{LONG_HUBS}{length} mm", hub_length=length, mass=None
        )
    return MotorCoupling(**chosen.to_keys(), motor_bore=motor_bore) if motor_bore else chosen


def toward_motor(duty: Duty, shaft_height: float, level: Vector) -> Vector:
    """The direction from the input shaft to a belt drive's motor, which stands on the same floor if it can."""
    if not (duty.motor and duty.belt):
        return level
    rise = min(max((duty.motor.shaft_height - shaft_height) / duty.belt.centre_distance, -0.5), 0.5)
    run = math.sqrt(1 - rise**2)
    return run * level[0], run * level[1], rise


def drive_parts(duty: Duty, driven: Part[Any] | None, shoulder: Placement, end: End) -> list[Part[Any]]:
    """The motor's envelope, with its pulley and the belts. `driven` is the reducer's pulley, if it has one."""
    motor, group = duty.motor, ("drive",)
    assert motor
    inward: Any = tuple((-shoulder.axis).tolist())

    def upright(origin: Any) -> Placement:
        return Placement(tuple(np.asarray(origin).tolist()), inward, (0.0, 0.0, 1.0))

    if not (driven and duty.belt):
        coupling = end.coupling
        tip = coupling.length - min(coupling.hub_length - 1, motor.shaft_length - 1) if coupling else end.length + 5
        return [Part("motor", motor, upright(shoulder.point((0.0, 0.0, tip + motor.shaft_length))), group)]
    belt, pulley = duty.belt, driven.item
    direction = pulley.pull_direction
    centre = shoulder.origin + belt.centre_distance * np.array(direction)
    opposite: Any = tuple(-each for each in direction)
    small = _pulley(duty, belt.small_diameter, motor.shaft_diameter, None, opposite)
    # The motor stands beyond the belts, with its shaft pointing back at them.
    behind = max(pulley.width + 2, motor.shaft_length)
    parts: list[Part[Any]] = [
        Part("motor", motor, upright(centre + behind * shoulder.axis), group),
        Part("motor_pulley", small, upright(centre + pulley.width * shoulder.axis), group),
    ]
    plane = replace(shoulder, x_axis=direction)
    band = VBelt(belt.section, belt.length, (belt.large_diameter, belt.small_diameter), belt.centre_distance)
    for number in range(belt.belts):
        placement = plane.moved(z=pulley.groove.edge + number * pulley.groove.pitch)
        parts.append(Part(f"belt_{number + 1}", band, placement, group))
    return parts
