"""Cylindrical involute gears: spur, helical and double helical, external and internal (ISO 21771)."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry import allowances, blank, generation
from gearcad.geometry.basic_rack import BasicRack, RackName, named_rack
from gearcad.geometry.flank import Flank
from gearcad.geometry.hobbing import Hob
from gearcad.geometry.involute import inv, inv_at
from gearcad.geometry.shaping import Shaper
from gearcad.geometry.toothed import MOST_TEETH, Bored
from gearcad.schema import key


def undercut_shift(z: int, alpha_n: float, beta: float, dedendum: float, root_radius: float) -> float:
    """The generating shift at which the rack's straight flank ends on the base circle (Stoica and Leduc eq. 7.2).

    It holds for the real number of teeth, though the text compares it with the virtual one.

    >>> round(undercut_shift(6, math.radians(20), 0.0, 1.25, 0.38), 3)
    0.649
    """
    alpha_t = math.atan(math.tan(alpha_n) / math.cos(beta))
    return dedendum - root_radius * (1 - math.sin(alpha_n)) - z * math.sin(alpha_t) ** 2 / (2 * math.cos(beta))


@dataclass(frozen=True, kw_only=True)
class Gear(Bored):
    """A cylindrical gear, from the `[gear]` keys. Its axis is +Z, and at z = 0 a tooth is centred on +X.

    Properties carry the symbols of ISO 21771 and describe the gear as cut, allowance included. Their angles
    are in radians, and their diameters are positive for a ring too.

    >>> Gear(module=1, teeth=17, width=5).d_a
    19.0
    """

    helix_angle: float = key(0.0, help="helix angle; positive is right-handed", unit="°", at_least=-85, at_most=85)
    shift: float = key(0.0, help="profile shift x, times the normal module; ISO 21771 sign", at_least=-20, at_most=20)
    basic_rack: RackName | BasicRack | None = key(None, help="ISO 53 rack A to D, or a table of proportions")
    tip_reduction: float = key(0.0, help="k: shortens the tip, times the module", at_least=-2, at_most=3)
    tip_diameter: float | None = key(None, help="tip diameter, in place of tip_reduction", unit="mm", above=0)
    tip_chamfer: float = key(0.0, help="radial height of the chamfer along the tip", unit="mm", at_least=0)
    end_chamfer: float = key(0.0, help="45° chamfer on the tooth ends", unit="mm", at_least=0)
    double_helical: bool = key(False, help="two helices; helix_angle is that of the one at z = 0")
    centre_gap: float = key(
        0.0, help="groove between the helices, within the width", unit="mm", at_least=0, aliases=("center_gap",)
    )
    sector_teeth: int | None = key(None, help="keeps only this many teeth", at_least=1, at_most=MOST_TEETH)

    internal: bool = key(False, help="a ring with its teeth inside")
    rim_diameter: float | None = key(None, help="outer diameter of a ring", unit="mm", above=0)
    cutter_teeth: int | None = key(None, help="teeth of the cutter that shapes a ring", at_least=5, at_most=MOST_TEETH)
    cutter_shift: float | None = key(None, help="profile shift of that cutter", at_least=-20, at_most=20)
    cutter_tip_radius: float | None = key(None, help="tip radius of that cutter, times the module", at_least=0)

    protuberance: float = key(0.0, help="undercut s_pr that the tool's protuberance leaves", unit="mm", at_least=0)
    protuberance_angle: float | None = key(None, help="flank angle of the protuberance", unit="°", at_least=2)
    tip_relief: float = key(0.0, help="linear tip relief C_a", unit="µm", at_least=0)
    tip_relief_length: float | None = key(None, help="length of roll that the tip relief covers", unit="mm", above=0)
    crowning: float = key(0.0, help="parabolic lead crowning C_β at each end", unit="µm", at_least=0)
    end_relief: float = key(0.0, help="linear end relief at each end", unit="µm", at_least=0)
    end_relief_length: float | None = key(None, help="length of each end relief", unit="mm", at_least=0.01)

    hub_offset: float | None = key(None, help="z at which the hub starts; centred when absent", unit="mm")
    web_thickness: float | None = key(None, help="thickness of the web between hub and rim", unit="mm", at_least=0.05)
    rim_thickness: float | None = key(None, help="rim under the teeth of a webbed gear", unit="mm", at_least=0.05)
    lightening_holes: int = key(0, help="number of holes through the web", at_least=0, at_most=60)
    lightening_diameter: float | None = key(None, help="diameter of those holes", unit="mm", at_least=0.05)
    shaft_diameter: float | None = key(None, help="the teeth are cut on a shaft this thick", unit="mm", at_least=0.05)
    shaft_length: float | None = key(None, help="overall length of that shaft", unit="mm", above=0, at_most=20000)
    shaft_offset: float | None = key(None, help="z at which that shaft starts; centred when absent", unit="mm")

    thickness_tolerance: float | None = key(None, help="how much thinner a tooth may be made", unit="µm", at_least=0)
    thickness_fit: str | None = key(None, help='DIN 3967 series such as "cd25", in place of allowance and tolerance')
    span_teeth: int | None = key(None, help="teeth k that the span W_k covers", at_least=1, at_most=MOST_TEETH)
    ball_diameter: float | None = key(None, help="diameter of the balls and pins for M_dK", unit="mm", above=0)

    def _validate(self) -> None:
        super()._validate()
        if self.tip_diameter is not None and self.tip_reduction:
            raise DesignError(
                f"tip_diameter = {self.tip_diameter:g} and tip_reduction = {self.tip_reduction:g} both set the tip; "
                "keep one of them"
            )
        generation.refuse_impossible_teeth(self)
        blank.refuse_impossible_blank(self)

    @property
    def sign(self) -> int:
        """+1 for external teeth, −1 for internal ones."""
        return -1 if self.internal else 1

    @property
    def z(self) -> int:
        """The number of teeth, negative for a ring."""
        return self.sign * self.teeth

    @property
    def alpha_n(self) -> float:
        return math.radians(self.pressure_angle)

    @property
    def beta(self) -> float:
        """The helix angle without its hand."""
        return math.radians(abs(self.helix_angle))

    @cached_property
    def alpha_t(self) -> float:
        return math.atan(math.tan(self.alpha_n) / math.cos(self.beta))

    @property
    def beta_b(self) -> float:
        return math.asin(math.sin(self.beta) * math.cos(self.alpha_n))

    @property
    def m_t(self) -> float:
        return self.module / math.cos(self.beta)

    @property
    def p_bt(self) -> float:
        return math.pi * self.m_t * math.cos(self.alpha_t)

    @property
    def z_n(self) -> float:
        """The virtual number of teeth (ISO 9084 eq. 101), negative for a ring."""
        return self.z / (math.cos(self.beta_b) ** 2 * math.cos(self.beta))

    @cached_property
    def allowances(self) -> tuple[float, float]:
        """The upper and lower thickness allowances A_sne and A_sni in mm. The solid is cut at the upper one."""
        return allowances.thickness_limits(
            self.d, self.thickness_allowance, self.thickness_tolerance, self.thickness_fit
        )

    def shift_at(self, allowance: float) -> float:
        """The generating shift that gives a thickness allowance."""
        return self.shift + allowance / (2 * self.module * math.tan(self.alpha_n))

    @cached_property
    def x_E(self) -> float:
        return self.shift_at(self.allowances[0])

    @cached_property
    def rack(self) -> BasicRack:
        """The basic rack as named; `rho_fP` is its root radius as used."""
        return named_rack(self.basic_rack)

    @property
    def rho_fP(self) -> float:
        """The tool's tip radius, in mm."""
        return self.tool.tip_radius

    @cached_property
    def d(self) -> float:
        return self.teeth * self.m_t

    @cached_property
    def d_b(self) -> float:
        return self.d * math.cos(self.alpha_t)

    @cached_property
    def d_a(self) -> float:
        addendum = self.module * (self.rack.addendum + self.shift - self.tip_reduction)
        return self.tip_diameter or self.d + 2 * self.sign * addendum

    @property
    def d_Fa(self) -> float:
        """The tip form diameter, where the involute ends."""
        return self.d_a - 2 * self.sign * self.tip_chamfer

    @cached_property
    def d_f(self) -> float:
        if self.internal and isinstance(cutter := self.tool, Shaper):
            return 2 * cutter.r_f
        return self.d - 2 * self.module * (self.rack.dedendum - self.x_E)

    @cached_property
    def d_Ff(self) -> float:
        """The root form diameter, where the involute begins; with undercut, where the trochoid crosses it."""
        return 2 * float(self.root[-1].polar(1.0)[0])

    @property
    def h(self) -> float:
        """The tooth depth."""
        return abs(self.d_a - self.d_f) / 2

    @cached_property
    def psi_b(self) -> float:
        """Half the angle that a tooth covers on the base circle."""
        return (math.pi / 2 + 2 * self.x_E * math.tan(self.alpha_n)) / self.teeth + self.sign * inv(self.alpha_t)

    def psi(self, diameter: float) -> float:
        """Half the angle between a tooth's involutes at a diameter."""
        return self.psi_b - self.sign * inv_at(diameter, self.d_b)

    def beta_at(self, diameter: float) -> float:
        return math.atan(math.tan(self.beta) * diameter / self.d)

    @property
    def s_at(self) -> float:
        """The transverse tip thickness, before chamfer and relief (Stoica and Leduc eq. 7.12)."""
        return self.d_a * self.psi(self.d_a)

    @property
    def s_an(self) -> float:
        return self.s_at * math.cos(self.beta_at(self.d_a))

    @property
    def x_undercut(self) -> float:
        """The least generating shift at which the rack leaves an external gear's involute whole."""
        return undercut_shift(self.teeth, self.alpha_n, self.beta, self.rack.dedendum, self.rho_fP / self.module)

    @property
    def helix_width(self) -> float:
        """The width of one helix: b_B of a double helical gear, else the whole width."""
        return (self.width - self.centre_gap) / 2 if self.double_helical else self.width

    @cached_property
    def tool(self) -> Hob | Shaper:
        return generation.shaper_for(self) if self.internal else generation.hob_for(self)

    @cached_property
    def root(self) -> Flank:
        """The generated flank below the form circle."""
        return self.tool.root()

    @property
    def flank(self) -> Flank:
        """The whole flank in the transverse section, from the root circle to the tip circle."""
        return generation.whole_flank(self)

    @cached_property
    def body(self) -> blank.Body:
        """Hub, web, rim and holes, with their defaults filled in."""
        return blank.body_of(self)

    def twist(self, z: Any) -> Any:
        along = np.minimum(z, self.width - z) if self.double_helical else z
        return along * 2 * math.tan(math.radians(self.helix_angle)) / self.d

    def __getstate__(self) -> dict[str, Any]:
        # The cached root holds closures, which cannot be sent to another process.
        return {name: value for name, value in self.__dict__.items() if name != "root"}
