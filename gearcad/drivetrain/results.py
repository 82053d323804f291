"""The outcome of an analysis, and its JSON form."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from gearcad.drivetrain.parts import Drivetrain
from gearcad.findings import Findings, Sheet


@dataclass
class MeshResult:
    """One mesh. `mesh` is its geometry object, such as a `CylindricalMesh`, and `duty` its `MeshDuty`."""

    gears: tuple[str, str]
    mesh: Any
    geometry: Sheet
    rating: Sheet | None = None
    duty: Any = None


@dataclass
class Results(Findings):
    """Every value and check of a drivetrain. Each sheet is named after its part."""

    drivetrain: Drivetrain = field(default_factory=lambda: Drivetrain(()))
    gears: list[Sheet] = field(default_factory=list)
    meshes: list[MeshResult] = field(default_factory=list)
    shafts: list[Sheet] = field(default_factory=list)
    bearings: list[Sheet] = field(default_factory=list)
    keys: list[Sheet] = field(default_factory=list)
    # One-off subjects by their name in the JSON: "planetary", "reducer", "motor", "belt", "coupling".
    summaries: dict[str, Sheet] = field(default_factory=dict)
    # Moments and deflections along each shaft, by its name; for plots, and not part of the JSON.
    diagrams: dict[str, Any] = field(default_factory=dict)

    @property
    def ok(self) -> bool:
        return not self.failures

    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON. Under `trace`, the same tree gives each value's unit, clause and origin."""
        return _plain(
            {
                "ok": self.ok,
                **self._tree(lambda sheet: {symbol: line.value for symbol, line in sheet.values.items()}),
                "checks": [asdict(check) for check in self.checks],
                "assumptions": [asdict(assumption) for assumption in self.assumptions],
                "not_checked": self.not_checked,
                "trace": self._tree(_trace),
            }
        )

    def _tree(self, entries: Any) -> dict[str, Any]:
        def named(sheets: Any) -> list[dict[str, Any]]:
            return [{"name": sheet.name, **entries(sheet)} for sheet in sheets]

        return {
            "gears": named(self.gears),
            "meshes": [
                {"gears": mesh.gears, "geometry": entries(mesh.geometry)}
                | ({"rating": entries(mesh.rating)} if mesh.rating else {})
                for mesh in self.meshes
            ],
            "shafts": named(self.shafts),
            "bearings": named(self.bearings),
            "keys": named(self.keys),
            **{name: entries(sheet) for name, sheet in self.summaries.items()},
            "sizing": named(self.drivetrain.calculations),
        }


def _trace(sheet: Sheet) -> dict[str, Any]:
    return {
        symbol: {"meaning": line.meaning, "unit": line.unit, "clause": line.clause, "origin": line.origin}
        for symbol, line in sheet.values.items()
    }


def _plain(value: Any) -> Any:
    """Built-in types only. JSON has no infinity, so an unbounded value becomes None."""
    if isinstance(value, dict):
        return {name: _plain(item) for name, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [_plain(item) for item in value]
    if isinstance(value, np.generic):
        value = value.item()
    return None if isinstance(value, float) and not math.isfinite(value) else value
