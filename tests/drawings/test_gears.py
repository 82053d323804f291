"""Gear drawings say what the gear is: against published figures, closed forms and the solids."""

import math

import numpy as np
import pytest
import shapely
from drawing_sheets import draw, drawn, read, row, shape, sheet, sizes, texts

from gearcad import cad
from gearcad.report.drawings.meridians import meridian_of


def test_a_helical_gear_has_its_sizes_and_fits():
    document = sheet("helical", "gear")
    d = 40 * 3 / math.cos(math.radians(15))
    # DIN 6885 for Ø40: 12 wide, and 3.3 +0.2 deep in the hub.
    expected = {(round(d + 2 * 3 * 1.2, 3), "Ø<> h8"), (40, "Ø<> H7"), (12, "<> JS9*"), (43.3, "<> +0.2/0")}
    assert expected | {(30, "<>"), (50, "<>"), (70, "Ø<>")} <= set(sizes(document))
    assert row(document, "bore")[1:3] == ["Ø40 H7", "+0.025 / 0"]
    assert row(document, "Hand of helix")[-1] == "right"


def test_the_span_has_the_limits_of_the_thickness_fit():
    label, _, limits = row(sheet("helical", "gear"), "Span over")
    k, alpha = int(label.split()[2]), math.radians(20)
    alpha_t = math.atan(math.tan(alpha) / math.cos(math.radians(15)))
    nominal = 3 * math.cos(alpha) * (math.pi * (k - 0.5) + 40 * (math.tan(alpha_t) - alpha_t)) + 2 * 0.2 * 3 * math.sin(
        alpha
    )
    # DIN 3967 cd25 up to Ø125: −70 and −110 µm.
    expected = [nominal + allowance * math.cos(alpha) for allowance in (-0.07, -0.11)]
    assert [float(limit) for limit in limits.split("/")] == pytest.approx(expected, abs=6e-4)


@pytest.mark.parametrize(
    ("grade", "bore", "tip", "runout"),
    [(6, "H6", "h8", "21"), (8, "H7", "h8", "43"), (9, "H8", "h9", "61"), (12, "H8", "h11", "171")],
)
def test_tolerances_follow_the_grade(grade, bore, tip, runout):
    """The table of Gear types 4, for Ø50 to 125 and modules from 2 to 3.5."""
    files = draw(f"[gear]\nmodule = 3\nteeth = 30\nwidth = 20\nbore = 25\naccuracy_grade = {grade}")[2]
    document = read(files["gear.dxf"])
    assert {(25, f"Ø<> {bore}"), (96, f"Ø<> {tip}")} <= set(sizes(document))
    assert row(document, "Runout")[-1] == runout
    assert f"{int(runout) / 1000:g}" in texts(document, "SYMBOLS")


def test_what_the_design_leaves_open_is_starred():
    assert row(sheet("plain", "gear"), "Accuracy grade")[-1].startswith("7* ")
    assert row(sheet("helical", "gear"), "Accuracy grade")[-1].startswith("7 ")


def test_a_span_that_cannot_be_measured_is_not_offered():
    labels = texts(sheet("ring", "gear"), "TABLES")
    assert not any(label.startswith("Span") for label in labels)
    assert any(label.startswith("Size between balls") for label in labels)


def test_teeth_are_not_hatched_and_the_pitch_line_is_a_chain():
    document = sheet("plain", "gear")
    (hatch,) = document.modelspace().query("HATCH")
    left, low, right, high = shape(hatch, 0.01).bounds
    assert (right - left, high - low) == pytest.approx((10, 35), abs=1e-4)
    levels = sorted(line.dxf.start.y - (low + high) / 2 for line in document.modelspace().query('LINE[layer=="PITCH"]'))
    assert levels == pytest.approx([-20, 20], abs=1e-4)
    assert document.layers.get("PITCH").dxf.linetype == "ACAD_ISO04W100"


@pytest.mark.parametrize(
    ("case", "name", "slope"), [("helical", "gear", -15), ("pair", "wheel", 15.8), ("ring", "gear", 12)]
)
def test_the_helix_symbol_shows_the_hand(case, name, slope):
    """On a level axis, the near side of a right-hand helix falls to the right. A ring shows its far side."""
    ways = [line.dxf.end - line.dxf.start for line in sheet(case, name).modelspace().query('LINE[layer=="THIN"]')]
    assert [way.angle_deg for way in ways if way.x and way.y] == pytest.approx([slope] * 3)


def test_a_bevel_gear_has_its_cones():
    document = sheet("bevel", "wheel")
    delta = math.atan2(45, 18)
    cone = 45 * 3 / 2 / math.sin(delta)
    assert row(document, "Pitch angle")[-1] == f"{math.degrees(delta):.4f}°"
    expected = {round(135 + 6 * math.cos(delta), 3), round(math.degrees(delta + math.atan(3 / cone)), 3), 20}
    assert expected <= {size for size, _ in sizes(document)}


@pytest.mark.parametrize(
    ("case", "size"),
    [
        ("pair", (500, "<> ±0.0315*")),  # IT7 at 500 mm is 63 µm
        ("ring_pair", (1060, "<> JS8*")),
        ("worm", (63, "<> ±0.023*")),
        ("huge_bevel", (110, "<>")),
        ("huge_crossed", (60, "<>")),
    ],
)
def test_an_assembly_has_its_centre_distance_or_its_angle(case, size):
    assert size in sizes(sheet(case, "assembly"))


def test_the_diagram_has_the_planetary_ratio():
    assert row(sheet("planetary", "kinematic"), "carrier")[-1] == f"{1 + 96 / 30:g}"


@pytest.mark.parametrize(
    ("case", "name"),
    [
        ("helical", "gear"),
        ("ring", "gear"),
        ("bevel", "wheel"),
        ("huge_bevel", "wheel"),
        ("worm", "wheel"),
        ("pair", "wheel"),
    ],
)
def test_the_half_section_is_that_of_the_solid(case, name):
    """Every corner of the solid lies in the section, and every corner of the section on the solid's edges."""
    gear = drawn(case)[0].drivetrain.part(name).item
    corners = np.array([vertex.toTuple() for vertex in cad.solid(gear).Vertices()])
    points = shapely.points(corners[:, 2], np.hypot(corners[:, 0], corners[:, 1]))
    half = meridian_of(gear).whole
    assert shapely.distance(half, points).max() < 0.01
    outline = shapely.points(shapely.get_coordinates(half.simplify(0.3 * gear.module)))
    if case != "worm":  # whose throat has no corners
        assert shapely.distance(shapely.multipoints(points), outline).max() < 0.01
