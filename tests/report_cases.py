"""Designs of every kind for the tests of the report, and a reader for its HTML."""

import functools
import xml.etree.ElementTree as ET
from pathlib import Path

import gearcad
from gearcad.drivetrain.analysis import analyse
from gearcad.drivetrain.meshes import phased
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.elements.bearings import Bearing
from gearcad.elements.shaft import Shaft, Step
from gearcad.files import loads
from gearcad.geometry.placement import Placement
from gearcad.rating.duty import Load

HOSTILE = "<b>&=1+1</script><!--\"'"
EXAMPLES = Path(__file__).parents[1] / "examples"
LOAD = "\n[load]\npower = 4\nspeed = 1450\n"


def pair(keys, pinion, wheel, load=""):
    return f"pair = {{ {keys}, pinion = {{ {pinion} }}, wheel = {{ {wheel} }} }}{load}"


_SIZE = "module = 2, width = 24, backlash = 0.1"
DESIGNS = {
    "spur": pair(f'{_SIZE}, material = "16MnCr5"', "teeth = 21, shift = 0.3", "teeth = 64", LOAD),
    "helical": pair(f"{_SIZE}, helix_angle = -25", "teeth = 17, shift = 0.4", "teeth = 50, shift = 0.3", LOAD),
    "undercut": pair(_SIZE, "teeth = 10", "teeth = 30", LOAD),
    "protuberance": pair(f"{_SIZE}, protuberance = 0.06", "teeth = 25", "teeth = 40", LOAD),
    "overloaded": pair("module = 1, width = 8", "teeth = 20", "teeth = 40", LOAD),
    "internal": pair(_SIZE, "teeth = 24, shift = 0.3", "teeth = 70, internal = true, shift = -0.5", LOAD),
    "rack": pair(f'{_SIZE}, type = "rack", helix_angle = 20', "teeth = 20, shift = 0.3", "teeth = 15"),
    "bevel": pair('type = "bevel", module = 3, width = 18, backlash = 0.1', "teeth = 18", "teeth = 41", LOAD),
    "crossed": pair(f'{_SIZE}, type = "crossed"', "teeth = 15, helix_angle = 55, shift = 0.4", "teeth = 30"),
    "worm": pair('type = "worm", module = 2.5, backlash = 0.1', "teeth = 2, diameter = 28", "teeth = 40", LOAD),
    "planetary": "[planetary]\nmodule = 2\nwidth = 25\nplanets = 3\nsun.teeth = 21\nplanet.teeth = 30\nring.teeth = 81"
    + LOAD,
}
GEARS = {
    "gear": lambda: gearcad.Gear(module=2, teeth=6, width=10, bore=3),
    "ring": lambda: gearcad.Gear(module=2, teeth=50, width=10, internal=True),
    "sector": lambda: gearcad.Gear(module=2, teeth=60, width=10, sector_teeth=7, bore=10),
    "lone rack": lambda: gearcad.Rack(module=2, teeth=10, width=10),
    "lone bevel": lambda: gearcad.BevelGear(module=2, teeth=30, mate_teeth=12, width=10),
    "lone worm": lambda: gearcad.Worm(module=2, teeth=1, width=40, diameter=22),
    "lone worm wheel": lambda: gearcad.WormWheel(module=2, teeth=40, width=14, worm_diameter=22),
}
KINDS = [*DESIGNS, *GEARS, "reducer", "by hand"]


@functools.cache
def results_of(kind):
    if kind == "by hand":
        return analyse(by_hand())
    if kind in GEARS:
        return gearcad.check(GEARS[kind]())
    return gearcad.check(loads(DESIGNS[kind]) if kind in DESIGNS else gearcad.load(EXAMPLES / f"{kind}.toml"))


def by_hand():
    """Two shafts that lie askew in space, and a stray gear. Every name would be markup."""
    frame = Placement((5.0, -7.0, 3.0), (0.6, 0.0, 0.8), (0.0, 1.0, 0.0))
    shaft = Shaft(steps=(Step(diameter=30, length=160),))
    parts = []
    for number, (teeth, x) in enumerate([(24, 0.0), (56, 120.0)]):
        gear = gearcad.Gear(module=3, teeth=teeth, width=30, bore=30, thickness_allowance=-0.05)
        gear = Part(f"{HOSTILE} gear {number}", gear, frame.moved(x, 0, 50))
        parts += [phased(parts[0], gear) if parts else gear, Part(f"{HOSTILE} shaft {number}", shaft, frame.moved(x))]
        parts += [
            Part(f"{HOSTILE} bearing {number} {z}", Bearing(designation="6206"), frame.moved(x, 0, z)) for z in (5, 110)
        ]
    stray = Part(f"{HOSTILE} stray", gearcad.Gear(module=2, teeth=20, width=10), Placement((150.0, -60.0, 0.0)))
    return Drivetrain((*parts, stray), Load(power=3, speed=900))


def main_of(page):
    """The page's content as a tree. It is well-formed XML, so a stray tag raises."""
    return ET.fromstring(page[page.index("<main>") : page.index("</body>")].replace("<wbr>", ""))


def text_of(element):
    return "".join(element.itertext())
