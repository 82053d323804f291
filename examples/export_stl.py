"""Writes a herringbone gear for a 3D printer, and a flat one for a laser cutter."""

import gearcad
from gearcad import cad

# Thinner teeth leave the play that printed gears need.
printed = gearcad.Gear(
    module=1.5, teeth=24, width=12, helix_angle=25, double_helical=True, thickness_allowance=-0.15, bore=8
)
cad.export(printed, "herringbone.stl", tolerance=0.02)

cad.export(gearcad.Gear(module=4, teeth=20, width=6, bore=10), "plywood.dxf", kerf=0.2)
