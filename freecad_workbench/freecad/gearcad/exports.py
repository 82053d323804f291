"""STEP and STL of the solids as they are modelled."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

import FreeCAD as App

from freecad.gearcad import solids
from freecad.gearcad.objects.parts import Toothed
from freecad.gearcad.scene import Instance, Scene
from gearcad.errors import DesignError
from gearcad.files.folder import write_file

# How far a facet may lie from the surface: in modules on a gear, and in mm on any other part.
_DEFLECTION_MODULES, _DEFLECTION = 0.01, 0.05
_FACET_ANGLE = 0.35  # rad


def export_solids(scene: Scene, path: Path) -> None:
    writers = {".step": _write_step, ".stp": _write_step, ".stl": _write_stl}
    if path.suffix.lower() not in writers:
        raise DesignError(f'the suffix "{path.suffix}" names no format; use .step or .stl')
    instances = _instances(scene)
    with tempfile.TemporaryDirectory() as folder:
        staged = Path(folder, f"model{path.suffix.lower()}")
        writers[staged.suffix](scene, instances, staged)
        write_file(path, staged.read_bytes())


def _instances(scene: Scene) -> list[Instance]:
    """Every solid, hidden or not, but for a shaft that is one piece with its gear."""
    faults = [
        f"{obj.Label} shows its last shape, since it cannot be recomputed: {obj.getStatusString()}"
        for obj in dict.fromkeys([each.obj for each in scene.parts] + [each.obj for each in scene.instances])
        if "Invalid" in obj.State
    ]
    gears = [each.obj for each in scene.parts if Toothed.of(each.obj)]
    faults += [f"{obj.Label} is shown without teeth; switch its StandIn off" for obj in gears if obj.StandIn]
    faults += [f"{each.name} is scaled by its link; set Scale to 1" for each in scene.instances if each.scaled]
    if faults:
        raise DesignError(*dict.fromkeys(faults))
    absorbed = [obj.CutOn for obj in gears]
    shaped = (each for each in scene.instances if each.obj not in absorbed and not each.obj.Shape.isNull())
    if not (instances := [each for each in shaped if each.obj.Shape.Solids]):
        raise DesignError("there is no solid to export; create one, or select another object")
    return instances


def _write_step(scene: Scene, instances: list[Instance], path: Path) -> None:
    active = App.ActiveDocument
    document = App.newDocument("gearcad_export", hidden=True, temp=True)
    try:
        copies = [_copy(document, each) for each in instances]
        if App.GuiUp:
            import ImportGui as exporter  # writes the colours too
        else:
            import Import as exporter
        # Without an assembly round it, a lone solid would lose its placement.
        top = document.addObject("App::Part", "assembly")
        top.addObjects(copies)
        exporter.export([top], str(path))
    finally:
        App.closeDocument(document.Name)
        if active is not None:
            App.setActiveDocument(active.Name)


def _copy(document: Any, instance: Instance) -> Any:
    copy = document.addObject("Part::Feature", "part")
    copy.Label = instance.name
    # Parts that share their geometry would share one name.
    copy.Shape = solids.moved(instance.obj.Shape.copy(False), instance.placement)
    if App.GuiUp and copy.ViewObject is not None and instance.obj.ViewObject is not None:
        copy.ViewObject.ShapeColor = instance.obj.ViewObject.ShapeColor
    return copy


def _write_stl(scene: Scene, instances: list[Instance], path: Path) -> None:
    import Mesh
    import MeshPart

    whole = Mesh.Mesh()
    for instance in instances:
        gears = [each.obj for each in scene.parts if each.instance is instance and Toothed.of(each.obj)]
        deflection = min((_DEFLECTION_MODULES * obj.Module.Value for obj in gears), default=_DEFLECTION)
        for solid in solids.moved(instance.obj.Shape.copy(), instance.placement).Solids:
            whole.addMesh(
                MeshPart.meshFromShape(Shape=solid, LinearDeflection=deflection, AngularDeflection=_FACET_ANGLE)
            )
    whole.write(str(path))
