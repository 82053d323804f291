"""Seeded random gears of every type and option: each must be a sound solid, or be refused with a reason.

python benchmarks/stability.py [COUNT] [FIRST_SEED]
"""

from __future__ import annotations

import io
import math
import random
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
import trimesh

import gearcad
from gearcad.cad.model import Prototype
from gearcad.sizing.specs import GearSpec

TYPES = ["cylindrical"] * 12 + ["rack"] * 2 + ["bevel"] * 3 + ["worm"] * 2 + ["worm_wheel"]

SLOW = 30  # seconds for one gear, all its checks included


class Draw(random.Random):
    def size(self, low: float, high: float) -> float:
        """A value as people type it, spread evenly over the orders of magnitude."""
        return float(f"{math.exp(self.uniform(math.log(low), math.log(high))):.3g}")

    def maybe(self, chance: float, **keys: Any) -> dict[str, Any]:
        return keys if self.random() < chance else {}

    def signed(self, low: float, high: float) -> float:
        return round(self.uniform(low, high), 3)


def random_gear(seed: int) -> dict[str, Any]:
    """The `[gear]` keys of one gear. Some are impossible on purpose."""
    draw = Draw(seed)
    kind, m = draw.choice(TYPES), draw.size(0.2, 50)
    keys = {"type": kind, "module": m, "teeth": round(draw.size(5, 45)), "width": draw.size(2 * m, 12 * m)}
    keys |= draw.maybe(0.4, pressure_angle=draw.choice([14.5, 17.5, 22.5, 25, 30]))
    keys |= draw.maybe(0.3, thickness_allowance=-draw.size(0.005 * m, 0.1 * m))
    keys |= draw.maybe(0.2, tip_reduction=draw.signed(-0.1, 0.3))
    custom = {"addendum": draw.signed(0.7, 1.2), "dedendum": draw.signed(1.0, 1.45)}
    keys |= draw.maybe(0.35, basic_rack=draw.choice([*"BCD", custom, {"root_radius": 0}, {"root_radius": "full"}]))
    if kind == "rack":
        return keys | {"teeth": draw.randint(1, 30)} | draw.maybe(0.5, helix_angle=draw.signed(-45, 45))
    keys |= {"cylindrical": _cylindrical, "bevel": _bevel, "worm": _worm, "worm_wheel": _worm_wheel}[kind](
        draw, m, keys
    )
    if not keys.keys() & {"internal", "shaft_diameter"} and draw.random() < 0.6:
        bore = draw.size(0.1, 0.45) * keys.get("diameter", m * keys["teeth"])
        keys |= {"bore": round(bore, 2)} | draw.maybe(0.5 * (6 < bore < 230), keyway=True)
        keys |= draw.maybe(0.2, bore_chamfer=draw.size(0.005 * bore + 0.01, 0.04 * bore + 0.02))
        keys |= draw.maybe(0.25 * ("sector_teeth" not in keys), hub_length=draw.size(1, 2) * keys["width"])
    return keys


def _cylindrical(draw: Draw, m: float, base: dict[str, Any]) -> dict[str, Any]:
    keys = draw.maybe(0.6, shift=draw.signed(-0.6, 0.9)) | draw.maybe(0.6, helix_angle=draw.signed(-45, 45))
    keys |= draw.maybe(0.25, tip_chamfer=draw.size(0.03 * m, 0.3 * m))
    keys |= draw.maybe(0.35, end_chamfer=draw.size(0.05 * m, 2.6 * m))
    keys |= draw.maybe(0.15, tip_relief=draw.size(2 * m, 20 * m)) | draw.maybe(0.1, crowning=draw.size(m, 10 * m))
    keys |= draw.maybe(0.07, end_relief=draw.size(m, 10 * m))
    if "helix_angle" in keys:
        keys |= draw.maybe(0.2, double_helical=True, **draw.maybe(0.5, centre_gap=draw.size(0.05, 0.3) * base["width"]))
    body = draw.random()
    if body < 0.2:
        keys |= {"internal": True, "teeth": draw.randint(28, 56)} | draw.maybe(0.3, cutter_teeth=draw.randint(12, 25))
    elif body < 0.32:
        keys |= {"teeth": draw.randint(30, 56), "web_thickness": draw.size(0.2, 0.6) * base["width"]}
        keys |= draw.maybe(0.6, lightening_holes=draw.randint(1, 8))
    elif body < 0.4:
        keys |= {"shaft_diameter": draw.size(0.2, 0.6) * m * base["teeth"], "shaft_length": 3 * base["width"]}
    if "internal" not in keys:
        keys |= draw.maybe(0.12, protuberance=draw.size(0.005 * m, 0.08 * m))
    if not keys.keys() & {"web_thickness", "shaft_diameter", "centre_gap"}:
        keys |= draw.maybe(0.12, sector_teeth=draw.randint(1, keys.get("teeth", base["teeth"]) - 1))
    return keys


