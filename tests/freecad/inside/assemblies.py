"""Trains that are put together by hand, and what a modeller gets wrong in them."""

import importlib.util
import math

import FreeCAD as App
from helpers import (
    FOLDER,
    PAIR,
    assert_close,
    assert_placed,
    assert_sound,
    at,
    design,
    failures,
    move,
    named,
    refused,
    results,
)

import gearcad
from freecad.gearcad import api

ASKEW = at(30, -20, 11, (1, 2, 3), 50)
MESH = "pinion / wheel"


def gear(doc, label, teeth, place=None, **keys):
    keys = {"module": 2, "width": 20, "thickness_allowance": -0.05} | keys
    obj = api.add_gear(doc, label=label, teeth=teeth, **keys)
    obj.Placement = place or at()
    return obj


def pair(doc, **keys):
    pinion, wheel = gear(doc, "pinion", 20, **keys), gear(doc, "wheel", 40, at(90), **keys)
    api.mesh(pinion, wheel)
    return pinion, wheel


def meshes(doc):
    return [(*mesh["gears"], round(mesh["geometry"].get("a", 0), 6)) for mesh in results(doc)["meshes"]]


def test_a_two_stage_train_from_single_gears_is_rated(doc):
    pinion, wheel = pair(doc)
    second = gear(doc, "second", 18, wheel.Placement * at(z=20), module=3)
    last = gear(doc, "last", 54, at(60, 200), module=3)
    api.mesh(second, last)
    api.add_load(doc, input=pinion, torque=2, speed=1200, life=1000)
    found = results(doc)
    assert found["ok"] and meshes(doc) == [("pinion", "wheel", 60), ("second", "last", 108)]
    assert_close([mesh["rating"]["F_t"] for mesh in found["meshes"]], [2 / 0.02, 4 / 0.027])
    alone = design(
        PAIR,
        pair__material=None,
        pair__backlash=None,
        pair__thickness_allowance=-0.05,
        load={"torque": 2, "speed": 1200, "life": 1000},
    )
    assert_close(found["meshes"][0], gearcad.check(alone).to_dict()["meshes"][0])
    start = last.Placement
    api.turn(doc, 60)
    assert_placed(last, start * at(degrees=10))


def test_moving_a_bearing_changes_the_lives_by_the_lever_rule(doc):
    pair(doc)[0].Bore = 20
    api.add_shaft(doc, steps=[{"diameter": 20, "length": 200}]).Placement = at(z=-100)
    for label, z in (("A", -47), ("B", 53)):
        api.add_bearing(doc, "6204", label=label).Placement = at(z=z)
    api.add_load(doc, torque=20, speed=1000, life=1000)
    force = 1000 / math.cos(math.radians(20))
    before = results(doc)["bearings"]
    move(named(doc, "B"), z=25)
    after = results(doc)["bearings"]
    assert_close([bearing["P"] / force for bearing in before + after], [0.5, 0.5, 0.6, 0.4])
    assert_close([new["L_10h"] / old["L_10h"] for new, old in zip(after, before, strict=True)], [1.2**-3, 0.8**-3])
    move(named(doc, "B"), x=0.5)
    assert ("concentric", "B") in failures(doc)


def test_any_two_kinds_are_meshed_in_either_order(doc):
    worm = {"type": "worm", "teeth": 2, "diameter": 22.4}
    kinds = [
        ({"teeth": 17, "helix_angle": 20, "shift": 0.3}, {"teeth": 30, "helix_angle": -20, "width": 14}),
        ({"teeth": 30}, {"teeth": 80, "internal": True, "tip_reduction": 0.2}),
        ({"teeth": 20}, {"type": "rack", "teeth": 15}),
        ({"teeth": 20, "helix_angle": 45}, {"teeth": 25, "helix_angle": 45}),
        (
            {"type": "bevel", "teeth": 20, "mate_teeth": 30, "width": 8},
            {"type": "bevel", "teeth": 30, "mate_teeth": 20, "width": 8},
        ),
        (worm, {"type": "worm_wheel", "teeth": 30, "worm_diameter": 22.4, "worm_starts": 2, "width": 14}),
    ]
    for keys in kinds:
        doc = App.newDocument()
        gears = [gear(doc, label, **each) for label, each in zip("ab", keys, strict=True)]
        for first, second in (gears, gears[::-1]):
            first.Placement, second.Placement = ASKEW, at(200, 100, 3)
            api.mesh(first, second)
            assert_placed(first, ASKEW)
            assert len(meshes(doc)) == 1 and not failures(doc), (keys, failures(doc))
    with refused("do not mesh"):
        api.mesh(gears[0], gear(doc, "spur", 20))


