"""A worm with its wheel, on axes at right angles. Angles are in radians."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.roots import root_between

# Assumptions for a steel worm on bronze in oil. The second locks a worm below a lead angle of about 5°, as
# Gear types 3.2 has it (where "reversible" is a misprint).
FRICTION, STATIC_FRICTION = 0.05, 0.08

Pair = tuple[float, float]


@dataclass(frozen=True)
class WormMesh:
    """A pair at the centre distance `a`, with the worm's middle `offset` beside the line of centres.

    Pairs of values are in the order of `gears`.
    """

    gears: tuple[Worm, WormWheel]
    a: float
    offset: float = 0.0

    @property
    def u(self) -> float:
        return self.gears[1].teeth / self.gears[0].teeth

    @property
    def b(self) -> float:
        return self.gears[1].toothed_width

    @property
    def d_w(self) -> Pair:
        """The wheel rolls on its reference circle at any centre distance."""
        return 2 * self.a - self.gears[1].d, self.gears[1].d

    @property
    def gamma(self) -> float:
        return self.gears[0].gamma

    @property
    def alpha_n(self) -> float:
        return self.gears[0].alpha_n

    @property
    def alpha_wn(self) -> float:
        """The normal pressure angle at the pitch point."""
        thread, radius = self.gears[0].thread, self.d_w[0] / 2
        return math.atan(math.tan(thread.angle(radius)) * math.cos(math.atan2(thread.p, radius)))

    def backlash_at(self, sum_of_allowances: float) -> float:
        """The normal gap between the idle flanks on the worm's reference cylinder, while the others touch."""
        return 2 * (self.a - self.gears[1].a) * math.sin(self.alpha_n) - sum_of_allowances * math.cos(self.alpha_n)

    @property
    def backlash(self) -> float:
        return self.backlash_at(sum(gear.allowances[0] for gear in self.gears))

    @property
    def c(self) -> Pair:
        """The clearance between each tip and the other's root, in the middle plane."""
        worm, wheel = self.gears
        return self.a - (worm.d_a + wheel.d_f) / 2, self.a - (wheel.d_a + worm.d_f) / 2

    @property
    def form_margins(self) -> Pair:
        """How far the wheel's tip stays outside the worm's fillet, and the worm's tip inside the hob's flank."""
        worm, wheel = self.gears
        return self.a - wheel.d_a / 2 - worm.fillet.r_form, wheel.hob.tip.r_form - worm.d_a / 2 + self.a - wheel.a

    @property
    def penetrations(self) -> Pair:
        """How deep, in mm, each gear's fillet is cut into by the other's tip."""
        worm, wheel = self.gears
        depths = []
        for rounding, margin in zip((worm.fillet, wheel.hob.tip), self.form_margins, strict=True):
            radius = rounding.r_form - rounding.sign * min(margin, 0.0)
            step = rounding.thread.half_thickness(radius) - rounding.half_thickness(radius)
            depths.append(max(float(rounding.sign * step) * math.cos(self.alpha_n), 0.0))
        return depths[0], depths[1]

    def along_axis(self, radius: float) -> float:
        """How far from the line of centres a radius of the worm touches the wheel, in the middle plane."""
        return (radius - self.d_w[0] / 2) / math.tan(self.gears[0].thread.angle(radius))

    @cached_property
    def path(self) -> Pair:
        """The least and the greatest radius of the worm that touch the wheel in the middle plane."""
        worm, wheel = self.gears

        def beyond(radius: float, diameter: float) -> float:
            return math.hypot(self.a - radius, self.along_axis(radius)) - diameter / 2

        low, high = max(worm.fillet.r_form, worm.thread.r_b * (1 + 1e-9)), worm.d_a / 2
        # Past the cusp of an undercut, the contact climbs the wheel again, in the air.
        cusp = min((low + (high - low) * n / 200 for n in range(201)), key=lambda radius: beyond(radius, 0.0))

        def reaching(diameter: float) -> float:
            if beyond(low, diameter) <= 0:
                return low
            return cusp if beyond(cusp, diameter) >= 0 else root_between(lambda at: beyond(at, diameter), low, cusp)

        return reaching(wheel.d_a), high if cusp == high and beyond(high, wheel.d_Ff) > 0 else reaching(wheel.d_Ff)

    @property
    def eps_alpha(self) -> float:
        """The contact ratio in the middle plane: the thread's travel while it touches, in pitches."""
        worm = self.gears[0]
        reach = max(worm.width / 2 - abs(self.offset), 0.0)

        def travel(radius: float) -> float:
            if abs(self.along_axis(radius)) > reach:
                end = math.copysign(reach, self.along_axis(radius))
                low, high = self.path
                if (self.along_axis(low) - end) * (self.along_axis(high) - end) > 0:
                    return 0.0  # the whole path lies beyond the thread's end
                radius = root_between(lambda r: self.along_axis(r) - end, low, high)
            return self.along_axis(radius) - float(worm.thread.half_thickness(radius))

        return (travel(self.path[1]) - travel(self.path[0])) / worm.p_x

    @property
    def length_needed(self) -> float:
        """The length of worm that the middle plane uses, to drive either way."""
        return 2 * (max(abs(self.along_axis(radius)) for radius in self.path) + abs(self.offset))

    @property
    def friction(self) -> float:
        return self.gears[0].friction or FRICTION

    @property
    def static_friction(self) -> float:
        return self.gears[0].static_friction or max(STATIC_FRICTION, self.friction)

    def friction_angle(self, friction: float) -> float:
        """ρ′: the thread is a wedge whose flank is tilted by the normal pressure angle."""
        return math.atan(friction / math.cos(self.alpha_n))

    @property
    def efficiency(self) -> float:
        """Of the mesh alone, with the worm driving."""
        angle = self.gamma + self.friction_angle(self.friction)
        return max(math.tan(self.gamma) / math.tan(angle), 0.0)

    @property
    def reverse_efficiency(self) -> float:
        """With the wheel driving; 0 if it cannot."""
        return max(math.tan(self.gamma - self.friction_angle(self.friction)) / math.tan(self.gamma), 0.0)

    @property
    def self_locking(self) -> bool:
        """Whether the wheel cannot start the worm from rest."""
        return self.gamma <= self.friction_angle(self.static_friction)
