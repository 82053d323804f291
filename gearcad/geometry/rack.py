"""Straight and helical racks."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from gearcad.errors import DesignError
from gearcad.geometry.basic_rack import BasicRack, RackName, named_rack, rounded_down, rounded_up, tool_tip_radius
from gearcad.geometry.flank import SHORTEST
from gearcad.geometry.placement import Array
from gearcad.geometry.toothed import THINNEST, Toothed
from gearcad.schema import key

# An assumption, reported with the key that overrides it: the material under the root, in modules.
BACK_MODULES = 4.0


@dataclass(frozen=True, kw_only=True)
class Rack(Toothed):
    """A rack whose datum plane is x = 0. Its teeth point to +X, its length runs along Y and its width along +Z.

    At z = 0 the middle tooth is centred on y = 0. Its ends follow the middle of a space, so that racks butt.
    """

    helix_angle: float = key(0.0, help="helix angle; positive is right-handed", unit="°", at_least=-60, at_most=60)
    basic_rack: RackName | BasicRack | None = key(None, help="ISO 53 rack A to D, or a table of proportions")
    tip_reduction: float = key(0.0, help="k: shortens the tip, times the module", at_least=-2, at_most=3)
    pitch_height: float | None = key(None, help="from the back to the datum line", unit="mm", above=0, at_most=10000)

    def _validate(self) -> None:
        super()._validate()
        if self.h_f + THINNEST > self.H:
            raise DesignError(
                f"pitch_height = {self.H:g} leaves nothing under the teeth; use more than {rounded_up(self.h_f, 2)} mm"
            )
        if self.h_a < self.form_height + THINNEST:
            raise DesignError(f"tip_reduction = {self.tip_reduction:g} leaves no flank; use a smaller one")
        if self.s_an < THINNEST:
            longest = (self.s_n - THINNEST) / (2 * self.module * math.tan(self.alpha_n))
            raise DesignError(
                f"the rack's teeth come to a point at pressure_angle = {self.pressure_angle:g} and "
                f"thickness_allowance = {self.thickness_allowance:g}; "
                f"use an addendum of at most {rounded_down(longest)}"
            )

    @property
    def alpha_n(self) -> float:
        return math.radians(self.pressure_angle)

    @property
    def beta(self) -> float:
        return math.radians(abs(self.helix_angle))

    @cached_property
    def rack(self) -> BasicRack:
        return named_rack(self.basic_rack)

    @property
    def p_t(self) -> float:
        return math.pi * self.module / math.cos(self.beta)

    @property
    def s_n(self) -> float:
        return math.pi * self.module / 2 + self.thickness_allowance

    @property
    def s_an(self) -> float:
        return self.s_n - 2 * self.h_a * math.tan(self.alpha_n)

    @property
    def h_a(self) -> float:
        return self.module * (self.rack.addendum - self.tip_reduction)

    @property
    def h_f(self) -> float:
        """The dedendum. As on a gear, the allowance is made by feeding the tool deeper."""
        return self.module * self.rack.dedendum - self.thickness_allowance / (2 * math.tan(self.alpha_n))

    @property
    def rho_fP(self) -> float:
        return self.module * tool_tip_radius(self.rack, self.alpha_n)

    @property
    def form_height(self) -> float:
        """The x, below 0, at which the straight flank begins."""
        return self.rho_fP * (1 - math.sin(self.alpha_n)) - self.h_f

    @property
    def H(self) -> float:
        return self.pitch_height or self.module * (self.rack.dedendum + BACK_MODULES)

    @property
    def first_tooth(self) -> int:
        """The number of the tooth at the −Y end; tooth 0 is the middle one."""
        return -((self.teeth - 1) // 2)

    def normal_tooth(self) -> list[tuple[float, float, float]]:
        """One tooth in the normal section, from foot to foot, as (x, y, bulge of the arc to the next point)."""
        radius = self.rho_fP if self.rho_fP > SHORTEST else 0.0
        form = -self.h_f + radius * (1 - math.sin(self.alpha_n))
        at_form = self.s_n / 2 - form * math.tan(self.alpha_n)
        foot, half_pitch = at_form + radius * math.cos(self.alpha_n), math.pi * self.module / 2
        if half_pitch - foot < SHORTEST / 2:
            foot, at_form = half_pitch, at_form if radius else half_pitch
        bulge = -math.tan((math.pi / 2 - self.alpha_n) / 4) if radius else 0.0
        flanks = [(form, -at_form, 0.0), (self.h_a, -self.s_an / 2, 0.0), (self.h_a, self.s_an / 2, 0.0)]
        flanks.append((form, at_form, bulge))
        return [(-self.h_f, -foot, bulge), *flanks, (-self.h_f, foot, 0.0)] if radius else flanks

    def tooth_phase(self, point: Array) -> float:
        return (point[1] - point[2] * math.tan(math.radians(self.helix_angle))) / self.p_t
