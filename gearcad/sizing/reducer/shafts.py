"""One shaft's diameters, seal and bearings: what is pinned, the first size, and how it is enlarged (ch. 2, 8, 11)."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

from gearcad.drivetrain.hardware import hub_chamfer
from gearcad.elements.bearings import Bearing, BearingType, bearing, bearings
from gearcad.elements.couplings import couplings
from gearcad.elements.hardware import SealSize, seals, shaft_ends
from gearcad.elements.keys import key_length
from gearcad.elements.shaft import end_diameter
from gearcad.errors import DesignError
from gearcad.findings import Sheet
from gearcad.schema import shown
from gearcad.sizing.reducer.duty import Duty
from gearcad.sizing.reducer.spec import Arrangement, CouplingChoice, ReducerSpec, ShaftSpec

# Where the low stress of eq. 2.1 leaves no room or no bearing, the shafts start from this one, in MPa.
SLIM_SHEAR = 28.0
_LARGEST_STOUT_END = 100.0
_HIGHEST_SHEAR = 50.0  # in a journal; no shaft beyond it has a chance with the checks
_THINNEST_END = 12.0
_LONGEST_KEY = 1.5  # in diameters; a longer one does not bear evenly
_TYPES: dict[Arrangement, BearingType] = {"located-free": "ball", "floating": "ball", "X": "tapered", "O": "tapered"}


@dataclass(frozen=True)
class ShaftSize:
    """The diameters of a shaft. An intermediate one has no end and no seal."""

    name: str
    pins: ShaftSpec
    torque: float  # in N·m, with K_A
    speed: float
    end: float
    seal: SealSize | None
    bearing: Bearing
    arrangement: Arrangement
    seat: float
    coupling: CouplingChoice
    steel: str | None
    sheet: Sheet

    @property
    def journal(self) -> float:
        return self.bearing.bore

    @property
    def abutment(self) -> float:
        """The diameter of the shoulder behind an inner ring."""
        usual = self.journal + 0.15 * (self.bearing.outer_diameter - self.journal) + 2
        return math.ceil(self.bearing.shaft_shoulder or usual)

    @property
    def housing_shoulder(self) -> float:
        """The bore of what bears on an outer ring."""
        outer = self.bearing.outer_diameter
        return min(self.bearing.housing_shoulder or outer - 0.2 * (outer - self.journal), outer - 4)


@dataclass
class ShaftPlan:
    """What is pinned of a shaft, and the floors that failed checks have raised."""

    reducer: ReducerSpec
    name: str
    slim: bool = False
    least_end: float = 0.0
    least_journal: float = 0.0
    least_seat: float = 0.0
    steel: str | None = None
    stiffenings: int = 0
    least_rating: dict[str, float] = field(default_factory=dict)  # by bearing type
    too_slow: set[str] = field(default_factory=set)
    pins: ShaftSpec = field(init=False)

    def __post_init__(self) -> None:
        self.pins = getattr(self.reducer, self.name) or ShaftSpec()
        for name in ("end_diameter", "seal_diameter", "coupling", "coupling_size"):
            if getattr(self.pins, name) is not None and not self.has_end:
                raise self._fault(f"{name} = {shown(getattr(self.pins, name))} needs a shaft end; leave it out")
        if self.overhung and self.pins.seat_diameter:
            raise self._fault(
                f"seat_diameter = {self.pins.seat_diameter:g} has no use: a bevel pinion is cut on its shaft"
            )
        if self.overhung and (self.pins.arrangement not in (None, "O") or self.pins.bearing_type == "ball"):
            given = "arrangement" if self.pins.arrangement not in (None, "O") else "bearing_type"
            raise self._fault(
                f"{given} = {shown(getattr(self.pins, given))} does not fit a bevel pinion, whose cartridge holds "
                "tapered bearings in O; leave it out"
            )

    @property
    def has_end(self) -> bool:
        return self.name != "intermediate_shaft"

    @property
    def overhung(self) -> bool:
        return self.reducer.type == "bevel" and self.name == "input_shaft"

    def size(self, duty: Duty, torque: float, speed: float) -> ShaftSize:
        """`torque` is the nominal one."""
        sheet, pins = Sheet(self.name), self.pins
        torque = sheet.add("T", duty.load.K_A * torque, "N·m", "torque, with the application factor")
        shear = duty.criteria.take("end_shear")
        needed = end_diameter(torque, shear)
        if duty.criteria.end_shear is None and (self.slim or needed > _LARGEST_STOUT_END):
            needed = max(end_diameter(torque, SLIM_SHEAR), 0.0 if self.slim else _LARGEST_STOUT_END)
            shear = 16e3 * torque / (math.pi * needed**3)
        sheet.add("tau_at", shear, "MPa", "torsional stress of the first estimate", "Stoica-Leduc ch. 2")
        sheet.add("d_min", needed, "mm", "first estimate of the diameter", "Stoica-Leduc eq. 2.1")
        options = self._bearings(duty)
        self._refuse_beyond_catalogue(duty, torque)
        end, seal = 0.0, None
        if self.has_end:
            keyed = _thinnest_for_key(duty, torque)
            thinnest, thickest = self._coupling_bores(duty)
            wanted = min(max(0.97 * needed, keyed, thinnest, self.least_end), thickest)
            end, seal_diameter = self._end(duty, wanted, thickest, options[-1].bore)
            chosen = self._bearing(options, seal_diameter + 1)
            seal = self._seal(duty, seal_diameter, chosen)
            sheet.add("d_end", end, "mm", "shaft end", "DIN 748-1", "given" if pins.end_diameter else "computed")
            sheet.add("d_seal", seal_diameter, "mm", "under the seal", "Stoica-Leduc ch. 8")
        else:
            chosen = self._bearing(options, min(0.85 * needed, options[-1].bore))
        sheet.add("d_journal", chosen.bore, "mm", "in the bearings", "Stoica-Leduc ch. 8")
        sheet.add("bearing", chosen.designation, "", "both bearings", origin="given" if pins.bearing else "computed")
        usual: Arrangement = "O" if self.overhung else "X" if chosen.type == "tapered" else "located-free"
        arrangement = sheet.add(
            "arrangement", pins.arrangement or usual, "", "bearing arrangement", "Stoica-Leduc ch. 11"
        )
        step = 3 if chosen.bore < 30 else 5 if chosen.bore < 100 else 10
        seat = pins.seat_diameter or float(math.ceil(max(chosen.bore + step, self.least_seat)))
        chosen = replace(chosen, envelope=self.reducer.envelope_bearings)
        return ShaftSize(
            self.name,
            pins,
            torque,
            speed,
            end,
            seal,
            chosen,
            arrangement,
            seat,
            self.coupling(duty),
            pins.steel or self.steel,
            sheet,
        )

    def coupling(self, duty: Duty) -> CouplingChoice:
        """The output has one unless it is declined; the input where a motor drives it directly."""
        wanted = self.name == "output_shaft" or (duty.motor and not duty.belt) or self.pins.coupling_size
        return self.pins.coupling or ("elastic" if wanted else "none")

    def _refuse_beyond_catalogue(self, duty: Duty, torque: float) -> None:
        largest = bearings(None, None, duty.catalogues)[-1].bore
        most = _HIGHEST_SHEAR * math.pi * largest**3 / 16e3
        if torque > most:
            spec = self.reducer
            raise DesignError(
                f"reducer: output_power = {spec.output_power:g} at output_speed = {spec.output_speed:g} puts "
                f"{torque:.4g} N·m on the {self.name}, too much for the catalogue's largest bearing bore of "
                f"{largest:g} mm; ask for well under {spec.output_power * most / torque:.3g} kW, or for a higher "
                "speed, or give larger bearings, seals and couplings in [catalogues]"
            )

    def _coupling_bores(self, duty: Duty) -> tuple[float, float]:
        """The range of ends that the couplings on offer take."""
        kind, named = self.coupling(duty), self.pins.coupling_size
        offered = [] if kind == "none" else couplings(None if named else kind, duty.catalogues)
        offered = [each for each in offered if named in (None, each.designation)]
        return min((each.least_bore for each in offered), default=0.0), max(
            (each.bore for each in offered), default=math.inf
        )

    def _fault(self, message: str) -> DesignError:
        return DesignError(message).within(f"reducer.{self.name}")

    def _bearings(self, duty: Duty) -> list[Bearing]:
        """The bearings that the pins allow: by bore, and for one bore in the order in which they are tried."""
        pins = self.pins
        kind = pins.bearing_type or (_TYPES[pins.arrangement] if pins.arrangement else None)
        if pins.arrangement and kind != _TYPES[pins.arrangement]:
            raise self._fault(f'arrangement = "{pins.arrangement}" does not fit bearing_type = "{kind}"; keep one')
        kind = "tapered" if self.overhung else kind
        if pins.bearing is not None:
            try:
                options = [each for each in [bearing(str(pins.bearing), duty.catalogues)] if kind in (None, each.type)]
            except DesignError as error:
                raise error.within(f"reducer.{self.name}") from None
        else:
            options = bearings(kind or self.reducer.bearing_type, None, duty.catalogues)
        room = (pins.seat_diameter or math.inf) - 1
        options = [each for each in options if pins.journal_diameter in (None, each.bore) and each.bore <= room]
        if not options:
            names = ("bearing", "bearing_type", "arrangement", "journal_diameter", "seat_diameter")
            given = ", ".join(f"{name} = {shown(getattr(pins, name))}" for name in names if getattr(pins, name))
            raise self._fault(
                f"no {kind or 'ball or tapered'} bearing of the catalogue fits {given or 'this shaft'}; a journal is "
                "a bearing's bore (a multiple of 5 mm from 20 mm on), and thinner than the seat; leave one open"
            )
        # Very heavy ball bearings come last: a tapered one is smaller.
        return sorted(options, key=lambda each: (each.bore, _heavy(each), each.type != "ball"))

    def _bearing(self, options: list[Bearing], least_bore: float) -> Bearing:
        """The first that meets the floors; where none does, the strongest."""
        fitting = [each for each in options if each.bore >= least_bore]
        fast = [each for each in fitting if each.designation not in self.too_slow] or fitting
        thick = [each for each in fast if each.bore >= min(self.least_journal, fast[-1].bore)]
        strong = (each for each in thick if each.dynamic_rating >= self.least_rating.get(each.type, 0.0))
        return next(strong, None) or max(thick, key=lambda each: each.dynamic_rating)

    def _end(self, duty: Duty, needed: float, thickest: float, largest_journal: float) -> tuple[float, float]:
        """The diameters of the end and of the seal. An open end gives way to a pinned seal or journal."""
        pins = self.pins
        bores = sorted({seal.bore for seal in seals(pins.seal_diameter, duty.catalogues)})
        if not bores:
            nearest = min(
                (seal.bore for seal in seals(None, duty.catalogues)), key=lambda d: abs(d - (pins.seal_diameter or 0))
            )
            raise self._fault(f"seal_diameter = {pins.seal_diameter:g} has no seal in the catalogue; use {nearest:g}")
        ends = (
            [pins.end_diameter]
            if pins.end_diameter
            else [end.diameter for end in shaft_ends() if end.diameter >= _THINNEST_END]
        )
        pairs = []
        ends = [end for end in ends if end <= thickest] or ends
        for end in ends:
            # A hub's chamfer must leave the shoulder a face.
            least = end + 2 * hub_chamfer(end) + 1
            if seal := next((bore for bore in bores if least <= bore <= largest_journal - 1), None):
                pairs.append((end, seal))
        if not pairs:
            end = ends[0]
            raise self._fault(
                f"end_diameter = {end:g} needs a seal_diameter of at least {end + 2 * hub_chamfer(end) + 1:.3g} and "
                f"a thicker journal, but the journal is at most {largest_journal:g} mm and the seals run from "
                f"{bores[0]:g} to {bores[-1]:g} mm; make the end thinner, or leave the others open"
            )
        return next((pair for pair in pairs if pair[0] >= needed), pairs[-1])

    def _seal(self, duty: Duty, diameter: float, chosen: Bearing) -> SealSize:
        """The one nearest to usual proportions that fits within the cover's spigot."""
        room = min(chosen.housing_shoulder or math.inf, chosen.outer_diameter - 4) - 1
        options = seals(diameter, duty.catalogues)
        fitting = [seal for seal in options if seal.outer_diameter <= room]
        if not fitting:
            raise self._fault(
                f"no seal for seal_diameter = {diameter:g} fits the cover of the bearing {chosen.designation}; "
                f"use a bearing of more than {options[0].outer_diameter + 8:g} mm outside, or another seal_diameter"
            )
        outer, width = 1.15 * diameter + 12, 6.5 + diameter / 20
        return min(fitting, key=lambda seal: abs(seal.outer_diameter - outer) + 2 * abs(seal.width - width))


def _thinnest_for_key(duty: Duty, torque: float) -> float:
    """The thinnest standard end whose key is not unduly long; 0 if there is none."""
    limits = duty.criteria.take("key_pressure"), duty.criteria.take("key_shear")
    for diameter in (end.diameter for end in shaft_ends()):
        if (key_length(torque, diameter, *limits) or math.inf) <= max(_LONGEST_KEY * diameter, 32):
            return diameter
    return 0.0


def _heavy(each: Bearing) -> bool:
    return each.type == "ball" and each.designation.startswith("64")
