"""Solids on angled axes, rolled through a pitch, keep half the backlash, and collide when one turns alone."""

import math
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from solid_probes import solid_of

from gearcad import Design
from gearcad.cad.evaluate import location
from gearcad.drivetrain.meshes import find_contact
from gearcad.drivetrain.motion import turned
from gearcad.sizing.resolve import resolve

PAIRS = {
    "bevel": {
        "type": "bevel",
        "width": 10,
        "shift_rule": "equal-sliding",
        "pinion": {"teeth": 12},
        "wheel": {"teeth": 30},
    },
    "bevel at 50°": {"type": "bevel", "width": 8, "shaft_angle": 50, "pinion": {"teeth": 17}, "wheel": {"teeth": 14}},
    "internal bevel": {
        "type": "bevel",
        "width": 8,
        "shaft_angle": 140,
        "pinion": {"teeth": 18},
        "wheel": {"teeth": 45},
    },
    "crossed": {"type": "crossed", "width": 12, "pinion": {"teeth": 12, "helix_angle": 55}, "wheel": {"teeth": 21}},
    "crossed, shifted and left-handed": {
        "type": "crossed",
        "shaft_angle": 50,
        "centre_distance": 44,
        "pinion": {"teeth": 15, "helix_angle": -20},
        "wheel": {"teeth": 23},
    },
    "crossed, opened out": {
        "type": "crossed",
        "shaft_angle": 51.1,
        "pinion": {"teeth": 15, "helix_angle": 20, "shift": 0.4},
        "wheel": {"teeth": 24, "helix_angle": 30, "shift": 0.2},
    },
    "crossed, of opposite hands": {
        "type": "crossed",
        "shaft_angle": 20,
        "pinion": {"teeth": 15, "helix_angle": 35},
        "wheel": {"teeth": 23},
    },
    "ZA worm": {"type": "worm", "pinion": {"teeth": 1, "diameter": 20}, "wheel": {"teeth": 25}},
    "ZI worm, left-handed": {
        "type": "worm",
        "flank_form": "ZI",
        "hand": "left",
        "pinion": {"teeth": 3, "diameter": 22},
        "wheel": {"teeth": 26, "shift": 0.3},
    },
}


def gap(parts, solids, point):
    """The least distance between the faces of the teeth about the pitch point: 0 where they cross."""

    def near(part, solid):
        centre, kept = part.placement.local(point), []
        for face in solid.Faces():
            corners = np.array([vertex.toTuple() for vertex in face.Vertices()])
            places = (corners[:, None] + corners[None]) / 2
            if len(corners) < 8 and np.linalg.norm(places - centre, axis=-1).min() < 6.5:
                kept.append(face)
        return cq.Compound.makeCompound(kept).moved(location(part.placement)).wrapped

    return BRepExtrema_DistShapeShape(*map(near, parts, solids)).Value()


@pytest.mark.parametrize("name", PAIRS)
def test_gap_is_half_the_backlash_until_one_gear_turns_alone(name):
    drivetrain = resolve(Design.from_keys({"pair": PAIRS[name] | {"module": 2, "backlash": 0.1}})).drivetrain
    first, second = drivetrain.parts
    solids, point = [solid_of(part.item) for part in drivetrain.parts], find_contact(first, second).point
    for pitches in (0.0, 0.3, 0.7):
        rolled = turned(drivetrain, 360 * pitches / first.item.teeth)
        assert gap(rolled.parts, solids, point) == pytest.approx(0.05, abs=1.5e-3)
    for way in (-1, 1):
        alone = replace(second, placement=second.placement.turned(way * math.degrees(0.3 / second.item.d)))
        assert gap((first, alone), solids, point) < 1e-6
