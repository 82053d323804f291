"""The `[reducer]`, `[motor]` and `[belt]` tables. Whatever is left out is sized around what is given."""

from __future__ import annotations

import copy
import dataclasses
import typing
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from gearcad.drivetrain.reducer_service import Cooling
from gearcad.elements.bearings import BearingType
from gearcad.elements.pulleys import BeltSection
from gearcad.elements.steels import steel
from gearcad.errors import DesignError
from gearcad.geometry.gear import Gear
from gearcad.schema import Keyed, key, shown
from gearcad.sizing.specs import GearClasses, GearTables, ShiftRule

Arrangement = Literal["located-free", "floating", "X", "O"]
CouplingChoice = Literal["elastic", "flange", "none"]

# The gear keys that shape a wheel's body. Its bore and keyway follow from the shaft.
BODY_KEYS = ("hub_diameter", "hub_length", "web_thickness", "rim_thickness", "lightening_holes", "lightening_diameter")
_TOOTH_KEYS = (
    "module teeth width pressure_angle helix_angle shift basic_rack tip_reduction tip_chamfer end_chamfer material "
    "accuracy_grade flank_roughness root_roughness thickness_fit thickness_allowance thickness_tolerance tip_relief "
    "tip_relief_length crowning end_relief end_relief_length protuberance protuberance_angle span_teeth ball_diameter"
)


def _stage_gear() -> Any:
    """The table of those `[gear]` keys that a reducer's gears take."""
    names, hints = (*_TOOTH_KEYS.split(), *BODY_KEYS), typing.get_type_hints(Gear)
    fields = [(each.name, hints[each.name], copy.copy(each)) for each in dataclasses.fields(Gear) if each.name in names]
    return dataclasses.make_dataclass("StageGear", fields, bases=(Keyed,), frozen=True, kw_only=True)


StageGear = _stage_gear()


def _length(help: str, most: float = 2000.0, least: float = 1.0) -> Any:
    return key(None, help=help, unit="mm", at_least=least, at_most=most)


@dataclass(frozen=True, kw_only=True)
class StageSpec(GearTables):
    """One of `[[reducer.stages]]`. A gear key here serves both gears, unless `pinion` or `wheel` sets it."""

    MEMBERS = ("pinion", "wheel")
    ratio: float | None = key(None, help="ratio wanted of this stage, where there are two", at_least=1, at_most=10)
    centre_distance: float | None = key(
        None, help="working centre distance", unit="mm", at_least=10, at_most=2500, aliases=("center_distance",)
    )
    width_ratio: float | None = key(
        None, help="face width over the centre distance, or over a bevel's mean cone distance", at_least=0.05, at_most=1
    )
    backlash: float | None = key(None, help="normal backlash, in place of thickness_fit", unit="mm", at_least=0)
    shift_rule: ShiftRule | None = key(None, help="how the sum of the shifts is shared out")

    @classmethod
    def gear_classes(cls, own: Mapping[str, Any]) -> GearClasses:
        return StageGear, StageGear


@dataclass(frozen=True, kw_only=True)
class ShaftSpec(Keyed):
    """`[reducer.input_shaft]`, `[reducer.intermediate_shaft]` or `[reducer.output_shaft]`."""

    end_diameter: float | None = _length("diameter of the shaft end", 500, 8)
    seal_diameter: float | None = _length("diameter under the lip seal", 500, 8)
    journal_diameter: float | None = _length("diameter in the bearings", 500, 8)
    seat_diameter: float | None = _length("diameter under a keyed gear", 500, 8)
    bearing: str | int | None = key(None, help="designation of both bearings, such as 6208")
    bearing_type: BearingType | None = key(None, help="ball or tapered")
    arrangement: Arrangement | None = key(None, help="located-free or floating for ball bearings; X or O for tapered")
    steel: str | None = key(None, help="DIN 743 steel; a pinion's own shaft has the pinion's material")
    coupling: CouplingChoice | None = key(None, help="the coupling on the shaft end")
    coupling_size: str | None = key(None, help="designation of that coupling, such as PF3/6")
    fitted_bolts: bool | None = key(None, help="a flange coupling's bolts work in shear; false is by friction")

    def _validate(self) -> None:
        if self.steel is not None:
            steel(self.steel)
        if self.coupling == "none" and self.coupling_size:
            raise DesignError(f'coupling_size = {shown(self.coupling_size)} contradicts coupling = "none"; keep one')
        if self.fitted_bolts is not None and self.coupling != "flange":
            raise DesignError(f'fitted_bolts = {shown(self.fitted_bolts)} needs coupling = "flange"; or leave it out')


