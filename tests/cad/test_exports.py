import io
import math
import re
import zipfile
from xml.etree import ElementTree

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import trimesh
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.Interface import Interface_Static
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from gearcad import BevelGear, Design, DesignError, Gear, Rack, Worm, cad
from gearcad.cad.model import Model, Prototype
from gearcad.cad.refinement import closed_slits, open_sides
from gearcad.geometry.placement import Placement
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.shapes import tree
from gearcad.sizing.resolve import resolve

AWKWARD = 'Müller\'s "№ #3" \\ <b>&=1+1 齿轮'
PINION = Gear(module=2, teeth=12, width=8, helix_angle=20, bore=10, keyway=True, end_chamfer=0.4)
GEARS = [
    PINION,
    Gear(module=0.2, teeth=9, width=1),
    Gear(module=50, teeth=37, width=300, internal=True, helix_angle=-10),
    Gear(module=1, teeth=12, width=30, helix_angle=40, crowning=30, double_helical=True),
    Rack(module=2, teeth=7, width=10, helix_angle=10),
    BevelGear(module=2, teeth=20, mate_teeth=12, width=6, bore=10),
    Worm(module=2, teeth=2, width=12, diameter=22),
    WormWheel(module=2, teeth=30, width=12, worm_diameter=22),
]
PLANETARY = Design(
    name=AWKWARD,
    planetary={"module": 1, "width": 5, "sun": {"teeth": 18}, "planet": {"teeth": 21}, "ring": {"teeth": 60}},
)


def exact_volume(shape):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, 1e-5)
    return properties.Mass()


