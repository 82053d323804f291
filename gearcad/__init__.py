"""Exact rack-cut gears and whole reducers, rated as they are modelled.

The names here and in `gearcad.cad` are the public API. Importing this package loads no CAD library.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from gearcad.errors import DesignError

if TYPE_CHECKING:
    from gearcad.drivetrain.results import Results
    from gearcad.files import load
    from gearcad.geometry.bevel import BevelGear
    from gearcad.geometry.gear import Gear
    from gearcad.geometry.rack import Rack
    from gearcad.geometry.toothed import Toothed
    from gearcad.geometry.worm import Worm
    from gearcad.geometry.worm_wheel import WormWheel
    from gearcad.sizing.design import Design

__all__ = ["BevelGear", "Design", "DesignError", "Gear", "Rack", "Worm", "WormWheel", "check", "load"]
__version__ = "0.1.0"

# Loaded on first use, so that `gearcad --help` and FreeCAD's start do not wait for SciPy.
_HOMES = {
    "BevelGear": "geometry.bevel",
    "Design": "sizing.design",
    "Gear": "geometry.gear",
    "Rack": "geometry.rack",
    "Worm": "geometry.worm",
    "WormWheel": "geometry.worm_wheel",
    "load": "files",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'gearcad' has no attribute {name!r}")
    return getattr(importlib.import_module(f"gearcad.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def check(design: Design | Toothed) -> Results:
    """Sizes what the design leaves open, and runs every check. `to_dict()` gives the results as plain data."""
    from gearcad.drivetrain.analysis import analyse
    from gearcad.sizing.resolve import resolve

    return analyse(resolve(design).drivetrain)
