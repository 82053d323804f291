"""Finds the solids that stand in the room which a turning gear needs."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import Any

import FreeCAD as App
import Part as Solids

from freecad.gearcad import solids
from freecad.gearcad.objects import parts
from freecad.gearcad.scene import Instance, Scene
from gearcad.drivetrain.meshes import find_contact
from gearcad.drivetrain.parts import Part
from gearcad.drivetrain.results import Results
from gearcad.drivetrain.rotors import find_rotors
from gearcad.findings import Check, Status
from gearcad.geometry.toothed import Toothed
from gearcad.shapes.bodies import shape_of
from gearcad.shapes.toothless import beyond_teeth, swept_body, swept_teeth
from gearcad.shapes.tree import Placed

# Overlaps thinner than this, in mm, are faces that touch.
_TOUCHING = 1e-3
# Volumes of earlier Booleans, with the shapes, which keeps their hash codes from being used again.
_known: dict[Any, tuple[float, Any, Any]] = {}
_MOST_KNOWN = 500


def find_collisions(scene: Scene, results: Results) -> None:
    """Adds a check for each collision, and none where all is clear. Mating gears are left to the checks of the mesh."""
    drivetrain = results.drivetrain
    gears = drivetrain.parts_of(Toothed)
    rotors = {part.name: rotor for rotor in find_rotors(drivetrain) for part in rotor.parts}
    holders = {each.name: each.instance for each in scene.parts}
    obstacles = list(_obstacles(scene))
    for number, gear in enumerate(gears):
        place = solids.to_freecad(gear.placement)
        teeth, body = _rooms(gear.item)
        box = solids.moved(teeth, place).BoundBox
        if body:
            box.add(solids.moved(body, place).BoundBox)
        mates = {id(holders[part.name]) for part in rotors[gear.name].turning_parts}
        for instance, shape, placement, other_box in obstacles:
            if id(instance) in mates or not box.intersect(other_box):
                continue
            within = place.inverse() * placement
            if volume := _overlap(results, gear, teeth, instance.name, shape, within):
                _add(results, gear, volume, "fail", f"Its teeth hit {instance.name}", "Move one of them, or make room.")
            elif body and (volume := _overlap(results, gear, body, instance.name, shape, within)):
                _add(results, gear, volume, "warn", f"Its body sweeps {instance.name}", "That must turn with the gear.")
        for other in gears[:number]:
            _check_gears(results, gear, other)


def _obstacles(scene: Scene) -> Iterator[tuple[Instance, Any, Any, Any]]:
    """Each solid that is no gear, with its shape, that shape's global placement, and its bounding box."""
    gears = [each for each in scene.parts if isinstance(each.obj.Proxy, parts.Toothed)]
    cut_on = {each.obj.CutOn: each.obj for each in gears if each.obj.CutOn and "Invalid" not in each.obj.State}
    for instance in scene.instances:
        shape, placement = instance.obj.Shape, instance.placement
        if shape.isNull() or not shape.Solids or any(each.instance is instance for each in gears):
            continue
        if gear := cut_on.get(instance.obj):
            item, stem, _ = gear.Proxy.recipe(gear)
            shape, placement = _beyond_teeth(item, stem), placement * solids.to_freecad(stem.placement).inverse()
        yield instance, shape, placement, solids.moved(shape, placement).BoundBox


@functools.lru_cache(maxsize=16)
def _beyond_teeth(gear: Toothed, stem: Part[Any]) -> Any:
    return solids.evaluate(beyond_teeth(gear, Placed(shape_of(stem.item), stem.placement)))


def _check_gears(results: Results, gear: Part[Any], other: Part[Any]) -> None:
    if find_contact(other, gear):
        return
    within = solids.to_freecad(gear.placement.inverse() @ other.placement)
    (teeth, body), (other_teeth, other_body) = _rooms(gear.item), _rooms(other.item)
    for room, shape in ((teeth, other_teeth), (teeth, other_body), (body, other_teeth)):
        if room and shape and (volume := _overlap(results, gear, room, other.name, shape, within)):
            _add(results, gear, volume, "fail", f"It hits {other.name} without meshing", "Move one of them.")
            return


def _add(results: Results, gear: Part[Any], volume: float, status: Status, what: str, mend: str) -> None:
    results.checks.append(Check("collision", gear.name, volume, 0.0, status, f"{what}, by {volume:.4g} mm³. {mend}"))


@functools.lru_cache(maxsize=64)
def _rooms(gear: Toothed) -> tuple[Any, Any]:
    body = swept_body(gear)
    return solids.evaluate(swept_teeth(gear)), body and solids.evaluate(body)


def _overlap(results: Results, gear: Part[Any], room: Any, name: str, shape: Any, within: Any) -> float:
    """The volume that `room` shares with `shape`, which is placed within the gear's frame."""
    unplaced = solids.moved(shape, App.Placement())
    key = room.hashCode(), unplaced.hashCode(), tuple(round(value, 7) for value in within.toMatrix().A)
    if key not in _known:
        placed, volume = solids.moved(shape, within), 0.0
        if room.BoundBox.intersect(placed.BoundBox):
            try:
                common = [room.common(solid) for solid in placed.Solids]
            except (Solids.OCCError, ValueError):
                results.not_checked.append(f"{gear.name}: whether it hits {name}, whose solid is not valid")
                return 0.0
            volume = sum(each.Volume for each in common if each.Solids and each.Volume > _TOUCHING * each.Area / 2)
        if len(_known) >= _MOST_KNOWN:
            _known.clear()
        _known[key] = volume, room, unplaced
    return _known[key][0]
