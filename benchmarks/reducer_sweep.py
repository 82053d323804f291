"""Sizes seeded reducer duties of every type, and counts those that pass.

python benchmarks/reducer_sweep.py [--count 240] [--seed 1] [--build 8]
"""

from __future__ import annotations

import argparse
import math
import random
import runpy
import statistics
import time
from collections import Counter
from pathlib import Path
from typing import Any

from gearcad.drivetrain.analysis import analyse
from gearcad.drivetrain.parts import Drivetrain
from gearcad.errors import DesignError
from gearcad.sizing.design import Design
from gearcad.sizing.reducer import size_reducer

RATIOS = {"helical": (1.25, 7.1), "spur": (1.25, 7.1), "bevel": (1.0, 5.0), "two-stage": (6.3, 40.0)}
POWERS = (0.25, 100.0)
LEAST_PASSING = 0.95


def duties(count: int, seed: int) -> list[dict[str, Any]]:
    """Design tables: the types in turn, driven at a given speed, by a coupled motor, or through belts."""
    chance = random.Random(seed)

    def between(low: float, high: float) -> float:
        return float(f"{math.exp(chance.uniform(math.log(low), math.log(high))):.3g}")

    found = []
    for number in range(count):
        kind = list(RATIOS)[number % len(RATIOS)]
        reducer: dict[str, Any] = {"type": kind, "output_power": between(*POWERS)}
        tables: dict[str, Any] = {"reducer": reducer}
        drive = chance.choice(["shaft", "motor", "belt"])
        if drive == "shaft":
            speed = reducer["input_speed"] = between(300, 3000)
        else:
            tables["motor"] = {"synchronous_speed": chance.choice([3000, 1500, 1500, 1000, 750])}
            speed = 0.9 * tables["motor"]["synchronous_speed"]
        if drive == "belt":
            tables["belt"] = {"ratio": between(1.25, 3.15)}
            speed /= tables["belt"]["ratio"]
        reducer["output_speed"] = float(f"{speed / between(*RATIOS[kind]):.3g}")
        reducer["life"] = chance.choice([12000, 20000, 40000])
        reducer["application_factor"] = chance.choice([1.0, 1.0, 1.25, 1.5])
        if chance.random() < 0.4:
            reducer["material"] = chance.choice(["42CrMo4", "C45", "18CrNiMo7-6"])
        found.append(tables)
    return found


def solid_faults(drivetrain: Drivetrain) -> list[Any]:
    """The parts that are no valid, watertight solid, and the pairs that overlap."""
    from gearcad.cad.model import Model

    tools = runpy.run_path(str(Path(__file__).parents[1] / "tests" / "reducer_solids.py"))
    model = Model(drivetrain, "sweep")
    return [*tools["invalid_parts"](model), *tools["overlaps"](model, skip=tools["teeth_in_mesh"])]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=240)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--build", type=int, default=0, help="also model the first designs, and test their solids")
    arguments = parser.parse_args()
    tried, passed, warnings, seconds = Counter[str](), Counter[str](), Counter[str](), []
    built, faulty = 0, 0
    for tables in duties(arguments.count, arguments.seed):
        kind, start = tables["reducer"]["type"], time.process_time()
        tried[kind] += 1
        try:
            results = analyse(size_reducer(Design.from_keys(tables)).drivetrain)
        except DesignError as error:
            print(f"refused: {tables}\n    {error}")
            continue
        seconds.append(time.process_time() - start)
        passed[kind] += results.ok
        warnings.update({check.id for check in results.checks if check.status == "warn"})
        if not results.ok:
            print(f"fails: {tables}\n    {results.failures[0].message}")
        if built < arguments.build:
            faults = solid_faults(results.drivetrain)
            built, faulty = built + 1, faulty + bool(faults)
            print(f"built: {tables}\n    {faults or 'valid, watertight and free of overlaps'}", flush=True)
    for kind in RATIOS:
        print(f"{kind}: {passed[kind]} of {tried[kind]} pass")
    print(f"all: {passed.total()} of {tried.total()}; designs with each warning: {dict(warnings.most_common())}")
    print(f"processor seconds to size and check: median {statistics.median(seconds):.2f}, most {max(seconds):.2f}")
    return 0 if not faulty and passed.total() >= LEAST_PASSING * tried.total() else 1


if __name__ == "__main__":
    raise SystemExit(main())
