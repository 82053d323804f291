"""Solids rolled through a pitch keep half the backlash on each side, and collide when one turns alone."""

from dataclasses import replace

import pytest
from solid_probes import placed, section_of, tooth_gap

from gearcad import Design
from gearcad.drivetrain.meshes import find_contacts
from gearcad.drivetrain.motion import turned
from gearcad.geometry.toothed import Toothed
from gearcad.sizing.resolve import resolve

TEETH = {"module": 2, "width": 6, "backlash": 0.1}
DESIGNS = {
    "spur": {"pair": TEETH | {"pinion": {"teeth": 12, "shift": 0.5}, "wheel": {"teeth": 25, "width": 4}}},
    "helical": {
        "pair": TEETH | {"helix_angle": 30, "centre_distance": 44, "pinion": {"teeth": 12}, "wheel": {"teeth": 25}}
    },
    "double helical": {"pair": TEETH | {"helix_angle": -25, "double_helical": True, "teeth": 18}},
    "internal": {
        "pair": TEETH
        | {"helix_angle": 15, "keep_clearance": True, "pinion": {"teeth": 20}, "wheel": {"teeth": 50, "internal": True}}
    },
    "rack": {
        "pair": TEETH
        | {"type": "rack", "helix_angle": 20, "pinion": {"teeth": 18, "shift": 0.2}, "wheel": {"teeth": 7}}
    },
    "sector": {"pair": TEETH | {"pinion": {"teeth": 18}, "wheel": {"teeth": 40, "sector_teeth": 7}}},
    "planetary": {"planetary": TEETH | {"keep_clearance": True, "sun": {"teeth": 19}, "planet": {"teeth": 17}}},
}


def drivetrain_of(name):
    return resolve(Design.from_keys(DESIGNS[name])).drivetrain


@pytest.mark.parametrize("name", DESIGNS)
def test_gap_is_half_the_backlash(name):
    drivetrain = drivetrain_of(name)
    for pitches in (0.0, 0.35, 0.8):
        rolled = turned(drivetrain, 360 * pitches / drivetrain.parts[0].item.teeth)
        contacts = find_contacts(rolled.parts_of(Toothed))
        assert len(contacts) == (6 if name == "planetary" else 1)
        for contact in contacts[-2:]:
            assert tooth_gap(*map(placed, contact.parts), contact.point, 5) == pytest.approx(0.05, abs=2e-4)


@pytest.mark.parametrize("name", DESIGNS)
def test_turning_one_gear_alone_collides(name):
    first, second = drivetrain_of(name).parts[:2]
    mate = section_of(placed(second), 2.0)
    assert not section_of(placed(first), 2.0).intersects(mate)
    for degrees in (-0.5, 0.5):
        alone = replace(first, placement=first.placement.turned(degrees))
        assert section_of(placed(alone), 2.0).intersection(mate).area > 0.01
