"""Reads drawings back as a CAD program would, with ezdxf's own font metrics."""

import functools
import io

import ezdxf
import numpy as np
import shapely
from drawing_cases import DESIGNS
from ezdxf import disassemble, path

import gearcad
from gearcad.files import loads
from gearcad.report.drawings import drawing_files


def draw(text, title="Test"):
    """The results, the model and the files of a design."""
    results = gearcad.check(loads(text))

    @functools.cache
    def model():
        from gearcad.cad.model import Model

        return Model(results.drivetrain, title)

    return results, model, dict(drawing_files(results, title, model))


@functools.cache
def drawn(case):
    return draw(DESIGNS[case])


def read(content):
    return ezdxf.read(io.StringIO(content.decode()))


@functools.cache
def sheet(case, name):
    return read(drawn(case)[2][f"{name}.dxf"])


def sheets(case):
    return {file[:-4]: sheet(case, file[:-4]) for file in drawn(case)[2] if file.endswith(".dxf")}


def entities(document):
    """Those of model space, with what the dimensions show in place of the dimensions."""
    for entity in document.modelspace():
        yield from entity.get_geometry_block() if entity.dxftype() == "DIMENSION" else (entity,)


def texts(document, layer=None):
    return [e.plain_text() for e in entities(document) if e.dxftype() == "TEXT" and layer in (None, e.dxf.layer)]


def row(document, label):
    """The cells of the table row that starts with this label."""
    cells = [e for e in document.modelspace().query("TEXT") if e.dxf.layer == "TABLES"]
    first = next(e for e in cells if e.plain_text().startswith(label)).dxf.insert
    reach = 120 * document.header["$LTSCALE"]
    return [
        e.plain_text() for e in cells if abs(e.dxf.insert.y - first.y) < 1e-6 and 0 <= e.dxf.insert.x - first.x < reach
    ]


def sizes(document):
    """What each dimension measures, with its text."""
    return [(round(d.get_measurement(), 3), d.dxf.text) for d in document.modelspace().query("DIMENSION")]


def shape(entity, tolerance):
    """A text's box, a hatch's region, or a line."""
    if entity.dxftype() == "TEXT":
        return shapely.Polygon([(v.x, v.y) for v in disassemble.make_primitive(entity).vertices()])
    if entity.dxftype() == "HATCH":
        outer, *holes = ([(v.x, v.y) for v in ring.flattening(tolerance)] for ring in path.from_hatch(entity))
        return shapely.Polygon(outer, holes).buffer(0)
    return shapely.LineString([(v.x, v.y) for v in path.make_path(entity).flattening(tolerance, segments=1)])


def layout_faults(document):
    """Texts that touch another text, a line or a hatch, and whatever leaves the frame."""
    found = list(entities(document))
    shapes = np.array([shape(entity, 0.05 * document.header["$LTSCALE"]) for entity in found])
    labels = [n for n, entity in enumerate(found) if entity.dxftype() == "TEXT"]
    faults = [
        f"{found[labels[text]].dxf.text!r} touches a {found[other].dxftype()} on {found[other].dxf.layer}"
        for text, other in shapely.STRtree(shapes).query(shapes[labels], "intersects").T
        if labels[text] != other
    ]
    frame = next(each for each, entity in zip(shapes, found, strict=True) if entity.dxf.layer == "FRAME")
    outside = ~shapely.within(shapes, frame.envelope.buffer(1e-6))
    # Only the four centring marks lie outside.
    return faults + ([] if outside.sum() == 4 else [f"{outside.sum() - 4} entities leave the frame"])
