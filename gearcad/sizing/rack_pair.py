"""Closes a rack and pinion. Its centre distance runs from the pinion's axis to the rack's datum line."""

from __future__ import annotations

import math
from dataclasses import replace

from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.basic_rack import rounded_up
from gearcad.geometry.gear import Gear
from gearcad.geometry.rack import Rack
from gearcad.geometry.rack_mesh import RackMesh
from gearcad.sizing.closed import ClosedPair, build, match_hands, match_teeth, share_backlash
from gearcad.sizing.specs import PairSpec


def close_pair(spec: PairSpec, findings: Findings) -> ClosedPair:
    spec.refuse(
        "a rack and pinion", "shift_sum", "shift_lambda", "keep_clearance", "ratio", "centre_distance_tolerance"
    )
    if spec.shift_rule not in (None, "no-undercut"):
        raise DesignError(f'shift_rule = "{spec.shift_rule}" needs two gears; for a rack use "no-undercut", or a shift')
    members = {name: spec.member_keys(name) for name in spec.MEMBERS}
    match_teeth(members)
    match_hands(members, {"pinion": 1, "wheel": -1}, spec.members)
    if members["pinion"].get("internal"):
        raise DesignError("pinion: internal = true cannot mesh with a rack; leave it out")
    if "teeth" not in members["wheel"] and "teeth" in members["pinion"]:
        members["wheel"]["teeth"] = findings.assume(
            "wheel", "teeth", members["pinion"]["teeth"], "", "one turn's travel"
        )
    rack, pinion = build(Rack, "wheel", members["wheel"]), build(Gear, "pinion", members["pinion"])
    if "shift" in members["pinion"]:
        shift = pinion.shift
    elif spec.centre_distance is not None:
        shift = (spec.centre_distance - pinion.d / 2) / pinion.module
    else:
        # Backlash thins the pinion by feeding the tool deeper, by half as much as it would move the rack away.
        deeper = (spec.backlash or 0.0) / (4 * pinion.module * math.sin(pinion.alpha_n))
        shift = max(rounded_up(pinion.x_undercut - pinion.x_E + deeper, 4), 0.0) if spec.shift_rule else 0.0
    members["pinion"]["shift"] = shift
    a = spec.centre_distance or pinion.d / 2 + shift * pinion.module
    if spec.backlash is not None:
        present = RackMesh((build(Gear, "pinion", members["pinion"]), rack), a, rack.width).backlash
        share_backlash(members, spec.backlash, present, pinion.alpha_n)
    gears = build(Gear, "pinion", members["pinion"]), build(Rack, "wheel", members["wheel"])
    filled = replace(spec, centre_distance=a).with_members(pinion={"shift": shift}, wheel={"teeth": rack.teeth})
    return ClosedPair(filled, gears, a)
