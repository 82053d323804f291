"""What the calculation was given, and what it assumed."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.elements.bearings import Bearing
from gearcad.elements.couplings import Coupling
from gearcad.elements.pulleys import Pulley
from gearcad.elements.shaft import Shaft
from gearcad.findings import Assumption, Sheet
from gearcad.geometry.toothed import Toothed
from gearcad.rating.duty import Load
from gearcad.report.markup import Html, joined, number, prose, table, tag, worded
from gearcad.report.sheets import alike, sheet_table
from gearcad.schema import Keyed, keys_of

_MOST_COLUMNS = 4
_MOST_LEVELS = 40
# Shown even at their defaults.
_ALWAYS = ("pressure_angle", "helix_angle", "shift")


def inputs(drivetrain: Drivetrain) -> list[tuple[str, Html]]:
    """The inputs under their headings."""
    asked = Sheet("")
    for sheet in drivetrain.calculations:
        asked.values |= {name: line for name, line in sheet.values.items() if line.origin == "given"}
    load, gears = drivetrain.load, alike(drivetrain.parts_of(Toothed), lambda part: part.item)
    columns = [(", ".join(part.name for part in group), group[0].item) for group in gears]
    return [
        ("Asked of the sizing", sheet_table(asked)),
        ("Load at the input", joined([_key_table([("Value", load)]), _spectrum(load)]) if load else Html()),
        ("Rating", _key_table([("Value", drivetrain.rating)]) if load else Html()),
        ("Criteria", _key_table([("Value", drivetrain.criteria)])),
        (
            "Gears, as given or sized",
            joined(_key_table(columns[n : n + _MOST_COLUMNS]) for n in range(0, len(columns), _MOST_COLUMNS)),
        ),
        ("Placements", _placements(drivetrain)),
    ]


def assumption_table(assumptions: Sequence[Assumption]) -> Html:
    """One line for each assumption, with all the subjects that share it."""
    rows = [
        (
            ", ".join(dict.fromkeys(each.subject for each in group)),
            tag("code", _breakable(first.key)),
            worded(first.value, first.unit),
            first.unit,
            prose(first.reason),
        )
        for group in alike(assumptions, lambda each: (each.key, worded(each.value, each.unit), each.reason))
        for first in group[:1]
    ]
    if not rows:
        return tag("p", "Nothing was assumed.")
    note = tag("p", "Nobody gave these values. Giving the key overrides each one.", class_="note")
    return joined([note, table(("For", "Key", "Value", "Unit", "Reason"), rows, "assumptions", numeric=(2,))])


def _breakable(key: str) -> Html:
    return joined(key.replace(".", ".\0").split("\0"), "<wbr>")


def _key_table(columns: Sequence[tuple[str, Keyed]]) -> Html:
    """The keys that are set in any of the tables, a column for each table."""
    given = [item.to_keys() for _, item in columns]
    keys = {name: key for _, item in columns[::-1] for name, key in keys_of(type(item)).items()}
    rows = []
    for name, key in keys.items():
        if name != "spectrum" and (name in _ALWAYS or any(name in values for values in given)):
            defaults = [getattr(keys_of(type(item)).get(name), "default", None) for _, item in columns]
            cells = [
                worded(values.get(name, default), key.unit) for values, default in zip(given, defaults, strict=True)
            ]
            rows.append((tag("code", name), *cells, key.unit, prose(key.help.partition("; or ")[0])))
    headings = ("Key", *(name for name, _ in columns), "Unit", "Meaning")
    return table(headings, rows, "keys", numeric=range(1, 1 + len(columns)))


def _spectrum(load: Load) -> Html:
    rows = [
        (str(n), number(torque * load.T), number(speed * load.speed), number(100 * share))
        for n, (torque, speed, share) in enumerate(load.levels[:_MOST_LEVELS], 1)
    ]
    notes = [f"The spectrum is read from {load.spectrum.name}."] if isinstance(load.spectrum, Path) else []
    notes += [f"These are the first {len(rows)} of {len(load.levels)} levels."] * (len(rows) < len(load.levels))
    headings = ("Loaded level of the spectrum", "Torque, N·m", "Speed, rpm", "Share of the life, %")
    return joined([table(headings, rows, "lists", (1, 2, 3)), notes and tag("p", " ".join(notes), class_="note")])


def _placements(drivetrain: Drivetrain) -> Html:
    def vector(values: Sequence[float]) -> str:
        return worded([round(value, 4) for value in values], "mm")

    def role(part: Part[Any]) -> str:
        roles = {"input": part.name == drivetrain.input, "output": part.name == drivetrain.output, "fixed": part.fixed}
        return "".join(f"{word} " for word, holds in roles.items() if holds) + _described(part.item)

    parts = [part for part in drivetrain.parts if isinstance(part.item, Toothed | Shaft | Bearing | Pulley | Coupling)]
    rows = [(part.name, role(part), vector(part.placement.origin), vector(part.placement.z_axis)) for part in parts]
    headings = ("Part", "Kind", "Origin x; y; z, mm", "Axis")
    return table(headings, rows, "placements", numeric=(2, 3)) if len(rows) > 1 else Html()


def _described(item: Any) -> str:
    if isinstance(item, Shaft):
        return "shaft, " + ", ".join(f"Ø{number(step.diameter)}\xa0×\xa0{number(step.length)}" for step in item.steps)
    kind = "".join(f" {letter.lower()}" if letter.isupper() else letter for letter in type(item).__name__).strip()
    designation = getattr(item, "designation", "")
    return designation if kind in designation else f"{kind} {designation}".strip()