def test_meshed_solids_are_clear_until_one_is_turned(doc):
    pinion, wheel = gear(doc, "pinion", 13, ASKEW, width=4, shift=0.3), gear(doc, "wheel", 19, at(-70, 30), width=4)
    api.mesh(pinion, wheel)
    assert pinion.Shape.common(wheel.Shape).Volume < 1e-6
    wheel.Placement = wheel.Placement * at(degrees=1)
    assert ("phase", MESH) in failures(doc) and pinion.Shape.common(wheel.Shape).Volume > 0.1


def test_each_mistake_is_flagged(doc):
    pinion, wheel = gear(doc, "pinion", 20, helix_angle=15), gear(doc, "wheel", 40, at(90), helix_angle=-15)
    api.mesh(pinion, wheel)
    right = wheel.Placement
    for name, value, flag in [
        ("Module", 2.05, ("module", MESH)),
        ("HelixAngle", 15, ("hand", MESH)),
        ("Placement", right * at(axis=(1, 0, 0), degrees=0.5), ("skew", MESH)),
        ("Placement", at(-0.5) * right, ("backlash", MESH)),
        ("Placement", right * at(degrees=3), ("phase", MESH)),
        ("Placement", at(20) * right, ("no_mesh", "wheel")),
    ]:
        assert_sound(doc)
        good = getattr(wheel, name)
        setattr(wheel, name, value)
        assert flag in failures(doc), (flag, failures(doc))
        setattr(wheel, name, good)


def test_a_loop_of_three_is_locked(doc):
    for label, place in {"a": at(), "b": at(40), "c": at(20, 20 * math.sqrt(3))}.items():
        gear(doc, label, 20, place)
    assert ("locked", "a") in failures(doc)
    with refused("locked"):
        api.turn(doc, 10)


def test_a_gear_that_would_hit_a_wall_is_found_even_between_two_teeth(doc):
    _, wheel = pair(doc, bore=10)
    wall, pin, axle = (
        doc.addObject("Part::Box", "wall"),
        doc.addObject("Part::Sphere", "pin"),
        doc.addObject("Part::Cylinder"),
    )
    wall.Placement, pin.Radius, axle.Radius, axle.Height = at(102, -5), 0.3, 5, 60
    pin.Placement = at(0, 100)
    assert not failures(doc), "faces that touch are no collision"
    move(wall, x=-1)
    assert failures(doc) == {("collision", "wheel")}
    assert api.check(doc, collisions=False).ok
    move(wall, x=5)
    pin.Placement = wheel.Placement * at(degrees=184.5) * at(41, 0, 10)
    doc.recompute()
    assert not wheel.Shape.isInside(pin.Placement.Base, 1e-6, True)
    (check,) = api.check(doc).failures
    assert_close([check.value, "pin" in check.message], [4 / 3 * math.pi * 0.3**3, True], 1e-4)


def test_only_the_result_of_a_boolean_counts(doc):
    pinion, _ = pair(doc)
    block, pocket, drill = doc.addObject("Part::Box"), doc.addObject("Part::Box"), doc.addObject("Part::Cylinder")
    block.Length, block.Width, block.Height, block.Placement = 150, 110, 40, at(-35, -55, -10)
    pocket.Length, pocket.Width, pocket.Height, pocket.Placement = 130, 90, 30, at(-25, -45, -5)
    housing, drilled = doc.addObject("Part::Cut", "housing"), doc.addObject("Part::Cut", "drilled")
    housing.Base, housing.Tool, drilled.Base, drilled.Tool = block, pocket, pinion, drill
    assert_sound(doc)
    move(drilled, x=-0.3)
    assert meshes(doc) == [("pinion", "wheel", 60.3)]


def test_gears_that_hit_each_other_without_meshing(doc):
    pair(doc)
    gear(doc, "stray", 20, at(60, 0, 38, (1, 0, 0), 90), bore=5)
    move(named(doc, "stray"), y=45)
    assert ("collision", "stray") in failures(doc)


def test_parts_within_parts_and_bodies(doc):
    outer, inner, body = (doc.addObject(kind) for kind in ("App::Part", "App::Part", "PartDesign::Body"))
    outer.addObject(inner)
    pinion, wheel = gear(doc, "pinion", 20, at(1, 2, 3), parent=inner), gear(doc, "wheel", 40, parent=body)
    outer.Placement, inner.Placement, body.Placement = ASKEW, at(7, degrees=30), at(300)
    api.mesh(pinion, body)
    assert_placed(wheel, at())
    assert meshes(doc) == [("pinion", "wheel", 60)] and not failures(doc)
    between = pinion.getGlobalPlacement().inverse() * body.Placement
    assert_close([between.Base.Length, between.Base.z], [60, 0])


