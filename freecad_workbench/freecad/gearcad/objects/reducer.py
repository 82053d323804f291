"""A whole reducer. Its parts are free to be edited; a change of its own properties sizes them all anew."""

from __future__ import annotations

import functools
from typing import Any

from freecad.gearcad import properties
from freecad.gearcad.objects.base import DERIVED, INTERNAL
from freecad.gearcad.objects.load import Load
from freecad.gearcad.objects.parts import STEEL, Toothed, add_part, class_for, paint
from freecad.gearcad.objects.sets import PartSet, Progress, same
from freecad.gearcad.properties import Field, ensure, fields_of, put
from freecad.gearcad.solids import to_freecad
from gearcad.drivetrain.parts import Drivetrain
from gearcad.errors import DesignError
from gearcad.files import dumps
from gearcad.schema import Key, plain
from gearcad.shapes.bodies import bodies, shafts_under_teeth
from gearcad.sizing.design import Design, Sized
from gearcad.sizing.reducer.spec import BeltSpec, MotorSpec, ReducerSpec
from gearcad.sizing.resolve import resolve

TABLES = {
    "reducer": fields_of(ReducerSpec, "Reducer"),
    "motor": fields_of(MotorSpec, "Motor", "Motor"),
    "belt": fields_of(BeltSpec, "Belt", "Belt"),
}
_OTHER_KEYS = Key("OtherKeys", (dict,), None, "", "", {}, ())


class Reducer(PartSet):
    ICON = "reducer"

    def fields(self) -> tuple[Field, ...]:
        return _fields()

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        tooltip = 'the rest of its design file, such as { reducer = { material = "C45" } }'
        ensure(obj, "OtherKeys", "String", "Reducer", tooltip)
        ensure(obj, "SizedDesign", "String", "gearcad", "its design file, with every choice filled in", INTERNAL)
        ensure(obj, "PartCount", "Integer", "Sizes", "the number of parts that were made", DERIVED)

    def fill(self, obj: Any, design: Design, sized: Sized, progress: Progress) -> None:
        others = {name: table for name, table in design.to_keys().items() if name != "name"}
        for name, fields in TABLES.items():
            table = others.get(name)
            properties.write(obj, fields, table or {})
            if table:
                taken = {field.key.name for field in fields}
                others[name] = {key: value for key, value in table.items() if key not in taken and value != {}}
                if not others[name]:
                    del others[name]
        put(obj, "OtherKeys", properties.to_text(others))
        self._apply(obj, sized, progress)

    def keys(self, obj: Any) -> dict[str, Any]:
        keys = properties.from_text(_OTHER_KEYS, obj.OtherKeys) or {}
        if not isinstance(keys, dict) or not all(isinstance(table, dict) for table in keys.values()):
            raise DesignError('OtherKeys must be a table of tables, such as { reducer = { material = "C45" } }')
        for name, fields in TABLES.items():
            # Without the defaults, so that a property that a later release adds sizes nothing anew.
            if table := properties.read(obj, (field for field in fields if field.read(obj) != field.key.default)):
                keys[name] = keys.get(name, {}) | table
        return dict(plain(keys))

    def settle(self, obj: Any) -> None:
        keys = self.keys(obj)
        if not same(keys, self.seen(obj).get("own")):
            self._apply(obj, resolve(Design.from_keys(keys)), lambda message: None)

    def _apply(self, obj: Any, sized: Sized, progress: Progress) -> None:
        drivetrain = sized.drivetrain
        wanted = {part.name: class_for(type(part.item)) for part in drivetrain.parts} | {"load": Load}
        members = self.members(obj)
        self.drop(obj, (member for role, member in members.items() if type(member.Proxy) is not wanted.get(role)))
        members = self._write_parts(obj, drivetrain)
        if "load" not in members:
            members["load"] = Load.create(obj.Document, "load")
            self.enlist(obj, members["load"], "load")
            if parent := obj.getParentGeoFeatureGroup():
                parent.addObject(members["load"])
        load = members["load"]
        load.Proxy.set_tables(load, drivetrain.load, drivetrain.rating, drivetrain.criteria)
        load.Input, load.Output = members.get(drivetrain.input or ""), members.get(drivetrain.output or "")
        put(obj, "SizedDesign", dumps(sized.design))
        put(obj, "PartCount", len(drivetrain.parts))
        self.remember(obj, drivetrain, own=self.keys(obj))
        # A recompute that is under way does not know the new objects.
        for number, member in enumerate(members.values(), 1):
            progress(f"Building {member.Label} ({number} of {len(members)})")
            if member.recompute():
                member.purgeTouched()

    def _write_parts(self, obj: Any, drivetrain: Drivetrain) -> dict[str, Any]:
        members, colours = self.members(obj), {body.name: body.colour for body in bodies(drivetrain)}
        for part in drivetrain.parts:
            if (member := members.get(part.name)) is None:
                member = members[part.name] = add_part(obj.Document, part.item, part.name, _group(obj, part.group))
                paint(member, colours.get(part.name, STEEL))
                self.enlist(obj, member, part.name)
            member.Proxy.set_item(member, part.item)
            member.Placement = to_freecad(part.placement)
        under = shafts_under_teeth(drivetrain)
        for name, member in members.items():
            shaft = members[under[name].name] if name in under else None
            if Toothed.of(member) and member.CutOn is not shaft:
                # The gear's shape takes in the shaft's.
                (shaft or member.CutOn).Visibility = shaft is None
                member.CutOn = shaft
        return members


def _group(obj: Any, path: tuple[str, ...]) -> Any:
    """The folder of that path beside the reducer. Folders have no placement, so a part's own is that in the reducer."""
    parent = obj.getParentGeoFeatureGroup()
    for name in path:
        near = parent.Group if parent else obj.Document.Objects
        group = next((each for each in near if getattr(each, "Role", None) == f"{name}/"), None)
        if group is None:
            group = obj.Document.addObject("App::DocumentObjectGroup", "Group")
            group.addProperty("App::PropertyString", "Role", "gearcad", "its name in the design", INTERNAL)
            group.Label, group.Role = name, f"{name}/"
            if parent:
                parent.addObject(group)
        parent = group
    return parent


@functools.cache
def _fields() -> tuple[Field, ...]:
    return tuple(field for fields in TABLES.values() for field in fields)
