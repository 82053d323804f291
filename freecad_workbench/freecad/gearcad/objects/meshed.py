"""Pairs and planetary sets. Their gears hold the gear keys; the set solves the open ones, and places the gears."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, ClassVar

from freecad.gearcad import properties
from freecad.gearcad.objects.base import DERIVED
from freecad.gearcad.objects.parts import GEAR_COLOURS, STEEL, Solid, add_part, paint
from freecad.gearcad.objects.sets import PartSet, Progress, same
from freecad.gearcad.properties import Field, camel, ensure, fields_of, put
from freecad.gearcad.scene import read_scene
from freecad.gearcad.solids import from_freecad, to_freecad
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.errors import DesignError
from gearcad.geometry.placement import Placement
from gearcad.schema import keys_of, plain
from gearcad.sizing.closed import module_of
from gearcad.sizing.design import Design, Sized
from gearcad.sizing.meshing import beside
from gearcad.sizing.resolve import resolve
from gearcad.sizing.specs import MeshedSpec, PairSpec, PlanetarySpec

# The other gears follow the first one in these, so that one edit changes them all.
_FOLLOWED = ("module", "diametral_pitch", "pressure_angle", "double_helical", "helix_angle", "hand", "flank_form")
Keys = dict[str, dict[str, Any]]


class MeshedSet(PartSet):
    SPEC: ClassVar[Any]
    TABLE: ClassVar[str]
    SOLVES_GEARS = True

    def fields(self) -> tuple[Field, ...]:
        return fields_of(self.SPEC, "Mesh", without=("ratio",))

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        tooltip = (
            "the gears' properties that are kept; the rest is solved. Editing one adds it; delete a line to free it"
        )
        ensure(obj, "Given", "StringList", "Mesh", tooltip)
        ensure(obj, "SolvedCentreDistance", "Distance", "Sizes", "the centre distance that the keys give", DERIVED)

    def fill(self, obj: Any, design: Design, sized: Sized, progress: Progress) -> None:
        spec = getattr(design, self.TABLE)
        properties.write(obj, self.fields(), spec.to_keys())
        given = {role: set(spec.member_keys(role)) | self.pinned(design, role) for role in spec.MEMBERS}
        self._apply(obj, sized, given)

    def pinned(self, design: Design, role: str) -> set[str]:
        """The keys that stay as they were first chosen."""
        return set()

    def given_keys(self, obj: Any) -> dict[str, Any]:
        """The set's table as a design file would have it, with the solved keys left open."""
        now = self._gear_keys(obj)
        tables = {
            role: {k: v for k, v in now[role].items() if k in keys} for role, keys in self._given(obj, now).items()
        }
        return properties.read(obj, self.fields()) | tables

    def spec(self, obj: Any) -> MeshedSpec:
        return self.SPEC.from_keys(self.given_keys(obj))

    def settle(self, obj: Any) -> None:
        now, seen = self._gear_keys(obj), self.seen(obj)
        state = {"own": properties.read(obj, self.fields()), "gears": now, "given": sorted(obj.Given)}
        if not all(same(value, seen.get(name)) for name, value in state.items()):
            self._apply(obj, resolve(Design.from_keys({self.TABLE: self.spec(obj)})), self._given(obj, now))

    def place(self, obj: Any, drivetrain: Drivetrain) -> None:
        """Moves the members, which exist, into mesh."""
        raise NotImplementedError

    def _gear_keys(self, obj: Any) -> Keys:
        members = self.members(obj)
        if missing := [role for role in self.SPEC.MEMBERS if role not in members]:
            raise DesignError(f"its {missing[0]} was deleted; undo that, or delete this {self.TABLE} too")
        return {role: plain(members[role].Proxy.keys(members[role])) for role in self.SPEC.MEMBERS}

    def _given(self, obj: Any, now: Keys) -> dict[str, set[str]]:
        before, members = self.seen(obj).get("gears", now), self.members(obj)
        names = {f"{r}.{camel(key)}": (r, key) for r in now for key in keys_of(members[r].Proxy.TABLE)}
        if unknown := [line for line in obj.Given if line.strip() and line.strip() not in names]:
            raise DesignError(f"Given has the line {unknown[0]!r}; write one such as {self.SPEC.MEMBERS[1]}.Shift")
        given = {}
        for role, keys in now.items():
            table = keys_of(members[role].Proxy.TABLE)
            given[role] = {k for k, v in keys.items() if not same(v, before[role].get(k, table[k].default))}
        for role, key in (names[line.strip()] for line in obj.Given if line.strip()):
            given[role].add(key)
        return given

    def _apply(self, obj: Any, sized: Sized, given: dict[str, set[str]]) -> None:
        drivetrain, members, parent = sized.drivetrain, self.members(obj), obj.getParentGeoFeatureGroup()
        self.drop(obj, (member for role, member in members.items() if role not in {p.name for p in drivetrain.parts}))
        for number, part in enumerate(drivetrain.parts):
            if (member := members.get(part.name)) is None:
                member = members[part.name] = self._add(obj, part, members, parent, number)
            if Solid.of(member):
                member.Proxy.set_item(member, part.item)
                put(member, "Fixed", part.fixed or (member.Fixed and self.TABLE == "pair"))
        nominal = {part.name: part.placement.matrix.tolist() for part in drivetrain.parts}
        sizes = [[getattr(part.item, name, 0) for name in ("teeth", "module", "shift")] for part in drivetrain.parts]
        seen = self.seen(obj)
        if not seen:
            for part in drivetrain.parts:
                members[part.name].Placement = to_freecad(part.placement)
        elif not same([nominal, sizes], [seen["nominal"], seen["sizes"]]):
            self.place(obj, drivetrain)
        first, *others = self.SPEC.MEMBERS
        own, gears = properties.read(obj, self.fields()), self._gear_keys(obj)
        for key in _FOLLOWED:
            if any(key in given[role] for role in others) and (key, own.get("type")) != ("helix_angle", "crossed"):
                given = {role: keys | {key} if role == first else keys - {key} for role, keys in given.items()}
        lines = [f"{role}.{camel(key)}" for role in gears for key in gears[role] if key in given[role]]
        put(obj, "Given", lines)
        put(obj, "SolvedCentreDistance", getattr(sized.design, self.TABLE).centre_distance or 0.0)
        self.remember(obj, drivetrain, own=own, gears=gears, given=sorted(lines), nominal=nominal, sizes=sizes)

    def _add(self, obj: Any, part: Part[Any], members: dict[str, Any], parent: Any, number: int) -> Any:
        if part.name.startswith("planet_"):
            member = obj.Document.addObject("App::Link", "Planet")
            member.Label = part.name
            self.enlist(obj, member, part.name)
            member.LinkedObject = members["planet"]
            if parent is not None:
                parent.addObject(member)
            member.purgeTouched()
        else:
            member = add_part(obj.Document, part.item, part.name, parent)
            paint(member, GEAR_COLOURS[number] if number < len(GEAR_COLOURS) else STEEL)
            self.enlist(obj, member, part.name)
        return member


