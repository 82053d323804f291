"""The application factor from the driving and the driven machine (ISO 9084 annex C)."""

from __future__ import annotations

from gearcad.errors import DesignError
from gearcad.schema import shown, suggestion
from gearcad.tables import packaged_table

CHARACTERS = ("uniform", "light shocks", "moderate shocks", "heavy shocks")
# Table C.1: a row for each character of the driving machine.
_K_A = ((1.0, 1.25, 1.5, 1.75), (1.1, 1.35, 1.6, 1.85), (1.25, 1.5, 1.75, 2.0), (1.5, 1.75, 2.0, 2.25))


def application_factor(driving: str, driven: str) -> float:
    """K_A of table C.1. Each machine is one of tables C.2 to C.4, or one of `CHARACTERS`.

    >>> application_factor("multi-cylinder engine", "crusher")
    2.0
    """
    return _K_A[_character("driving", driving)][_character("driven", driven)]


def machines(side: str) -> dict[str, str]:
    """The character of each "driving" or "driven" machine, by its name."""
    rows = [row for row in packaged_table("gearcad.rating", "machines") if row["side"] == side]
    return {name: row["character"] for row in rows for name in [row["character"], *row["machines"].split("|")]}


def _character(side: str, machine: str) -> int:
    known = machines(side)
    for name, character in known.items():
        if _words(machine) in (_words(name), _words(name.removesuffix(" shocks"))):
            return CHARACTERS.index(character)
    way_out = suggestion(machine, known) or f"; use one of {', '.join(known)}"
    raise DesignError(f"{side}_machine = {shown(machine)} is unknown{way_out}")


def _words(text: str) -> list[str]:
    return text.lower().replace("-", " ").replace("_", " ").split()
