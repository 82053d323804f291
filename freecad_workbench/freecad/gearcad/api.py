"""The workbench for scripts. It needs no window. Keywords are the keys of a design file, in its units.

Unusable input raises `gearcad.DesignError`, and leaves the document as it was. A `scope` is an object of the
document, such as a Part, to which a function is limited.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import gearcad
from freecad.gearcad import designs, exports, motion, reading
from freecad.gearcad.objects.check import Check, checks_in
from freecad.gearcad.objects.load import Load
from freecad.gearcad.objects.parts import add_part
from freecad.gearcad.objects.sets import PartSet
from freecad.gearcad.scene import Scene, read_scene
from gearcad.drivetrain.results import Results
from gearcad.elements.bearings import Bearing
from gearcad.elements.criteria import Criteria
from gearcad.elements.shaft import Shaft
from gearcad.errors import DesignError
from gearcad.files import dumps
from gearcad.files.folder import write_file
from gearcad.rating import duty
from gearcad.sizing.design import Design
from gearcad.sizing.specs import GearSpec

__all__ = [
    "add_bearing",
    "add_check",
    "add_gear",
    "add_load",
    "add_pair",
    "add_planetary",
    "add_shaft",
    "check",
    "export",
    "export_design",
    "import_design",
    "mesh",
    "save_report",
    "turn",
]
FileName = str | os.PathLike[str]


def add_gear(doc: Any, /, *, label: str = "gear", parent: Any = None, **keys: Any) -> Any:
    """A gear of any `type`, from the `[gear]` keys. `parent`, or `doc`, may be a Part, a group or a Body."""
    return _add(doc, GearSpec.from_keys(keys).build(), label, parent)


def add_shaft(doc: Any, /, *, label: str = "shaft", parent: Any = None, **keys: Any) -> Any:
    """A stepped shaft along Z: `steps=[{"diameter": 20, "length": 30}, ...]`, with `keyways`, `grooves`, `steel`."""
    return _add(doc, Shaft.from_keys(keys), label, parent)


def add_bearing(doc: Any, /, designation: str, *, label: str = "bearing", parent: Any = None, **keys: Any) -> Any:
    """A bearing of the catalogue, such as "6208"."""
    return _add(doc, Bearing.from_keys(keys | {"designation": str(designation)}), label, parent)


def add_pair(doc: Any, /, **keys: Any) -> Any:
    """Two gears that stay in mesh, from the `[pair]` keys. Returns the Part that holds them."""
    return import_design(doc, Design.from_keys({"pair": keys}))


def add_planetary(doc: Any, /, **keys: Any) -> Any:
    """A planetary set that stays in mesh, from the `[planetary]` keys. Returns the Part that holds it."""
    return import_design(doc, Design.from_keys({"planetary": keys}))


def add_load(
    doc: Any,
    /,
    *,
    input: Any = None,
    output: Any = None,
    rating: Mapping[str, Any] | None = None,
    criteria: Mapping[str, Any] | None = None,
    **keys: Any,
) -> Any:
    """The `[load]` keys, at the shaft of the object `input`, or else at the first gear."""
    tables = duty.Load.from_keys(keys), duty.RatingOptions.from_keys(rating or {}), Criteria.from_keys(criteria or {})
    with designs.whole_or_nothing(doc):
        obj = Load.create(doc, "load")
        obj.Proxy.set_tables(obj, *tables)
        obj.Input, obj.Output = input, output
    doc.recompute()
    return obj


def add_check(doc: Any, /, scope: Any = None) -> Any:
    """The Check object, which every recompute brings up to date. A document has one."""
    obj = next(iter(checks_in(doc)), None) or Check.create(doc, "check")
    obj.Scope = scope
    doc.recompute()
    return obj


def import_design(doc: Any, /, design: FileName | Design, progress: Callable[[str], None] | None = None) -> Any:
    """Sizes a design, and adds its parts under the names that they have in the results.

    Returns the gear, or the Part that holds the rest. `progress` may raise to cancel.
    """
    design = design if isinstance(design, Design) else gearcad.load(design)
    return designs.add_design(doc, design, progress or (lambda message: None))


def check(doc: Any, /, scope: Any = None, *, collisions: bool = True) -> Results:
    """Recomputes the document, and runs every check on it as it stands. `to_dict()` gives plain data."""
    return reading.check_scene(_current(doc, scope), collisions)


def mesh(first: Any, second: Any) -> None:
    """Moves and turns `second` into mesh with `first`, on the side where it stands."""
    scene = _current(second.Document)
    motion.mesh(scene, motion.gear_of(scene, first), motion.gear_of(scene, second))
    second.Document.recompute()


def turn(doc: Any, /, degrees: float, scope: Any = None) -> None:
    """Turns the input by `degrees` from where it stands, and the rest with it."""
    motion.Train(_current(doc, scope)).turn_to(degrees)
    doc.recompute()


def export(doc: Any, /, path: FileName, scope: Any = None) -> None:
    """Writes the solids as STEP or STL, as the suffix says."""
    exports.export_solids(_current(doc, scope), Path(path))


def export_design(doc: Any, /, path: FileName, scope: Any = None) -> list[str]:
    """Writes a design file. Returns each way in which it differs from the document, which can hold more."""
    design, differences = designs.design_of(_current(doc, scope))
    write_file(Path(path), dumps(design, Path(path).absolute().parent).encode())
    return differences


def save_report(doc: Any, /, path: FileName, scope: Any = None) -> None:
    """Writes the calculation report as HTML."""
    from gearcad.report import html_report

    scene = _current(doc, scope)
    title = next((obj.Title for obj in scene.others if PartSet.of(obj) and obj.Title), doc.Label)
    write_file(Path(path), html_report(reading.check_scene(scene), title).encode())


def _current(doc: Any, scope: Any = None) -> Scene:
    if any("Touched" in obj.State for obj in doc.Objects):
        doc.recompute()
    return read_scene(doc, scope)


def _add(doc: Any, item: Any, label: str, parent: Any) -> Any:
    if parent is None and hasattr(doc, "Document"):
        doc, parent = doc.Document, doc
    if parent is not None and not hasattr(parent, "addObject"):
        raise DesignError(f"parent = {getattr(parent, 'Label', parent)} holds no objects; give a Part, group or Body")
    with designs.whole_or_nothing(doc):
        obj = add_part(doc, item, label, parent)
        doc.recompute()
        # In a Body it may have to be moved before it touches the rest.
        if "Invalid" in obj.State and getattr(obj, "BaseFeature", None) is None:
            raise DesignError(obj.getStatusString())
    return obj
