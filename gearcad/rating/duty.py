"""What a rating is asked: the load, the options, and how one mesh carries that load."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal

from gearcad.errors import DesignError
from gearcad.rating.application import application_factor
from gearcad.rating.working import refuse_bad_factors
from gearcad.schema import Keyed, key, keys_of, shown
from gearcad.tables import user_table

Method = Literal["iso6336-2019", "iso6336-2006", "iso9084", "stoica-leduc"]
DEFAULT_LIFE = 20000.0
MOST_LEVELS = 2000


@dataclass(frozen=True, kw_only=True)
class Level(Keyed):
    """One level of a load spectrum, at the input."""

    torque: float | None = key(None, help="torque; or give power or torque_factor", unit="N·m", at_least=0)
    power: float | None = key(None, help="power", unit="kW", at_least=0)
    torque_factor: float | None = key(None, help="torque, times the nominal one", at_least=0, at_most=100)
    speed: float | None = key(None, help="speed; the nominal one when absent", unit="rpm", above=0, at_most=1e6)
    hours: float | None = key(None, help="time at this level; or give share", unit="h", at_least=0)
    share: float | None = key(None, help="share of the life, in proportion to the other levels", at_least=0)

    def _validate(self) -> None:
        if [self.torque, self.power, self.torque_factor].count(None) != 2:
            raise DesignError("give exactly one of torque, power and torque_factor")
        if (self.hours is None) == (self.share is None):
            raise DesignError("give either hours or share, and not both")


@dataclass(frozen=True, kw_only=True)
class Load(Keyed):
    """The `[load]` table: what drives the input."""

    torque: float | None = key(None, help="nominal input torque; or give power", unit="N·m", above=0)
    power: float | None = key(None, help="nominal input power", unit="kW", above=0)
    speed: float = key(help="input speed", unit="rpm", above=0, at_most=1e6)
    application_factor: float | None = key(None, help="K_A; or name the two machines", at_least=1, at_most=10)
    life: float | None = key(None, help="required life", unit="h", above=0)
    driving_machine: str | None = key(None, help='for K_A: such as "electric motor", or "light shocks"')
    driven_machine: str | None = key(None, help='for K_A: such as "belt conveyor", or "heavy shocks"')
    peak_torque: float | None = key(None, help="highest input torque, for the static safety", unit="N·m", above=0)
    spectrum: tuple[Level, ...] | Path | None = key(None, help="a list of load levels, or a CSV file of them")

    def _validate(self) -> None:
        if (self.torque is None) == (self.power is None):
            raise DesignError("give either torque in N·m or power in kW, and not both")
        if self.names_machines:
            if self.application_factor is not None:
                raise DesignError(
                    f"application_factor = {self.application_factor:g} and the named machines both set K_A; "
                    "keep one of them"
                )
            _ = self.K_A
        if self.peak_torque is not None and self.peak_torque < self.T:
            raise DesignError(
                f"peak_torque = {self.peak_torque:g} is below the nominal torque; give at least {self.T:.6g} N·m"
            )
        if isinstance(self.spectrum, tuple):
            _ = self.levels

    @property
    def T(self) -> float:
        """The nominal input torque in N·m (ISO 9084 eq. 2)."""
        return self.torque or 30000 / math.pi * (self.power or 0.0) / self.speed

    @property
    def P(self) -> float:
        """The nominal input power in kW (ISO 9084 eq. 3)."""
        return self.T * self.speed * math.pi / 30000

    @property
    def names_machines(self) -> bool:
        return self.driving_machine is not None or self.driven_machine is not None

    @cached_property
    def K_A(self) -> float:
        """As given, or from the machines. A machine that is not named runs uniformly."""
        driving, driven = ("uniform" if name is None else name for name in (self.driving_machine, self.driven_machine))
        return self.application_factor or application_factor(driving, driven)

    @property
    def hours(self) -> float | None:
        """The life as given, or else the sum of the spectrum's hours."""
        return self.life or sum(level.hours or 0.0 for level in self._spectrum) or None

    @cached_property
    def levels(self) -> tuple[tuple[float, float, float], ...]:
        """For each loaded level: torque and speed, times the nominal ones, and its share of the life."""
        if self.spectrum is None:
            return ()
        if len({level.hours is None for level in self._spectrum}) > 1:
            raise DesignError("spectrum mixes hours and share; use the same one in every level")
        if len(self._spectrum) > MOST_LEVELS:
            raise DesignError(f"spectrum has {len(self._spectrum)} levels; group them into at most {MOST_LEVELS}")
        total = sum(level.hours or level.share or 0.0 for level in self._spectrum)
        levels = []
        for level in self._spectrum:
            speed, time = level.speed or self.speed, level.hours or level.share
            factor = level.torque_factor or (level.torque or 30000 / math.pi * (level.power or 0.0) / speed) / self.T
            if factor and time:
                levels.append((factor, speed / self.speed, time / total))
        if not levels:
            raise DesignError("spectrum has no level with both a load and a time; give one, or leave spectrum out")
        return tuple(levels)

    @cached_property
    def _spectrum(self) -> tuple[Level, ...]:
        if not isinstance(self.spectrum, Path):
            return self.spectrum or ()
        levels = []
        for number, row in enumerate(user_table(self.spectrum, (), keys_of(Level)), 1):
            try:
                levels.append(Level.from_keys(row))
            except DesignError as error:
                raise error.within(f"spectrum {self.spectrum.name}, level {number}") from None
        return tuple(levels)


