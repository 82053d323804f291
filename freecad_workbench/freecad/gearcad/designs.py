"""Design files into a document, and out of it."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import FreeCAD as App

from freecad.gearcad import solids
from freecad.gearcad.objects.load import Load
from freecad.gearcad.objects.meshed import Pair, Planetary
from freecad.gearcad.objects.parts import add_part
from freecad.gearcad.objects.reducer import Reducer
from freecad.gearcad.objects.sets import PartSet, Progress, same
from freecad.gearcad.reading import read_drivetrain
from freecad.gearcad.scene import Scene, read_scene
from gearcad.drivetrain.analysis import analyse
from gearcad.drivetrain.meshes import find_contact
from gearcad.drivetrain.parts import Drivetrain
from gearcad.errors import DesignError
from gearcad.files import loads
from gearcad.geometry.toothed import Toothed
from gearcad.sizing.design import Design
from gearcad.sizing.meshing import leads, pair_keys
from gearcad.sizing.resolve import resolve
from gearcad.sizing.specs import GearSpec

_SETS: dict[str, type[PartSet]] = {"pair": Pair, "planetary": Planetary, "reducer": Reducer}
# Between a new design and the gears that are there already, as a share of its length.
_GAP = 0.25


@contextlib.contextmanager
def whole_or_nothing(document: Any) -> Iterator[None]:
    """Removes the objects that the block has added if it fails or is cancelled."""
    before = {obj.Name for obj in document.Objects}
    try:
        yield
    except BaseException:
        for name in [obj.Name for obj in document.Objects if obj.Name not in before]:
            if document.getObject(name):
                document.removeObject(name)
        raise


def add_design(document: Any, design: Design, progress: Progress) -> Any:
    """The gear of a `[gear]` design, or else a Part that holds the design's parts, its set and its load."""
    sized = resolve(design, progress)
    drivetrain, standing = sized.drivetrain, read_scene(document)
    with whole_or_nothing(document):
        if design.gear:
            top = add_part(document, drivetrain.parts[0].item, "gear")
        else:
            top = document.addObject("App::Part", "Drive")
            top.Origin.Visibility = False
            owner = _SETS[design.kind].create(document, design.kind)
            top.addObject(owner)
            owner.Title = design.name or design.kind
            owner.Proxy.fill(owner, design, sized, progress)
            if drivetrain.load and not design.reducer:
                load = Load.create(document, "load")
                load.Proxy.set_tables(load, drivetrain.load, drivetrain.rating, drivetrain.criteria)
                top.addObject(load)
                load.Input = owner.Proxy.members(owner).get("pinion")
            top.Label = design.name or f"{design.kind} assembly"
        document.recompute()
        if standing.parts:
            _move_clear(top, standing)
            document.recompute()
    return top


def _move_clear(top: Any, standing: Scene) -> None:
    """Along X, so that its gears do not mesh with the others by chance."""
    taken, new = _extent(standing), _extent(read_scene(top.Document, top))
    if taken.isValid() and new.isValid():
        top.Placement = App.Placement(App.Vector(taken.XMax - new.XMin + _GAP * new.XLength, 0, 0), App.Rotation())


def _extent(scene: Scene) -> Any:
    box = App.BoundBox()
    for each in scene.parts:
        if not each.obj.Shape.isNull():
            box.add(solids.moved(each.obj.Shape, each.placement).BoundBox)
    return box


def design_of(scene: Scene) -> tuple[Design, list[str]]:
    """The design nearest to the scene, and each way in which building it would give something else."""
    drivetrain, sets = read_drivetrain(scene), [obj for obj in scene.others if PartSet.of(obj)]
    gears = drivetrain.parts_of(Toothed)
    rated = {"load": drivetrain.load, "rating": drivetrain.rating} if drivetrain.load else {}
    owner = sets[0] if len(sets) == 1 else None
    members = owner.Proxy.members(owner) if owner else {}
    names = {each.name: role for role, member in members.items() if (each := scene.find(member))}
    whole = all(gear.name in names for gear in gears)
    keys: dict[str, Any]
    if whole and Reducer.of(owner):
        keys = _reducer_keys(owner, drivetrain, names)
    elif whole and Planetary.of(owner):
        keys = {"planetary": resolve(Design(planetary=sets[0].Proxy.spec(owner))).design.planetary, **rated}
    elif len(gears) == 2:
        gears = gears if leads(*gears) else gears[::-1]
        keys = {"pair": _pair_keys(drivetrain, *gears), **rated}
        names = {gears[0].name: "pinion", gears[1].name: "wheel"}
    elif len(gears) == 1:
        keys, names = {"gear": GearSpec.of(gears[0].item)}, {gears[0].name: "gear"}
    else:
        raise DesignError(
            f"a design file holds one gear, pair, planetary set or reducer, and here are {len(gears)} gears; "
            "select the Part that holds one of these"
        )
    design = Design.from_keys(keys | {"name": owner.Title if owner else None})
    return design, _differences(drivetrain, resolve(design).drivetrain, names)


def _pair_keys(drivetrain: Drivetrain, pinion: Any, wheel: Any) -> dict[str, Any]:
    keys, contact = pair_keys(pinion, wheel), find_contact(pinion, wheel)
    if contact is None or contact.mesh is None:
        raise DesignError(f"{pinion.name} and {wheel.name} do not mesh; mesh them first, or select one of them")
    if keys["type"] != "bevel":
        keys["centre_distance"] = round(contact.mesh.a, 9)
    if keys["type"] == "crossed":
        keys["shaft_angle"] = round(abs(math.degrees(contact.mesh.Sigma)), 9)
    return keys | {"centre_distance_tolerance": drivetrain.centre_distance_tolerance}


def _reducer_keys(owner: Any, drivetrain: Drivetrain, names: dict[str, str]) -> dict[str, Any]:
    """The sized design, with the rating's choices as they are now."""
    keys = loads(owner.SizedDesign).to_keys()
    return keys | {"rating": drivetrain.rating, "criteria": drivetrain.criteria}


def _differences(drivetrain: Drivetrain, built: Drivetrain, names: dict[str, str]) -> list[str]:
    notes, twins = [], {part.name: part for part in built.parts}
    for part in drivetrain.parts:
        twin = twins.pop(names.get(part.name, ""), None)
        if twin is None:
            notes.append(f"{part.name} is not in it")
        elif not _alike(part.item, twin.item):
            notes.append(f"{part.name} has other values in it")
    notes += [f"{name} is in it, but not in the document" for name in twins]
    if not notes:
        renamed = tuple(replace(part, name=names[part.name]) for part in drivetrain.parts)
        ends: dict[str, Any] = {end: names.get(getattr(drivetrain, end)) for end in ("input", "output")}
        checks = (analyse(each).checks for each in (replace(drivetrain, parts=renamed, **ends), built))
        here, there = ({(c.id, c.subject): c.value for c in each if c.id != "phase"} for each in checks)
        changed = {key[1] for key in here.keys() | there.keys() if not same(here.get(key), there.get(key), 1e-6)}
        notes += [f"{subject} is placed or loaded in a way that it cannot hold" for subject in sorted(changed)]
    return notes


def _alike(first: Any, second: Any) -> bool:
    if hasattr(first, "to_keys") and type(first) is type(second):
        # A worm's hand may be spelled out or not, and a pull turns with the assembly.
        keys = (
            each.to_keys() | {"hand": getattr(each, "hand_name", ""), "pull_direction": ""} for each in (first, second)
        )
        return same(*keys)
    return bool(first == second)
