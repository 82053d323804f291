"""Reducers that several tests share, each sized once."""

import functools
import runpy
from pathlib import Path

from gearcad.drivetrain.analysis import analyse
from gearcad.sizing.design import Design
from gearcad.sizing.reducer import size_reducer

ROOT = Path(__file__).parents[1]
DUTY = {"output_power": 7.5, "output_speed": 120, "input_speed": 480}
CASES = {
    "helical": {
        "reducer": {"output_power": 7.5, "output_speed": 120, "life": 20000, "show_drive": True},
        "motor": {"synchronous_speed": 1500},
        "belt": {"ratio": 2.5},
    },
    "spur": {
        "reducer": {
            **{"type": "spur", "output_power": 0.5, "output_speed": 900, "input_speed": 1400, "material": "C45"},
            **{"envelope_bearings": True, "cooling_ribs": True},
            "input_shaft": {"arrangement": "floating"},
            "output_shaft": {"arrangement": "O", "coupling": "flange"},
        }
    },
    "bevel": {"reducer": {"type": "bevel", "output_power": 4, "output_speed": 320, "input_speed": 960}},
    "two-stage": {
        "reducer": {"type": "two-stage", "output_power": 11, "output_speed": 75, "show_drive": True},
        "motor": {"synchronous_speed": 1500},
    },
}


def sweep_duties(count, seed):
    return runpy.run_path(str(ROOT / "benchmarks" / "reducer_sweep.py"))["duties"](count, seed)


def sized_from(tables):
    return size_reducer(Design.from_keys(tables))


@functools.cache
def sized(case):
    return sized_from(CASES[case])


@functools.cache
def results(case):
    return analyse(sized(case).drivetrain)


def pinned(**keys):
    """The usual duty with these `[reducer]` keys, and its results."""
    found = sized_from({"reducer": DUTY | keys})
    return found, analyse(found.drivetrain)


def housing_of(drivetrain):
    return drivetrain.part("lower_housing").item.housing
