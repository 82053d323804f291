"""How each gear sits on its shaft: cut on it, or keyed with a hub and a web (Stoica and Leduc ch. 9 and 16.1)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

from gearcad.elements.criteria import Criteria
from gearcad.elements.keys import key_length, key_lengths
from gearcad.elements.keyways import key_section
from gearcad.errors import DesignError
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.blank import hub_diameter_for, rim_thickness_for
from gearcad.geometry.gear import Gear
from gearcad.schema import shown
from gearcad.sizing.reducer.shafts import ShaftSize
from gearcad.sizing.reducer.stages import Stage

# A seat is this much shorter than its hub, so that the spacer bears on the hub.
SEAT_SETBACK = 2.0
_KEY_MARGIN = 8.0
_KEYED_FROM = 1.8  # a pinion this many times thicker than its seat is a part of its own (16.1)
_SOLID_DISC_UP_TO = 200.0  # table 16.1
_RIM_MODULES = 3.6  # over the 3.5 m_n of ISO 9084 4.1.4


class TooTight(DesignError):
    """A stage leaves no room for its shafts or bearings. `factor` is how much larger it would have to be."""

    def __init__(self, stage: int, factor: float, message: str) -> None:
        super().__init__(message)
        self.stage, self.factor = stage, factor


@dataclass(frozen=True)
class Mounted:
    """A gear with its body. `hub` is the z-range in which it touches the shaft; `key` is 0 for one cut on it."""

    name: str
    gear: Any
    hub: tuple[float, float]
    key: float = 0.0

    @property
    def span(self) -> tuple[float, float]:
        """The z-range of the whole gear."""
        return min(self.hub[0], 0.0), max(self.hub[1], getattr(self.gear, "height", self.gear.width))

    @property
    def neck(self) -> float:
        """The thickest shaft that the teeth can be cut on, with a fillet up to the gear's faces."""
        gear = self.gear
        face = gear.back_diameter if isinstance(gear, BevelGear) else gear.d_a - 2 * max(gear.h, gear.end_chamfer)
        return math.floor(face - 2 * self.fillet - 0.3)

    @property
    def fillet(self) -> float:
        return min(max(round(0.03 * self.gear.d_f, 1), 0.6), 3.0)


def seat_fillet(seat: float) -> float:
    """The radius at a gear's collar, and the chamfer in its bore."""
    return min(max(round(0.06 * seat) / 2, 0.5), 2.5)


def needed_key(torque: float, diameter: float, criteria: Criteria) -> float:
    """The shortest key that passes, or else the longest that there is."""
    limits = criteria.take("key_pressure"), criteria.take("key_shear")
    return key_length(torque, diameter, *limits) or key_lengths(diameter)[-1]


def key_within(room: float, diameter: float, needed: float) -> float:
    """A key that fills the room, as far as is usual."""
    lengths = [length for length in key_lengths(diameter) if length <= min(room, max(needed, 1.6 * diameter))]
    return lengths[-1] if lengths else max(math.floor(room), key_section(diameter).b + 1)


def mount(stage: Stage, index: int, member: int, shaft: ShaftSize, criteria: Criteria) -> Mounted:
    """`index` counts the stages, and `member` is 0 for the pinion and 1 for the wheel."""
    name, gear, pins = stage.names[member], stage.gears[member], stage.bodies[member]
    section = key_section(shaft.seat)
    least_root = math.hypot(shaft.seat + 2 * section.t2, section.b) + 2 * _RIM_MODULES * gear.module
    roomy = isinstance(gear, Gear) and gear.d_f >= max(_KEYED_FROM * shaft.seat, least_root)
    asked_for = shaft.name == "input_shaft" and shaft.pins.seat_diameter
    if member == 0 and not (roomy or asked_for):
        return _cut_on_shaft(name, gear, pins, index, shaft)
    root = gear.d_f * (gear.R_i / gear.R_e if isinstance(gear, BevelGear) else 1.0)
    if root < least_root:
        message = f"the {name}'s root of Ø{root:.1f} mm leaves no rim round a keyed seat of Ø{shaft.seat:g} mm"
        raise TooTight(index, least_root / root, message)
    key = needed_key(shaft.torque, shaft.seat, criteria)
    length = math.ceil(max(min(key, 2 * shaft.seat) + _KEY_MARGIN, 0.8 * shaft.seat))
    try:
        bored = (
            _bevel_wheel(gear, shaft.seat, length, pins)
            if isinstance(gear, BevelGear)
            else _wheel(gear, shaft.seat, length, pins)
        )
    except DesignError as error:
        raise error.within(name) from None
    if isinstance(bored, BevelGear):
        hub = 0.0, bored.bore_length
    else:
        hub = (bored.body.hub_start, bored.body.hub_end) if bored.body.hub_diameter else (0.0, bored.width)
    if hub[1] - hub[0] < section.b + 1 + _KEY_MARGIN:
        raise DesignError(f"{name}: hub_length = {hub[1] - hub[0]:g} holds no key; use at least {length} mm")
    return Mounted(name, bored, hub, key_within(hub[1] - hub[0] - _KEY_MARGIN, shaft.seat, key))


def _cut_on_shaft(name: str, gear: Any, pins: dict[str, Any], index: int, shaft: ShaftSize) -> Mounted:
    mounted = Mounted(name, gear, (0.0, gear.bore_length if isinstance(gear, BevelGear) else gear.width))
    least = math.ceil(0.75 * shaft.journal)
    if mounted.neck < least:
        message = (
            f"the {name}'s root of Ø{gear.d_f:.1f} mm is too thin for a shaft with journals of Ø{shaft.journal:g} mm"
        )
        raise TooTight(index, (least + 2) / max(mounted.neck + 1, 1), message)
    if pins:
        key, value = next(iter(pins.items()))
        raise DesignError(
            f"{name}: {key} = {shown(value)} needs a keyed gear, and this one is cut on its shaft; give it under wheel"
        )
    return mounted


def _wheel(gear: Gear, bore: float, length: float, pins: dict[str, Any]) -> Gear:
    """Fig. 16.3: a disc, with a hub if the key needs one, and with a web and holes if it is large."""
    rim = pins.get("rim_thickness") or math.ceil(max(rim_thickness_for(gear.module), _RIM_MODULES * gear.module))
    hub = pins.get("hub_diameter") or min(round(hub_diameter_for(bore)), math.floor(gear.d_f - 2))
    web = math.ceil(max(1.2 * rim_thickness_for(gear.module), 0.3 * gear.width))
    recess = gear.d_f / 2 - rim - hub / 2
    body: dict[str, Any] = {}
    if gear.d_a > _SOLID_DISC_UP_TO and recess >= 20 and web <= gear.width - 8:
        body = {"web_thickness": web, "rim_thickness": rim, "lightening_holes": 0 if recess < 35 else 6}
    if body or pins or length > gear.width:
        body |= {"hub_diameter": hub, "hub_length": max(length, gear.width)}
    return replace(gear, bore=bore, keyway=True, bore_chamfer=seat_fillet(bore), **body | pins)


def _bevel_wheel(gear: BevelGear, bore: float, length: float, pins: dict[str, Any]) -> BevelGear:
    hub = min(round(hub_diameter_for(bore)), math.floor(gear.d_f - 2 * gear.h))
    wheel = replace(
        gear, bore=bore, keyway=True, bore_chamfer=seat_fillet(bore), hub_diameter=pins.get("hub_diameter", hub)
    )
    return replace(wheel, hub_length=pins.get("hub_length", max(length, math.ceil(wheel.bore_length))))
