"""A drivetrain: placed parts and a load, as plain data."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from gearcad.elements.criteria import Criteria
from gearcad.findings import Assumption, Sheet
from gearcad.geometry.placement import Placement
from gearcad.rating.duty import Load, RatingOptions

Item = TypeVar("Item", covariant=True)
Kind = TypeVar("Kind")


@dataclass(frozen=True)
class Part(Generic[Item]):
    """An item in its global place. Its name is unique; `group` is its path in the assembly tree."""

    name: str
    item: Item
    placement: Placement = Placement()
    group: tuple[str, ...] = ()
    fixed: bool = False  # held still, as the ring of a planetary set


@dataclass(frozen=True)
class Drivetrain:
    """Everything that the checks read. Meshes, spans and the power flow come from the placements alone.

    `input` names a part of the shaft that the load drives; left out, it is the first gear that is not fixed.
    `output` names a part of the driven shaft; left out, it is the far end of the train. `assumptions` and
    `calculations` record how the parts were chosen, for the report.
    """

    parts: tuple[Part[Any], ...]
    load: Load | None = None
    rating: RatingOptions = field(default_factory=RatingOptions)
    criteria: Criteria = field(default_factory=Criteria)
    input: str | None = None
    output: str | None = None
    assumptions: tuple[Assumption, ...] = ()
    calculations: tuple[Sheet, ...] = ()
    centre_distance_tolerance: float = 0.0  # ± µm, for the range of backlash

    def parts_of(self, kind: type[Kind]) -> list[Part[Kind]]:
        return [part for part in self.parts if isinstance(part.item, kind)]

    def part(self, name: str) -> Part[Any]:
        return next(part for part in self.parts if part.name == name)
