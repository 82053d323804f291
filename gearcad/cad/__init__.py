"""CadQuery solids and assemblies, and their export. CadQuery is imported when it is first needed."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.cad.batching import BatchRow, batch
from gearcad.cad.formats import format_of, gear_files
from gearcad.files.folder import write_file
from gearcad.geometry.toothed import Toothed
from gearcad.sizing.design import Design

if TYPE_CHECKING:
    import cadquery as cq

__all__ = ["BatchRow", "assembly", "batch", "export", "solid"]


def solid(gear: Toothed) -> cq.Solid:
    """The solid of a gear, rack, worm or worm wheel, in its own frame."""
    from gearcad.cad.model import gear_solid

    return gear_solid(gear)


def assembly(design: Design, *, turn: float = 0.0) -> cq.Assembly:
    """The design's parts, sized, named, coloured and placed, with the input shaft turned by `turn` degrees."""
    from gearcad.cad.model import Model
    from gearcad.drivetrain.motion import turned
    from gearcad.sizing.resolve import resolve

    return Model(turned(resolve(design).drivetrain, turn), design.name or design.kind).assembly()


def export(gear: Toothed, path: str | os.PathLike[str], *, tolerance: float | None = None, kerf: float = 0.0) -> None:
    """Writes a gear as STEP, STL, 3MF, GLB, BREP, DXF or SVG, as the suffix says.

    `tolerance` is the largest distance in mm of a mesh or an outline from the true surface; it follows the module
    when left out. `kerf` is the width of the cut for which a DXF or SVG outline allows.
    """
    target = Path(path)
    (content,) = gear_files(gear, target.stem, [format_of(target.suffix)], tolerance, kerf)
    write_file(target, content)
