"""The axial section of a worm's thread: half its thickness at each radius. Angles are in radians."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry.basic_rack import DEFAULT_ROOT_RADIUS, BasicRack, rounded_down
from gearcad.roots import root_between

FlankForm = Literal["ZA", "ZI"]


@dataclass(frozen=True)
class Thread:
    """A thread that is `s_x` thick, along the axis, at the radius `r`.

    ZA is straight in the axial section, and `alpha` is its angle there. ZI is an involute helicoid, and `alpha` is
    its normal pressure angle; inside its base cylinder it goes on radially.
    """

    form: FlankForm
    starts: int
    m_x: float
    r: float
    alpha: float
    s_x: float

    @property
    def p(self) -> float:
        """The lead for each radian."""
        return self.m_x * self.starts / 2

    @property
    def gamma(self) -> float:
        return math.atan2(self.p, self.r)

    @property
    def alpha_n(self) -> float:
        return self.alpha if self.form == "ZI" else math.atan(math.tan(self.alpha) * math.cos(self.gamma))

    @property
    def alpha_x(self) -> float:
        return self.alpha if self.form == "ZA" else math.atan(math.tan(self.alpha) / math.cos(self.gamma))

    @cached_property
    def r_b(self) -> float:
        """The base radius; 0 for ZA, which has none."""
        return self.p / math.tan(math.acos(math.cos(self.gamma) * math.cos(self.alpha))) if self.form == "ZI" else 0.0

    def roll(self, radius: Any) -> Any:
        """The tangent of a ZI thread's transverse pressure angle."""
        return np.sqrt(np.maximum((radius / self.r_b) ** 2 - 1, 0.0))

    def half_thickness(self, radius: Any) -> Any:
        if self.form == "ZA":
            return self.s_x / 2 - (radius - self.r) * math.tan(self.alpha)
        roll = self.roll(radius)
        return self._half_at_base - self.p * (roll - np.arctan(roll))

    @cached_property
    def _half_at_base(self) -> float:
        roll = self.roll(self.r)
        return self.s_x / 2 + self.p * (roll - math.atan(roll))

    def angle(self, radius: float) -> float:
        """The pressure angle in the axial section."""
        return self.alpha if self.form == "ZA" else math.atan(self.p * self.roll(radius) / radius)


@dataclass(frozen=True)
class Rounding:
    """An arc of radius `rho` from a thread's flank to the cylinder `r_end`: a root fillet, or the tip of a hob."""

    thread: Thread
    r_end: float
    rho: float
    at_tip: bool

    @property
    def sign(self) -> int:
        return 1 if self.at_tip else -1

    @cached_property
    def r_form(self) -> float:
        """The radius at which the arc leaves the flank."""

        def miss(depth: float) -> float:
            return depth - self.rho * (1 - math.sin(self.thread.angle(self.r_end - self.sign * depth)))

        return self.r_end - self.sign * (root_between(miss, 0.0, self.rho, xtol=1e-14) if self.rho else 0.0)

    @cached_property
    def centre(self) -> float:
        """From the middle of the thread to the arc's centre, along the axis."""
        reach = self.rho * math.cos(self.thread.angle(self.r_form))
        return float(self.thread.half_thickness(self.r_form)) - self.sign * reach

    @property
    def half_land(self) -> float:
        return self.centre if self.at_tip else math.pi * self.thread.m_x / 2 - self.centre

    def point(self, turn: Any) -> tuple[Any, Any]:
        """Radius and half thickness where the arc has turned by an angle from the cylinder."""
        radius = self.r_end - self.sign * self.rho * (1 - np.cos(turn))
        return radius, self.centre + self.sign * self.rho * np.sin(turn)

    def half_thickness(self, radius: Any) -> Any:
        depth = np.maximum(self.sign * (self.r_end - radius), 0.0)
        return self.centre + self.sign * np.sqrt(np.maximum(depth * (2 * self.rho - depth), 0.0))


def rounding_for(thread: Thread, r_end: float, rack: BasicRack, named: bool) -> Rounding:
    """The rounding that a basic rack asks for. Unless its radius is a figure of the user's, it is the largest up to
    that which leaves a land and stays within the clearance."""
    at_tip, m_x = r_end > thread.r, thread.m_x
    least_land = 0.005 * m_x

    def spare(rho: float) -> float:
        return Rounding(thread, r_end, rho, at_tip).half_land - least_land

    if spare(0.0) <= 0:
        sign = 1 if at_tip else -1
        allowance = round(sign * (math.pi * m_x / 2 - thread.s_x) * math.cos(thread.gamma), 9) + 0.0
        cause = f"pressure_angle = {math.degrees(thread.alpha):g} and thickness_allowance = {allowance:g}"
        if Rounding(thread, thread.r, 0.0, at_tip).half_land <= least_land:
            raise DesignError(f"thickness_allowance = {allowance:g} leaves no tooth or no space; use one nearer 0")
        deepest = root_between(lambda r: Rounding(thread, r, 0.0, at_tip).half_land - least_land, thread.r, r_end)
        raise DesignError(
            f"basic_rack: dedendum = {rack.dedendum:g} is too deep for {cause}: the space closes before the root; "
            f"use a dedendum of at most {rounded_down(sign * (deepest - thread.r) / m_x)}"
        )
    most = min(2 * m_x, 0.9 * r_end)
    largest = root_between(spare, 0.0, most, xtol=1e-14) if spare(most) < 0 else most
    if isinstance(rack.root_radius, float) and not named:
        if rack.root_radius > largest / m_x + 1e-6:
            raise DesignError(
                f"basic_rack: root_radius = {rack.root_radius:g} does not fit this thread; "
                f'use at most {rounded_down(largest / m_x, 4)}, or "full", or leave it out'
            )
        return Rounding(thread, r_end, min(rack.root_radius * m_x, largest), at_tip)
    if rack.root_radius == "full":
        return Rounding(thread, r_end, largest, at_tip)
    clearance = max(rack.dedendum - rack.addendum, 0.0) * m_x
    clear = clearance / (1 - math.sin(thread.angle(r_end - clearance if at_tip else r_end + clearance)))
    wanted = DEFAULT_ROOT_RADIUS if rack.root_radius is None else float(rack.root_radius)
    return Rounding(thread, r_end, min(wanted * m_x, largest, clear), at_tip)
