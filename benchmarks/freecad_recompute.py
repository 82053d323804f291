"""Times a recompute beside freecad.gears, and the check of a reducer's document. It runs within FreeCAD:

    FREECAD_GEARS=path/to/freecad.gears freecadcmd benchmarks/freecad_recompute.py

The workbench must be installed. FREECAD_GEARS may be left out where that add-on is installed too. Times are the
process's CPU time, the median of several edits, each to a width and a shift that neither side has built before.
"""

from __future__ import annotations

import os
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import FreeCAD as App

import freecad
from freecad.gearcad import api

# Module, teeth, width, helix angle, and how many times faster than the peer it should be.
GEARS = {"helical z 103": (3.0, 103, 40.0, 15.0, 20), "spur z 20": (2.0, 20, 10.0, 0.0, 3)}
RUNS = 9
REDUCER = {"type": "helical", "output_power": 7.5, "output_speed": 120, "input_speed": 480, "life": 20000}


def median_time(action: Callable[[int], Any], runs: int) -> float:
    times = []
    for run in range(1, runs + 1):
        start = time.process_time()
        action(run)
        times.append(time.process_time() - start)
    return statistics.median(times)


def recompute_time(obj: Any, names: tuple[str, str], width: float) -> float:
    def edit(run: int) -> None:
        setattr(obj, names[0], width + run / 100)
        setattr(obj, names[1], run / 100)
        obj.Document.recompute()

    seconds = median_time(edit, RUNS)
    assert abs(obj.Shape.optimalBoundingBox().ZLength - width - RUNS / 100) < 2e-3, "the shape did not follow"
    return seconds


def peer_gear(module: float, teeth: int, helix_angle: float) -> Any:
    if folder := os.environ.get("FREECAD_GEARS"):
        sys.path.append(folder)
        freecad.__path__ = [*freecad.__path__, os.path.join(folder, "freecad")]
    from freecad.gears.involutegear import InvoluteGear

    obj = App.newDocument().addObject("Part::FeaturePython", "Peer")
    InvoluteGear(obj)
    obj.module, obj.num_teeth, obj.helix_angle, obj.properties_from_tool = module, teeth, helix_angle, True
    return obj


def main() -> None:
    from gearcad import Design

    lines = [f"FreeCAD {'.'.join(App.Version()[:3])}"]
    for name, (module, teeth, width, helix_angle, target) in GEARS.items():
        gear = api.add_gear(App.newDocument(), module=module, teeth=teeth, width=width, helix_angle=helix_angle)
        ours = recompute_time(gear, ("Width", "Shift"), width)
        theirs = recompute_time(peer_gear(module, teeth, helix_angle), ("height", "shift"), width)
        ratio = f"{theirs / ours:.1f} times faster (target {target})"
        lines.append(f"{name}: {1000 * ours:.1f} ms, freecad.gears {1000 * theirs:.0f} ms, {ratio}")
    doc = App.newDocument()
    lines.append(f"making a reducer: {median_time(lambda _: api.import_design(doc, Design(reducer=REDUCER)), 1):.2f} s")
    lines.append(f"checking it: {median_time(lambda _: api.check(doc, collisions=False), 5):.2f} s (target 1 s)")
    lines.append(f"with collisions, the first time: {median_time(lambda _: api.check(doc), 1):.2f} s")
    print("", *lines, sep="\n", flush=True)


main()
