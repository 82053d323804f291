"""Closes a straight bevel pair: cones, width, shifts, tips and backlash."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.basic_rack import rounded_down, rounded_up
from gearcad.geometry.bevel import BevelGear, pitch_angle
from gearcad.geometry.bevel_mesh import BevelMesh
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.gear import Gear
from gearcad.geometry.mesh_checks import ROUNDING
from gearcad.geometry.toothed import MOST_TEETH
from gearcad.rating.root_section import root_stress_factors
from gearcad.roots import root_between
from gearcad.sizing.closed import ClosedPair, Keys, build, match_teeth, module_of, share_backlash
from gearcad.sizing.paired_keys import by_iso_4467, impose, require
from gearcad.sizing.specs import PairSpec

# An assumption, within the quarter to a third of Gear types 2.2: the width over the outer cone distance.
WIDTH_SHARE = 0.3
_BLANK_KEYS = {"bore", "keyway", "bore_chamfer", "hub_diameter", "hub_length", "mounting_distance"}


def close_pair(spec: PairSpec, findings: Findings) -> ClosedPair:
    spec.refuse("bevel gears", "centre_distance", "centre_distance_tolerance", "shift_sum")
    if not str(spec.shift_rule).startswith("iso4467"):
        spec.refuse("this shift_rule", "shift_lambda")
    members = {name: spec.member_keys(name) for name in spec.MEMBERS}
    pinion, wheel = members.values()
    match_teeth(members, ("pressure_angle", "shaft_angle"))
    require(members, "teeth")
    shaft_angle = spec.shaft_angle or pinion.get("shaft_angle", 90.0)
    for name, mate in zip(members, (wheel, pinion), strict=True):
        impose(members, name, shaft_angle=shaft_angle, mate_teeth=mate["teeth"])
    filled: dict[str, Keys] = {name: {} for name in members}

    def fill(name: str, key: str, value: float) -> None:
        filled[name][key] = members[name][key] = value

    if "width" not in pinion:
        module = module_of(pinion) or 0.0
        R_e = module * pinion["teeth"] / (2 * math.sin(pitch_angle(pinion["teeth"], wheel["teeth"], shaft_angle)))
        width = rounded_down(min(WIDTH_SHARE * R_e, 10 * module), 0 if module >= 1 else 2) or WIDTH_SHARE * R_e
        for name in members:
            fill(name, "width", findings.assume("pair", "width", width, "mm", "0.3 R_e, and at most 10 modules"))
    if "shift" in pinion or "shift" in wheel:
        shift = pinion["shift"] if "shift" in pinion else -wheel["shift"]
    else:
        shift = _ruled_shift(spec, members, findings) if spec.shift_rule else 0.0
    for name, value in zip(members, (shift, -shift), strict=True):
        fill(name, "shift", members[name].get("shift", value + 0.0))
    for index, name in enumerate(members):
        # An internal gear's standard tip always reaches too far, so it is shortened unasked.
        internal = pitch_angle(members[name]["teeth"], members[name]["mate_teeth"], shaft_angle) > math.pi / 2 + 1e-9
        shorten = (internal or spec.keep_clearance) and "tip_reduction" not in members[name]
        if shorten and (k := _clearing_reduction(members, index, spec.backlash)):
            fill(name, "tip_reduction", findings.assume(name, "tip_reduction", k, "", "avoids interference"))
    mesh = _mesh(members, spec.backlash)
    return ClosedPair(replace(spec, shaft_angle=shaft_angle).with_members(**filled), mesh.gears, None)


def _mesh(members: dict[str, Keys], backlash: float | None) -> BevelMesh:
    def built(tables: dict[str, Keys]) -> BevelMesh:
        first, second = (build(BevelGear, name, keys) for name, keys in tables.items())
        return BevelMesh((first, second))

    mesh = built(members)
    if backlash is None:
        return mesh
    thinned = {name: dict(keys) for name, keys in members.items()}
    share_backlash(thinned, backlash / mesh.small_end, mesh.j_en, mesh.alpha_n)
    return built(thinned)


def _teeth_only(members: dict[str, Keys]) -> dict[str, Keys]:
    return {
        name: {key: value for key, value in keys.items() if key not in _BLANK_KEYS} for name, keys in members.items()
    }


def _clearing_reduction(members: dict[str, Keys], index: int, backlash: float | None) -> float:
    """The least k, in hundredths, at which one gear exists and its tip stays out of the other's fillet; else 0."""
    trial, name = _teeth_only(members), list(members)[index]
    for hundredths in range(100):
        trial[name]["tip_reduction"] = hundredths / 100
        try:
            mesh = _mesh(trial, backlash)
        except DesignError:
            continue
        module = mesh.gears[0].module
        if mesh.penetration(1 - index) <= ROUNDING * module and mesh.c[index] >= 0.1 * module:
            return hundredths / 100
    return 0.0