def _bevel(draw: Draw, m: float, base: dict[str, Any]) -> dict[str, Any]:
    teeth, mate = draw.randint(8, 35), draw.randint(8, 60)
    keys = {"teeth": teeth, "mate_teeth": mate, "width": draw.size(0.1, 0.35) * m * math.hypot(teeth, mate) / 2}
    return keys | draw.maybe(0.5, shaft_angle=draw.signed(15, 150)) | draw.maybe(0.5, shift=draw.signed(-0.5, 0.5))


def _thread(draw: Draw) -> dict[str, Any]:
    return {"flank_form": draw.choice(["ZA", "ZI"]), "hand": draw.choice(["right", "left"])}


def _worm(draw: Draw, m: float, base: dict[str, Any]) -> dict[str, Any]:
    keys = {"teeth": draw.choice([1, 1, 2, 3, 4, 6]), "diameter": draw.size(6 * m, 18 * m)}
    return keys | _thread(draw) | draw.maybe(0.3, end_chamfer=draw.size(0.1 * m, 2.6 * m))


def _worm_wheel(draw: Draw, m: float, base: dict[str, Any]) -> dict[str, Any]:
    diameter = draw.size(7 * m, 18 * m)
    keys = {"teeth": draw.randint(18, 45), "worm_diameter": diameter, "worm_starts": draw.choice([1, 1, 2, 3, 4])}
    keys["width"] = draw.size(0.4, 0.8) * diameter
    return keys | _thread(draw) | draw.maybe(0.4, shift=draw.signed(-0.5, 0.5))


def outcome(seed: int) -> str:
    """Either "built", "refused", or what is wrong."""
    keys = random_gear(seed)
    try:
        gear = GearSpec.from_keys(keys).build()
        gearcad.check(gear)
        part = Prototype.of_gear(gear, "gear")
    except gearcad.DesignError as error:
        named = any(name in str(error) for name in keys)
        return "refused" if named and ";" in str(error) else f"the refusal names no key or no way out: {error}"
    with tempfile.TemporaryDirectory() as folder:
        step = Path(folder, "gear.step")
        step.write_bytes(part.file("step"))
        again = cq.importers.importStep(str(step)).val()
    mesh = trimesh.load(io.BytesIO(part.file("stl")), "stl")
    faults = {
        "the solid is invalid": not part.solid.isValid(),
        "STEP does not give back one valid solid": len(again.Solids()) != 1 or not again.isValid(),
        "STEP changes the faces": len(again.Faces()) != len(part.solid.Faces()),
        "the mesh is not watertight": not (mesh.is_watertight and mesh.is_winding_consistent),
        "the mesh and the solid differ in volume": abs(mesh.volume - part.volume) > part.tolerance * mesh.area,
        "the teeth miss their tip circle": _misses_tip(gear, np.array([v.toTuple() for v in again.Vertices()])),
    }
    return "; ".join(fault for fault, found in faults.items() if found) or "built"


def _misses_tip(gear: Any, corners: np.ndarray) -> bool:
    if isinstance(gear, gearcad.Rack):
        return not math.isclose(corners[:, 0].max(), gear.h_a, abs_tol=1e-4)
    if isinstance(gear, gearcad.WormWheel):
        return False  # its tip is a throat
    beyond = np.hypot(corners[:, 0], corners[:, 1]) - gear.d_a / 2
    if isinstance(gear, gearcad.BevelGear):
        return np.abs(beyond).min() > 1e-4  # on a flat cone the root reaches further out than the tip
    return abs((gear.sign * beyond if isinstance(gear, gearcad.Gear) else beyond).max()) > 1e-4


def _timed(seed: int) -> tuple[str, float]:
    start = time.process_time()
    try:
        result = outcome(seed)
    except Exception as error:
        result = f"crashed: {error!r}"
    return result, time.process_time() - start


def main(count: int = 2000, first: int = 0) -> int:
    seeds, tally, slowest = range(first, first + count), Counter[tuple[str, str]](), 0.0
    with ProcessPoolExecutor() as pool:
        for seed, (result, seconds) in zip(seeds, pool.map(_timed, seeds), strict=True):
            sound = result in ("built", "refused")
            tally[random_gear(seed)["type"], result if sound else "FAILED"] += 1
            slowest = max(slowest, seconds)
            if seed % 100 == 99:
                print(f"{seed + 1 - first} of {count}", file=sys.stderr, flush=True)
            if not sound or seconds > SLOW:
                print(f"seed {seed}, {seconds:.0f} s: {result}\n  {random_gear(seed)}", flush=True)
    for (kind, result), number in sorted(tally.items()):
        print(f"{kind:12} {result:8} {number}")
    print(f"slowest gear: {slowest:.1f} s")
    return any(result == "FAILED" for _, result in tally)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
