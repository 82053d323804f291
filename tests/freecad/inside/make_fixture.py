"""Saves a document with every kind of object, and the names of their properties, for later releases to open.

From the repository, with the workbench installed: freecadcmd tests/freecad/inside/make_fixture.py
The files of a release are never written again: the next release that changes the objects adds its own.
"""

import json
import sys

import FreeCAD as App
import Part

import gearcad
from freecad.gearcad import api

sys.path.insert(0, "tests/freecad/inside")
from saved import FIXTURE, property_names

assert not FIXTURE.exists(), f"{FIXTURE} exists already"
doc = App.newDocument()
duty = {"type": "spur", "output_power": 1.1, "output_speed": 200, "life": 10000, "show_drive": True}
api.import_design(doc, gearcad.Design(name="Saved reducer", reducer=duty, motor={}, belt={"ratio": 2}))
api.import_design(doc, "examples/planetary.toml").Label = "Saved set"
pair = api.add_pair(doc, module=2, width=20, backlash=0.1, pinion={"teeth": 20}, wheel={"teeth": 40})
pair.Label = "Saved pair"
wheel = next(obj for obj in pair.Group if getattr(obj, "Role", "") == "wheel")
wheel.Label, wheel.Placement.Base.x = "saved_wheel", 60.4
for number, keys in enumerate(
    [
        {"type": "rack", "teeth": 5},
        {"type": "bevel", "teeth": 20, "mate_teeth": 20},
        {"type": "worm", "teeth": 1, "diameter": 22.4},
        {"type": "worm_wheel", "teeth": 30, "worm_diameter": 22.4},
    ]
):
    api.add_gear(doc, module=2, width=8, **keys).Placement.Base = App.Vector(100 * number, -600, 0)
api.add_bearing(doc, "6204", label="spare").Visibility = False
api.add_check(doc, pair)
# Shapes are made again from the properties, and would make the file ten times as large.
for obj in doc.findObjects("Part::Feature"):
    if obj is not wheel:
        place, obj.Shape = obj.Placement, Part.Shape()
        obj.Placement = place
for obj in doc.Objects:
    obj.purgeTouched()
doc.saveAs(str(FIXTURE))
FIXTURE.with_suffix(".json").write_text(json.dumps(property_names(doc), indent=1, sort_keys=True) + "\n")
