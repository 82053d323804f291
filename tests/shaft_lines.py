"""Shaft lines put together by hand, with forces given outright."""

import numpy as np

from gearcad.drivetrain.line import check_line
from gearcad.drivetrain.loads import LoadedShaft, ToothForce
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.drivetrain.results import Results
from gearcad.elements.bearings import Bearing
from gearcad.elements.criteria import Criteria
from gearcad.elements.shaft import Shaft, Step
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Placement
from gearcad.rating.duty import Load

FLIPPED = Placement(z_axis=(0.0, 0.0, -1.0))


def at(z, flipped=False):
    return Placement().moved(z=z) @ (FLIPPED if flipped else Placement())


def shaft_of(*steps, **keys):
    names = ("diameter", "length", "fillet")
    return Shaft(steps=tuple(Step(**dict(zip(names, step, strict=False))) for step in steps), **keys)


def bearing_at(name, centre, designation="6208", flipped=False, **keys):
    bearing = Bearing(designation=designation, **keys)
    return Part(name, bearing, at(centre + bearing.centre * (1 if flipped else -1), flipped))


def gear_at(middle, name="wheel", **keys):
    gear = Gear(**{"module": 4, "teeth": 50, "width": 40, "bore": 40} | keys)
    return Part(name, gear, at(middle - gear.width / 2))


def mesh_on(gear, radial=0.0, tangential=0.0, axial=0.0):
    """A force at the pitch point on +X. Turning backward reverses all but its radial part."""
    point = gear.placement.point((gear.item.d / 2, 0, gear.item.width / 2))
    return ToothForce(gear, point, np.array([-radial, tangential, axial]), np.array([-radial, -tangential, -axial]))


def loaded_line(shaft, members, forces=(), speed=500.0, frame=None):
    frame = frame or Placement()
    placed = {part.name: Part(part.name, part.item, frame @ part.placement) for part in members}
    forces = [
        ToothForce(placed[f.gear.name], frame.point(f.point), frame.direction(f.forward), frame.direction(f.backward))
        for f in forces
    ]
    return LoadedShaft(Part("shaft", shaft, frame), tuple(placed.values()), speed, tuple(forces))


def checked(shaft, members, forces=(), speed=500.0, frame=None, others=(), load=None, **criteria):
    loaded = loaded_line(shaft, members, forces, speed, frame)
    load = Load(**{"torque": 1, "speed": 1, "life": 20000} | (load or {}))
    drivetrain = Drivetrain((loaded.shaft, *loaded.members, *others), load, criteria=Criteria(**criteria))
    results = Results(drivetrain=drivetrain)
    check_line(loaded, drivetrain, results)
    return results


def status(results, id):
    return {check.subject: check.status for check in results.checks if check.id == id}
