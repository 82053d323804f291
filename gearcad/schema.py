"""Declares each input key once, for design files, flags, batch columns, workbench properties and the manual.

A table of keys is a frozen dataclass that derives from `Keyed` and makes its fields with `key`. A field's
annotation says what it accepts: float, int, bool, str, Path, a Literal of words, another `Keyed` class, a tuple
of one of these, a Mapping from names to one of these, or a union.
"""

from __future__ import annotations

import contextlib
import dataclasses
import difflib
import json
import math
import numbers
import operator
import os
import types
import typing
from collections.abc import Iterable, Iterator, Mapping
from contextvars import ContextVar
from dataclasses import MISSING, dataclass
from pathlib import Path
from typing import Any, Literal, Self

from gearcad.errors import DesignError
from gearcad.units import parse_quantity

_BOUNDS = {"above": operator.gt, "at_least": operator.ge, "below": operator.lt, "at_most": operator.le}
# Spreadsheets save true and false in their own language.
_BOOLEAN_WORDS = dict.fromkeys(
    ("true", "yes", "y", "1", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar"), True
) | dict.fromkeys(("false", "no", "n", "0", "falsch", "faux", "falso", "onwaar"), False)
# No quantity of a gear drive comes near this; it keeps powers and products finite.
_LARGEST_NUMBER = 1e12
_KEYS: dict[type, dict[str, Key]] = {}
_FOLDER: ContextVar[Path] = ContextVar("folder", default=Path())


@dataclass(frozen=True)
class Key:
    """One input key. `kinds` are the members of its annotation, None left out."""

    name: str
    kinds: tuple[Any, ...]
    default: Any
    help: str
    unit: str
    bounds: Mapping[str, float]
    aliases: tuple[str, ...]

    @property
    def required(self) -> bool:
        return self.default is MISSING

    @property
    def choices(self) -> tuple[str, ...]:
        return tuple(word for kind in self.kinds if typing.get_origin(kind) is Literal for word in kind.__args__)

    def coerce(self, value: Any) -> Any:
        """`value` in this key's type and unit, within its bounds."""
        return self._coerce(self.kinds, value, self.name)

    def _coerce(self, kinds: tuple[Any, ...], value: Any, label: str) -> Any:
        for kind in kinds:
            origin = typing.get_origin(kind)
            if origin is Literal:
                for word in kind.__args__:
                    if isinstance(value, str) and _folded(value) == _folded(word):
                        return word
            elif origin is tuple:
                if isinstance(value, list | tuple):
                    inner = _members(kind.__args__[0])
                    return tuple(self._coerce(inner, item, f"{label}[{n}]") for n, item in enumerate(value, 1))
            elif origin is Mapping:
                if isinstance(value, Mapping):
                    inner = _members(kind.__args__[1])
                    return {name: self._coerce(inner, item, f"{label}.{name}") for name, item in value.items()}
            elif kind is Any or (kind not in (int, float) and isinstance(value, kind)):
                return value
            elif kind is Path and isinstance(value, str):
                return _named_file(value)
            elif issubclass(kind, Keyed) and isinstance(value, Mapping):
                try:
                    return kind.from_keys(value)
                except DesignError as error:
                    raise error.within(label) from None
        if bool in kinds and str(value).strip().lower() in _BOOLEAN_WORDS:
            return _BOOLEAN_WORDS[str(value).strip().lower()]
        try:
            if (float in kinds or int in kinds) and isinstance(value, numbers.Real | str) and type(value) is not bool:
                return self._number(value, whole=float not in kinds)
            raise DesignError(
                f"does not fit; give {' or '.join(map(describe, kinds))}{suggestion(value, self.choices)}"
            )
        except DesignError as error:
            raise DesignError(f"{label} = {shown(value)} {error}") from None

    def _number(self, value: Any, *, whole: bool) -> float:
        number = parse_quantity(value, self.unit) if isinstance(value, str) else value
        if not abs(number) < _LARGEST_NUMBER:
            raise DesignError(f"is not a usable number; give a finite one below {_LARGEST_NUMBER:g}")
        if whole and number != round(number):
            raise DesignError(f"is not a whole number; use {math.floor(number)} or {math.ceil(number)}")
        if not all(_BOUNDS[word](number, bound) for word, bound in self.bounds.items()):
            allowed = " and ".join(f"{word.replace('_', ' ')} {bound:g}" for word, bound in self.bounds.items())
            raise DesignError(f"is out of range; it must be {allowed} {self.unit}".rstrip())
        return round(number) if whole else float(number)


def key(default: Any = MISSING, *, help: str, unit: str = "", aliases: tuple[str, ...] = (), **bounds: float) -> Any:
    """A dataclass field that is an input key. `bounds` are `above`, `at_least`, `below` and `at_most`.

    A default of None means "left open". A default of {} gives each instance an empty mapping.
    """
    metadata = {"default": default, "help": help, "unit": unit, "aliases": aliases, "bounds": bounds}
    if isinstance(default, dict):
        return dataclasses.field(default_factory=dict, hash=False, metadata=metadata)
    return dataclasses.field(default=default, metadata=metadata)


def keys_of(table: type[Keyed]) -> dict[str, Key]:
    """The keys of a table, in the order of their declaration."""
    if table not in _KEYS:
        hints = typing.get_type_hints(table)
        _KEYS[table] = {
            field.name: Key(name=field.name, kinds=_members(hints[field.name]), **field.metadata)
            for field in dataclasses.fields(table)
            if field.metadata
        }
    return _KEYS[table]


def read_keys(keys: Mapping[str, Key], given: Mapping[str, Any], faults: list[str]) -> dict[str, Any]:
    """The given values, coerced and under their main names. What is wrong is appended to `faults`."""
    known = {alias: entry for entry in keys.values() for alias in (entry.name, *entry.aliases)}
    values: dict[str, Any] = {}
    for name, value in given.items():
        entry = known.get(name)
        if entry is None:
            way_out = suggestion(name, keys) or f"; the keys here are {', '.join(keys)}"
            faults.append(f"unknown key {name} = {shown(value)}{way_out}")
        elif entry.name in values:
            faults.append(f"{name} = {shown(value)} repeats {entry.name}; keep one of them")
        elif value is not None:
            try:
                values[entry.name] = entry.coerce(value)
            except DesignError as error:
                faults.extend(error.faults)
    return values


def missing_keys(keys: Mapping[str, Key], given: Mapping[str, Any]) -> list[str]:
    """A fault for each required key that is not given."""
    return [
        f"{name} is missing; give it ({entry.help})"
        for name, entry in keys.items()
        if entry.required and all(given.get(alias) is None for alias in (name, *entry.aliases))
    ]


@dataclass(frozen=True, kw_only=True)
class Keyed:
    """A table of keys that checks itself. Subclasses put rules between keys in `_validate`."""

    def __post_init__(self) -> None:
        faults: list[str] = []
        for name, entry in keys_of(type(self)).items():
            value = getattr(self, name)
            if value is not entry.default:
                try:
                    object.__setattr__(self, name, entry.coerce(value))
                except DesignError as error:
                    faults.extend(error.faults)
        if faults:
            raise DesignError(*faults)
        self._validate()

    def _validate(self) -> None:
        """Raises `DesignError` where the keys contradict each other."""

    @classmethod
    def from_keys(cls, given: Mapping[str, Any]) -> Self:
        """Builds the table from what a user wrote, and reports all its faults at once."""
        keys, faults = keys_of(cls), list[str]()
        values = read_keys(keys, given, faults)
        faults += missing_keys(keys, given)
        if faults:
            raise DesignError(*faults)
        return cls(**values)

    def to_keys(self) -> dict[str, Any]:
        """The keys that differ from their defaults, as plain data that `from_keys` reads back."""
        values = {name: getattr(self, name) for name in keys_of(type(self))}
        return {name: plain(value) for name, value in values.items() if value != keys_of(type(self))[name].default}


@contextlib.contextmanager
def files_in(folder: Path) -> Iterator[None]:
    """While it lasts, the file names that keys are given start from `folder`."""
    token = _FOLDER.set(folder)
    try:
        yield
    finally:
        _FOLDER.reset(token)


def _named_file(name: str) -> Path:
    # A design written on Windows names its files with backslashes.
    return _FOLDER.get() / os.path.expanduser(name.replace("\\", "/").replace("\0", "?"))


def plain(value: Any) -> Any:
    """`value` with its tables as dicts and its tuples as lists."""
    if isinstance(value, Keyed):
        return value.to_keys()
    if isinstance(value, Path):
        return str(value)
    if isinstance(value, Mapping):
        return {name: plain(item) for name, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, tuple | list) else value


def suggestion(word: Any, known: Iterable[str], closeness: float = 0.6) -> str:
    """A hint at the nearest known word, ready to end a message, or "" when none is near."""
    by_fold = {_folded(name): name for name in known}
    nearest = difflib.get_close_matches(_folded(str(word)[:80]), by_fold, n=1, cutoff=closeness)
    return f"; did you mean {by_fold[nearest[0]]}?" if nearest else ""


def shown(value: Any) -> str:
    """A value as a design file would spell it, cut short for a message."""
    text = f"{value:.10g}" if isinstance(value, float) else json.dumps(plain(value), ensure_ascii=False, default=str)
    return text if len(text) <= 60 else text[:57] + "..."


def _folded(word: str) -> str:
    return word.strip().lower().replace("-", "_").replace(" ", "_")


def _members(annotation: Any) -> tuple[Any, ...]:
    union = typing.get_origin(annotation) in (typing.Union, types.UnionType)
    return tuple(kind for kind in (annotation.__args__ if union else (annotation,)) if kind is not type(None))


def describe(kind: Any) -> str:
    """What a member of an annotation takes, in words."""
    origin = typing.get_origin(kind)
    if origin is Literal:
        return "one of " + ", ".join(f'"{word}"' for word in kind.__args__)
    words = {float: "a number", int: "a whole number", bool: "true or false", str: "text in quotes", tuple: "a list"}
    return "a file name" if kind is Path else words.get(origin or kind, "a table")
