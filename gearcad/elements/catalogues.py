"""The `[catalogues]` table: a user's CSV files in place of the tables that ship with gearcad."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from gearcad.errors import DesignError
from gearcad.schema import Keyed, key, shown
from gearcad.tables import Row, packaged_table, user_table

Entry = TypeVar("Entry")
_TEXT_COLUMNS = ("designation", "type", "section")
# The columns of a user's file: those that every row needs, and those that may be absent.
COLUMNS = {
    "bearings": (
        "designation type d_mm D_mm width_mm C_kN C0_kN",
        "r_min_mm f0 n_grease_rpm n_oil_rpm da_min_mm Da_max_mm mass_kg inner_width_mm outer_width_mm a_mm e Y Y0",
    ),
    "motors": ("designation n_sync_rpm P_kW n_rated_rpm H_mm D_mm E_mm", "A_mm B_mm C_mm K_mm AC_mm L_mm"),
    "seals": ("d_shaft_mm D_bore_mm b_mm", ""),
    "couplings": (
        "designation type bore_max_mm hub_d_mm hub_length_mm D_mm flange_mm",
        "T_rated_Nm n_max_rpm bore_min_mm gap_mm pins mass_kg",
    ),
    "belt_ratings": ("section d_small_mm n_small_rpm P0_kW", ""),
}


@dataclass(frozen=True, kw_only=True)
class Catalogues(Keyed):
    """The `[catalogues]` table. Each file replaces the built-in table of its kind."""

    bearings: Path | None = key(None, help="CSV file of ball and tapered roller bearings")
    motors: Path | None = key(None, help="CSV file of motors")
    seals: Path | None = key(None, help="CSV file of lip seals")
    couplings: Path | None = key(None, help="CSV file of couplings")
    belt_ratings: Path | None = key(None, help="CSV file of the power that one V-belt carries")

    def entries(self, kind: str, packaged: str, build: Callable[[Row], Entry]) -> tuple[Entry, ...]:
        """`build` of each row of the user's file of that kind, or else of the packaged table."""
        path = getattr(self, kind)
        if path is None:
            return packaged_entries(packaged, build)
        where = f"catalogues: {kind}"
        try:
            stamp = path.stat()
            return _user_entries(kind, path.resolve(), (stamp.st_mtime_ns, stamp.st_size), build)
        except OSError as error:
            raise DesignError(f"{where}: {path} cannot be read ({error.strerror}); check its name") from None
        except DesignError as error:
            raise error.within(where) from None


BUILT_IN = Catalogues()


def table(name: str) -> tuple[Row, ...]:
    return packaged_table("gearcad.elements", name)


@functools.cache
def packaged_entries(name: str, build: Callable[[Row], Any]) -> tuple[Any, ...]:
    return tuple(build(row) for row in table(name))


def label(cell: float | str) -> str:
    """A designation, which the CSV reader takes for a number when it is all digits."""
    return cell.strip() if isinstance(cell, str) else f"{cell:.12g}"


@functools.lru_cache(maxsize=16)
def _user_entries(kind: str, path: Path, stamp: tuple[int, int], build: Callable[[Row], Any]) -> tuple[Any, ...]:
    required, optional = (names.split() for names in COLUMNS[kind])
    entries, faults = [], list[str]()
    for number, row in enumerate(user_table(path, required, optional, _TEXT_COLUMNS), 1):
        try:
            _validate_cells(row)
            entries.append(build(row))
        except DesignError as error:
            faults.extend(error.within(f"{path.name}, entry {number}").faults)
    if faults:
        raise DesignError(*faults[:10])
    if not entries:
        raise DesignError(f"{path.name} has no rows; list them under the columns {', '.join(required)}")
    return tuple(entries)


def _validate_cells(row: Row) -> None:
    for column, cell in row.items():
        if cell is None or column in _TEXT_COLUMNS or (cell == 0 and column in ("gap_mm", "bore_min_mm")):
            continue
        if isinstance(cell, str) or not 0 < cell < 1e9:
            raise DesignError(f"{column} = {shown(cell)} does not fit; give a plain number above 0")
