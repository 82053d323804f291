"""Straight bevel gears (Stoica and Leduc 5.2) with spherical-involute flanks. Angles of properties are in radians."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry import allowances
from gearcad.geometry.basic_rack import DEFAULT_ROOT_RADIUS, BasicRack, RackName, named_rack, rounded_down, rounded_up
from gearcad.geometry.bevel_blank import BevelBlank, blank_of, refuse_long_bore_chamfer
from gearcad.geometry.bevel_flank import CrownTool, SphericalInvolute
from gearcad.geometry.flank import Flank, sample
from gearcad.geometry.toothed import MOST_TEETH, THINNEST, Bored
from gearcad.roots import root_between
from gearcad.schema import key


def pitch_angle(teeth: int, mate_teeth: int, shaft_angle: float) -> float:
    """δ in radians, for a shaft angle in degrees (Stoica and Leduc eq. 4.17).

    >>> round(math.degrees(pitch_angle(30, 12, 90)), 3)
    68.199
    """
    sigma = math.radians(shaft_angle)
    return math.atan2(math.sin(sigma), mate_teeth / teeth + math.cos(sigma))


@dataclass(frozen=True, kw_only=True)
class BevelGear(Bored):
    """One gear of a straight bevel pair. `module`, and any size without a suffix, is that of the large end.

    Its axis is +Z, with the back face at z = 0 and the apex at z = `apex_height`. A tooth is centred on +X.
    Flanks, tip and root all run to the apex. A pitch angle of 90° makes a crown gear, and more an internal one.

    >>> round(BevelGear(module=3, teeth=20, mate_teeth=40, width=22).d_a, 5)
    65.36656
    """

    mate_teeth: int = key(help="teeth of the other gear", at_least=1, at_most=MOST_TEETH)
    shaft_angle: float = key(90.0, help="angle between the axes", unit="°", at_least=1, at_most=179)
    shift: float = key(0.0, help="profile shift x; the mate has the opposite one", at_least=-1, at_most=1)
    basic_rack: RackName | BasicRack | None = key(None, help="ISO 53 rack A to D, or a table of proportions")
    tip_reduction: float = key(0.0, help="k: shortens the tip, times the module", at_least=-2, at_most=3)
    mounting_distance: float | None = key(
        None, help="from the back face to the apex", unit="mm", at_least=-1e6, at_most=1e6
    )
    thickness_tolerance: float | None = key(None, help="how much thinner a tooth may be made", unit="µm", at_least=0)
    thickness_fit: str | None = key(None, help='DIN 3967 series such as "cd25", in place of allowance and tolerance')

    def _validate(self) -> None:
        super()._validate()
        if self.width > 0.9 * self.R_e:
            raise DesignError(
                f"width = {self.width:g} runs the teeth into the apex, {self.R_e:.3f} mm away; "
                f"use at most {rounded_down(0.9 * self.R_e, 2)} mm, and better {rounded_down(self.R_e / 3, 2)} mm"
            )
        self._refuse_impossible_teeth()
        refuse_long_bore_chamfer(self, self.bore_length)

    @cached_property
    def delta(self) -> float:
        """The pitch angle."""
        return pitch_angle(self.teeth, self.mate_teeth, self.shaft_angle)

    @property
    def alpha_n(self) -> float:
        return math.radians(self.pressure_angle)

    @cached_property
    def rack(self) -> BasicRack:
        return named_rack(self.basic_rack)

    @property
    def d(self) -> float:
        """The outer reference diameter."""
        return self.module * self.teeth

    @property
    def R_e(self) -> float:
        return self.d / (2 * math.sin(self.delta))

    @property
    def R_m(self) -> float:
        return self.R_e - self.width / 2

    @property
    def R_i(self) -> float:
        return self.R_e - self.width

    @property
    def m_m(self) -> float:
        """The module in the middle of the width."""
        return self.module * self.R_m / self.R_e

    @property
    def d_m(self) -> float:
        return self.m_m * self.teeth

    @property
    def z_v(self) -> float:
        """The teeth of the virtual spur gear (eq. 5.35): negative if internal, and 1e9, a rack's, for a crown gear."""
        cos = math.cos(self.delta)
        return self.teeth / cos if abs(cos) > 1e-9 * self.teeth else 1e9

    @property
    def h_a(self) -> float:
        return self.module * (self.rack.addendum + self.shift - self.tip_reduction)

    @property
    def h_f(self) -> float:
        """The dedendum. An allowance turns the flanks about the axis, and leaves the root where it is."""
        return self.module * (self.rack.dedendum - self.shift)

    @property
    def h(self) -> float:
        return self.h_a + self.h_f

    @property
    def delta_a(self) -> float:
        return self.delta + math.atan(self.h_a / self.R_e)

    @property
    def delta_f(self) -> float:
        return self.delta - math.atan(self.h_f / self.R_e)

    @property
    def d_a(self) -> float:
        return self.d + 2 * self.h_a * math.cos(self.delta)

    @property
    def d_f(self) -> float:
        return self.d - 2 * self.h_f * math.cos(self.delta)

    def cone_point(self, distance: Any, theta: Any) -> tuple[Any, Any]:
        """Radius, and depth below the apex, at `theta` from the axis on the back cone of a cone distance."""
        reach = distance / np.cos(theta - self.delta)
        return reach * np.sin(theta), reach * np.cos(theta)

    @cached_property
    def allowances(self) -> tuple[float, float]:
        """The upper and lower thickness allowances at the large end, in mm. The solid is cut at the upper one."""
        return allowances.thickness_limits(
            self.d, self.thickness_allowance, self.thickness_tolerance, self.thickness_fit
        )

    def thickness_at(self, allowance: float) -> float:
        """The arc thickness on the outer reference circle."""
        return self.module * (math.pi / 2 + 2 * self.shift * math.tan(self.alpha_n)) + allowance

    @property
    def s(self) -> float:
        return self.thickness_at(self.allowances[0])

    def chordal(self, allowance: float) -> tuple[float, float]:
        """The chordal thickness at the large end, and its height below the tip, along the back cone."""
        psi = self.thickness_at(allowance) / self.d
        return self.d * math.sin(psi), self.h_a + self.d / 2 * (1 - math.cos(psi)) * math.cos(self.delta)

    @cached_property
    def involute(self) -> SphericalInvolute:
        return SphericalInvolute(self.delta, self.alpha_n, self.s / self.d)

    @property
    def s_a(self) -> float:
        """The tip thickness at the large end."""
        return self.d_a * self.involute.psi_at(self.delta_a)

    @cached_property
    def tool(self) -> CrownTool:
        sharp = CrownTool(self.involute, self.teeth, self.delta - self.delta_f, 0.0)
        if sharp.half_land < 0:
            deepest = root_between(lambda depth: replace(sharp, depth=depth).half_land, -self.alpha_n, sharp.depth)
            limit = rounded_down(self.R_e * math.tan(deepest) / self.module + self.shift)
            raise DesignError(
                f"basic_rack: dedendum = {self.rack.dedendum:g} is too deep for pressure_angle = "
                f"{self.pressure_angle:g} and thickness_allowance = {self.allowances[0]:g}: the space closes before "
                f"the root; use a dedendum of at most {limit}"
            )
        unit, wanted = self.module / self.R_e, self.rack.root_radius
        radius = DEFAULT_ROOT_RADIUS if wanted is None else self.h / self.module if wanted == "full" else wanted
        if replace(sharp, rho=radius * unit).half_land >= 0:
            return replace(sharp, rho=radius * unit)
        largest = root_between(lambda rho: replace(sharp, rho=rho).half_land, 0.0, radius * unit, xtol=1e-15)
        if isinstance(wanted, float) and not isinstance(self.basic_rack, str) and wanted > largest / unit + 1e-6:
            raise DesignError(
                f"basic_rack: root_radius = {wanted:g} does not fit the tool's tip at pressure_angle = "
                f'{self.pressure_angle:g}; use at most {rounded_down(largest / unit, 4)}, or "full", or leave it out'
            )
        return replace(sharp, rho=largest)

    @property
    def rho_fP(self) -> float:
        """The tool's tip radius at the large end, in mm."""
        return self.tool.rho * self.R_e

    @property
    def x_undercut(self) -> float:
        """The least shift at which the tool leaves the involute whole."""
        if self.delta >= math.pi / 2:
            return -math.inf
        return self.rack.dedendum - self.R_e * math.tan(self.tool.deepest_without_undercut) / self.module

    @cached_property
    def form_arc(self) -> float:
        """The arc of action, from the pitch point, at which the involute begins."""
        if self.tool.undercuts:
            return self.involute.arc_at(self.tool.fillet().polar(1.0)[0])
        return self.tool.form_arc

    @property
    def tip_arc(self) -> float:
        return self.involute.arc_at(self.delta_a)

    @property
    def flank(self) -> Flank:
        """The flank from the root to the tip. Its pieces give the angle from the axis in place of a radius."""
        return self.tool.fillet(), self.involute.piece(self.form_arc, self.tip_arc)

    @cached_property
    def blank(self) -> BevelBlank:
        return blank_of(self)

    @property
    def apex_height(self) -> float:
        """The mounting distance as used."""
        return self.blank.apex_height

    @property
    def height(self) -> float:
        """The z of the highest point of the teeth."""
        return self.apex_height - min(float(self.cone_point(R, self.delta_a)[1]) for R in (self.R_i, self.R_e))

    @property
    def back_diameter(self) -> float:
        """The diameter of the flat back face."""
        return 2 * self.blank.back[-1][0]

    @property
    def bore_length(self) -> float:
        """From the back face to the front face."""
        return self.blank.front[-1][1]

    @property
    def mean_height(self) -> float:
        """The z of the mean pitch circle, where the tooth forces act."""
        return self.apex_height - self.R_m * math.cos(self.delta)

    def _refuse_impossible_teeth(self) -> None:
        cause = f"teeth = {self.teeth} with mate_teeth = {self.mate_teeth} and shift = {self.shift:g}"
        if self.allowances[0]:
            cause += f" and thickness_allowance = {self.allowances[0]:g}"
        small_end = self.R_i / self.R_e
        if self.d_f * small_end < 4 * THINNEST:
            raise DesignError(f"{cause} leaves no root circle; use more teeth or a higher shift")
        if not 0 < self.s < math.pi * self.module:
            raise DesignError(f"{cause} leaves no tooth or no space; use a shift and an allowance nearer 0")
        if not self.tool.reaches:
            raise DesignError(
                f"{cause}: the root lies deeper than an involute crown gear of pressure_angle = "
                f"{self.pressure_angle:g} can cut; use more teeth, a higher shift or a larger pressure_angle"
            )
        if (self.tip_arc - self.form_arc) * self.R_i < 2 * THINNEST:
            raise DesignError(
                f"{cause} and tip_reduction = {self.tip_reduction:g} leaves no involute; "
                "use more teeth, a higher shift or a longer tip"
            )
        if sample(self.flank[:1])[1].min() * self.d_f * small_end < THINNEST:
            raise DesignError(f"{cause}: the tool cuts the teeth off at their root; use more teeth or a higher shift")
        base = math.pi - math.asin(self.involute.sin_base)
        if self.delta_a > base:
            raise DesignError(
                f"{cause}: the tip lies inside the base cone, where no involute exists; "
                f"use a tip_reduction of at least {self.tip_reduction_to(base)}, or a lower shift"
            )
        if self.s_a * small_end < THINNEST:
            raise self._pointed(cause, THINNEST / small_end)

    def _pointed(self, cause: str, thinnest: float) -> DesignError:
        def spare(s: float) -> float:
            theta, psi = self.involute.point(s)
            return 2 * self.cone_point(self.R_e, theta)[0] * psi - thinnest

        if spare(self.form_arc) <= 0:
            return DesignError(f"{cause} leaves the teeth no thickness; use a shift and an allowance nearer 0")
        theta = self.involute.point(root_between(spare, self.form_arc, self.tip_arc))[0]
        return DesignError(
            f"{cause}: the teeth come to a point before the tip; "
            f"use a tip_reduction of at least {self.tip_reduction_to(theta)}, or a lower shift"
        )

    def tip_reduction_to(self, delta_a: float) -> float:
        """The k, rounded up, that brings the tip down to an angle from the axis."""
        addendum = self.R_e * math.tan(delta_a - self.delta) / self.module
        return rounded_up(self.rack.addendum + self.shift - addendum + 1e-6)
