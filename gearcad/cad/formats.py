"""One gear as the content of a file, in any format. An outline needs no CAD library."""

from __future__ import annotations

import math
from collections.abc import Sequence

from gearcad.errors import DesignError
from gearcad.geometry.toothed import Toothed
from gearcad.schema import shown

FORMATS = ("step", "stl", "3mf", "glb", "brep", "dxf", "svg")
OUTLINES = ("dxf", "svg")
MESHES = ("stl", "3mf", "glb")
_OTHER_SUFFIXES = {"stp": "step", "brp": "brep"}
# Below this, in modules, a mesh of a large wheel runs to gigabytes.
FINEST_TOLERANCE = 1e-5


def format_of(suffix: str) -> str:
    """The format that a suffix such as `.STP` stands for."""
    name = suffix.strip().lstrip(".").lower()
    if name not in (*FORMATS, *_OTHER_SUFFIXES):
        raise DesignError(f"the suffix {shown(suffix)} names no format; use .{', .'.join(FORMATS)}")
    return _OTHER_SUFFIXES.get(name, name)


def refuse_unused_options(formats: Sequence[str], tolerance: float | None, kerf: float) -> None:
    """Refuses a tolerance or a kerf that is no length, or that none of the formats would follow."""
    faults = []
    if not 0 <= kerf < math.inf:
        faults.append(f"kerf = {kerf:g} is out of range; give the width of the cut in mm, 0 or more")
    elif kerf and not set(formats) & set(OUTLINES):
        faults.append(f"kerf = {kerf:g} applies to outlines; write .dxf or .svg, or leave it out")
    if tolerance is not None and not 0 < tolerance < math.inf:
        faults.append(f"tolerance = {tolerance:g} is out of range; give a distance in mm above 0")
    elif tolerance is not None and not set(formats) & {*OUTLINES, *MESHES}:
        faults.append(f"tolerance = {tolerance:g} applies to meshes and outlines; leave it out for STEP and BREP")
    if faults:
        raise DesignError(*faults)


def refuse_too_fine(tolerance: float | None, module: float) -> None:
    if tolerance is not None and tolerance < FINEST_TOLERANCE * module * (1 - 1e-9):
        raise DesignError(
            f"tolerance = {tolerance:g} is too fine for module {module:g}; use {FINEST_TOLERANCE * module:g} mm or more"
        )


def gear_files(
    gear: Toothed, name: str, formats: Sequence[str], tolerance: float | None = None, kerf: float = 0.0
) -> list[bytes]:
    """The gear in each of the formats. Its solid and its mesh are made once."""
    refuse_unused_options(formats, tolerance, kerf)
    refuse_too_fine(tolerance, gear.module)
    contents: dict[str, bytes] = {}
    if set(formats) & set(OUTLINES):
        from gearcad.cad import flat
        from gearcad.geometry.outline import outline

        loops = outline(gear, kerf=kerf, tolerance=tolerance)
        contents |= {kind: getattr(flat, kind)(loops, name) for kind in formats if kind in OUTLINES}
    if set(formats) - set(OUTLINES):
        from gearcad.cad.model import Prototype

        part = Prototype.of_gear(gear, name, tolerance)
        contents |= {kind: part.file(kind) for kind in formats if kind not in OUTLINES}
    return [contents[kind] for kind in formats]
