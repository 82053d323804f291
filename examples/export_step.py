"""Writes a helical gear as STEP, and a pair in mesh as a STEP assembly."""

import gearcad
from gearcad import cad

gear = gearcad.Gear(module=3, teeth=17, width=40, helix_angle=15, shift=0.2, bore=20, keyway=True)
cad.export(gear, "pinion.step")

pair = {"module": 3, "width": 40, "helix_angle": 15, "backlash": 0.1, "pinion": {"teeth": 19}, "wheel": {"teeth": 40}}
cad.assembly(gearcad.Design(pair=pair)).export("pair.step")
