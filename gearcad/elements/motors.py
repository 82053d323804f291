"""Three-phase motors and their choice (Stoica and Leduc 1.1)."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

from gearcad.elements.catalogues import BUILT_IN, Catalogues, label
from gearcad.errors import DesignError
from gearcad.findings import Findings, Sheet
from gearcad.schema import Keyed, key, shown, suggestion
from gearcad.tables import Row

# The lower ends of table 1.1, which the text takes for choosing the motor.
ETA_MESH = 0.97
ETA_BELT = 0.94
ETA_BEARING_PAIR = 0.99


@dataclass(frozen=True, kw_only=True)
class Motor(Keyed):
    """A foot-mounted motor. Its shaft runs from the shoulder at z = 0 to `shaft_length`; the body lies below z = 0."""

    designation: str = key(help="the maker's type")
    power: float = key(help="rated power", unit="kW", above=0)
    speed: float = key(help="speed at the rated power", unit="rpm", above=0)
    synchronous_speed: float = key(help="speed without load", unit="rpm", above=0)
    shaft_height: float = key(help="H, from the feet to the axis", unit="mm", above=0)
    shaft_diameter: float = key(help="D", unit="mm", above=0)
    shaft_length: float = key(help="E", unit="mm", above=0)
    feet_across: float | None = key(None, help="A, between the foot holes across the axis", unit="mm", above=0)
    feet_along: float | None = key(None, help="B, between the foot holes along the axis", unit="mm", above=0)
    shoulder_to_foot: float | None = key(None, help="C, from the shoulder to the first hole", unit="mm", above=0)
    foot_hole: float | None = key(None, help="K, diameter of the foot holes", unit="mm", above=0)
    body_diameter: float | None = key(None, help="AC", unit="mm", above=0)
    length: float | None = key(None, help="L, overall with the shaft", unit="mm", above=0)

    def _validate(self) -> None:
        if self.speed > self.synchronous_speed:
            raise DesignError(f"speed = {self.speed:g} must not exceed synchronous_speed = {self.synchronous_speed:g}")


def motors(catalogues: Catalogues = BUILT_IN) -> list[Motor]:
    """The catalogue's motors, from the weakest up."""
    return sorted(catalogues.entries("motors", "motors", _from_row), key=lambda motor: motor.power)


def select_motor(
    power: float, synchronous_speed: float | None, catalogues: Catalogues = BUILT_IN, designation: str | None = None
) -> Motor:
    """The weakest motor that gives `power` kW; or the one named, even if it is too weak.

    >>> select_motor(10, 1500).power
    11.0
    """
    known = motors(catalogues)
    found = [motor for motor in known if synchronous_speed in (None, motor.synchronous_speed)]
    if not found:
        speeds = ", ".join(f"{speed:g}" for speed in sorted({motor.synchronous_speed for motor in known}))
        raise DesignError(f"synchronous_speed = {synchronous_speed:g} is not in the catalogue; use one of {speeds}")
    among = f" at {synchronous_speed:g} rpm" if synchronous_speed else ""
    if designation is not None:
        named = {motor.designation: motor for motor in found}
        if designation not in named:
            way_out = suggestion(designation, named) or "; leave it out to have one chosen"
            raise DesignError(f"designation = {shown(designation)} is not among the motors{among}{way_out}")
        return named[designation]
    if found[-1].power < power:
        raise DesignError(
            f"the drive needs {power:.4g} kW, and the catalogue's motors{among} end at {found[-1].power:g} kW; "
            "give input_speed in place of [motor], or your own motors in [catalogues]"
        )
    return next(motor for motor in found if motor.power >= power)


def check_motor(motor: Motor, power: float, findings: Findings, name: str = "motor") -> Sheet:
    """Holds the motor against the `power` in kW that the drive draws."""
    sheet = Sheet(name)
    sheet.add("designation", motor.designation, "", "motor")
    sheet.add("P_rated", motor.power, "kW", "rated power", "catalogue")
    sheet.add("n_sync", motor.synchronous_speed, "rpm", "synchronous speed", "catalogue")
    sheet.add("n", motor.speed, "rpm", "speed under load", "catalogue")
    sheet.add("P", power, "kW", "power drawn", "Stoica-Leduc eq. 1.1")
    sheet.add("T", 3e4 / pi * power / motor.speed, "N·m", "torque", "Stoica-Leduc eq. 1.7")
    findings.at_least("motor_power", name, motor.power, power, "The rated power in kW", "Take a stronger motor.")
    return sheet


def _from_row(row: Row) -> Motor:
    return Motor(
        designation=label(row["designation"]),
        power=row["P_kW"],
        speed=row["n_rated_rpm"],
        synchronous_speed=row["n_sync_rpm"],
        shaft_height=row["H_mm"],
        shaft_diameter=row["D_mm"],
        shaft_length=row["E_mm"],
        feet_across=row["A_mm"],
        feet_along=row["B_mm"],
        shoulder_to_foot=row["C_mm"],
        foot_hole=row["K_mm"],
        body_diameter=row["AC_mm"],
        length=row["L_mm"],
    )
