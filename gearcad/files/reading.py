"""Reads design files."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from gearcad.decoding import read_text
from gearcad.errors import DesignError
from gearcad.files import syntax
from gearcad.schema import files_in, keys_of, shown
from gearcad.sizing.design import Design

FORMAT = 1
MOST_BYTES = 1_000_000


def load(path: str | os.PathLike[str]) -> Design:
    """The design in a TOML file. Raises `DesignError` with all the faults that the file has."""
    try:
        return loads(read_text(path, MOST_BYTES), Path(path).absolute().parent)
    except DesignError as error:
        raise error.within(os.fspath(path)) from None


def loads(text: str, folder: str | os.PathLike[str] = ".") -> Design:
    """The design in TOML text. The files that it names start from `folder`.

    >>> loads("[gear]\\nmodule = '0.1 in'\\nteeth = 20\\nwidth = 10").gear.build().module
    2.54
    """
    tables, broken = syntax.parse(text)
    faults = [*broken, *_format_faults(tables.pop("format", FORMAT))]
    try:
        with files_in(Path(folder).absolute()):
            design = Design.from_keys(tables)
    except DesignError as error:
        # A key whose line is broken has been reported, and is not missing as well.
        names = [name.rpartition(".")[2] for name in broken.values()]
        faults += [fault for fault in error.faults if not any(name in fault for name in names)]
        faults += _header_hint(tables)
    if faults:
        raise DesignError(*faults)
    return design


def _format_faults(version: Any) -> list[str]:
    if isinstance(version, str) and version.isdecimal():
        version = float(version)
    number = type(version) in (int, float)
    if number and version > FORMAT:
        # Its other keys may be right in that format, so they are not judged.
        raise DesignError(
            f"format = {shown(version)} is newer than format {FORMAT}, which this gearcad reads; upgrade gearcad"
        )
    if number and version == FORMAT:
        return []
    return [f"format = {shown(version)} is not a format; write format = {FORMAT}"]


def _header_hint(tables: dict[str, Any]) -> list[str]:
    if any(name not in keys_of(Design) and not isinstance(value, dict) for name, value in tables.items()):
        return ["every key but format and name belongs under a table header such as [gear]"]
    return []
