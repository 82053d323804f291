"""The basic rack, whose counterpart is the tool that cuts the teeth."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from gearcad.errors import DesignError
from gearcad.schema import Keyed, key

RackName = Literal["A", "B", "C", "D"]


@dataclass(frozen=True, kw_only=True)
class BasicRack(Keyed):
    """Proportions of the basic rack, times the normal module."""

    addendum: float = key(1.0, help="h_aP, times the module", above=0, at_most=3)
    dedendum: float = key(1.25, help="h_fP, times the module; the tool's addendum", above=0, at_most=3)
    root_radius: float | Literal["full"] | None = key(
        None, help='ρ_fP, times the module; 0 is a sharp tool, "full" the largest that fits', at_least=0
    )


ISO_53 = {
    "A": BasicRack(root_radius=0.38),
    "B": BasicRack(root_radius=0.3),
    "C": BasicRack(root_radius=0.25),
    "D": BasicRack(dedendum=1.4, root_radius=0.39),
}
DEFAULT_ROOT_RADIUS = 0.38


def rounded_down(value: float, digits: int = 3) -> float:
    """An upper limit for a message: the figure as printed still works."""
    return math.floor(value * 10**digits + 1e-9) / 10**digits


def rounded_up(value: float, digits: int = 3) -> float:
    """A lower limit for a message: the figure as printed still works."""
    return -rounded_down(-value, digits)


def named_rack(rack: str | BasicRack | None) -> BasicRack:
    """The proportions that a `basic_rack` key stands for. Left out, it is rack A with an open root radius."""
    return ISO_53[rack] if isinstance(rack, str) else rack or BasicRack()


def tool_tip_radius(rack: BasicRack, alpha_n: float, protuberance: float = 0.0) -> float:
    """ρ_fP times the module: as given, or the default that fits, where E of ISO 9084 eq. 85 is not negative.

    >>> round(tool_tip_radius(BasicRack(), math.radians(25)), 4)
    0.3179
    """
    degrees = math.degrees(alpha_n)
    half_width = math.pi / 4 + protuberance / math.cos(alpha_n)
    half_tip = half_width - rack.dedendum * math.tan(alpha_n)
    if half_tip < 0:
        raise DesignError(
            f"basic_rack: dedendum = {rack.dedendum:g} is too deep for pressure_angle = {degrees:g}: the space closes "
            f"before the root; use a dedendum of at most {rounded_down(half_width / math.tan(alpha_n))}"
        )
    largest = half_tip * math.cos(alpha_n) / (1 - math.sin(alpha_n))
    if rack.root_radius is None:
        return min(DEFAULT_ROOT_RADIUS, largest)
    if rack.root_radius == "full":
        return largest
    if rack.root_radius > largest + 1e-6:
        raise DesignError(
            f"basic_rack: root_radius = {rack.root_radius:g} does not fit the tool's tip at pressure_angle = "
            f'{degrees:g}; use at most {rounded_down(largest, 4)}, or "full", or leave it out'
        )
    return min(rack.root_radius, largest)
