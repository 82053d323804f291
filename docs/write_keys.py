"""Writes keys.md from the key declarations: `python docs/write_keys.py`."""

from __future__ import annotations

import typing
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, Literal

from gearcad.files.writing import toml_value
from gearcad.geometry.kinds import GEAR_TYPES
from gearcad.schema import Key, Keyed, describe, keys_of, plain
from gearcad.sizing.design import Design

PAGE = Path(__file__).with_name("keys.md")
INTRODUCTION = """# Keys

Every key of a [design file](design-files.md). `docs/write_keys.py` writes this page from the code.

A key whose default is blank is open: gearcad chooses its value and reports it, or the feature is absent.
`[gear]`, `[pair]`, `[planetary]` and their members also take the [gear keys](#gear-keys) of their type.
"""


def page() -> str:
    tables: dict[type[Keyed], str] = {}
    sections = [_section("Top level", [entry for entry in keys_of(Design).values() if not _tables_in(entry.kinds)])]
    sections += _sections("", keys_of(Design).values(), tables)
    shared = [
        entry
        for entry in keys_of(GEAR_TYPES["cylindrical"]).values()
        if all(_has(t, entry) for t in GEAR_TYPES.values())
    ]
    sections.append(_section("Gear keys", shared, "Every type of gear takes these."))
    for name, table in GEAR_TYPES.items():
        own = [entry for entry in keys_of(table).values() if entry not in shared]
        sections.append(_section(f'Gear keys of `type = "{name}"`', own))
    for table in GEAR_TYPES.values():
        sections += _sections("", keys_of(table).values(), tables, gear=True)
    return "\n".join([INTRODUCTION, *sections])


def _has(table: type[Keyed], entry: Key) -> bool:
    return keys_of(table).get(entry.name) == entry


def _tables_in(kinds: Iterable[Any]) -> list[type[Keyed]]:
    found = []
    for kind in kinds:
        if typing.get_origin(kind):
            found += _tables_in(typing.get_args(kind))
        elif isinstance(kind, type) and issubclass(kind, Keyed):
            found.append(kind)
    return found


def _sections(path: str, keys: Iterable[Key], done: dict[type[Keyed], str], gear: bool = False) -> Iterator[str]:
    for entry in keys:
        for table in _tables_in(entry.kinds):
            if table not in done:
                done[table] = f"{path}{entry.name}"
                title = f"A gear's `{done[table]}` as a table" if gear else f"`[{done[table]}]`"
                yield _section(title, keys_of(table).values(), f"{entry.help[0].upper()}{entry.help[1:]}.")
                yield from _sections(f"{done[table]}.", keys_of(table).values(), done, gear)


def _section(title: str, keys: Iterable[Key], lead: str = "") -> str:
    rows = [("Key", "Meaning", "Takes", "Default"), ("---",) * 4, *map(_row, keys)]
    table = "".join("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |\n" for row in rows)
    return f"## {title}\n\n" + (f"{lead}\n\n" if lead else "") + table


def _row(entry: Key) -> tuple[str, ...]:
    words = " or ".join(
        ", ".join(f'`"{word}"`' for word in kind.__args__) if typing.get_origin(kind) is Literal else describe(kind)
        for kind in entry.kinds
    )
    bounds = ", ".join(f"{word.replace('_', ' ')} {bound:g}" for word, bound in entry.bounds.items())
    takes = ", ".join(
        filter(None, [entry.unit if words == "a number" and entry.unit else f"{words} {entry.unit}".strip(), bounds])
    )
    blank = entry.default is None or (isinstance(entry.default, Mapping | tuple) and not entry.default)
    default = "required" if entry.required else "" if blank else f"`{toml_value(plain(entry.default))}`"
    return ", ".join(f"`{name}`" for name in (entry.name, *entry.aliases)), entry.help, takes, default


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
