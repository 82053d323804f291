"""Parts that have no table in a design file, and the notes of their sizing, as JSON that later releases can read.

A record names each class and each field. A field that is added needs a default, which old records then take. Any
other change to a recorded class needs a function at the end of `_UPGRADES`.
"""

from __future__ import annotations

import dataclasses
import functools
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from gearcad import findings
from gearcad.drivetrain import hardware, hardware_housing, reducer_service
from gearcad.elements import belts, catalogues, motors
from gearcad.elements import hardware as sizes
from gearcad.errors import DesignError
from gearcad.geometry import placement

# The n-th takes the class and fields of one object in format n, and returns those of format n + 1.
_UPGRADES: list[Callable[[str, dict[str, Any]], tuple[str, dict[str, Any]]]] = []
# Reading builds these classes and no others.
_CLASSES: dict[str, Any] = {
    name: kind
    for module in (findings, hardware, hardware_housing, reducer_service, belts, catalogues, motors, sizes, placement)
    for name, kind in vars(module).items()
    if isinstance(kind, type)
    and kind.__module__ == module.__name__
    and (dataclasses.is_dataclass(kind) or issubclass(kind, tuple))
}


def to_record(value: Any) -> str:
    return json.dumps({"format": len(_UPGRADES) + 1, "value": _plain(value)}, separators=(",", ":"))


@functools.lru_cache(maxsize=512)
def from_record(text: str) -> Any:
    try:
        record = json.loads(text)
        if record["format"] > len(_UPGRADES) + 1:
            raise DesignError(f"it was saved by a newer gearcad, in record format {record['format']}; upgrade gearcad")
        return _built(record["value"], record["format"])
    except DesignError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise DesignError(f"its record cannot be read ({error}); upgrade gearcad, or import the design again") from None


def _plain(value: Any) -> Any:
    name = type(value).__name__
    if _CLASSES.get(name) is type(value):
        named = getattr(value, "_fields", None) or [field.name for field in dataclasses.fields(value)]
        return {"class": name, "fields": {field: _plain(getattr(value, field)) for field in named}}
    if isinstance(value, dict):
        return {"class": "dict", "fields": {key: _plain(item) for key, item in value.items()}}
    if isinstance(value, Path):
        return {"class": "Path", "fields": {"path": str(value)}}
    if isinstance(value, tuple | list | np.ndarray):
        return [_plain(item) for item in value]
    return value.item() if isinstance(value, np.generic) else value


def _built(value: Any, format: int) -> Any:
    if isinstance(value, list):
        return tuple(_built(item, format) for item in value)
    if not isinstance(value, dict):
        return value
    name, fields = value["class"], {field: _built(item, format) for field, item in value["fields"].items()}
    for upgrade in _UPGRADES[format - 1 :]:
        name, fields = upgrade(name, fields)
    return fields if name == "dict" else Path(fields["path"]) if name == "Path" else _CLASSES[name](**fields)
