"""Closes a worm pair: the worm's diameter, the wheel's shift, lengths and backlash."""

from __future__ import annotations

import math
from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.basic_rack import rounded_up
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_mesh import WormMesh
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.sizing.closed import ClosedPair, Keys, build, match_teeth, module_of, share_backlash
from gearcad.sizing.paired_keys import impose, require
from gearcad.sizing.specs import PairSpec

# An assumption, reported with the key that overrides it: the worm's diameter in modules.
USUAL_QUOTIENT = 10.0
# A centre distance and a shift that agree this closely, in modules, differ by their rounding.
_ROUNDED = 2e-3


def worm_length(module: float, wheel_teeth: int) -> float:
    """The handbook rule b1 = π m (4.5 + 0.02 z2), near the five pitches of Gear types 3.2.

    >>> round(worm_length(3, 30), 3)
    48.066
    """
    return math.pi * module * (4.5 + 0.02 * wheel_teeth)


def wheel_width(module: float, worm_diameter: float) -> float:
    """The chord of the worm's tip circle that touches its reference circle: b2 = 2 m √(q + 1).

    >>> round(wheel_width(3, 23.719), 3)
    17.906
    """
    return 2 * module * math.sqrt(worm_diameter / module + 1)


def close_pair(spec: PairSpec, findings: Findings) -> ClosedPair:
    spec.refuse("a worm pair", "shift_sum", "shift_lambda", "keep_clearance", "centre_distance_tolerance")
    if spec.shaft_angle not in (None, 90):
        raise DesignError(f'shaft_angle = {spec.shaft_angle:g} cannot be: a worm pair has 90; or use type = "crossed"')
    if spec.shift_rule not in (None, "no-undercut"):
        raise DesignError(
            f'shift_rule = "{spec.shift_rule}" needs two shifts; for a worm use "no-undercut", or a shift'
        )
    members = {name: spec.member_keys(name) for name in spec.MEMBERS}
    worm, wheel = members.values()
    filled: dict[str, Keys] = {name: {} for name in members}

    def fill(name: str, key: str, value: float, unit: str, reason: str) -> None:
        if key not in members[name]:
            filled[name][key] = members[name][key] = findings.assume(name, key, value, unit, reason)

    # A worm's length says nothing about its wheel's width.
    widths = {name: {"width": keys.pop("width")} if "width" in keys else {} for name, keys in members.items()}
    match_teeth(members)
    for name, keys in members.items():
        keys.update(widths[name])
    fill("pinion", "teeth", wheel.get("worm_starts", 1), "", "the number of starts")
    require(members, "teeth")
    module, a = module_of(worm) or 0.0, spec.centre_distance
    diameter, reason = _open_diameter(worm, wheel, module, a)
    fill("pinion", "diameter", diameter, "mm", reason)
    if "flank_form" in wheel:
        worm.setdefault("flank_form", wheel["flank_form"])
    if not worm.keys() & {"hand", "helix_angle"}:
        worm.update({key: wheel[key] for key in ("hand", "helix_angle") if key in wheel})
    usual = "a usual length, π m (4.5 + 0.02 z2)"
    fill("pinion", "width", round(worm_length(module, wheel["teeth"]), 3), "mm", usual)
    fill("wheel", "width", round(wheel_width(module, worm["diameter"]), 3), "mm", "the usual width, 2 m √(q + 1)")
    first = build(Worm, "pinion", worm)
    impose(
        members,
        "wheel",
        worm_starts=first.teeth,
        worm_diameter=first.d,
        flank_form=first.flank_form,
        hand=first.hand_name,
    )
    a_d = (first.d + module * wheel["teeth"]) / 2
    if "shift" not in wheel:
        shift = 0.0 if a is None else round((a - a_d) / module, 10)
        if abs(shift) > 3:
            raise DesignError(
                f"centre_distance = {a:g} is out of reach: this pair has {a_d:.3f} mm without shift; use one within "
                f"{module:g} mm of that, or leave out the worm's diameter"
            )
        if spec.shift_rule and a is None:
            shift = max(rounded_up(build(WormWheel, "wheel", wheel).x_undercut, 4), 0.0)
        filled["wheel"]["shift"] = wheel["shift"] = shift + 0.0
    second = build(WormWheel, "wheel", wheel)
    if a is not None and abs(a - second.a) > _ROUNDED * module:
        raise DesignError(
            f"centre_distance = {a:g} contradicts the {second.a:.3f} mm at which the wheel is cut with shift = "
            f"{second.shift:g}; leave out the centre distance, the shift or the worm's diameter"
        )
    a = a or second.a
    if spec.backlash is not None:
        share_backlash(members, spec.backlash, WormMesh((first, second), a).backlash, first.alpha_n)
        first, second = build(Worm, "pinion", worm), build(WormWheel, "wheel", wheel)
    return ClosedPair(replace(spec, centre_distance=a).with_members(**filled), (first, second), a)


def _open_diameter(worm: Keys, wheel: Keys, module: float, a: float | None) -> tuple[float, str]:
    """The worm's diameter where it is left out, and where that comes from."""
    if "worm_diameter" in wheel:
        return wheel["worm_diameter"], "as the wheel has it"
    if angle := abs(worm.get("helix_angle", 0.0)):
        lead = math.radians(min(angle, 90 - angle))
        return module * worm["teeth"] / math.tan(lead), f"gives a lead angle of {math.degrees(lead):g}°"
    if a is None or "diameter" in worm:
        return USUAL_QUOTIENT * module, f"{USUAL_QUOTIENT:g} modules"
    diameter = 2 * a - module * (wheel["teeth"] + 2 * wheel.get("shift", 0.0))
    if diameter < 3 * module:
        raise DesignError(
            f"centre_distance = {a:g} leaves no room for a worm; use about "
            f"{a + (USUAL_QUOTIENT * module - diameter) / 2:g} mm, fewer teeth or a smaller module"
        )
    return diameter, "fills the centre distance"
