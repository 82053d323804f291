import itertools
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

import gearcad
from gearcad import DesignError
from gearcad.sizing.design import Design
from gearcad.sizing.search import search_pairs

LOAD = {"power": 15, "speed": 1450}
STEEL = {"material": "16MnCr5", "accuracy_grade": 6}


def design_of(pair, **tables):
    return Design.from_keys({"pair": STEEL | pair, "load": LOAD} | tables)


def checked(design, candidate):
    return gearcad.check(replace(design, pair=candidate.spec))


@pytest.fixture(scope="module")
def example():
    design = gearcad.load(Path(__file__).parents[2] / "examples" / "open_pair.toml")
    return design, search_pairs(design)


def test_every_candidate_passes_a_full_check_with_the_figures_listed(example):
    design, candidates = example
    for candidate in candidates:
        results = checked(design, candidate)
        assert results.ok
        assert results.meshes[0].rating["S_H"] == pytest.approx(candidate.S_H)
        assert results.meshes[0].rating["S_F"] == pytest.approx(candidate.S_F)
        assert candidate.centre_distance <= 140
        assert candidate.ratio == pytest.approx(4, rel=0.03)
        assert json.loads(json.dumps(candidate.to_dict()))["teeth"] == list(candidate.teeth)


def test_the_list_is_ranked_and_shows_the_trade_offs(example):
    candidates = example[1]
    masses = [candidate.mass for candidate in candidates[:10]]
    assert masses == sorted(masses)
    costs = [(c.mass, c.centre_distance, c.loss, -c.contact_ratio) for c in candidates]
    for index, goal in enumerate(("mass", "centre_distance", "loss", "contact_ratio")):
        champion = next(n for n, candidate in enumerate(candidates) if goal in candidate.best_for)
        assert costs[champion][index] == min(cost[index] for cost in costs)
    for candidate, own in zip(candidates, costs, strict=True):
        if any(other != own and all(a <= b for a, b in zip(other, own, strict=True)) for other in costs):
            assert not candidate.pareto
    assert candidates[0].pareto


def test_check_takes_the_first_and_reports_the_choice(example):
    design, (best, *_) = example
    results = gearcad.check(design)
    assert tuple(gear["z"] for gear in results.gears) == best.teeth
    assert {"module", "teeth", "width", "helix_angle"} <= {entry.key for entry in results.assumptions}


def test_it_is_as_good_as_trying_every_pair():
    limits = {"modules": [2, 3], "teeth_range": [18, 30], "helix_range": [0, 0], "ratio_tolerance": 0}
    best = search_pairs(design_of({"ratio": 3, "shift": 0}, search=limits))[0]
    pairs = [
        (module**2 * teeth**2 * width, module, teeth, width)
        for module, teeth, width in itertools.product((2, 3), range(18, 31), range(10, 110))
        if 0.3 <= width / (module * teeth) <= 1.2
    ]

    def passes(module, teeth, width):
        pair = {"module": module, "width": width, "pinion": {"teeth": teeth}, "wheel": {"teeth": 3 * teeth}}
        return gearcad.check(design_of(pair)).ok

    lightest = next(pair[1:] for pair in sorted(pairs) if passes(*pair[1:]))
    assert (best.module, best.teeth[0], best.width) == lightest


@pytest.mark.parametrize(
    ("pair", "holds"),
    [
        ({"ratio": 4, "centre_distance": 125}, lambda c: c.centre_distance == 125),
        ({"ratio": 4, "centre_distance": 125, "shift": 0}, lambda c: (c.centre_distance, c.shift) == (125, (0, 0))),
        ({"ratio": 3, "module": 2.75, "helix_angle": -12}, lambda c: (c.module, c.helix_angle) == (2.75, -12)),
        ({"ratio": 0.4, "width": 33.5}, lambda c: c.width == 33.5 and c.teeth[0] > c.teeth[1]),
        ({"ratio": 3, "wheel": {"teeth": 61}}, lambda c: c.teeth == (20, 61)),
        ({"pinion": {"teeth": 19, "shift": 0.3}, "wheel": {"teeth": 40}}, lambda c: c.shift[0] == 0.3),
        ({"ratio": 4, "wheel": {"internal": True}}, lambda c: c.centre_distance < c.module * c.teeth[1] / 2),
        ({"ratio": 4, "double_helical": True, "centre_gap": 5}, lambda c: c.helix_angle >= 20),
    ],
)
def test_given_values_are_kept(pair, holds):
    design = design_of(pair, search={"count": 4})
    for candidate in search_pairs(design):
        assert holds(candidate)
        assert checked(design, candidate).ok


def test_an_open_width_alone_leaves_the_rest_as_it_is():
    (only,) = search_pairs(design_of({"module": 5, "pinion": {"teeth": 13}, "wheel": {"teeth": 40}}))
    assert (only.helix_angle, only.shift) == (0, (0, 0))
    assert "undercut" in only.warnings


def test_limits_hold():
    limits = {"max_width": 20, "modules": [2.25, 2.75], "helix_range": [12, 16], "rank_by": "centre_distance"}
    candidates = search_pairs(design_of({"ratio": 4}, search=limits))
    assert all(c.width <= 20 and c.module in (2.25, 2.75) and 12 <= c.helix_angle <= 16 for c in candidates)
    assert candidates[0].centre_distance == min(c.centre_distance for c in candidates)


def test_an_impossible_duty_names_the_obstacle_and_a_size_that_works():
    with pytest.raises(DesignError, match=r"S_H = 0\.\d+ where 1 is needed") as error:
        search_pairs(design_of({"ratio": 4}, search={"max_centre_distance": 50}))
    a = float(re.search(r"centre distance ([\d.]+) mm passes", str(error.value))[1])
    assert search_pairs(design_of({"ratio": 4}, search={"max_centre_distance": a}))


@pytest.mark.parametrize(
    ("pair", "tables", "message"),
    [
        ({}, {}, "ratio is missing"),
        ({"ratio": 3}, {"load": None}, r"add \[load\]"),
        ({"ratio": 3, "material": "steal"}, {}, "is unknown"),
        ({"ratio": 3, "material": {"name": "POM", "density": 1410}}, {}, "no pair is rated"),
        ({"ratio": 3}, {"search": {"helix_range": [20, 10]}}, "the smaller first"),
    ],
)
def test_bad_searches(pair, tables, message):
    with pytest.raises(DesignError, match=message):
        search_pairs(design_of(pair, **tables))
