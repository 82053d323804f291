"""A mesh as the rating sees it: two cylindrical gears, real or virtual, with their materials and finish."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.bevel_mesh import BevelMesh
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.gear import Gear
from gearcad.geometry.toothed import Toothed
from gearcad.rating.dynamics import relative_mass
from gearcad.rating.materials import Material, material_of
from gearcad.rating.stiffness import blank_factor

# Assumptions in µm, each reported with the key that overrides it: Ra 0.8 and 1.6 on the flanks, and a hobbed root.
GROUND_ROUGHNESS = 4.8
CUT_ROUGHNESS = 9.6
ROOT_ROUGHNESS = 20.0


class NotRated(Exception):
    """The reason why a mesh cannot be rated, and the way out. `fails` if the mesh itself is at fault."""

    def __init__(self, reason: str, fails: bool = False) -> None:
        super().__init__(reason)
        self.fails = fails


@dataclass(slots=True)
class Member:
    """One gear, in mm. Diameters are positive; `z_n` is negative for a ring."""

    gear: Any
    material: Material
    z_n: float
    x: float
    x_E: float
    d: float
    d_Na: float  # the active tip
    d_f: float
    h: float
    dedendum: float  # times the module
    rho_fP: float
    b_F: float  # the width that carries the bending
    mass: float  # m*, in kg/mm
    s_R: float = math.inf  # the rim under the teeth
    C_R: float = 1.0
    protuberance: float = 0.0

    @property
    def internal(self) -> bool:
        return self.z_n < 0

    @property
    def Rz_flank(self) -> float:
        return flank_roughness_of(self.gear)

    @property
    def Rz_root(self) -> float:
        return self.gear.root_roughness or ROOT_ROUGHNESS


@dataclass(slots=True)
class Pairing:
    """In mm and radians. Pairs are in the order of the mesh; `pinion` indexes the smaller gear."""

    members: tuple[Member, Member]
    pinion: int
    m_n: float
    alpha_n: float
    alpha_t: float
    alpha_wt: float
    beta: float
    beta_b: float
    a: float
    b: float
    eps_alpha: float
    eps_beta: float
    d_drive: float  # where the first gear's torque and speed become F_t and v
    mesh: Any
    bevel: bool = False
    double_helical: bool = False
    gap: float = 0.0

    @property
    def small(self) -> Member:
        return self.members[self.pinion]

    @property
    def large(self) -> Member:
        return self.members[1 - self.pinion]

    @property
    def u(self) -> float:
        """At least 1 in size, and negative for an internal pair."""
        return self.large.z_n / self.small.z_n

    @property
    def eps_gamma(self) -> float:
        return self.eps_alpha + self.eps_beta

    @property
    def eps_alpha_n(self) -> float:
        """ISO 9084 eq. 103."""
        return self.eps_alpha / math.cos(self.beta_b) ** 2

    @property
    def b_helix(self) -> float:
        return self.b / 2 if self.double_helical else self.b

    @property
    def rho_red(self) -> float:
        """The relative radius of curvature at the pitch point (ISO 9084 eq. 71, 72)."""
        return self.small.d * math.cos(self.alpha_t) * math.tan(self.alpha_wt) / 2 * self.u / (self.u + 1)

    def both(self, key: str) -> float:
        """A flank modification in µm, of the two gears together."""
        return getattr(self.members[0].gear, key, 0.0) + getattr(self.members[1].gear, key, 0.0)

    def curvature_ratio(self, index: int) -> float:
        """M_1 or M_2 (ISO 9084 eq. 48, 49), on the path as it is: undercut and chamfers shorten it.

        Where the pitch point lies off the path, the nearer end of the path counts as well (6.2).
        """
        mesh, p_bt = self.mesh, self.mesh.gears[0].p_bt
        start, end = mesh.path
        pitch = mesh.gears[0].d_b / 2 * math.tan(self.alpha_wt)
        single = min(start + p_bt, end) if index else max(end - p_bt, start)
        rolls = (single,) if start <= pitch <= end else (single, min(max(pitch, start), end))
        least = min(max(roll * mesh.mating_roll(0, roll), 1e-6) for roll in rolls)
        return math.sqrt(pitch * mesh.mating_roll(0, pitch) / least)


def flank_roughness_of(gear: Toothed) -> float:
    """Rz of the flanks in µm: as given, or as the rating assumes it."""
    return gear.flank_roughness or (GROUND_ROUGHNESS if material_of(gear).surface_hardened else CUT_ROUGHNESS)


def pairing_of(mesh: object) -> Pairing:
    if not isinstance(mesh, CylindricalMesh | BevelMesh):
        raise NotRated("no method here covers worm, crossed or rack meshes; rate it by other means")
    for gear in mesh.gears:
        if material_of(gear).treatment is None:
            raise NotRated(f"the methods cover steels and cast irons, and {material_of(gear).name} has no treatment")
    pairing = cylindrical_pairing(mesh) if isinstance(mesh, CylindricalMesh) else _bevel(mesh)
    if pairing.b <= 0 or pairing.eps_gamma < 1 or pairing.eps_alpha < 0.5:
        raise NotRated(
            f"the teeth do not stay in contact (ε_α = {pairing.eps_alpha:.3f}, ε_γ = {pairing.eps_gamma:.3f}); "
            "use more teeth, longer tips or a smaller centre distance",
            fails=True,
        )
    return pairing


def member_mass(gear: Gear) -> float:
    """m* of the rim, or of the disc outside the bore, up to half the tooth depth. A web adds next to nothing."""
    other = gear.body.rim_diameter or gear.bore or 0.0
    return relative_mass((gear.d_a + gear.d_f) / 2, other, gear.d_b, material_of(gear).density)


def cylindrical_pairing(mesh: CylindricalMesh) -> Pairing:
    first, second = mesh.gears
    widths = first.width - first.centre_gap, second.width - second.centre_gap
    # A wider gear carries a module more at each end that sticks out, unless the ends are relieved (7.1.2).
    relieved = any(gear.crowning or gear.end_relief for gear in mesh.gears)
    most = mesh.b + (0 if relieved else 2 if mesh.b > min(widths) - 1e-6 else 1) * first.module
    d_Na = mesh.d_Na
    return Pairing(
        (_member(first, d_Na[0], min(widths[0], most)), _member(second, d_Na[1], min(widths[1], most))),
        int(0 < second.z < first.z),
        first.module,
        first.alpha_n,
        first.alpha_t,
        mesh.alpha_wt,
        first.beta,
        first.beta_b,
        mesh.a,
        mesh.b,
        mesh.eps_alpha,
        mesh.eps_beta,
        first.d,
        mesh,
        double_helical=first.double_helical,
        gap=first.centre_gap,
    )


def _member(gear: Gear, d_Na: float, b_F: float) -> Member:
    under_rim = gear.body.rim_diameter or gear.hole_diameter
    s_R = abs(gear.d_f - under_rim) / 2 if under_rim else math.inf
    return Member(
        gear,
        material_of(gear),
        gear.z_n,
        gear.shift,
        gear.x_E,
        gear.d,
        d_Na,
        gear.d_f,
        gear.h,
        gear.rack.dedendum,
        gear.rho_fP,
        b_F,
        member_mass(gear),
        s_R,
        blank_factor(gear.web_thickness / gear.width, s_R / gear.module) if gear.web_thickness else 1.0,
        gear.protuberance,
    )


def _bevel(mesh: BevelMesh) -> Pairing:
    """The virtual spur gears on the mean cone (Stoica and Leduc 7.2.1.2)."""
    if min(mesh.z_v) < 0:
        raise NotRated("Stoica and Leduc's method does not cover an internal bevel gear; rate it by other means")
    first, second = (_virtual(gear, mesh) for gear in mesh.gears)
    alpha = mesh.alpha_n
    return Pairing(
        (first, second),
        int(second.z_n < first.z_n),
        mesh.m_m,
        alpha,
        alpha,
        alpha,
        0.0,
        0.0,
        (first.d + second.d) / 2,
        mesh.b,
        mesh.eps_alpha,
        0.0,
        mesh.d_m[0],
        mesh,
        bevel=True,
    )


def _virtual(gear: BevelGear, mesh: BevelMesh) -> Member:
    """A crown gear's virtual gear is a rack; twenty times its teeth stand in for that."""
    z_v, scale, material = min(gear.z_v, 20.0 * gear.teeth), mesh.m_m / gear.module, material_of(gear)
    d_v, d_m = z_v * mesh.m_m, gear.teeth * mesh.m_m
    return Member(
        gear,
        material,
        z_v,
        gear.shift,
        gear.shift,
        d_v,
        d_v + 2 * gear.h_a * scale,
        d_v - 2 * gear.h_f * scale,
        gear.h * scale,
        gear.rack.dedendum,
        gear.rho_fP * scale,
        mesh.b,
        relative_mass(d_m, min(gear.bore or 0.0, 0.9 * d_m), d_m * math.cos(gear.alpha_n), material.density),
    )
