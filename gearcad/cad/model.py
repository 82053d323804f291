"""The bodies of a drivetrain with their solids, meshes and STEP text, each computed once and only when asked for."""

from __future__ import annotations

import contextlib
import io
from collections.abc import Collection
from concurrent.futures import BrokenExecutor, Executor
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import cadquery as cq

from gearcad.cad import mesh_files, meshing
from gearcad.cad.evaluate import evaluate, location
from gearcad.cad.faces import volume
from gearcad.cad.formats import refuse_too_fine
from gearcad.cad.step import SolidText, step
from gearcad.cad.tree import Colour, Node, tree_of
from gearcad.drivetrain.parts import Drivetrain
from gearcad.errors import DesignError
from gearcad.geometry.toothed import Toothed
from gearcad.shapes import tree
from gearcad.shapes.bodies import bodies
from gearcad.shapes.gears import gear_shape

# The default distance of a mesh from the true surface, in modules: for teeth, and for parts without any.
TOOTH_TOLERANCE = 0.005
BODY_TOLERANCE = 0.02
_STEEL = (0.66, 0.68, 0.72)


@dataclass(frozen=True, eq=False)
class Prototype:
    """A part in its own frame, shared by all its instances."""

    name: str
    shape: tree.Shape
    colour: Colour
    tolerance: float

    @classmethod
    def of_gear(cls, gear: Toothed, name: str, tolerance: float | None = None) -> Prototype:
        return cls(name, gear_shape(gear), _STEEL, tolerance or TOOTH_TOLERANCE * gear.module)

    @cached_property
    def solid(self) -> cq.Shape:
        """A solid, or a compound for a part such as a bearing."""
        return evaluate(self.shape)

    @cached_property
    def volume(self) -> float:
        return sum(map(volume, self.solid.Solids()))

    @cached_property
    def mesh(self) -> meshing.Mesh:
        try:
            return meshing.mesh(self.solid, self.tolerance)
        except DesignError as error:
            raise error.within(self.name) from None

    @cached_property
    def step_solids(self) -> list[SolidText]:
        return [SolidText(solid) for solid in self.solid.Solids()]

    def file(self, kind: str, name: str | None = None) -> bytes:
        """The part alone, as "step", "stl", "3mf", "glb" or "brep"."""
        name = name or self.name
        node = Node(name, name)
        match kind:
            case "step":
                return step(node, {name: (self.step_solids, self.colour)})
            case "stl":
                return mesh_files.stl(self.mesh)
            case "3mf":
                return mesh_files.three_mf(self.mesh, name)
            case "glb":
                return mesh_files.glb(node, {name: (self.mesh, self.colour)})
        text = io.BytesIO()
        self.solid.exportBrep(text)
        return text.getvalue()


def _computed(part: Prototype, properties: Collection[str]) -> dict[str, Any]:
    return {name: getattr(part, name) for name in ("solid", *properties)}


def _operations(shape: tree.Shape) -> int:
    """A rough measure of the time that a shape takes."""
    inner = [
        *getattr(shape, "shapes", ()),
        *getattr(shape, "tools", ()),
        *filter(None, [getattr(shape, "shape", None)]),
    ]
    return 1 + sum(map(_operations, inner))


class Model:
    """`bodies` are the placed parts, and `prototypes[body.prototype]` holds the solid and the mesh of each."""

    def __init__(self, drivetrain: Drivetrain, title: str, tolerance: float | None = None) -> None:
        self.drivetrain, self.title = drivetrain, title
        self.bodies = bodies(drivetrain)
        self.tree = tree_of(self.bodies, title)
        modules = {part.name: part.item.module for part in drivetrain.parts_of(Toothed)}
        refuse_too_fine(tolerance, max(modules.values()))
        self.prototypes: dict[str, Prototype] = {}
        for body in self.bodies:
            usual = TOOTH_TOLERANCE * modules.get(body.name, 0.0) or BODY_TOLERANCE * min(modules.values())
            prototype = Prototype(body.prototype, body.shape, body.colour, tolerance or usual)
            self.prototypes.setdefault(body.prototype, prototype)

    def prepare(self, properties: Collection[str], helper: Executor) -> None:
        """Works out the solids and these properties of the prototypes, sharing the work with another process.

        The helper starts from the hardest part and this process from the easiest, until they meet.
        """
        parts = sorted(self.prototypes.values(), key=lambda part: -_operations(part.shape))
        # Without its helper, each part is still worked out when it is needed.
        with contextlib.suppress(BrokenExecutor):
            shared = [(part, helper.submit(_computed, replace(part), properties)) for part in parts]
            for part, future in reversed(shared):
                vars(part).update(_computed(part, properties) if future.cancel() else future.result())

    def assembly(self) -> cq.Assembly:
        def converted(node: Node) -> cq.Assembly:
            if node.prototype is not None:
                part = self.prototypes[node.prototype]
                return cq.Assembly(part.solid, location(node.placement), node.name, cq.Color(*part.colour))
            group = cq.Assembly(name=node.name)
            for child in node.children:
                group.add(converted(child))
            return group

        return converted(self.tree)

    def step(self) -> bytes:
        return step(self.tree, {name: (part.step_solids, part.colour) for name, part in self.prototypes.items()})

    def glb(self) -> bytes:
        return mesh_files.glb(self.tree, {name: (part.mesh, part.colour) for name, part in self.prototypes.items()})
