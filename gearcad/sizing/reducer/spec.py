"""The `[reducer]`, `[motor]` and `[belt]` tables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from gearcad.schema import Keyed, key


@dataclass(frozen=True, kw_only=True)
class ReducerSpec(Keyed):
    """The `[reducer]` table."""

    type: Literal["helical", "spur", "bevel", "two-stage"] = key("helical", help="the kind of reducer")
    output_power: float = key(help="power at the output shaft", unit="kW", above=0)
    output_speed: float = key(help="speed of the output shaft", unit="rpm", above=0)
    life: float | None = key(None, help="required life of gears and bearings", unit="h", above=0)
    input_speed: float | None = key(None, help="speed of the input shaft; or give [motor]", unit="rpm", above=0)


@dataclass(frozen=True, kw_only=True)
class MotorSpec(Keyed):
    """The `[motor]` table."""

    synchronous_speed: float = key(help="3000, 1500, 1000 or 750", unit="rpm", above=0)


@dataclass(frozen=True, kw_only=True)
class BeltSpec(Keyed):
    """The `[belt]` table."""

    ratio: float | None = key(None, help="speed ratio of the belt drive", at_least=1)
