"""A design: the tables of a design file."""

from __future__ import annotations

from dataclasses import dataclass

from gearcad.drivetrain.parts import Drivetrain
from gearcad.elements.catalogues import Catalogues
from gearcad.elements.criteria import Criteria
from gearcad.errors import DesignError
from gearcad.rating.duty import Load, RatingOptions
from gearcad.schema import Keyed, key
from gearcad.sizing.limits import SearchLimits
from gearcad.sizing.reducer.spec import BeltSpec, MotorSpec, ReducerSpec
from gearcad.sizing.specs import GearSpec, PairSpec, PlanetarySpec

KINDS = ("gear", "pair", "planetary", "reducer")
# The kinds of design to which each of the other tables applies.
_APPLIES_TO = {
    "load": ("pair", "planetary"),
    "rating": ("pair", "planetary", "reducer"),
    "search": ("pair",),
    "motor": ("reducer",),
    "belt": ("reducer",),
    "criteria": ("reducer",),
    "catalogues": ("reducer",),
}


@dataclass(frozen=True, kw_only=True)
class Design(Keyed):
    """What the user asked for. Each table may be given as a dict of its keys."""

    name: str | None = key(None, help="the title of the report, the drawings and the assembly")
    gear: GearSpec | None = key(None, help="one gear")
    pair: PairSpec | None = key(None, help="two gears in mesh")
    planetary: PlanetarySpec | None = key(None, help="a planetary set")
    reducer: ReducerSpec | None = key(None, help="a whole reducer")
    load: Load | None = key(None, help="the load at the pinion or the sun")
    rating: RatingOptions | None = key(None, help="how the gears are rated")
    search: SearchLimits | None = key(None, help="limits of the search for an open pair")
    motor: MotorSpec | None = key(None, help="the motor of a reducer")
    belt: BeltSpec | None = key(None, help="the belt drive between motor and reducer")
    criteria: Criteria | None = key(None, help="limits for shafts, keys, bearings and oil")
    catalogues: Catalogues | None = key(None, help="the user's own tables of bought parts")

    def _validate(self) -> None:
        kinds = [f"[{kind}]" for kind in KINDS if getattr(self, kind)]
        if len(kinds) != 1:
            found = " and ".join(kinds) or "none"
            raise DesignError(f"a design needs one of [gear], [pair], [planetary] and [reducer]; this one has {found}")
        stray = [
            f"[{table}] does not apply to a [{self.kind}]; leave it out, or use it with [{'] or ['.join(kinds)}]"
            for table, kinds in _APPLIES_TO.items()
            if getattr(self, table) and self.kind not in kinds
        ]
        if stray:
            raise DesignError(*stray)

    @property
    def kind(self) -> str:
        return next(kind for kind in KINDS if getattr(self, kind))


@dataclass(frozen=True)
class Sized:
    """A design with every open choice filled in, and the drivetrain that it stands for."""

    design: Design
    drivetrain: Drivetrain
