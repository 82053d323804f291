"""A gear is an ordinary CadQuery solid: this one gets a D-shaped bore and a boss with a set screw."""

import cadquery as cq

import gearcad
from gearcad import cad

gear = gearcad.Gear(module=1, teeth=24, width=8)

boss = cq.Workplane(origin=(0, 0, gear.width)).circle(7).extrude(8)
shaft = cq.Workplane().circle(3).extrude(20).cut(cq.Workplane(origin=(3.5, 0, 0)).rect(2, 8).extrude(20))
screw = cq.Workplane("YZ", origin=(0, 0, gear.width + 4)).circle(1.25).extrude(10)

part = cq.Workplane(obj=cad.solid(gear)).union(boss).cut(shaft).cut(screw)
part.export("motor-pinion.step")
