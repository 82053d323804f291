"""Motor, belts, ratio and input load (Stoica and Leduc ch. 1 and 3)."""

from __future__ import annotations

import math
from dataclasses import dataclass

from gearcad.drivetrain.reducer_service import SPEED_TOLERANCE
from gearcad.elements.belts import BeltDrive, select_belt
from gearcad.elements.catalogues import BUILT_IN, Catalogues
from gearcad.elements.criteria import Criteria
from gearcad.elements.motors import ETA_BEARING_PAIR, ETA_BELT, ETA_MESH, Motor, select_motor
from gearcad.elements.shaft import end_diameter
from gearcad.errors import DesignError
from gearcad.findings import Findings, Sheet
from gearcad.rating.duty import Load
from gearcad.sizing.design import Design
from gearcad.sizing.reducer.spec import BeltSpec, MotorSpec, ReducerSpec

MOST_STAGE_RATIO = 10.0  # Stoica and Leduc 1.2.1
# Where the belt's ratio is open, it leaves the reducer about this much.
_USUAL_RATIOS = {"helical": 4.0, "spur": 4.0, "bevel": 3.15, "two-stage": 16.0}
_USUAL_MOTOR_SPEED = 1500.0


@dataclass(frozen=True)
class Duty:
    """`load` is at the input shaft, and `ratio` is the one wanted of the gears."""

    spec: ReducerSpec
    criteria: Criteria
    catalogues: Catalogues
    efficiency: float
    load: Load
    ratio: float
    motor: Motor | None
    belt: BeltDrive | None
    sheet: Sheet


def text_efficiency(stages: int) -> float:
    """Eq. 1.1 without the belt, at the lower ends of table 1.1."""
    return round(ETA_MESH**stages * ETA_BEARING_PAIR ** (stages + 1), 4)


def find_duty(design: Design, efficiency: float, findings: Findings) -> Duty:
    spec = design.reducer
    assert spec is not None
    criteria, catalogues = design.criteria or Criteria(), design.catalogues or BUILT_IN
    _refuse_unclear_drive(design, spec)
    sheet = Sheet("duty")
    sheet.add("P_out", spec.output_power, "kW", "output power", origin="given")
    sheet.add("n_out", spec.output_speed, "rpm", "output speed asked for", origin="given")
    origin = "given" if spec.efficiency else "assumed"
    sheet.add("eta", efficiency, "", "efficiency for the sizing", "Stoica-Leduc table 1.1", origin)  # type: ignore[arg-type]
    if not spec.efficiency:
        reason = "the lower ends of Stoica and Leduc table 1.1, or less where the losses need it"
        findings.assume("reducer", "reducer.efficiency", efficiency, "", reason)
    power = sheet.add("P_in", spec.output_power / efficiency, "kW", "input power", "Stoica-Leduc eq. 1.1")
    motor, belt, speed = None, None, spec.input_speed or 0.0
    if design.motor:
        drawn = sheet.add("P_M", power / (ETA_BELT if design.belt else 1), "kW", "motor power", "Stoica-Leduc eq. 1.1")
        motor = _motor(design.motor, drawn, catalogues, findings)
        speed = sheet.add("n_M", motor.speed, "rpm", f"speed of the motor {motor.designation}", "catalogue")
        sheet.add("i_tot", speed / spec.output_speed, "", "overall ratio", "Stoica-Leduc eq. 1.2")
        if design.belt:
            belt = _belt(design.belt, spec, motor, drawn, criteria, catalogues, findings)
            speed /= sheet.add("i_belt", belt.ratio, "", "ratio of the belt drive")
    sheet.add("n_in", speed, "rpm", "input speed", "Stoica-Leduc eq. 1.5")
    ratio = sheet.add("i", speed / spec.output_speed, "", "ratio wanted of the gears", "Stoica-Leduc eq. 1.4")
    _refuse_ratio(spec, speed, ratio)
    machines = {name: getattr(spec, name) for name in ("application_factor", "driving_machine", "driven_machine")}
    try:
        load = Load(power=power, speed=speed, life=spec.life, **machines)
    except DesignError as error:
        raise error.within("reducer") from None
    sheet.add("T_in", load.T, "N·m", "input torque", "Stoica-Leduc eq. 1.7")
    return Duty(spec, criteria, catalogues, efficiency, load, ratio, motor, belt, sheet)


