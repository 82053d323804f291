"""The `[gear]`, `[pair]` and `[planetary]` tables: gears as the user gave them, with values still open."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Literal, Self

from gearcad.errors import DesignError
from gearcad.geometry.kinds import GEAR_TYPES, GearType
from gearcad.geometry.toothed import Toothed
from gearcad.schema import Key, Keyed, key, keys_of, missing_keys, plain, read_keys, shown

ShiftRule = Literal["iso4467", "iso4467-increasing", "equal-sliding", "equal-root-stress", "equal-wear", "no-undercut"]
GearClasses = tuple[type[Toothed], ...]
MOST_PLANETS = 24
_EXTERNAL_KEYS = {"bore", "keyway", "bore_chamfer", "hub_diameter", "hub_length", "protuberance"}
_RING_KEYS = {"rim_diameter", "cutter_teeth", "cutter_shift", "cutter_tip_radius"}


@dataclass(frozen=True, kw_only=True)
class GearTables(Keyed):
    """A table that takes gear keys beside its own: `shared` ones, and a sub-table for each of its `MEMBERS`."""

    MEMBERS: ClassVar[tuple[str, ...]] = ()
    shared: Mapping[str, Any] = field(default_factory=dict, hash=False)
    members: Mapping[str, Mapping[str, Any]] = field(default_factory=dict, hash=False)

    @classmethod
    def gear_classes(cls, own: Mapping[str, Any]) -> GearClasses:
        """The class of each member, for the table's own keys."""
        raise NotImplementedError

    @classmethod
    def from_keys(cls, given: Mapping[str, Any]) -> Self:
        own_keys, faults = keys_of(cls), list[str]()
        classes = cls.gear_classes(read_keys(own_keys, {"type": given.get("type")}, []))
        gear_keys: dict[str, Key] = {name: entry for kind in classes for name, entry in keys_of(kind).items()}
        flat = {name: value for name, value in given.items() if name not in cls.MEMBERS}
        tables = {name: Key(name, (Mapping[str, Any],), None, "", "", {}, ()) for name in cls.MEMBERS}
        values = read_keys(gear_keys | own_keys | tables, flat, faults)
        members = {}
        for name, kind in zip(cls.MEMBERS, classes, strict=False):
            inner = list[str]()
            table = read_keys(tables, {name: given.get(name)}, faults).get(name, {})
            members[name] = read_keys(keys_of(kind), table, inner)
            faults += DesignError(*inner).within(name).faults
        faults += missing_keys(own_keys, given)
        if faults and not cls.MEMBERS:
            faults += missing_keys(gear_keys, given)
        if faults:
            raise DesignError(*faults)
        own = {name: value for name, value in values.items() if name in own_keys}
        shared = {name: value for name, value in values.items() if name not in own_keys}
        return cls(**own, shared=shared, members=members)

    def to_keys(self) -> dict[str, Any]:
        members = {name: plain(keys) for name, keys in self.members.items() if keys}
        return super().to_keys() | plain(self.shared) | members

    def member_keys(self, name: str) -> dict[str, Any]:
        """A member's keys: its own, and the shared ones that its type takes and that it does not set."""
        kind = self.gear_classes(vars(self))[self.MEMBERS.index(name)]
        own = self.members.get(name, {})
        hidden = {"module", "diametral_pitch"} if own.keys() & {"module", "diametral_pitch"} else set()
        if own.keys() & {"tip_diameter", "tip_reduction"}:
            hidden |= {"tip_diameter", "tip_reduction"}
        # One bore for sun and planet, or one rim for the ring, may stand above the members' tables.
        rings = [member for member in self.MEMBERS if member == "ring" or self.members.get(member, {}).get("internal")]
        if rings:
            hidden |= _EXTERNAL_KEYS if name in rings else _RING_KEYS
        shared = {key: value for key, value in self.shared.items() if key in keys_of(kind) and key not in hidden}
        return shared | dict(own)

    def refuse(self, what: str, *names: str) -> None:
        """Refuses those of the table's own keys that are set although they mean nothing for `what`."""
        given = {name: value for name in names if (value := getattr(self, name)) != keys_of(type(self))[name].default}
        if given:
            raise DesignError(
                *(f"{name} = {shown(value)} does not apply to {what}; leave it out" for name, value in given.items())
            )

    def with_members(self, **filled: Mapping[str, Any]) -> Self:
        """A copy whose members have these keys as well."""
        names = [name for name in self.MEMBERS if name in filled or name in self.members]
        return replace(self, members={name: {**self.members.get(name, {}), **filled.get(name, {})} for name in names})


