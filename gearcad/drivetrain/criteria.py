"""The limits to which shafts, keys, bearings, couplings and the oil are held."""

from __future__ import annotations

from dataclasses import dataclass

from gearcad.schema import Keyed


@dataclass(frozen=True, kw_only=True)
class Criteria(Keyed):
    """The `[criteria]` table. Each key that is left out takes a value that the results list as assumed."""
