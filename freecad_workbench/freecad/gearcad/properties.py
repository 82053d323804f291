"""Design-file keys as FreeCAD properties: `helix_angle` becomes `HelixAngle`.

Millimetres and degrees are FreeCAD quantities; other numbers are plain, in the unit that the tooltip names. A key is
left open by 0, an empty text or "auto". Where 0 is a true value, a switch such as `HubOffsetAuto` leaves it open.
"""

from __future__ import annotations

import contextlib
import functools
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gearcad.errors import DesignError
from gearcad.files.writing import toml_value
from gearcad.schema import Key, keys_of, plain, shown

AUTO = "auto"
# FreeCAD's property attributes. An output does not mark its object for recompute.
READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8
# Not PropertyLength, which would silently turn a negative value into 0.
_QUANTITIES = {"mm": "Distance", "°": "Angle"}
_BLANKS = {"Bool": False, "String": "", "Enumeration": AUTO}
_writing = False


def camel(name: str) -> str:
    return "".join(word[:1].upper() + word[1:] for word in name.split("_"))


@dataclass(frozen=True)
class Field:
    """One key as a property. `switch` names the property that leaves it open, where 0 cannot."""

    key: Key
    name: str
    type: str
    group: str
    switch: str | None

    @property
    def options(self) -> list[str]:
        return [AUTO] * (self.key.default is None) + list(self.key.choices or ("true", "false"))

    @property
    def tooltip(self) -> str:
        text = self.key.help + (f", in {self.key.unit}" if self.key.unit not in ("", *_QUANTITIES) else "")
        if self.key.default is None and self.type != "Enumeration":
            text += f". {self.switch or ('An empty text' if self.type == 'String' else 0)} leaves it open"
        return f"{text} (key {self.key.name})"

    def add_to(self, obj: Any, present: set[str]) -> None:
        """Adds the property at its default unless it is among those `present`, and any new choices to it."""
        if self.type == "Enumeration" and self.name in present:
            if obj.getEnumerationsOfProperty(self.name) != self.options and getattr(obj, self.name) in self.options:
                chosen = getattr(obj, self.name)
                setattr(obj, self.name, self.options)
                setattr(obj, self.name, chosen)
        elif self.name not in present:
            obj.addProperty(f"App::Property{self.type}", self.name, self.group, self.tooltip)
            if self.type == "Enumeration":
                setattr(obj, self.name, self.options)
            if self.switch:
                obj.addProperty("App::PropertyBool", self.switch, self.group, f"leaves {self.name} open")
            self.write(obj, None)

    def read(self, obj: Any) -> Any:
        """The key's value, or None where it is left open."""
        value = getattr(obj, self.name)
        value = getattr(value, "Value", value)
        if self.switch:
            return None if getattr(obj, self.switch) else value
        if self.type == "String":
            return from_text(self.key, value)
        if self.type == "Enumeration":
            return {AUTO: None, "true": True, "false": False}.get(value, value)
        return None if self.key.default is None and not value else value

    def write(self, obj: Any, value: Any) -> None:
        if value is None and not self.key.required:
            value = self.key.default
        if self.switch:
            put(obj, self.switch, value is None)
        if value is None:
            value = self.options[0] if self.type == "Enumeration" else _BLANKS.get(self.type, 0)
        elif self.type in ("String", "Enumeration"):
            value = to_text(value)
        put(obj, self.name, value)


@functools.cache
def fields_of(table: Any, group: str, prefix: str = "", without: tuple[str, ...] = ()) -> tuple[Field, ...]:
    fields = []
    for key in keys_of(table).values():
        if key.name in without:
            continue
        name, kind = prefix + camel(key.name), property_type(key)
        switch = key.default is None and kind not in _BLANKS and _takes_zero(key)
        fields.append(Field(key, name, kind, group, f"{name}Auto" if switch else None))
    return tuple(fields)


def property_type(key: Key) -> str:
    if key.kinds == (bool,):
        return "Enumeration" if key.default is None else "Bool"
    if key.kinds == (int,):
        return "Integer"
    if key.kinds == (float,):
        return _QUANTITIES.get(key.unit, "Float")
    return "Enumeration" if key.choices and len(key.kinds) == 1 else "String"


def _takes_zero(key: Key) -> bool:
    try:
        key.coerce(0)
    except DesignError:
        return False
    return True


def read(obj: Any, fields: Iterable[Field]) -> dict[str, Any]:
    """The keys that are not left open."""
    return {field.key.name: value for field in fields if (value := field.read(obj)) is not None}


def write(obj: Any, fields: Iterable[Field], keys: Mapping[str, Any]) -> None:
    """Sets every field; one that is not among the keys goes back to its default."""
    for field in fields:
        field.write(obj, keys.get(field.key.name))


def to_text(value: Any) -> str:
    """A name as it is; a table or a list as in a design file."""
    value = plain(value)
    return value if isinstance(value, str) else "" if value in ([], {}) else toml_value(value)


def from_text(key: Key, text: str) -> Any:
    text = text.strip()
    if not re.match(r"[\[{]", text) or key.kinds in ((str,), (Path,)):
        return text or None
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        raise DesignError(
            f"{key.name} = {shown(text)} cannot be read; write a table as {{ key = 1 }}, and a list as [1, 2]"
        ) from None


def ensure(obj: Any, name: str, type: str, group: str, tooltip: str, attributes: int = 0, default: Any = None) -> None:
    """Adds a property unless the object has it."""
    if not hasattr(obj, name):
        obj.addProperty(f"App::Property{type}", name, group, tooltip, attributes)
        if default is not None:
            put(obj, name, default)


def put(obj: Any, name: str, value: Any) -> None:
    """Sets a property, but only if it differs, since setting it marks the object for recompute."""
    now = getattr(obj, name)
    if getattr(now, "Value", now) != value:
        with writing():
            setattr(obj, name, value)


@contextlib.contextmanager
def writing() -> Iterator[None]:
    """While it lasts, changes are the workbench's own and not the user's."""
    global _writing
    before, _writing = _writing, True
    try:
        yield
    finally:
        _writing = before


def by_user(obj: Any) -> bool:
    """Whether the change that is under way is an edit, as opposed to our own, a load, a paste or an undo."""
    document = obj.Document
    return not (_writing or document is None or document.Restoring or document.Transacting or "Restore" in obj.State)
