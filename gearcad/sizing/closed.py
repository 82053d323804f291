"""What every kind of pair needs to become two gears."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from gearcad.errors import DesignError
from gearcad.geometry.toothed import Toothed
from gearcad.schema import shown
from gearcad.sizing.specs import PairSpec

Kind = TypeVar("Kind", bound=Toothed)
Keys = dict[str, Any]


@dataclass(frozen=True)
class ClosedPair:
    """The spec with its open values filled in, its two gears, and their centre distance where they have one."""

    spec: PairSpec
    gears: tuple[Any, Any]
    a: float | None


def build(kind: type[Kind], name: str, keys: Mapping[str, Any]) -> Kind:
    """The gear, with its faults headed by its name."""
    try:
        return kind.from_keys(keys)
    except DesignError as error:
        raise error.within(name) from None


def module_of(keys: Mapping[str, Any]) -> float | None:
    return 25.4 / keys["diametral_pitch"] if "diametral_pitch" in keys else keys.get("module")


def match_teeth(members: Mapping[str, Keys], same: tuple[str, ...] = ("pressure_angle",)) -> None:
    """Gives every member the module, the `same` keys and a width where another has them; refuses unequal ones."""
    for name in ("module", *same):
        values = {member: module_of(keys) if name == "module" else keys.get(name) for member, keys in members.items()}
        given = {member: value for member, value in values.items() if value is not None}
        if not given:
            continue
        first = next(iter(given.values()))
        if not all(math.isclose(value, first) for value in given.values()):
            listed = " and ".join(f"{shown(value)} in {member}" for member, value in given.items())
            raise DesignError(f"{name} is {listed}, and such gears do not mesh; give one {name} for all")
        for member in members.keys() - given.keys():
            members[member][name] = first
    if width := next((keys["width"] for keys in members.values() if "width" in keys), None):
        for keys in members.values():
            keys.setdefault("width", width)


def match_hands(members: Mapping[str, Keys], hands: Mapping[str, int], own: Mapping[str, Mapping[str, Any]]) -> None:
    """Sets each member's helix angle. `hands` is +1 for those of the first member's hand; `own` their own tables."""
    first = next(iter(members))
    given = {name: own[name]["helix_angle"] for name in members if "helix_angle" in own.get(name, {})}
    leading = members[first].get("helix_angle", next((hands[name] * angle for name, angle in given.items()), 0.0))
    for name, keys in members.items():
        keys["helix_angle"] = hands[name] * leading + 0.0
        if name in given and not math.isclose(given[name], keys["helix_angle"]):
            raise DesignError(
                f"{name}: helix_angle = {given[name]:g} does not mesh with the {first}'s {leading:g}; "
                f"use {keys['helix_angle']:g}, or leave it out"
            )


def share_backlash(members: Mapping[str, Keys], backlash: float, present: float, alpha_n: float) -> None:
    """Sets the open thickness allowances that turn the `present` normal backlash into the wanted one."""
    open_members = [keys for keys in members.values() if not keys.keys() & {"thickness_allowance", "thickness_fit"}]
    if not open_members:
        raise DesignError(
            f"backlash = {backlash:g} takes the place of thickness allowances, and both gears have one; "
            "leave out backlash, or thickness_allowance and thickness_fit"
        )
    missing = 0.0 if abs(backlash - present) < 1e-9 else backlash - present
    for keys in open_members:
        keys["thickness_allowance"] = -missing / math.cos(alpha_n) / len(open_members) + 0.0
