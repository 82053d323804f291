"""Closes a pair of helical gears on crossed axes: helix angles, shifts, widths and backlash."""

from __future__ import annotations

import math
from dataclasses import replace

from gearcad.drivetrain.meshes.crossed import MOST_MISMATCH
from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry import iso4467
from gearcad.geometry.basic_rack import rounded_up
from gearcad.geometry.crossed_mesh import CrossedMesh
from gearcad.geometry.gear import Gear
from gearcad.sizing.closed import ClosedPair, Keys, build, match_teeth, module_of, share_backlash
from gearcad.sizing.paired_keys import by_iso_4467, require
from gearcad.sizing.specs import PairSpec

# An assumption: what an open width adds to the path of contact, in modules.
SPARE_WIDTH = 2.0
# The keys that settle the involutes.
_FLANK_KEYS = {"module", "diametral_pitch", "teeth", "pressure_angle", "helix_angle", "basic_rack"}


def close_pair(spec: PairSpec, findings: Findings) -> ClosedPair:
    spec.refuse("gears on crossed axes", "centre_distance_tolerance", "keep_clearance")
    if not str(spec.shift_rule).startswith("iso4467"):
        spec.refuse("this shift_rule", "shift_lambda")
    members = {name: spec.member_keys(name) for name in spec.MEMBERS}
    for name, keys in members.items():
        for key in ("internal", "double_helical"):
            if keys.get(key):
                raise DesignError(f"{name}: {key} = true needs parallel axes; leave it out")
    match_teeth(members)
    require(members, "teeth")
    given = [keys.get("shift") for keys in members.values()]
    shaft_angle = spec.shaft_angle or 90.0
    filled: dict[str, Keys] = {
        name: {"helix_angle": angle}
        for name, angle in zip(members, _helix_angles(spec, members, findings), strict=True)
    }
    sigma = math.copysign(math.radians(shaft_angle), sum(keys["helix_angle"] for keys in filled.values()))
    module = module_of(members["pinion"]) or 0.0

    def mesh_at(a: float, tables: dict[str, Keys]) -> CrossedMesh:
        first, second = (build(Gear, name, {"width": 10 * module} | keys) for name, keys in tables.items())
        return CrossedMesh((first, second), a, sigma)

    # Backlash is linear in the shifts and in the centre distance, so one trial settles both.
    flanks = {
        name: {key: value for key, value in (keys | filled[name]).items() if key in _FLANK_KEYS}
        | {key: keys[key] for key in ("shift", "tip_reduction", "tip_diameter") if key in keys}
        for name, keys in members.items()
    }
    bare = mesh_at(0.0, flanks)
    if not bare.can_mesh:
        raise _contrary_helices(shaft_angle, *(keys["helix_angle"] for keys in filled.values()))
    per_shift, per_mm = 2 * module * math.sin(bare.gears[0].alpha_n), 2 * math.sin(bare.alpha_wn)
    unshifted = bare.backlash + per_shift * sum(gear.shift for gear in bare.gears)
    total = spec.shift_sum
    if spec.centre_distance is not None:
        total = (unshifted + per_mm * spec.centre_distance) / per_shift
        if abs(total) > 6:
            raise DesignError(
                f"centre_distance = {spec.centre_distance:g} is out of reach: these gears have "
                f"{-unshifted / per_mm:.3f} mm without shift; use one near that, or other teeth or helix angles"
            )
    shifts = _shifts(spec, given, total, bare, findings)
    if spec.shift_sum is not None and abs(sum(shifts) - spec.shift_sum) > 1e-6:
        raise DesignError(
            f"shift_sum = {spec.shift_sum:g} contradicts the other keys ({sum(shifts):.5f}); leave one out"
        )
    a = spec.centre_distance or (per_shift * sum(shifts) - unshifted) / per_mm
    for (name, keys), x in zip(members.items(), shifts, strict=True):
        filled[name]["shift"] = x if "shift" in keys else round(x, 10) + 0.0
        keys.update(filled[name])
    if "width" not in members["pinion"]:
        flanks = {name: keys | filled[name] for name, keys in flanks.items()}
        width = rounded_up(max(mesh_at(a, flanks).least_widths) + SPARE_WIDTH * module, 0 if module >= 1 else 1)
        findings.assume("pair", "width", width, "mm", f"the path of contact, and {SPARE_WIDTH:g} modules more")
        for name, keys in members.items():
            filled[name]["width"] = keys["width"] = width
    mesh = mesh_at(a, members)
    if spec.backlash is not None:
        share_backlash(members, spec.backlash, mesh.backlash, mesh.gears[0].alpha_n)
        mesh = mesh_at(a, members)
    if mesh.eps_gamma <= 0 or a >= sum(gear.d_a for gear in mesh.gears) / 2:
        raise DesignError(
            f"at centre_distance = {a:g} the flanks never touch within the faces; use wider gears, or shifts "
            f"that add up nearer 0 with a centre distance near {mesh.a_d:.3f} mm"
        )
    return ClosedPair(replace(spec, centre_distance=a, shaft_angle=shaft_angle).with_members(**filled), mesh.gears, a)


