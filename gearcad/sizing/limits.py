"""The `[search]` table."""

from __future__ import annotations

from dataclasses import dataclass

from gearcad.schema import Keyed


@dataclass(frozen=True, kw_only=True)
class SearchLimits(Keyed):
    """Bounds and ranking for the search that fills in an open pair."""