@dataclass(frozen=True, kw_only=True)
class GearSpec(GearTables):
    """The `[gear]` table."""

    type: GearType = key("cylindrical", help="the kind of gear")

    @classmethod
    def gear_classes(cls, own: Mapping[str, Any]) -> GearClasses:
        return (GEAR_TYPES[own.get("type", "cylindrical")],)

    @classmethod
    def of(cls, gear: Toothed) -> GearSpec:
        name: Any = next(name for name, kind in GEAR_TYPES.items() if isinstance(gear, kind))
        return cls.from_keys({"type": name} | gear.to_keys())

    def build(self) -> Toothed:
        return GEAR_TYPES[self.type].from_keys(self.shared)


_PAIR_MEMBERS = {
    "cylindrical": ("cylindrical", "cylindrical"),
    "crossed": ("cylindrical", "cylindrical"),
    "bevel": ("bevel", "bevel"),
    "worm": ("worm", "worm_wheel"),
    "rack": ("cylindrical", "rack"),
}


@dataclass(frozen=True, kw_only=True)
class MeshedSpec(GearTables):
    """The keys that pairs and planetary sets share."""

    centre_distance: float | None = key(
        None, help="working centre distance", unit="mm", above=0, aliases=("center_distance",)
    )
    backlash: float | None = key(None, help="normal backlash, in place of allowances", unit="mm", at_least=0)
    shift_rule: ShiftRule | None = key(None, help="how the sum of the shifts is shared out")
    shift_sum: float | None = key(None, help="x1 + x2, in place of a centre distance", at_least=-20, at_most=20)
    shift_lambda: float | None = key(None, help="λ of ISO/TR 4467 3.2.2", at_least=0, at_most=1)
    centre_distance_tolerance: float = key(
        0.0, help="± on the centre distance, for the range of backlash", unit="µm", at_least=0
    )
    keep_clearance: bool = key(False, help="shortens the tips to keep the rack's clearance and to avoid interference")


@dataclass(frozen=True, kw_only=True)
class PairSpec(MeshedSpec):
    """The `[pair]` table, with `[pair.pinion]` and `[pair.wheel]`."""

    MEMBERS = ("pinion", "wheel")
    type: Literal["cylindrical", "bevel", "crossed", "worm", "rack"] = key("cylindrical", help="the kind of pair")
    shaft_angle: float | None = key(
        None, help="of a bevel or crossed pair; 90 by default", unit="°", above=0, below=180
    )
    ratio: float | None = key(None, help="z2 / z1 wanted, where the teeth are left open", above=0, at_most=1000)

    @classmethod
    def gear_classes(cls, own: Mapping[str, Any]) -> GearClasses:
        return tuple(GEAR_TYPES[name] for name in _PAIR_MEMBERS[own.get("type", "cylindrical")])


@dataclass(frozen=True, kw_only=True)
class PlanetarySpec(MeshedSpec):
    """The `[planetary]` table, with `[planetary.sun]`, `[planetary.planet]` and `[planetary.ring]`."""

    MEMBERS = ("sun", "planet", "ring")
    planets: int = key(3, help="number of planets", at_least=1, at_most=MOST_PLANETS)
    fixed: Literal["ring", "sun", "carrier"] = key("ring", help="the member that is held still")

    @classmethod
    def gear_classes(cls, own: Mapping[str, Any]) -> GearClasses:
        return (GEAR_TYPES["cylindrical"],) * 3