def _helix_angles(spec: PairSpec, members: dict[str, Keys], findings: Findings) -> tuple[float, float]:
    """They add up to the shaft angle, with the hand of the one that is given."""
    (first, second), shaft_angle = (keys.get("helix_angle") for keys in members.values()), spec.shaft_angle or 90.0
    if first is None and second is None:
        half = findings.assume("pair", "helix_angle", shaft_angle / 2, "°", "half the shaft angle each, right-handed")
        return half, half
    if first is None or second is None:
        known: float = first or second or 0.0
        other = math.copysign(shaft_angle, known) - known
        if abs(other) > 85:
            raise DesignError(
                f"helix_angle = {known:g} leaves {abs(other):g}° of shaft_angle = {shaft_angle:g} to the other gear, "
                f"which can have 85°; use at least {shaft_angle - 85:g}"
            )
        findings.assume(
            "pinion" if first is None else "wheel", "helix_angle", other, "°", "the rest of the shaft angle"
        )
        return (other, known) if first is None else (known, other)
    shifted = spec.shift_sum or any(keys.get("shift") for keys in members.values())
    if abs(abs(first + second) - shaft_angle) > (MOST_MISMATCH if shifted else 0.05):
        raise _contrary_helices(shaft_angle, first, second)
    return first, second


def _contrary_helices(shaft_angle: float, first: float, second: float) -> DesignError:
    instead = f"shaft_angle = {abs(first + second):g}" if first + second else "both the same hand"
    return DesignError(
        f"helix_angle = {first:g} and {second:g} do not add up to shaft_angle = {shaft_angle:g}; "
        f"give {instead}, or a helix_angle for one gear only"
    )


def _shifts(
    spec: PairSpec, given: list[float | None], total: float | None, bare: CrossedMesh, findings: Findings
) -> tuple[float, float]:
    (x1, x2), rule = given, spec.shift_rule
    if rule and rule.startswith("equal"):
        raise DesignError(
            f'shift_rule = "{rule}" needs parallel or meeting axes: crossed teeth slide mostly along their length; '
            'use "iso4467" or "no-undercut"'
        )
    if x1 is not None and x2 is not None:
        return x1, x2
    if total is not None and x1 is not None:
        return x1, total - x1
    if total is not None and x2 is not None:
        return total - x2, x2
    if rule == "no-undercut":
        thinned = (spec.backlash or 0.0) / (4 * bare.gears[0].module * math.sin(bare.gears[0].alpha_n))
        first, second = (max(rounded_up(gear.x_undercut + thinned, 4), 0.0) for gear in bare.gears)
        spare = 0.0 if total is None else (total - first - second) / 2
        return first + spare if x1 is None else x1, second + spare if x2 is None else x2
    if x1 is not None or x2 is not None or (rule is None and total is None):
        return x1 or 0.0, x2 or 0.0
    if rule is None:
        findings.assume("pair", "shift", (total or 0.0) / 2, "", "half of the sum each")
        return (total or 0.0) / 2, (total or 0.0) / 2
    first, second = (round(iso4467.virtual_teeth(gear.teeth, gear.beta)) for gear in bare.gears)
    return by_iso_4467(spec, total or 0.0, first, second, findings)
