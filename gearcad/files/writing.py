"""Writes design files."""

from __future__ import annotations

import json
import numbers
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from gearcad.files.reading import FORMAT
from gearcad.schema import Keyed, keys_of
from gearcad.sizing.design import Design

_LINE_WIDTH = 100


def dumps(design: Design, folder: str | os.PathLike[str] | None = None) -> str:
    """The design as TOML that `loads` reads back to an equal design.

    Files that it names are written from `folder`, where the text is to be saved, if they lie in or beside it.
    """
    keys = _keys(design, None if folder is None else Path(folder).resolve())
    return "\n".join(_table_lines((), {"format": FORMAT} | keys)) + "\n"


def named_files(value: Any) -> list[Path]:
    """The files that a design, or one of its values, refers to."""
    if isinstance(value, Keyed):
        value = [getattr(value, name) for name in keys_of(type(value))]
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return [path for item in value for path in named_files(item)]
    return [value] if isinstance(value, Path) else []


def _keys(table: Keyed, folder: Path | None) -> dict[str, Any]:
    keys, choices = table.to_keys(), {}
    for name, entry in keys_of(type(table)).items():
        value = getattr(table, name)
        if isinstance(value, Keyed):
            keys[name] = _keys(value, folder)
        elif isinstance(value, Path):
            beside = folder and value.resolve().is_relative_to(folder.parent) and folder.parent != folder.parent.parent
            keys[name] = Path(os.path.relpath(value.resolve(), folder) if beside else value.absolute()).as_posix()
        elif value is not None and (entry.choices or name == "planets"):
            # Written even at its default, so that the reader of the file sees which choice was made.
            choices[name] = value
    return choices | keys


def _table_lines(path: tuple[str, ...], keys: Mapping[str, Any], listed: bool = False) -> Iterator[str]:
    if path:
        header = ".".join(map(_key, path))
        yield f"\n[[{header}]]" if listed else f"\n[{header}]"
    inner = {name: value for name, value in keys.items() if _needs_header(value, len(path))}
    for name, value in keys.items():
        if name not in inner and value is not None:
            line = f"{_key(name)} = {toml_value(value)}"
            if len(line) > _LINE_WIDTH and isinstance(value, list):
                line = f"{_key(name)} = [\n" + "".join(f"    {toml_value(item)},\n" for item in value) + "]"
            yield line
    for name, value in inner.items():
        for table in value if isinstance(value, list) else [value]:
            yield from _table_lines((*path, name), table, isinstance(value, list))


def _needs_header(value: Any, depth: int) -> bool:
    """Upper tables get a header, and so do those that are too long for a line."""
    if isinstance(value, list):
        return all(isinstance(item, Mapping) for item in value) and any(_needs_header(item, 2) for item in value)
    return isinstance(value, Mapping) and (depth < 2 or len(toml_value(value)) > _LINE_WIDTH - 20)


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else toml_value(name)


def toml_value(value: Any) -> str:
    """A value in TOML. A float keeps every digit."""
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{_key(name)} = {toml_value(item)}" for name, item in value.items() if item is not None)
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(toml_value, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, numbers.Real):
        number = float(value)
        return str(int(number)) if number.is_integer() and abs(number) < 1e15 else repr(number)
    # The reader would drop or recompose some characters if they stood in the text as they are.
    text = json.dumps(str(value), ensure_ascii=False)
    return re.sub("[\x7f-\x9f\u0300-\u036f\ufeff]", lambda match: f"\\u{ord(match[0]):04x}", text)
