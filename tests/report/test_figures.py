"""The figures are drawn from the flanks, so they can be held against figures that were found another way."""

import numpy as np
import pytest
import shapely.affinity
from report_cases import results_of

from gearcad.report.plots import teeth
from gearcad.report.plots.engagement import engagement
from gearcad.report.plots.svg import Canvas, Chart

MESHES = ["spur", "helical", "undercut", "protuberance", "internal", "rack", "bevel", "crossed", "worm"]


def xy(points):
    return np.column_stack([np.real(points), np.imag(points)])


@pytest.mark.parametrize("kind", MESHES)
def test_drawn_teeth_touch_on_the_path_and_do_not_overlap(kind):
    engaged = engagement(results_of(kind).meshes[0].mesh)
    first, second = (shapely.make_valid(shapely.Polygon(xy(row.body(2)))) for row in engaged.teeth)
    line = 0.004 * engaged.module  # a fifth of a pixel
    assert first.buffer(-line).intersection(second).is_empty
    touches = shapely.intersection_all([first.buffer(line), second.buffer(line), shapely.LineString(xy(engaged.path))])
    assert not touches.is_empty
    # Backlash leaves the other flanks free.
    assert shapely.affinity.translate(first, -0.03).intersection(second).area < 1e-4


@pytest.mark.parametrize("kind", [kind for kind in MESHES if kind not in ("undercut", "protuberance")])
def test_path_runs_from_one_tip_to_the_other(kind):
    """Undercut, and a protuberance, would end it earlier."""
    engaged = engagement(results_of(kind).meshes[0].mesh)
    for row, end in zip(engaged.teeth, engaged.path[[-1, 0]], strict=True):
        tips = shapely.LineString(xy(row.arc(row.levels[-1], 2)))
        assert tips.distance(shapely.Point(end.real, end.imag)) < 0.005 * engaged.module


@pytest.mark.parametrize("kind", ["spur", "helical", "undercut", "protuberance", "bevel"])
@pytest.mark.parametrize("index", [0, 1])
def test_drawn_tangents_touch_at_the_rated_chord(kind, index):
    result = results_of(kind).meshes[0]
    hob, _ = teeth.virtual_hob(result.mesh.gears[index])
    assert 2 * teeth.tangent_point(hob).real == pytest.approx(result.rating["s_Fn"][index], rel=1e-3)


@pytest.mark.parametrize("kind", ["spur", "undercut", "protuberance"])
def test_drawn_rack_sweeps_out_the_drawn_flank(kind):
    hob, addendum = teeth.virtual_hob(results_of(kind).meshes[0].mesh.gears[0])
    swept = shapely.union_all([shapely.Polygon(xy(teeth.rolled_tool(hob, s))) for s in np.linspace(-9, 9, 400)])
    flank = shapely.points(xy(teeth.right_flank(hob, addendum)[:-6]))
    assert shapely.distance(swept.exterior, flank).max() < 0.005 * hob.m_n


def test_chart_puts_values_at_their_ticks():
    canvas = Canvas(450, 290)
    chart = Chart(canvas, (0, 10), [-0.9, 1.8], "y", 30, 250)
    assert chart.y == (-1, 2)
    assert chart.at(0, -1) == complex(Chart.LEFT, 250)
    assert chart.at(10, 2) == complex(450 - Chart.RIGHT, 30)
    assert any(f'y="{chart.at(0, 0.5).imag + 4:.1f}">0.5<' in element for element in canvas.elements)