@dataclass(frozen=True, kw_only=True)
class RatingOptions(Keyed):
    """The `[rating]` table."""

    method: Method = key("iso6336-2019", help="the rating method")
    viscosity: float | None = key(None, help="oil viscosity at 40 °C", unit="mm²/s", at_least=1, at_most=1e5)
    bearing_span: float | None = key(None, help="distance between the pinion's bearings", unit="mm", above=0)
    factors: Mapping[str, float | tuple[float, ...]] = key({}, help="factors given in place of computed ones")
    min_pitting_safety: float | None = key(None, help="S_Hmin", at_least=0.1, at_most=20, aliases=("S_Hmin",))
    min_bending_safety: float | None = key(None, help="S_Fmin", at_least=0.1, at_most=20, aliases=("S_Fmin",))
    pinion_offset: float | None = key(
        None, help="from the middle of the span to the pinion; positive towards the torque's end", unit="mm"
    )
    pinion_shaft_diameter: float | None = key(None, help="of the shaft of an offset pinion", unit="mm", at_least=0.05)
    planet_span: float | None = key(None, help="bearing span of planets with journals; else a pin", unit="mm", above=0)
    mesh_load_factor: float | None = key(None, help="K_gamma of planets", at_least=1, at_most=24, aliases=("K_gamma",))
    helix_correction: Literal["none", "adjusted", "torsion", "full"] = key(
        "none", help="the contact is adjusted or lapped, or the helix corrected for torsion or for all deformation"
    )
    flank_modification: Literal["none", "experience", "analysis"] | None = key(
        None, help="how the relief of helical flanks was designed, for f_ZCa of ISO 6336:2019"
    )
    optimum_conditions: bool = key(False, help="proven material, making and oil: life factors do not fall below 1")
    limited_pitting: bool = key(False, help="some pitting is permissible (ISO 6336-2)")

    def _validate(self) -> None:
        refuse_bad_factors(self.factors)
        iso6336 = self.method.startswith("iso6336")
        needs = {
            "pinion_offset": (self.bearing_span, "a bearing_span"),
            "pinion_shaft_diameter": (self.pinion_offset, "a pinion_offset"),
            "flank_modification": (self.method == "iso6336-2019", 'method = "iso6336-2019"'),
            "limited_pitting": (iso6336, "an ISO 6336 method"),
            "optimum_conditions": (self.method != "stoica-leduc", "an ISO method"),
        }
        faults = [
            f"{name} = {shown(getattr(self, name))} needs {what}; change that, or leave {name} out"
            for name, (present, what) in needs.items()
            if getattr(self, name) and not present
        ]
        if self.helix_correction == "torsion" and self.method != "iso9084":
            faults.append('helix_correction = "torsion" needs method = "iso9084"; change that, or use "full" or "none"')
        if faults:
            raise DesignError(*faults)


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
