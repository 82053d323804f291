"""Gears, shafts, bearings and the other parts that have a shape."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar

import FreeCAD as App
import numpy as np

from freecad.gearcad import properties, solids
from freecad.gearcad.objects.base import DERIVED, INTERNAL, Proxy, refuse_newer
from freecad.gearcad.properties import Field, ensure, fields_of, put
from gearcad.drivetrain import carrier
from gearcad.drivetrain.analysis import describe_gear
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.elements import bearings, couplings, keys, pulleys, shaft
from gearcad.errors import DesignError
from gearcad.files.records import from_record, to_record
from gearcad.findings import Findings
from gearcad.geometry.kinds import GEAR_TYPES
from gearcad.geometry.placement import Placement
from gearcad.schema import Keyed, keys_of
from gearcad.shapes.bodies import bodies, shape_of
from gearcad.shapes.toothless import stand_in
from gearcad.shapes.tree import Fuse, Placed, Shape

STEEL = (0.62, 0.65, 0.70)
GEAR_COLOURS = ((0.85, 0.66, 0.30), (0.66, 0.68, 0.72), (0.36, 0.54, 0.68))
# A gear's key goes into the first group that has a word of its name, or else under Profile.
_GEAR_GROUPS = {
    "Manufacture": ("accuracy", "roughness", "material", "thickness_allowance", "tolerance", "fit", "span", "ball"),
    "Ring": ("internal", "rim_diameter", "cutter"),
    "Gear": ("module", "diametral", "teeth", "width", "pressure", "helix", "helical", "shift", "shaft_angle", "hand"),
    "Body": ("bore", "keyway", "hub", "web", "rim", "lightening", "shaft", "mounting", "pitch_height"),
}
# Read-only sizes, by their symbols in the results.
GEAR_SIZES = {
    "d": ("ReferenceDiameter", "reference diameter d"),
    "d_b": ("BaseDiameter", "base diameter d_b"),
    "d_a": ("TipCircleDiameter", "tip diameter d_a"),
    "d_f": ("RootCircleDiameter", "root diameter d_f, as cut"),
    "s_an": ("TipThickness", "normal tooth thickness at the tip"),
    "W_k": ("SpanWidth", "span W_k; 0 where none can be measured"),
    "M_dK": ("OverBalls", "size over balls M_dK; 0 where none can be measured"),
    "p_t": ("TransversePitch", "transverse pitch p_t"),
    "R_e": ("ConeDistance", "outer cone distance R_e"),
    "p_z": ("Lead", "lead p_z"),
}


class Solid(Proxy):
    """A part. Its item is the value that the checks read, and that its shape is made from."""

    TABLE: ClassVar[Any]
    ICON = "part"
    # The item of the last reading, the keys that it came from, and what the last shape was made from.
    _item: Any = None
    _keys: Any = None
    _built: Any = None

    def fields(self) -> tuple[Field, ...]:
        return fields_of(self.TABLE, type(self).__name__)

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        ensure(obj, "Colour", "Color", "gearcad", "the colour that it starts with", INTERNAL, STEEL)
        if not obj.hasExtension("Part::AttachExtension"):
            obj.addExtension("Part::AttachExtensionPython")

    def keys(self, obj: Any) -> dict[str, Any]:
        return properties.read(obj, self.fields())

    def set_keys(self, obj: Any, keys: Mapping[str, Any]) -> None:
        properties.write(obj, self.fields(), keys)

    def item(self, obj: Any) -> Any:
        refuse_newer(obj)
        if (keys := self.keys(obj)) != self._keys:
            self._item, self._keys = self.TABLE.from_keys(keys), keys
        return self._item

    def set_item(self, obj: Any, item: Any) -> None:
        self.set_keys(obj, item.to_keys())

    def recipe(self, obj: Any) -> Any:
        """All that the shape depends on. A move alone builds nothing."""
        return self.item(obj)

    def build(self, obj: Any, recipe: Any) -> Any:
        return solids.shared(shape_of(recipe))

    def rebuild(self, obj: Any) -> None:
        obj.positionBySupport()
        recipe, base = self.recipe(obj), getattr(obj, "BaseFeature", None)
        # After an undo, the shape is no longer the one that was built.
        if base is None and self._built == (recipe, _identity(obj.Shape)):
            return
        shape = self.build(obj, recipe)
        if base is not None:
            below = solids.moved(base.Shape, obj.Placement.inverse() * base.Shape.Placement)
            shape = solids.unwrapped(below.fuse(shape))
            if len(shape.Solids) > 1:
                raise DesignError(f"it does not touch {base.Label}; move it there, or give it a body of its own")
        obj.Shape = solids.moved(shape, obj.Placement)
        self._built = None if base else (recipe, _identity(obj.Shape))


def _identity(shape: Any) -> int | None:
    return None if shape.isNull() else solids.moved(shape, App.Placement()).hashCode()


class Toothed(Solid):
    SIZES: ClassVar[tuple[str, ...]]

    def fields(self) -> tuple[Field, ...]:
        return _gear_fields(self.TABLE)

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        ensure(obj, "StandIn", "Bool", "Assembly", "shows the gear without teeth; the checks stay the same")
        ensure(obj, "Fixed", "Bool", "Assembly", "it is held still, as the ring of a planetary set")
        ensure(obj, "CutOn", "LinkGlobal", "Assembly", "the shaft that a gear with no bore is one piece with")
        ensure(obj, "Warnings", "StringList", "Sizes", "what the checks of this gear alone found", DERIVED)
        for symbol in self.SIZES:
            ensure(obj, GEAR_SIZES[symbol][0], "Distance", "Sizes", GEAR_SIZES[symbol][1], DERIVED)

    def keys(self, obj: Any) -> dict[str, Any]:
        keys = super().keys(obj)
        if "diametral_pitch" in keys:
            keys.pop("module", None)
        return keys

    def edited(self, obj: Any, name: str) -> None:
        super().edited(obj, name)
        if name == "Module":
            put(obj, "DiametralPitch", 0)

    def recipe(self, obj: Any) -> Any:
        gear, stem = self.item(obj), None
        if obj.CutOn is not None:
            if not Shaft.of(obj.CutOn):
                raise DesignError(f"CutOn = {obj.CutOn.Label} is not a gearcad shaft; pick one, or clear it")
            within = obj.getGlobalPlacement().inverse() * obj.CutOn.getGlobalPlacement()
            matrix = np.round(solids.from_freecad(within).matrix, 9)
            stem = Part(obj.CutOn.Label, obj.CutOn.Proxy.item(obj.CutOn), Placement.from_matrix(matrix))
        return gear, stem, obj.StandIn

    def build(self, obj: Any, recipe: Any) -> Any:
        gear, stem, toothless = recipe
        part, findings = Part("the gear", gear), Findings()
        sheet = describe_gear(part, findings)
        shape = solids.evaluate(
            _on_shaft(part, stem, toothless) if stem else stand_in(gear) if toothless else shape_of(gear)
        )
        put(obj, "Module", gear.module)
        put(obj, "Warnings", [check.message for check in findings.checks if check.status != "pass"])
        for symbol in self.SIZES:
            size = sheet[symbol] if symbol in sheet else getattr(gear, symbol, None)
            put(obj, GEAR_SIZES[symbol][0], float(size or 0.0))
        return shape

    def rebuild(self, obj: Any) -> None:
        # Its pair may have keys to solve anew, without which it could not be built.
        for user in obj.InList:
            if Proxy.of(user) and getattr(user.Proxy, "SOLVES_GEARS", False):
                user.Proxy.settle_quietly(user)
        super().rebuild(obj)


def _on_shaft(gear: Part[Any], stem: Part[Any], toothless: bool) -> Shape:
    whole, *apart = bodies(Drivetrain((gear, stem)))
    if apart:
        raise DesignError(f"CutOn = {stem.name} needs a gear with no bore on that shaft; move it there, or clear CutOn")
    return Fuse((stand_in(gear.item), Placed(shape_of(stem.item), stem.placement))) if toothless else whole.shape


@functools.cache
def _gear_fields(table: Any) -> tuple[Field, ...]:
    def group(name: str) -> str:
        if name in ("diameter", "worm_diameter", "worm_starts"):
            return "Gear"
        return next((group for group, words in _GEAR_GROUPS.items() if any(w in name for w in words)), "Profile")

    return tuple(replace(field, group=group(field.key.name)) for field in fields_of(table, ""))


class Gear(Toothed):
    TABLE, ICON, SIZES = GEAR_TYPES["cylindrical"], "gear", ("d", "d_b", "d_a", "d_f", "s_an", "W_k", "M_dK")


class Rack(Toothed):
    TABLE, ICON, SIZES = GEAR_TYPES["rack"], "rack", ("p_t", "s_an")


class BevelGear(Toothed):
    TABLE, ICON, SIZES = GEAR_TYPES["bevel"], "bevel", ("d", "d_a", "d_f", "R_e")


class Worm(Toothed):
    TABLE, ICON, SIZES = GEAR_TYPES["worm"], "worm", ("d", "d_a", "d_f", "s_an", "p_z")


class WormWheel(Toothed):
    TABLE, ICON, SIZES = GEAR_TYPES["worm_wheel"], "worm_wheel", ("d", "d_a", "d_f")


class Shaft(Solid):
    """Its steps, keyways and grooves are columns of lists: `StepDiameters`, `StepLengths` and so on."""

    TABLE, ICON = shaft.Shaft, "shaft"
    ROWS: ClassVar[dict[str, type[Keyed]]] = {"steps": shaft.Step, "keyways": shaft.Keyway, "grooves": shaft.Groove}

    def fields(self) -> tuple[Field, ...]:
        return fields_of(self.TABLE, "Shaft", without=tuple(self.ROWS))

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        for row in self.ROWS.values():
            for key in keys_of(row).values():
                tooltip = f"for each {row.__name__.lower()}: {key.help}{key.unit and f', in {key.unit}'}"
                ensure(obj, _column(row, key.name), "FloatList" if key.unit else "StringList", "Shaft", tooltip)
        ensure(obj, "OverallLength", "Distance", "Sizes", "the sum of the steps", DERIVED)

    def keys(self, obj: Any) -> dict[str, Any]:
        keys = super().keys(obj)
        for name, row in self.ROWS.items():
            columns = {key: getattr(obj, _column(row, key)) for key in keys_of(row)}
            count = max(len(column) for key, column in columns.items() if keys_of(row)[key].required)
            keys[name] = [
                {key: column[n] for key, column in columns.items() if n < len(column) and column[n] != ""}
                for n in range(count)
            ]
        return keys

    def set_keys(self, obj: Any, keys: Mapping[str, Any]) -> None:
        super().set_keys(obj, keys)
        for name, row in self.ROWS.items():
            for key in keys_of(row).values():
                blank = 0.0 if key.unit else ""
                put(obj, _column(row, key.name), [cells.get(key.name, blank) for cells in keys.get(name, ())])

    def build(self, obj: Any, recipe: Any) -> Any:
        shape = super().build(obj, recipe)
        put(obj, "OverallLength", recipe.length)
        return shape


def _column(row: type[Keyed], key: str) -> str:
    return f"{row.__name__}{properties.camel(key)}s"


class Bearing(Solid):
    """Holds only what differs from the catalogue, so that another designation brings its own sizes."""

    TABLE, ICON = bearings.Bearing, "bearing"
    SIZES: ClassVar[tuple[str, ...]] = ("bore", "outer_diameter", "width", "dynamic_rating", "static_rating")
    _CHOSEN = ("designation", "thrust", "envelope")

    def fields(self) -> tuple[Field, ...]:
        return _bearing_fields()

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        for field in self.fields():
            if field.key.name in self.SIZES:
                ensure(obj, f"{field.name}Used", field.type, "Sizes", f"{field.key.help}, in {field.key.unit}", DERIVED)

    def set_item(self, obj: Any, item: Any) -> None:
        listed = _listed(item.designation)
        self.set_keys(obj, {k: v for k, v in item.to_keys().items() if k == "designation" or v != listed.get(k)})

    def edited(self, obj: Any, name: str) -> None:
        super().edited(obj, name)
        if name == "Designation" and (listed := _listed(obj.Designation)):
            chosen = ("designation", "envelope") if listed["type"] == "tapered" else self._CHOSEN
            self.set_keys(obj, {key: value for key, value in self.keys(obj).items() if key in chosen})

    def build(self, obj: Any, recipe: Any) -> Any:
        shape = super().build(obj, recipe)
        for name in self.SIZES:
            put(obj, f"{properties.camel(name)}Used", getattr(recipe, name))
        return shape


def _listed(designation: str) -> dict[str, Any]:
    try:
        return bearings.Bearing(designation=designation).to_keys()
    except DesignError:
        return {}


@functools.cache
def _bearing_fields() -> tuple[Field, ...]:
    fields = fields_of(bearings.Bearing, "Not from the catalogue")
    return tuple(replace(field, group="Bearing") if field.key.name in Bearing._CHOSEN else field for field in fields)


class Carrier(Solid):
    TABLE, ICON = carrier.Carrier, "planetary"

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        ensure(obj, "Fixed", "Bool", "Assembly", "it is held still")


class ParallelKey(Solid):
    TABLE = keys.ParallelKey


class Pulley(Solid):
    TABLE = pulleys.Pulley


class Coupling(Solid):
    TABLE = couplings.Coupling


class Hardware(Solid):
    """A housing half, cover, screw or the like. It can be moved or deleted; its sizes come from its reducer."""

    def fields(self) -> tuple[Field, ...]:
        return ()

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        ensure(obj, "Record", "String", "gearcad", "the part's dimensions", properties.HIDDEN)
        ensure(obj, "Designation", "String", "Part", "as in the bill of materials", DERIVED)

    def item(self, obj: Any) -> Any:
        refuse_newer(obj)
        return from_record(obj.Record)

    def set_item(self, obj: Any, item: Any) -> None:
        put(obj, "Record", to_record(item))
        put(obj, "Designation", getattr(item, "designation", ""))


_CLASSES = (Gear, Rack, BevelGear, Worm, WormWheel, Shaft, Bearing, Carrier, ParallelKey, Pulley, Coupling)


def class_for(table: type) -> type[Solid]:
    return next((kind for kind in _CLASSES if kind.TABLE is table), Hardware)


def add_part(document: Any, item: Any, label: str, parent: Any = None) -> Any:
    """A new object for the item, not yet built. In a PartDesign Body it is the next feature."""
    in_body = parent is not None and parent.isDerivedFrom("PartDesign::Body")
    obj = class_for(type(item)).create(document, label, f"{'PartDesign' if in_body else 'Part'}::FeaturePython")
    obj.Proxy.set_item(obj, item)
    paint(obj, GEAR_COLOURS[0] if Toothed.of(obj) else STEEL)
    if parent is not None:
        parent.addObject(obj)
    return obj


def paint(obj: Any, colour: tuple[float, float, float]) -> None:
    obj.Colour = colour
    if obj.ViewObject is not None:
        obj.ViewObject.ShapeColor = colour
