"""What a reducer's rating plate says: the duty that it is built for, its oil, and its drive."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from gearcad.elements.belts import BeltDrive
from gearcad.elements.catalogues import BUILT_IN, Catalogues
from gearcad.elements.motors import Motor

Cooling = Literal["natural", "fan", "cooler"]
# How far the output speed may lie from the one asked for (Stoica and Leduc eq. 4.7).
SPEED_TOLERANCE = 0.03


@dataclass(frozen=True)
class Service:
    """Power is in kW and speed in rpm. `oil_level` is a z in the housing's frame, and `oil_grade` an ISO VG."""

    output_power: float
    output_speed: float
    oil_level: float
    oil_grade: float
    cooling: Cooling = "natural"
    motor: Motor | None = None
    belt: BeltDrive | None = None
    catalogues: Catalogues = BUILT_IN