def step_leaves(path):
    """Each part of a STEP file as OCCT reads it: its path of names, its product, colour and placed shape."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlOcaf")), STEPCAFControl_Reader()
    reader.ReadFile(str(path))
    reader.Transfer(document)
    shapes, colours = (
        XCAFDoc_DocumentTool.ShapeTool_s(document.Main()),
        XCAFDoc_DocumentTool.ColorTool_s(document.Main()),
    )

    def name_of(label):
        name = TDataStd_Name()
        label.FindAttribute(TDataStd_Name.GetID_s(), name)
        return name.Get().ToExtString()

    def walk(label, names):
        product, members, colour = TDF_Label(), TDF_LabelSequence(), Quantity_Color()
        product = product if shapes.GetReferredShape_s(label, product) else label
        if shapes.GetComponents_s(product, members):
            return [leaf for member in members for leaf in walk(member, (*names, name_of(label)))]
        assert colours.GetColor_s(product, XCAFDoc_ColorSurf, colour)
        shape = cq.Shape.cast(shapes.GetShape_s(label))
        return [((*names, name_of(label)), name_of(product), colour.Values(Quantity_TOC_sRGB), shape)]

    roots = TDF_LabelSequence()
    shapes.GetFreeShapes(roots)
    assert roots.Length() == 1
    return walk(roots.Value(1), ())


@pytest.mark.parametrize("gear", GEARS, ids=lambda gear: f"{type(gear).__name__}-{gear.module}")
def test_stl_is_watertight_and_within_its_tolerance(tmp_path, gear):
    cad.export(gear, tmp_path / "g.stl")
    mesh, solid, tolerance = trimesh.load(tmp_path / "g.stl"), cad.solid(gear), 0.005 * gear.module
    assert isinstance(solid, cq.Solid)
    assert mesh.is_watertight and mesh.is_winding_consistent and mesh.body_count == 1
    assert abs(mesh.volume - solid.Volume()) < tolerance * mesh.area / 2
    distance = BRepExtrema_DistShapeShape()
    distance.LoadS1(solid.Shells()[0].wrapped)
    for centre in mesh.triangles_center[np.random.default_rng(1).choice(len(mesh.faces), 12)]:
        distance.LoadS2(cq.Vertex.makeVertex(*centre).wrapped)
        distance.Perform()
        assert distance.Value() <= tolerance


@pytest.mark.parametrize("tolerance", [0.1, 0.001])
def test_the_tolerance_sets_the_sag_of_a_bore(tmp_path, tolerance):
    cad.export(Gear(module=2, teeth=40, width=5, bore=60), tmp_path / "g.stl", tolerance=tolerance)
    mesh = trimesh.load(tmp_path / "g.stl")
    sag = 30 - np.hypot(*mesh.vertices[mesh.edges].mean(axis=1)[:, :2].T).min()
    assert tolerance / 5 < sag <= tolerance


def test_a_slit_is_closed_and_a_hole_is_not():
    box = trimesh.creation.box()
    a, b, c = box.faces[0]
    points = np.vstack([box.vertices, box.vertices[[a, b]].mean(axis=0)])
    slit = np.vstack([box.faces[1:], [[a, 8, c], [8, b, c]]])
    assert len(open_sides(slit)) == 3
    assert trimesh.Trimesh(points, closed_slits(points, slit, 0.01), process=False).is_watertight
    assert len(open_sides(closed_slits(points, box.faces[1:], 0.01))) == 3


@pytest.mark.parametrize("gear", [PINION, GEARS[4]], ids=["turned", "slid"])
def test_the_volume_from_one_pitch_is_that_of_the_whole(gear):
    part = Prototype.of_gear(gear, "gear")
    assert part.volume == pytest.approx(exact_volume(part.solid), rel=1e-4)


def test_step_keeps_the_solid_and_any_name_and_prints_nothing(tmp_path, capfd):
    content = Prototype.of_gear(PINION, AWKWARD).file("step")
    assert capfd.readouterr() == ("", "")
    assert content.isascii() and b"SI_UNIT(.MILLI.,.METRE.)" in content
    (tmp_path / "g.step").write_bytes(content)
    ((names, _, _, solid),) = step_leaves(tmp_path / "g.step")
    assert names == (AWKWARD,)
    assert solid.isValid() and solid.Volume() == pytest.approx(cad.solid(PINION).Volume(), rel=1e-6)


def test_a_part_of_several_placed_solids_stays_one_part(tmp_path):
    pin = tree.Extrude(tree.circle(2), 0, 3)
    pins = tree.Compound((tree.Placed(pin, Placement((10, 0, 0), (1, 0, 0), (0, 1, 0))), pin))
    part = Prototype("pins", pins, (1, 0, 0), 0.01)
    (tmp_path / "p.step").write_bytes(part.file("step"))
    assert cq.importers.importStep(str(tmp_path / "p.step")).val().BoundingBox().xmax == pytest.approx(13)
    assert part.file("step").count(b"= PRODUCT(") == 1
    assert part.volume == pytest.approx(6 * math.pi)
    assert part.mesh.vertices[:, 0].max() == pytest.approx(13)


def test_a_script_keeps_its_own_step_settings():
    expected = Prototype.of_gear(GEARS[1], "g").step_solids[0].text
    Interface_Static.SetCVal_s("write.step.unit", "INCH")
    try:
        assert Prototype.of_gear(GEARS[1], "g").step_solids[0].text == expected
        assert Interface_Static.CVal_s("write.step.unit") == "INCH"
    finally:
        Interface_Static.SetCVal_s("write.step.unit", "MM")


@pytest.fixture(scope="module")
def model():
    return Model(resolve(PLANETARY).drivetrain, AWKWARD)


def test_the_step_assembly_has_every_body_in_its_place(tmp_path, model):
    content = model.step()
    (tmp_path / "a.step").write_bytes(content)
    leaves = {names[-1]: leaf for names, *leaf in step_leaves(tmp_path / "a.step") if names[0] == AWKWARD}
    assert leaves.keys() == {body.name for body in model.bodies}
    assert content.count(b"MANIFOLD_SOLID_BREP") == len(model.prototypes) < len(model.bodies)
    defined = re.findall(rb"^#(\d+) =", content, re.MULTILINE)
    assert len(set(defined)) == len(defined) and set(re.findall(rb"[,(\s]#(\d+)[,)]", content)) <= set(defined)
    for body in model.bodies:
        product, colour, shape = leaves[body.name]
        corners = body.placement.point([v.toTuple() for v in model.prototypes[product].solid.Vertices()])
        assert colour == pytest.approx(body.colour, abs=1e-3)
        assert np.sort([v.toTuple() for v in shape.Vertices()], axis=0) == pytest.approx(
            np.sort(corners, axis=0), abs=1e-6
        )


def test_the_cadquery_assembly_shares_one_solid_between_planets():
    assembly = cad.assembly(PLANETARY)
    planets = [node for _, node in assembly.traverse() if node.obj and node.name.startswith("planet")]
    assert assembly.name == AWKWARD and len(planets) == 3 and len({id(node.obj) for node in planets}) == 1
    assert [math.hypot(*node.loc.toTuple()[0][:2]) for node in planets] == pytest.approx([19.5] * 3)


def test_glb_is_in_metres_with_y_up(model):
    scene = trimesh.load(io.BytesIO(model.glb()), file_type="glb")
    points = np.vstack([body.placement.point(model.prototypes[body.prototype].mesh.vertices) for body in model.bodies])
    assert len(scene.geometry) == len(model.prototypes) and len(scene.graph.nodes_geometry) == len(model.bodies)
    assert scene.bounds[1] == pytest.approx((points[:, [0, 2, 1]] * (1, 1, -1)).max(axis=0) / 1000, abs=1e-6)


def test_3mf_and_brep_hold_the_gear(tmp_path):
    part = Prototype.of_gear(PINION, AWKWARD)
    root = ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(part.file("3mf"))).read("3D/3dmodel.model"))
    mesh = trimesh.Trimesh(
        [[float(node.get(axis)) for axis in "xyz"] for node in root.findall(".//{*}vertex")],
        [[int(node.get(f"v{n}")) for n in "123"] for node in root.findall(".//{*}triangle")],
    )
    assert (root.get("unit"), root.find(".//{*}object").get("name")) == ("millimeter", AWKWARD)
    assert mesh.is_watertight and mesh.volume == pytest.approx(part.solid.Volume(), rel=2e-3)
    cad.export(PINION, tmp_path / "g.BREP")
    assert cq.Shape.importBrep(str(tmp_path / "g.BREP")).Volume() == pytest.approx(part.solid.Volume())


@pytest.mark.parametrize("kerf", [0, 0.2])
def test_dxf_is_closed_loops_in_millimetres_that_allow_for_the_kerf(tmp_path, kerf):
    cad.export(Gear(module=1, teeth=40, width=5, bore=10), tmp_path / "g.dxf", kerf=kerf)
    drawing = ezdxf.readfile(tmp_path / "g.dxf")
    outer, bore = drawing.modelspace()
    radii = [np.hypot(*np.array(loop.get_points("xy")).T) for loop in (outer, bore)]
    assert drawing.units == ezdxf.units.MM and outer.closed and bore.closed and not drawing.audit().has_errors
    assert (radii[0].max(), radii[0].min(), radii[1].max()) == pytest.approx(
        (21 + kerf / 2, 18.75 + kerf / 2, 5 - kerf / 2), abs=1e-4
    )


def test_svg_has_its_true_size_and_its_arcs_bulge_outwards(tmp_path):
    cad.export(Gear(module=1, teeth=40, width=5, internal=True, rim_diameter=60), tmp_path / "<&.svg")
    root = ElementTree.parse(tmp_path / "<&.svg").getroot()
    assert (root.get("width"), root.get("viewBox")) == ("62.0000mm", "-31.0000 -31.0000 62.0000 62.0000")
    rim, teeth = (path.get("d") for path in root.findall(".//{*}path"))
    assert root.find("{*}title").text == "<&" and teeth.endswith("Z")
    # Going from +X to the top of the picture is SVG's negative sweep, and to the bottom its positive one.
    sweep, y = re.match(r"M30\S+ A30\S+ 0 0 (\d) \S+,(\S+)", rim).groups()
    assert float(y) == pytest.approx(30 if sweep == "1" else -30)


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("g.iges", {}, "names no format"),
        ("g.step", {"kerf": 0.1}, "applies to outlines"),
        ("g.step", {"tolerance": 0.1}, "applies to meshes"),
        ("g.stl", {"tolerance": 1e-9}, "2e-05 mm or more"),
        ("g.stl", {"tolerance": math.nan}, "out of range"),
        ("g.dxf", {"kerf": -1}, "out of range"),
    ],
)
def test_an_option_that_cannot_be_followed_is_refused(tmp_path, name, options, cause):
    with pytest.raises(DesignError, match=cause):
        cad.export(PINION, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())