@dataclass(frozen=True, kw_only=True)
class ReducerSpec(GearTables):
    """The `[reducer]` table. A gear key here, or in `[reducer.pinion]` or `[reducer.wheel]`, serves every stage."""

    MEMBERS = ("pinion", "wheel")
    type: Literal["helical", "spur", "bevel", "two-stage"] = key("helical", help="the kind of reducer")
    output_power: float = key(help="power at the output shaft", unit="kW", at_least=0.001, at_most=1e5)
    output_speed: float = key(help="speed of the output shaft", unit="rpm", at_least=0.01, at_most=1e5)
    life: float | None = key(None, help="required life of gears and bearings", unit="h", at_least=1, at_most=1e7)
    input_speed: float | None = key(
        None, help="speed of the input shaft; or give [motor]", unit="rpm", at_least=0.01, at_most=1e5
    )
    application_factor: float | None = key(None, help="K_A; or name the two machines", at_least=1, at_most=10)
    driving_machine: str | None = key(None, help='for K_A: such as "electric motor", or "light shocks"')
    driven_machine: str | None = key(None, help='for K_A: such as "belt conveyor", or "heavy shocks"')
    efficiency: float | None = key(None, help="efficiency that sets the input power", at_least=0.2, at_most=1)
    centre_distance: float | None = key(
        None, help="of a single cylindrical stage", unit="mm", at_least=10, at_most=2500, aliases=("center_distance",)
    )
    stages: tuple[StageSpec, ...] = key((), help="what is pinned of each stage, from the input on")
    input_shaft: ShaftSpec | None = key(None, help="what is pinned of the input shaft")
    intermediate_shaft: ShaftSpec | None = key(None, help="what is pinned of a two-stage reducer's middle shaft")
    output_shaft: ShaftSpec | None = key(None, help="what is pinned of the output shaft")
    bearing_type: BearingType | None = key(None, help="for every shaft that names none; a bevel pinion's are tapered")
    wall: float | None = _length("thickness of the housing's walls", 60, 5)
    gear_clearance: float | None = _length("least gap between the gears and the walls", 100, 4)
    shaft_height: float | None = _length("from the underside of the feet to the shafts", 4000)
    oil_depth: float | None = _length("how deep the wheel that dips least stands in the oil", 1000, 0.1)
    cooling_ribs: bool | None = key(None, help="fins on the side walls; added when the oil runs hot")
    cooling: Cooling | None = key(None, help="natural, a fan, or a cooler; the mildest that is enough when absent")
    envelope_bearings: bool = key(False, help="model the bearings as plain rings")
    show_drive: bool = key(False, help="model the motor's envelope, its pulley and the belts")

    @classmethod
    def gear_classes(cls, own: Mapping[str, Any]) -> GearClasses:
        return StageGear, StageGear

    @property
    def stage_count(self) -> int:
        return 2 if self.type == "two-stage" else 1

    @property
    def shaft_names(self) -> tuple[str, ...]:
        return ("input_shaft", *("intermediate_shaft",) * (self.stage_count - 1), "output_shaft")

    def _validate(self) -> None:
        kind = f'type = "{self.type}"'
        if len(self.stages) > self.stage_count:
            raise DesignError(f"stages lists {len(self.stages)}, but {kind} has {self.stage_count}; list no more")
        if self.intermediate_shaft and self.stage_count == 1:
            raise DesignError(f'intermediate_shaft needs type = "two-stage", not {kind}; change that, or leave it out')
        if self.centre_distance is not None and self.stage_count > 1:
            raise DesignError(
                f"centre_distance = {self.centre_distance:g} fits no single stage of {kind}; "
                "give it in each [[reducer.stages]]"
            )
        if self.stages and self.stage_count == 1 and self.stages[0].ratio is not None:
            raise DesignError(
                f"stages[1]: ratio = {self.stages[0].ratio:g} follows from the speeds in a single stage; leave it out"
            )
        if self.centre_distance and self.stages and self.stages[0].centre_distance not in (None, self.centre_distance):
            raise DesignError(
                f"centre_distance = {self.centre_distance:g} contradicts the stage's "
                f"{self.stages[0].centre_distance:g}; keep one of them"
            )


@dataclass(frozen=True, kw_only=True)
class MotorSpec(Keyed):
    """The `[motor]` table."""

    synchronous_speed: float | None = key(None, help="3000, 1500, 1000 or 750; 1500 by default", unit="rpm", above=0)
    designation: str | None = key(None, help="a motor of the catalogue; the weakest that is enough when absent")


@dataclass(frozen=True, kw_only=True)
class BeltSpec(Keyed):
    """The `[belt]` table. Diameters and the length are datum ones."""

    ratio: float | None = key(None, help="speed ratio of the belt drive", at_least=1, at_most=15)
    section: BeltSection | None = key(None, help="belt section")
    small_diameter: float | None = _length("diameter of the motor's pulley", 3000, 30)
    large_diameter: float | None = _length("diameter of the reducer's pulley", 5000, 30)
    length: float | None = _length("length of a belt", 30000, 200)
    centre_distance: float | None = key(
        None, help="in place of length", unit="mm", at_least=50, at_most=15000, aliases=("center_distance",)
    )
    belts: int | None = key(None, help="number of belts", at_least=1, at_most=40)

    def _validate(self) -> None:
        if self.ratio and self.small_diameter and self.large_diameter:
            actual = self.large_diameter / self.small_diameter
            if abs(actual / self.ratio - 1) > 0.02:
                raise DesignError(
                    f"ratio = {self.ratio:g} contradicts the two diameters, which give {actual:.3f}; leave one out"
                )
