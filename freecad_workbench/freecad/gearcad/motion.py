"""Moves the document's gears: into mesh, and round."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from freecad.gearcad.objects.meshed import Pair
from freecad.gearcad.objects.parts import Toothed
from freecad.gearcad.reading import part_of, read_drivetrain
from freecad.gearcad.scene import Occurrence, Scene
from freecad.gearcad.solids import to_freecad
from gearcad.drivetrain.motion import turned
from gearcad.drivetrain.parts import Part
from gearcad.errors import DesignError
from gearcad.sizing.design import Design
from gearcad.sizing.meshing import beside, meshed
from gearcad.sizing.resolve import resolve


def gear_of(scene: Scene, obj: Any) -> Occurrence:
    found = scene.find(obj)
    if found is None or not Toothed.of(found.obj):
        raise DesignError(f"{obj.Label} is not a gearcad gear; pick a gear, or a Body or a Link that shows one")
    return found


def mesh(scene: Scene, first: Occurrence, second: Occurrence) -> None:
    if first.instance is second.instance or (first.instance.handle is second.instance.handle is not None):
        raise DesignError(f"{first.name} and {second.name} move as one; pick two separate gears")
    parts = part_of(first), part_of(second)
    second.move_to(to_freecad((_as_paired(scene, first, second, parts) or meshed(*parts)).placement))


def _as_paired(
    scene: Scene, first: Occurrence, second: Occurrence, parts: tuple[Part[Any], Part[Any]]
) -> Part[Any] | None:
    """The gears of one pair go to that pair's centre distance, which need not be the one of their shifts."""
    for obj in (each for each in scene.others if Pair.of(each)):
        if {first.obj, second.obj} == set(obj.Members):
            nominal = resolve(Design(pair=obj.Proxy.spec(obj))).drivetrain.parts[1].placement
            return beside(*parts, nominal if first.obj.Role == "pinion" else nominal.inverse())
    return None


class Train:
    """The train as it stood when it was read, from where each turn is counted."""

    def __init__(self, scene: Scene) -> None:
        self.occurrences = scene.parts
        self.drivetrain = replace(read_drivetrain(scene), output=None)
        turned_parts = turned(self.drivetrain, 1.0).parts
        self.turning = [
            new.placement != old.placement for new, old in zip(turned_parts, self.drivetrain.parts, strict=True)
        ]
        handles: dict[Any, Any] = {}
        for each, turns in zip(self.occurrences, self.turning, strict=True):
            if turns and handles.setdefault(each.instance.handle, each.instance) is not each.instance:
                raise DesignError(
                    f"{each.name} shares its placement with another part; give each gear a link of its own"
                )
            if turns and each.instance.handle is None:
                each.move_to(each.placement)  # refuses, before anything has moved

    def turn_to(self, degrees: float) -> None:
        parts = turned(self.drivetrain, degrees).parts
        for each, part, turns in zip(self.occurrences, parts, self.turning, strict=True):
            if turns:
                each.move_to(to_freecad(part.placement))
