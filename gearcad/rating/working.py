"""The working of one rating: its values by symbol, with the user's factors in place of computed ones."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from typing import Any

from gearcad.errors import DesignError
from gearcad.findings import Assumption, Origin, Sheet, Value
from gearcad.schema import shown, suggestion
from gearcad.tables import Row, packaged_table

Pair = tuple[float, float]
Factors = Mapping[str, float | tuple[float, ...]]
_OTHER_SPELLINGS = {"K_V": "K_v", "Z_V": "Z_v", "Y_FX": "Y_X", "K_alpha": "K_Falpha", "Z_w": "Z_W"}


@functools.cache
def symbols() -> dict[str, Row]:
    """Every symbol of a rating, in the order of the sheet.

    `of` is "gear" or "mesh". `kind` is "result", which cannot be given, "factor", which is positive, "amount",
    which may be 0, or "signed".
    """
    return {row["symbol"]: row for row in packaged_table("gearcad.rating", "symbols")}


def refuse_bad_factors(factors: Factors) -> None:
    faults = []
    for name, value in factors.items():
        row, numbers = symbols().get(_OTHER_SPELLINGS.get(name, name)), value if isinstance(value, tuple) else (value,)
        start = f"factors.{name} = {shown(value)}"
        if row is None:
            known = [symbol for symbol, row in symbols().items() if row["kind"] != "result"]
            faults.append(f"{start} is no factor{suggestion(name, known) or '; the factors are ' + ', '.join(known)}")
        elif row["kind"] == "result":
            faults.append(f"{start} cannot be given: the {row['meaning']} follows from other keys; leave it out")
        elif not 1 <= len(numbers) <= (3 if row["of"] == "gear" else 2):
            faults.append(f"{start} does not fit; give one number, or one for each {row['of']}")
        elif row["kind"] == "factor" and min(numbers) < 1e-6:
            faults.append(f"{start} is out of range; it must be above 0")
        elif row["kind"] == "amount" and min(numbers) < 0:
            faults.append(f"{start} is out of range; it must be at least 0")
    if faults:
        raise DesignError(*faults)


def factors_for_mesh(factors: Factors, planetary_mesh: int | None, pinion: int) -> dict[str, Any]:
    """The given factors as one mesh uses them: a pair for each gear's, and a number for the mesh's own.

    In a planetary set, whose sun mesh is 0 and ring mesh 1, a list may also run over its three gears or two meshes.
    """
    given: dict[str, Any] = {}
    for name, value in factors.items():
        symbol, numbers = _OTHER_SPELLINGS.get(name, name), value if isinstance(value, tuple) else (value,)
        of, count = symbols()[symbol]["of"], len(numbers)
        if len(set(numbers)) == 1:
            given[symbol] = (numbers[0],) * 2 if of == "gear" else numbers[0]
        elif of == "gear" and count == 2:
            given[symbol] = numbers
        elif planetary_mesh is not None:
            given[symbol] = numbers[planetary_mesh : planetary_mesh + 2] if of == "gear" else numbers[planetary_mesh]
        else:
            way_out = "one number, or two for the two gears" if of == "gear" else "one number for the mesh"
            raise DesignError(f"rating: factors.{name} = {shown(value)} has too many values; give {way_out}")
    if "Z_BD" in given:
        given = {"Z_B": given["Z_BD"][pinion], "Z_D": given["Z_BD"][1 - pinion]} | given
    if "c_gamma_alpha" in given:
        given.setdefault("c_gamma", given["c_gamma_alpha"])
    return given


class Working(dict[str, Any]):
    """Values by symbol. Every value passes through `put`, so that any of them can be given."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.given = given
        self.clauses: dict[str, str] = {}
        self.origins: dict[str, Origin] = {}
        self.assumptions: list[Assumption] = []

    def put(self, symbol: str, value: Any, clause: str = "") -> Any:
        """Records and returns the value, or the given one in its place. `clause` replaces the symbol's usual one."""
        self[symbol] = value = self.given.get(symbol, value)
        if clause:
            self.clauses[symbol] = clause
        return value

    def take(self, symbol: str, value: Any, origin: Origin, clause: str = "") -> Any:
        """As `put`, for a value that is not computed."""
        self.origins[symbol] = origin
        return self.put(symbol, value, clause)

    def setting(self, symbol: str, value: float | None, default: float, subject: str, key: str, reason: str) -> Any:
        """The value of a key, or else its default, which is recorded as an assumption."""
        if value is None and symbol not in self.given:
            self.assumptions.append(Assumption(subject, key, default, symbols()[symbol]["unit"] or "", reason))
        return self.take(symbol, default if value is None else value, "assumed" if value is None else "given")

    def fork(self) -> Working:
        """A copy on which another load can be tried."""
        other = Working(self.given)
        other.update(self)
        return other

    def write(self, sheet: Sheet, column: str) -> None:
        """Adds the values to a sheet, with the clauses of one column of the table of symbols."""
        for symbol, row in symbols().items():
            if symbol in self:
                origin: Origin = "given" if symbol in self.given else self.origins.get(symbol, "computed")
                clause = self.clauses.get(symbol) or row[column] or ""
                sheet.values[symbol] = Value(self[symbol], row["unit"] or "", row["meaning"], clause, origin)
