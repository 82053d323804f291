"""What a rating is asked: the load, the options, and how one mesh carries that load."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from gearcad.errors import DesignError
from gearcad.schema import Keyed, key

Method = Literal["iso6336-2019", "iso6336-2006", "iso9084", "stoica-leduc"]


@dataclass(frozen=True, kw_only=True)
class Load(Keyed):
    """The `[load]` table: what drives the input."""

    torque: float | None = key(None, help="nominal input torque; or give power", unit="N·m", above=0)
    power: float | None = key(None, help="nominal input power", unit="kW", above=0)
    speed: float = key(help="input speed", unit="rpm", above=0, at_most=1e6)
    application_factor: float | None = key(None, help="K_A", at_least=1, at_most=10)
    life: float | None = key(None, help="required life", unit="h", above=0)

    def _validate(self) -> None:
        if (self.torque is None) == (self.power is None):
            raise DesignError("give either torque in N·m or power in kW, and not both")

    @property
    def T(self) -> float:
        """The nominal input torque in N·m (ISO 9084 eq. 2)."""
        return self.torque or 30000 / math.pi * (self.power or 0.0) / self.speed


@dataclass(frozen=True, kw_only=True)
class RatingOptions(Keyed):
    """The `[rating]` table."""

    method: Method = key("iso6336-2019", help="the rating method")
    viscosity: float | None = key(None, help="oil viscosity at 40 °C", unit="mm²/s", above=0)
    bearing_span: float | None = key(None, help="distance between the pinion's bearings", unit="mm", above=0)
    factors: Mapping[str, float | tuple[float, ...]] = key({}, help="factors given in place of computed ones", above=0)


@dataclass(frozen=True)
class Support:
    """How a gear's modelled shaft is held, in mm. `offset` runs from the middle of the span to that of the teeth.

    It is more than half the span for an overhung gear. `torque_side` is +1 if the torque enters the shaft on
    the side to which the gear is offset, else −1.
    """

    span: float
    offset: float
    shaft_diameter: float
    torque_side: int = 1
    integral: bool = False


@dataclass(frozen=True)
class MeshDuty:
    """The duty of one mesh. Pairs are in the order of the mesh's gears.

    `torque` (N·m) and `speed` (rpm) are nominal, positive, and those of the mesh's first gear: the torque of this
    one contact, and the speed relative to a planet carrier. `load` gives K_A, the life and any spectrum, whose
    levels scale with them.
    """

    names: tuple[str, str]
    torque: float
    speed: float
    load: Load
    arrangement: Literal["pair", "sun-planet", "planet-ring"] = "pair"
    planets: int = 1
    ring_fixed: bool = True
    contacts: tuple[int, int] = (1, 1)  # load cycles of one flank in each turn
    reversed_bending: tuple[bool, bool] = (False, False)  # planets and idlers
    supports: tuple[Support | None, Support | None] = (None, None)
    # The other mesh of an idler that is one of this mesh's gears (ISO 9084 B.1.4).
    idler_mesh: object | None = None
