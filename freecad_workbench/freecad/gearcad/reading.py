"""Reads a drivetrain from a document as it stands, and checks it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from freecad.gearcad.collisions import find_collisions
from freecad.gearcad.objects.load import Load
from freecad.gearcad.objects.meshed import MeshedSet, Planetary
from freecad.gearcad.objects.sets import PartSet
from freecad.gearcad.scene import Occurrence, Scene
from freecad.gearcad.solids import from_freecad
from gearcad.drivetrain.analysis import analyse
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.drivetrain.results import Results
from gearcad.elements.pulleys import Pulley
from gearcad.errors import DesignError
from gearcad.geometry.toothed import Toothed


def part_of(occurrence: Occurrence) -> Part[Any]:
    obj, instance = occurrence.obj, occurrence.instance
    try:
        if instance.scaled:
            raise DesignError("its link is scaled, which its keys do not follow; set Scale to 1")
        item = obj.Proxy.item(obj)
    except DesignError as error:
        raise error.within(occurrence.name) from None
    if isinstance(item, Pulley) and item.pull_direction:
        # The direction is meant in the frame of the assembly that holds the pulley.
        frame = from_freecad(instance.handle_global * instance.handle_local.inverse())
        item = replace(item, pull_direction=tuple(frame.direction(item.pull_direction).tolist()))
    return Part(occurrence.name, item, from_freecad(occurrence.placement), fixed=getattr(obj, "Fixed", False))


def loads_of(scene: Scene) -> list[Any]:
    return [obj for obj in scene.others if Load.of(obj)]


def read_drivetrain(scene: Scene) -> Drivetrain:
    """Raises `DesignError` with the faults of every part that has a bad value."""
    parts, faults = [], list[str]()
    for occurrence in scene.parts:
        try:
            parts.append(part_of(occurrence))
        except DesignError as error:
            faults += error.faults
    if faults:
        raise DesignError(*faults)
    if not any(isinstance(part.item, Toothed) for part in parts):
        raise DesignError("there is no gearcad gear here; create one, or import a design")
    drivetrain = Drivetrain(tuple(parts))
    for obj in (each for each in scene.others if PartSet.of(each)):
        drivetrain = _with_notes(drivetrain, obj, scene)
    for obj in loads_of(scene)[:1]:
        try:
            load, rating, criteria = obj.Proxy.tables(obj)
            driving, driven = (_name_of(obj, end, scene) for end in ("Input", "Output"))
        except DesignError as error:
            raise error.within(obj.Label) from None
        drivetrain = replace(
            drivetrain, load=load, rating=rating, criteria=criteria, input=driving or drivetrain.input, output=driven
        )
    return drivetrain


def _with_notes(drivetrain: Drivetrain, obj: Any, scene: Scene) -> Drivetrain:
    found = {role: scene.find(member) for role, member in obj.Proxy.members(obj).items()}
    names = {role: each.name for role, each in found.items() if each}
    assumptions, calculations = obj.Proxy.notes(obj)
    assumptions = tuple(replace(each, subject=names.get(each.subject, each.subject)) for each in assumptions)
    drivetrain = replace(
        drivetrain,
        assumptions=drivetrain.assumptions + assumptions,
        calculations=drivetrain.calculations + calculations,
    )
    if MeshedSet.of(obj):
        tolerance = max(drivetrain.centre_distance_tolerance, obj.CentreDistanceTolerance)
        drivetrain = replace(drivetrain, centre_distance_tolerance=tolerance)
    # A set takes the load that came with it, and leads a train that starts with its sun.
    beside = [load.getParentGeoFeatureGroup() is obj.getParentGeoFeatureGroup() for load in loads_of(scene)[:1]]
    if Planetary.of(obj) and (any(beside) or names.get("sun") == drivetrain.parts[0].name):
        drivetrain = replace(drivetrain, input=names.get("ring" if obj.Fixed == "sun" else "sun"))
    return drivetrain


def _name_of(load: Any, end: str, scene: Scene) -> str | None:
    if (obj := getattr(load, end)) is None:
        return None
    if (found := scene.find(obj)) is None:
        raise DesignError(f"{end} = {obj.Label} is no gear or shaft of this assembly; pick one, or clear it")
    return found.name


def check_scene(scene: Scene, collisions: bool = True) -> Results:
    """The one analysis, and what only a document can get wrong. A sound one gives the command line's results."""
    results = analyse(read_drivetrain(scene))
    loads = loads_of(scene)
    for obj in loads[1:]:
        message = f"Only {loads[0].Label} is applied. Check each train alone, by its Part, or delete one load."
        results.flag("second_load", obj.Label, "warn", message)
    for obj in dict.fromkeys([*scene.others, *(each.obj for each in scene.parts)]):
        if "Invalid" in obj.State:
            results.flag("recompute", obj.Label, "fail", f"It cannot be recomputed: {obj.getStatusString()}")
    if collisions:
        find_collisions(scene, results)
    else:
        results.not_checked.append("Collisions of the gears with other solids")
    return results