def test_the_base_of_a_body_stands_where_the_body_shows_it(doc):
    _, wheel = pair(doc)
    body = doc.addObject("PartDesign::Body")
    body.BaseFeature = wheel
    body.Placement = at(0.2) * wheel.Placement
    assert meshes(doc) == [("pinion", "wheel", 60.2)]
    assert_close(body.Shape.Solids[0].CenterOfMass.x, 60.2, 1e-5)


def test_imported_gears_keep_their_load_in_a_body_and_behind_a_link(doc):
    api.import_design(doc, design(PAIR))
    before, (pinion, wheel) = results(doc)["meshes"][0], named(doc, "pinion", "wheel")
    body, link = doc.addObject("PartDesign::Body"), doc.addObject("App::Link", "driver")
    body.BaseFeature, body.Placement = wheel, ASKEW * wheel.Placement
    link.LinkedObject, link.Placement, pinion.Visibility = pinion, ASKEW, False
    assert_close(results(doc)["meshes"], [before | {"gears": ["driver", "wheel"]}])


def test_a_load_outside_a_part_drives_its_gears(doc):
    part = doc.addObject("App::Part")
    _, wheel = pair(doc, parent=part)
    api.add_load(doc, input=wheel, torque=4, speed=100)
    assert_close(results(doc, part)["meshes"][0]["rating"]["F_t"], 100)


def test_links_count_and_a_hidden_source_does_not(doc):
    pinion, wheel = pair(doc)
    link = doc.addObject("App::Link", "idler")
    link.LinkedObject, link.Placement = wheel, at(-100)
    api.mesh(pinion, link)
    assert meshes(doc) == [("pinion", "wheel", 60), ("pinion", "idler", 60)] and not failures(doc)
    wheel.Visibility = False
    assert meshes(doc) == [("pinion", "idler", 60)]
    link.LinkTransform, link.Placement = True, at(0.25)
    assert meshes(doc) == [("pinion", "idler", 60.25)]
    link.Scale = 2
    with refused("idler", "scaled"):
        api.check(doc)


def test_links_to_a_part_and_arrays(doc):
    top = api.import_design(doc, design(PAIR))
    link = doc.addObject("App::Link", "copy")
    link.LinkedObject, link.Placement = top, at(0, 500) * ASKEW
    assert meshes(doc) == [("pinion", "wheel", 60), ("copy.pinion", "copy.wheel", 60)]
    link.ElementCount = 2
    link.ElementList[1].Placement = at(z=100)
    for shown in (True, False):
        link.ShowElement = shown
        assert [mesh[0] for mesh in meshes(doc)] == ["pinion", "copy.1.pinion", "copy.2.pinion"], meshes(doc)


def test_links_into_another_document(doc):
    library = App.newDocument()
    source = gear(library, "source", 40)
    library.saveAs(str(FOLDER / "library.FCStd"))
    doc.saveAs(str(FOLDER / "user.FCStd"))
    link = doc.addObject("App::Link", "wheel")
    link.LinkedObject = source
    api.mesh(gear(doc, "pinion", 20), link)
    assert meshes(doc) == [("wheel", "pinion", 60)]


def test_an_assembly_of_links(doc):
    sources = gear(doc, "small", 20), gear(doc, "large", 40)
    if importlib.util.find_spec("AssemblyApp"):
        assembly = doc.addObject("Assembly::AssemblyObject", "Assembly")
    else:  # before 1.0, people assemble links in a Part, and hide their sources
        assembly = doc.addObject("App::Part", "Assembly")
        sources[0].Visibility = sources[1].Visibility = False
    assembly.Placement = ASKEW
    links = [assembly.newObject("App::Link", name) for name in ("pinion", "wheel")]
    for link, source in zip(links, sources, strict=True):
        link.LinkedObject = source
    api.mesh(*links)
    assert meshes(doc) == [("pinion", "wheel", 60)] and not failures(doc)


def test_the_check_object_follows_every_recompute(doc):
    api.import_design(doc, design(PAIR))
    check, wheel = api.add_check(doc), named(doc, "wheel")
    safety = check.LeastPittingSafety
    assert check.Status != "fail" and safety == min(results(doc)["meshes"][0]["rating"]["S_H"])
    move(wheel, z=8)
    assert safety > check.LeastPittingSafety == min(results(doc)["meshes"][0]["rating"]["S_H"])
    gear(doc, "late", 20, at(500))
    doc.recompute()
    assert check.Status == "fail" and any("late" in line for line in check.Findings)
    wheel.Teeth = 0
    doc.recompute()
    assert (check.Status, check.LeastPittingSafety) == ("error", 0) and "teeth = 0" in check.Findings[0]


def test_the_report_keeps_a_label_as_text(doc):
    api.import_design(doc, design(PAIR))
    named(doc, "wheel").Label = "<b>big</b>"
    api.save_report(doc, FOLDER / "report.html")
    page = (FOLDER / "report.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;big" in page and "<b>big" not in page
