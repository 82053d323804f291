"""Power losses and the oil's temperature (Stoica and Leduc ch. 15). Powers are in kW."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from gearcad.elements.criteria import USUAL, Criteria
from gearcad.findings import Findings

_ARRANGEMENT = 0.2  # A_g of ISO/TR 14179-1


@dataclass(frozen=True)
class DippedGear:
    """A gear in the oil: its tip diameter, width, transverse module and depth in mm; rpm; helix angle in degrees."""

    diameter: float
    width: float
    module: float
    depth: float
    speed: float
    helix_angle: float = 0.0


def mesh_friction(hardened: bool, criteria: Criteria = USUAL, findings: Findings | None = None) -> float:
    """μ of eq. 15.3: for hardened and ground flanks, or for through-hardened ones."""
    return criteria.take("mesh_friction", findings, 0.06 if hardened else 0.115)


def mesh_efficiency(mu: float, eps_alpha: float, z_1: float, z_2: float, helix_angle: float = 0.0) -> float:
    """Eq. 15.3, with f = 2: the text's f = 5 for run-in helical teeth would let a new reducer run too hot.

    A bevel pair takes its virtual numbers of teeth. The helix angle is in degrees.

    >>> round(mesh_efficiency(0.06, 1.6, 20, 80), 4)
    0.9906
    """
    return 1 - math.pi * mu * eps_alpha / (2 * math.cos(math.radians(helix_angle))) * (1 / z_1 + 1 / z_2)


def bearing_efficiency(type: str) -> float:
    """Of one pair of bearings (15.1 b)."""
    return 0.995 if type == "ball" else 0.99


def churning_loss(gear: DippedGear, viscosity: float) -> float:
    """The loss of a gear's sides and teeth in oil of that working viscosity in mm²/s (ISO/TR 14179-1 eq. 23, 25, 26).

    It replaces eq. 15.4 of the text, whose divisor gives implausible losses. The dip factor is the depth over the
    diameter. The roughness factor, which turns negative for fine teeth, is kept from falling below a smooth rim's 1.
    """
    dip = min(max(gear.depth / gear.diameter, 0.0), 1.0)
    roughness = max(7.93 - 4.648 / gear.module, 1.0)
    helix = math.radians(max(abs(gear.helix_angle), 10.0))
    sides = 1.474 * gear.diameter
    teeth = 7.37 * gear.width * roughness / math.sqrt(math.tan(helix))
    return dip * viscosity * abs(gear.speed) ** 3 * gear.diameter**4.7 * (sides + teeth) / (_ARRANGEMENT * 1e26)


def seal_loss(diameter: float, speed: float) -> float:
    """The loss of a nitrile lip seal on a shaft of that diameter in mm, at `speed` rpm (ISO/TR 14179-1 fig. 2)."""
    return 2.429e-3 * diameter * abs(speed) / 9549


def heat_balance(
    loss_at: Callable[[float], float], area: float, criteria: Criteria = USUAL, findings: Findings | None = None
) -> float:
    """The oil temperature in °C at which `area` m² of housing shed the loss at that temperature (eq. 15.5).

    Count half the area of any ribs. The loss must not grow as the oil warms.
    """
    ambient = criteria.take("ambient_temperature", findings)
    conductance = 1e-3 * criteria.take("heat_transfer", findings) * area
    low, high = ambient, ambient + loss_at(ambient) / conductance
    while high - low > 1e-9 * max(1.0, high):
        middle = (low + high) / 2
        low, high = (middle, high) if loss_at(middle) > conductance * (middle - ambient) else (low, middle)
    return high


def cooling_needed(loss: float, area: float, criteria: Criteria = USUAL) -> tuple[str, float]:
    """The mildest cooling ("natural", "fan" or "cooler") for the loss, and the kW that still air leaves over."""
    shed = 1e-3 * area * (criteria.take("oil_temperature") - criteria.take("ambient_temperature"))
    left = loss - criteria.take("heat_transfer") * shed
    if left <= 0:
        return "natural", 0.0
    return "fan" if loss <= criteria.take("fan_heat_transfer") * shed else "cooler", left