class Pair(MeshedSet):
    SPEC, TABLE, ICON = PairSpec, "pair", "pair"

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        obj.setEditorMode("Type", ["ReadOnly"])

    def pinned(self, design: Design, role: str) -> set[str]:
        spec: Any = design.pair
        pinion, wheel = (spec.member_keys(name) for name in spec.MEMBERS)
        either = pinion | wheel
        known = "teeth" in pinion and "teeth" in wheel and "width" in either and module_of(either)
        if known or not (design.load and spec.type == "cylindrical"):
            return {"teeth"}
        # A search chose these. A given centre distance, or sum of the shifts, needs one shift to stay open.
        closes = role == ("pinion" if "shift" in wheel else "wheel")
        shifted = not (closes and (spec.centre_distance or spec.shift_sum is not None))
        return {"teeth", "module", "width", "helix_angle"} | ({"shift"} if shifted else set())

    def place(self, obj: Any, drivetrain: Drivetrain) -> None:
        """The pinion stays, and the wheel keeps to its side of it."""
        scene, members = read_scene(obj.Document), self.members(obj)
        found = [scene.original(members[part.name]) for part in drivetrain.parts]
        if found[0] and found[1]:
            first, second = (
                replace(part, placement=from_freecad(each.placement))
                for part, each in zip(drivetrain.parts, (found[0], found[1]), strict=True)
            )
            found[1].move_to(to_freecad(beside(first, second, drivetrain.parts[1].placement).placement))


class Planetary(MeshedSet):
    SPEC, TABLE, ICON = PlanetarySpec, "planetary", "planetary"

    def place(self, obj: Any, drivetrain: Drivetrain) -> None:
        """The set stays where its fixed member stands."""
        scene, members = read_scene(obj.Document), self.members(obj)
        found = {role: scene.original(member) for role, member in members.items()}
        if anchor := found[obj.Fixed]:
            frame = (
                from_freecad(anchor.placement) @ Placement.from_matrix(self.seen(obj)["nominal"][obj.Fixed]).inverse()
            )
            for part in drivetrain.parts:
                if each := found[part.name]:
                    each.move_to(to_freecad(frame @ part.placement))
                    if not Solid.of(members[part.name]):
                        members[part.name].purgeTouched()
