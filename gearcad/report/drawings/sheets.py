"""Which sheets a design gets."""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from gearcad.drivetrain.carrier import Carrier
from gearcad.drivetrain.hardware_housing import HousingHalf
from gearcad.drivetrain.results import Results
from gearcad.drivetrain.rotors import find_rotors
from gearcad.elements.shaft import Shaft
from gearcad.files.folder import file_stems
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed
from gearcad.report.drawings.assemblies import assembly_drawing
from gearcad.report.drawings.carriers import carrier_drawing
from gearcad.report.drawings.dxf import dxf
from gearcad.report.drawings.gears import gear_drawing
from gearcad.report.drawings.housings import housing_drawing
from gearcad.report.drawings.kinematics import kinematic_drawing
from gearcad.report.drawings.pdf import pdf
from gearcad.report.drawings.projection import Surface
from gearcad.report.drawings.racks import rack_drawing
from gearcad.report.drawings.reducers import reducer_drawing
from gearcad.report.drawings.shafts import ShaftLine, shaft_drawing
from gearcad.report.drawings.sheet import Drawing, Page, lay_out
from gearcad.shapes.bodies import bodies, shafts_under_teeth

if TYPE_CHECKING:
    from gearcad.cad.model import Model


def drawing_files(results: Results, title: str, model: Callable[[], Model]) -> Iterator[tuple[str, bytes]]:
    """The name and the content of each DXF and PDF. `model` is called only where there is a housing to draw."""
    sheets = list(pages(results, title, model))
    stems = file_stems(name for names, _ in sheets for name in names)
    for names, page in sheets:
        for suffix, content in (("dxf", dxf(page)), ("pdf", pdf(page))):
            yield from ((f"{stems[name]}.{suffix}", content) for name in names)


def pages(results: Results, title: str, model: Callable[[], Model]) -> Iterator[tuple[list[str], Page]]:
    """Each sheet, with the names of the parts that it shows: like gears, such as planets, share one."""
    drawings = list(_drawings(results, model))
    for number, (names, drawing) in enumerate(drawings, 1):
        yield names, lay_out(drawing, title, f"{number}/{len(drawings)}")


def _drawings(results: Results, model: Callable[[], Model]) -> Iterator[tuple[list[str], Drawing]]:
    drivetrain = results.drivetrain
    parts = {part.name: part for part in drivetrain.parts}
    cut_on = {shaft.name: parts[gear] for gear, shaft in shafts_under_teeth(drivetrain).items()}
    rotors = [rotor for rotor in find_rotors(drivetrain) if isinstance(rotor.lead.item, Shaft)]
    lines = {line.name: line for line in (ShaftLine(rotor, cut_on.get(rotor.lead.name)) for rotor in rotors)}

    @functools.cache
    def surface(prototype: str) -> Surface:
        mesh = model().prototypes[prototype].mesh
        return Surface(mesh.vertices, mesh.triangles)

    if drivetrain.parts_of(HousingHalf):
        # The model may have been turned; the drawings show the design as it was analysed.
        placed = [replace(body, placement=parts[body.name].placement) for body in model().bodies]
        slack = 2 * max(prototype.tolerance for prototype in model().prototypes.values())
        yield ["assembly"], reducer_drawing(results, placed, list(lines.values()), surface, slack)
    else:
        placed = bodies(drivetrain)
        if results.meshes:
            yield ["assembly"], assembly_drawing(results, placed)
    if results.meshes:
        yield ["kinematic"], kinematic_drawing(results)
    articles = defaultdict(list)
    for body in placed:
        articles[body.prototype].append(body)
    for prototype, like in articles.items():
        names, part = [body.name for body in like], parts[like[0].name]
        label = ", ".join(names) if len(names) < 4 else f"{names[0]} … {names[-1]}"
        if part.name in lines:
            yield names, shaft_drawing(lines[part.name], results, label, like[0].material)
        elif isinstance(part.item, Toothed):
            draw = rack_drawing if isinstance(part.item, Rack) else gear_drawing
            yield names, draw(part, results, label, len(names))
        elif isinstance(part.item, HousingHalf):
            yield names, housing_drawing(part.item, label, surface(prototype), slack, results)
        elif isinstance(part.item, Carrier):
            yield names, carrier_drawing(part.item, label, like[0].material)