def _refuse_unclear_drive(design: Design, spec: ReducerSpec) -> None:
    if design.belt and not design.motor:
        raise DesignError("[belt] needs a [motor]; give one in place of input_speed, or leave [belt] out")
    if design.motor and spec.input_speed:
        raise DesignError(f"reducer: input_speed = {spec.input_speed:g} and [motor] both set the speed; keep one")
    if not design.motor and not spec.input_speed:
        raise DesignError("reducer: input_speed is missing; give it in rpm, or give a [motor]")
    if spec.show_drive and not design.motor:
        raise DesignError("reducer: show_drive = true needs a [motor]; give one, or leave show_drive out")


def _refuse_ratio(spec: ReducerSpec, speed: float, ratio: float) -> None:
    most = MOST_STAGE_RATIO**spec.stage_count
    head = f"reducer: output_speed = {spec.output_speed:g} from {speed:.5g} rpm at the input is a ratio of {ratio:.4g}"
    if ratio < 1 - SPEED_TOLERANCE:
        raise DesignError(f"{head}, which does not reduce; ask for at most {speed:.5g} rpm, or use a faster input")
    if ratio > most * (1 + SPEED_TOLERANCE / 3):
        two = 'use type = "two-stage", ' if spec.stage_count == 1 and ratio <= MOST_STAGE_RATIO**2 else ""
        raise DesignError(
            f'{head}, and type = "{spec.type}" ends at {most:g}; {two}slow the input to '
            f"{most * spec.output_speed:.5g} rpm with a [belt] or a slower motor, or ask for {speed / most:.4g} rpm"
        )


def _motor(pins: MotorSpec, power: float, catalogues: Catalogues, findings: Findings) -> Motor:
    speed = pins.synchronous_speed
    if speed is None and pins.designation is None:
        speed = findings.assume("motor", "motor.synchronous_speed", _USUAL_MOTOR_SPEED, "rpm", "four poles at 50 Hz")
    try:
        return select_motor(power, speed, catalogues, pins.designation)
    except DesignError as error:
        raise error.within("motor") from None


def _belt(
    pins: BeltSpec,
    spec: ReducerSpec,
    motor: Motor,
    power: float,
    criteria: Criteria,
    catalogues: Catalogues,
    findings: Findings,
) -> BeltDrive:
    ratio = pins.ratio
    if pins.small_diameter and pins.large_diameter:
        ratio = pins.large_diameter / pins.small_diameter
    if ratio is None:
        total = motor.speed / spec.output_speed
        ratio = round(max(min(max(total / _USUAL_RATIOS[spec.type], 1.25), 4.0, math.sqrt(total)), 1.0), 2)
        findings.assume("belt", "belt.ratio", ratio, "", "leaves the gears a usual ratio")
    # The pulleys need a hub under their grooves.
    shaft = end_diameter(3e4 / math.pi * power * ratio / motor.speed, criteria.take("end_shear"))
    try:
        return select_belt(
            power,
            motor.speed,
            ratio,
            section=pins.section,
            small_diameter=pins.small_diameter,
            large_diameter=pins.large_diameter,
            length=pins.length,
            centre_distance=pins.centre_distance,
            belts=pins.belts,
            least_small=1.5 * motor.shaft_diameter + 35,
            least_large=1.9 * shaft + 40,
            least_centre_distance=1.2 * motor.shaft_height + 2 * shaft,
            criteria=criteria,
            catalogues=catalogues,
        )
    except DesignError as error:
        raise error.within("belt") from None