def _ruled_shift(spec: PairSpec, members: dict[str, Keys], findings: Findings) -> float:
    """The pinion's shift. The wheel has the opposite one, which keeps the pitch cones."""
    teeth, rule = _teeth_only(members), spec.shift_rule

    def shifted(x: float) -> BevelMesh | None:
        tables = {name: keys | {"shift": sign * x} for (name, keys), sign in zip(teeth.items(), (1, -1), strict=True)}
        try:
            return _mesh(tables, spec.backlash)
        except DesignError:
            return None

    meshes = {x: mesh for x in np.linspace(-1.0, 1.0, 41).tolist() if (mesh := shifted(x))}
    if not meshes:
        return 0.0  # building the gears tells why
    first, second = meshes[min(meshes, key=abs)].gears
    if rule == "no-undercut":
        least, most = rounded_up(max(first.x_undercut, -1.0), 4), -rounded_up(max(second.x_undercut, -1.0), 4)
        return min(max(0.0, least), most) if least <= most else (least + most) / 2
    if str(rule).startswith("iso4467"):
        return by_iso_4467(spec, 0.0, _virtual_teeth(first), _virtual_teeth(second), findings)[0]

    def imbalance(x: float) -> float:
        mesh = shifted(x)
        try:
            one, other = _BALANCES[str(rule)](mesh) if mesh and mesh.eps_alpha > 0.5 else (math.nan, math.nan)
        except DesignError:
            return math.nan
        return (one - other) / (abs(one) + abs(other))

    signs = [(x, imbalance(x)) for x in meshes]
    roots = [root_between(imbalance, a, b, xtol=1e-12) for (a, at_a), (b, at_b) in pairwise(signs) if at_a * at_b <= 0]
    if not roots:
        raise DesignError(
            f'shift_rule = "{rule}" finds no shift at which these gears can be cut and fare alike; '
            'use "no-undercut", more teeth or a tip_reduction, or give the shift'
        )
    return round(min(roots, key=lambda x: (max(first.x_undercut - x, second.x_undercut + x, 0.0), abs(x))), 9)


def _virtual_teeth(gear: BevelGear) -> int:
    """Crown and internal gears count as racks."""
    return min(round(gear.z_v), MOST_TEETH) if gear.z_v > 0 else MOST_TEETH


def _sliding(mesh: BevelMesh) -> tuple[float, float]:
    return -mesh.zeta_f[0], -mesh.zeta_f[1]


def _wear(mesh: BevelMesh) -> tuple[float, float]:
    """Archard wear at each root: Hertz pressure × specific sliding × load cycles, up to a common factor."""
    first, second = (math.sqrt(mesh.curvature(s)) * zeta for s, zeta in zip(mesh.path, _sliding(mesh), strict=True))
    return first * mesh.u, second


def _root_stress(mesh: BevelMesh) -> tuple[float, float]:
    """Of the virtual spur gears, to the nearest whole tooth."""
    shared = ("module", "width", "pressure_angle", "shift", "basic_rack", "tip_reduction")
    first, second = (
        Gear(teeth=_virtual_teeth(gear), **{name: getattr(gear, name) for name in shared}) for gear in mesh.gears
    )
    return root_stress_factors(CylindricalMesh((first, second), (first.d + second.d) / 2, mesh.b))


_BALANCES: dict[str, Callable[[BevelMesh], tuple[float, float]]] = {
    "equal-sliding": _sliding,
    "equal-wear": _wear,
    "equal-root-stress": _root_stress,
}
