"""Times the rating and the search. Run from the repository: python benchmarks/search.py"""

from __future__ import annotations

import time
from collections.abc import Callable
from pathlib import Path

import gearcad
from gearcad.findings import Findings
from gearcad.rating.duty import RatingOptions
from gearcad.rating.rate import rate, rated_values
from gearcad.sizing.design import Design
from gearcad.sizing.limits import SearchLimits
from gearcad.sizing.search import run_search

EXAMPLES = Path(__file__).parents[1] / "examples"
LOAD = {"power": 15, "speed": 1450}


def seconds(work: Callable[[], object], repeats: int) -> float:
    """The least processor time of one call, over three rounds."""

    def one_round() -> float:
        start = time.process_time()
        for _ in range(repeats):
            work()
        return (time.process_time() - start) / repeats

    return min(one_round() for _ in range(3))


def time_search(name: str, design: Design) -> None:
    assert design.pair and design.load
    arguments = design.pair, design.search or SearchLimits(), design.load, design.rating or RatingOptions()
    ratings, taken = run_search(*arguments)[1].ratings, seconds(lambda: run_search(*arguments), 1)
    print(f"| {name} | {taken:.2f} s | {ratings} | {ratings / taken:.0f} |")


def main() -> None:
    result = gearcad.check(gearcad.load(EXAMPLES / "rated_pair.toml")).meshes[0]
    mesh, duty, options = result.mesh, result.duty, RatingOptions()
    for name, work in (
        ("figures alone", lambda: rated_values(mesh, duty, options)),
        ("with sheet and checks", lambda: rate(mesh, duty, options, Findings(), rated_power=False)),
        ("and the rated power", lambda: rate(mesh, duty, options, Findings())),
    ):
        print(f"One rating, {name}: {1e3 * seconds(work, 200):.2f} ms")
    print("\n| Search | Time | Pairs rated | Rated pairs a second |\n|---|---|---|---|")
    time_search("`examples/open_pair.toml`", gearcad.load(EXAMPLES / "open_pair.toml"))
    for name, pair in (
        ("15 kW at 1450 rpm, ratio 4, no limits", {"ratio": 4}),
        ("The same at a centre distance of 250 mm", {"ratio": 4, "centre_distance": 250}),
        ("The same with a ring", {"ratio": 4, "wheel": {"internal": True}}),
    ):
        time_search(name, Design.from_keys({"pair": pair, "load": LOAD}))


if __name__ == "__main__":
    main()
