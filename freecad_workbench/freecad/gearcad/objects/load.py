"""The load, with the choices of the rating."""

from __future__ import annotations

import functools
from dataclasses import replace
from typing import Any

from freecad.gearcad import properties
from freecad.gearcad.objects.base import DERIVED, Proxy, refuse_newer
from freecad.gearcad.properties import Field, ensure, fields_of, put
from gearcad.elements.criteria import Criteria
from gearcad.rating import duty

TABLES: dict[str, Any] = {"Load": duty.Load, "Rating": duty.RatingOptions, "Shaft and bearing limits": Criteria}


class Load(Proxy):
    ICON = "load"
    RIVALS = (("Torque", "Power"),)

    def fields(self) -> tuple[Field, ...]:
        return _fields()

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        ensure(obj, "Input", "LinkGlobal", "Load", "a part of the shaft that is driven; else the first gear")
        ensure(obj, "Output", "LinkGlobal", "Load", "a part of the shaft that takes the load; else the train's far end")
        ensure(obj, "InputTorque", "Float", "Sizes", "nominal input torque, in N·m", DERIVED)
        ensure(obj, "InputPower", "Float", "Sizes", "nominal input power, in kW", DERIVED)

    def tables(self, obj: Any) -> list[Any]:
        """The `[load]`, `[rating]` and `[criteria]` tables."""
        refuse_newer(obj)
        return [table.from_keys(properties.read(obj, fields_of(table, group))) for group, table in TABLES.items()]

    def set_tables(self, obj: Any, load: duty.Load, rating: duty.RatingOptions, criteria: Criteria) -> None:
        # The levels themselves, so that the document needs no file beside it.
        load = replace(load, spectrum=load._spectrum or None)
        for (group, table), value in zip(TABLES.items(), (load, rating, criteria), strict=True):
            properties.write(obj, fields_of(table, group), value.to_keys())

    def rebuild(self, obj: Any) -> None:
        load = self.tables(obj)[0]
        put(obj, "InputTorque", load.T)
        put(obj, "InputPower", load.P)


@functools.cache
def _fields() -> tuple[Field, ...]:
    return tuple(field for group, table in TABLES.items() for field in fields_of(table, group))
