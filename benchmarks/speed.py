"""Times gearcad beside its peers in one run, and prints the ratios. Nothing is cached between builds.

python benchmarks/speed.py [commands] [gears] [teeth] [accuracy]

cq_gears is used if it can be imported. freecad.gears needs FreeCAD: see freecad_recompute.py.
"""

from __future__ import annotations

import importlib
import importlib.util
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import gearcad
from gearcad import cad
from gearcad.shapes import fitting

ROOT = Path(__file__).parent.parent
WHEEL = {"module": 3, "teeth": 103, "width": 40, "helix_angle": 15}


def best(work: Callable[[], Any], runs: int) -> float:
    times = []
    for _ in range(runs):
        fitting._weights.cache_clear()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def peer_module() -> Any:
    return importlib.import_module("cq_gears") if importlib.util.find_spec("cq_gears") else None


def gears() -> None:
    cq_gears = peer_module()

    def peer_wheel(**options: float) -> Any:
        return cq_gears.SpurGear(3, 103, 40, helix_angle=15).build(**options)

    cases: dict[str, tuple[Callable[[], Any], Callable[[], Any] | None]] = {
        "Helical wheel m 3, z 103, β 15°, b 40": (lambda: gearcad.Gear(**WHEEL), peer_wheel),
        "The same with bore, keyway and end chamfers": (
            lambda: gearcad.Gear(**WHEEL, bore=50, keyway=True, end_chamfer=1),
            lambda: peer_wheel(bore_d=50, chamfer=1),
        ),
        "Ring m 2, z 60": (
            lambda: gearcad.Gear(module=2, teeth=60, width=20, internal=True),
            lambda: cq_gears.RingGear(2, 60, 20, 8).build(),
        ),
        "Bevel m 2, z 30, with z 30": (
            lambda: gearcad.BevelGear(module=2, teeth=30, mate_teeth=30, width=10),
            lambda: cq_gears.BevelGear(2, 30, 45, 10).build(),
        ),
        "Worm m 2, two starts, 40 long": (
            lambda: gearcad.Worm(module=2, teeth=2, diameter=22.685, width=40),
            lambda: cq_gears.Worm(2, 10, 2, 40).build(),
        ),
        "Worm wheel m 2, z 40": (lambda: gearcad.WormWheel(module=2, teeth=40, worm_diameter=20, width=15), None),
    }
    print("| Solid | gearcad | cq_gears | Times faster |\n|---|---|---|---|")
    for name, (gear, peer) in cases.items():
        ours = best(lambda gear=gear: cad.solid(gear()), 7)
        theirs = best(peer, 2) if cq_gears and peer else None
        print(f"| {name} | {ours:.3f} s | " + (f"{theirs:.2f} s | {theirs / ours:.0f} |" if theirs else "| |"))


def teeth() -> None:
    print("| Teeth | Solid | Each further tooth |\n|---|---|---|")
    before = None
    for z in (30, 100, 300, 1000, 5000):
        seconds = best(lambda z=z: cad.solid(gearcad.Gear(**WHEEL | {"teeth": z})), 7)
        slope = f"{1000 * (seconds - before[1]) / (z - before[0]):.2f} ms" if before else ""
        print(f"| {z} | {seconds:.3f} s | {slope} |")
        before = z, seconds


def commands() -> None:
    def run(*arguments: str) -> tuple[float, float]:
        """Seconds, and the peak memory of the largest process in MB."""
        start = time.perf_counter()
        process = subprocess.Popen([sys.executable, *arguments], cwd=ROOT, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        assert status == 0, arguments
        return time.perf_counter() - start, usage.ru_maxrss / 1024

    with tempfile.TemporaryDirectory() as out:
        base = min(run("-c", "import cadquery")[0] for _ in range(3))
        print("| Command | Time | Imports of CadQuery | Memory |\n|---|---|---|---|")
        print(f'| `python -c "import cadquery"` | {base:.1f} s | 1 | |')
        for line in (
            "gear --module 3 --teeth 103 --width 40 --helix-angle 15 -o OUT/gear.step",
            "gear --module 3 --teeth 103 --width 40 --helix-angle 15 -o OUT/gear.stl",
            "check examples/rated_pair.toml",
            "check examples/reducer.toml",
            "check examples/two_stage_reducer.toml",
            "size examples/open_pair.toml",
            "build examples/reducer.toml -o OUT --only step",
            "build examples/reducer.toml -o OUT",
            "build examples/two_stage_reducer.toml -o OUT",
            "build examples/bevel_reducer.toml -o OUT",
        ):
            seconds, memory = min(
                run("-m", "gearcad", *(word.replace("OUT", out) for word in line.split())) for _ in range(2)
            )
            print(f"| `gearcad {line}` | {seconds:.1f} s | {seconds / base:.1f} | {memory:.0f} MB |")


def accuracy() -> None:
    """The distance of each tool's faces from what a hob cuts, by the brute-force hob of the tests."""
    sys.path.insert(0, str(ROOT / "tests"))
    from brute_force import hob_error
    from solid_probes import flank_points

    solids = {"gearcad": cad.solid(gearcad.Gear(module=3, teeth=17, width=20))}
    if cq_gears := peer_module():
        solids["cq_gears"] = cq_gears.SpurGear(3, 17, 20).build()
    print("| Spur gear m 3, z 17 | Flank | Root |\n|---|---|---|")
    for name, solid in solids.items():
        points = flank_points(solid, faces=68, each=40)
        radii = np.hypot(points[:, 0], points[:, 1])
        # Another tool may start its teeth elsewhere: turn the middle of one tip onto +X.
        tips = np.array([vertex.toTuple() for vertex in solid.Vertices()])
        tips = tips[np.hypot(tips[:, 0], tips[:, 1]) > 28.49]
        turn = np.angle(np.exp(17j * np.arctan2(tips[:, 1], tips[:, 0])).sum()) / 17
        flat = (points[:, 0] + 1j * points[:, 1]) * np.exp(-1j * turn)
        errors = 1000 * np.abs(hob_error(np.column_stack([flat.real, flat.imag, points[:, 2]]), 3, 17))
        print(
            f"| {name} | {errors[(radii > 24.1) & (radii < 28.4)].max():.3f} µm | {errors[radii < 24.1].max():.3f} µm |"
        )


if __name__ == "__main__":
    # Commands come first: a child process's peak memory starts from that of this one.
    for table in sys.argv[1:] or ["commands", "gears", "teeth", "accuracy"]:
        {"gears": gears, "teeth": teeth, "commands": commands, "accuracy": accuracy}[table]()
        print()
