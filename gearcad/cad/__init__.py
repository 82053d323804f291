"""CadQuery solids and assemblies, and their export. CadQuery is imported when it is first needed."""

from __future__ import annotations

import importlib
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearcad.errors import DesignError

if TYPE_CHECKING:
    import cadquery as cq

    from gearcad.cad.batching import BatchRow, batch
    from gearcad.geometry.toothed import Toothed
    from gearcad.sizing.design import Design

__all__ = ["BatchRow", "assembly", "batch", "export", "solid"]


def __getattr__(name: str) -> Any:
    if name not in ("BatchRow", "batch"):
        raise AttributeError(f"module 'gearcad.cad' has no attribute {name!r}")
    return getattr(importlib.import_module("gearcad.cad.batching"), name)


def solid(gear: Toothed) -> cq.Solid:
    """The solid of a gear, rack, worm or worm wheel, in its own frame."""
    from gearcad.cad.evaluate import evaluate
    from gearcad.shapes.gears import gear_shape

    return evaluate(gear_shape(_one_gear(gear)))


def assembly(design: Design | Toothed, *, turn: float = 0.0) -> cq.Assembly:
    """The design's parts, sized, named, coloured and placed, with the input shaft turned by `turn` degrees."""
    from gearcad.cad.model import Model
    from gearcad.drivetrain.motion import turned
    from gearcad.sizing.resolve import resolve

    sized = resolve(design)
    return Model(turned(sized.drivetrain, turn), sized.design.name or sized.design.kind).assembly()


def export(gear: Toothed, path: str | os.PathLike[str], *, tolerance: float | None = None, kerf: float = 0.0) -> None:
    """Writes a gear as STEP, STL, 3MF, GLB, BREP, DXF or SVG, as the suffix says.

    `tolerance` is the largest distance in mm of a mesh or an outline from the true surface; it follows the module
    when left out. `kerf` is the width of the cut for which a DXF or SVG outline allows.
    """
    from gearcad.cad.formats import format_of, gear_files
    from gearcad.files.folder import write_file

    target = Path(path)
    (content,) = gear_files(_one_gear(gear), target.stem, [format_of(target.suffix)], tolerance, kerf)
    write_file(target, content)


def _one_gear(given: Any) -> Toothed:
    """A gear, or the gear of a loaded `[gear]` file."""
    from gearcad.geometry.toothed import Toothed
    from gearcad.sizing.design import Design

    if isinstance(given, Design) and given.gear:
        return given.gear.build()
    if not isinstance(given, Toothed):
        raise DesignError(f"this {type(given).__name__} is not one gear; give a gearcad.Gear, or use cad.assembly")
    return given
