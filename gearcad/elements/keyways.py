"""Sections of DIN 6885-1 parallel keys and their keyways."""

from __future__ import annotations

from dataclasses import dataclass

from gearcad.errors import DesignError
from gearcad.tables import packaged_table


@dataclass(frozen=True)
class KeySection:
    """Width `b` and height `h`; keyway depths `t1` in the shaft and `t2` in the hub; the range of lengths. In mm."""

    b: float
    h: float
    t1: float
    t2: float
    l_min: float
    l_max: float


def key_section(diameter: float) -> KeySection:
    """The key for a shaft diameter.

    >>> key_section(20).b, key_section(20).t2
    (6.0, 2.8)
    """
    rows = packaged_table("gearcad.elements", "keys_parallel")
    smallest, largest = rows[0]["d_over_mm"], rows[-1]["d_to_mm"]
    if not smallest <= diameter <= largest:
        raise DesignError(
            f"DIN 6885 has no key for {diameter:g} mm; use a diameter from {smallest:g} to {largest:g} mm"
        )
    row = next(row for row in rows if diameter <= row["d_to_mm"])
    return KeySection(row["b_mm"], row["h_mm"], row["t1_shaft_mm"], row["t2_hub_mm"], row["l_min_mm"], row["l_max_mm"])
