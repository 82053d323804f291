"""One stage's gears: what is pinned, the first size, and how it is enlarged."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from typing import Any

from gearcad.elements.hardware import centre_distances
from gearcad.errors import DesignError
from gearcad.findings import Findings, Sheet
from gearcad.geometry import iso4467
from gearcad.geometry.bevel import BevelGear
from gearcad.rating.materials import Material, material_from
from gearcad.schema import keys_of, shown
from gearcad.sizing import bevel_pair, pair
from gearcad.sizing.reducer import preliminary
from gearcad.sizing.reducer.spec import BODY_KEYS, ReducerSpec, StageSpec
from gearcad.sizing.reducer.teeth import USUAL_SHIFT_SUM, Teeth, Wanted, teeth_at, teeth_from
from gearcad.sizing.specs import PairSpec

Keys = dict[str, Any]
HARDENED_MATERIAL = "16MnCr5"
_THICKNESS_FIT = "cd25"
_MOST_WIDENING = 1.6
# The sums of shifts to try for: the usual range, and then whatever can still mesh.
_SHIFT_SUMS = ((0.0, 1.0), (-0.6, 1.8))


@dataclass(frozen=True)
class Stage:
    """A sized stage. Its gears have no bore or hub yet; `bodies` holds the pinned keys of those."""

    names: tuple[str, str]
    gears: tuple[Any, Any]
    bodies: tuple[Keys, Keys]
    a: float  # 0 for a bevel pair
    torque: float  # nominal, at the pinion
    speed: float
    filled: StageSpec
    sheet: Sheet

    @property
    def ratio(self) -> float:
        return self.gears[1].teeth / self.gears[0].teeth

    @property
    def size(self) -> float:
        """The centre distance, or a bevel pinion's diameter."""
        return self.a or self.gears[0].d

    @property
    def pitch_line_speed(self) -> float:
        return math.pi * getattr(self.gears[0], "d_m", self.gears[0].d) * self.speed / 6e4


@dataclass
class StagePlan:
    """What is pinned of a stage, and the floors that failed checks have raised."""

    reducer: ReducerSpec
    index: int
    least_size: float = 0.0
    least_module: float = 0.0
    widening: float = 1.0
    pins: StageSpec = field(init=False)
    keys: tuple[Keys, Keys] = field(init=False)

    def __post_init__(self) -> None:
        spec = self.reducer
        self.pins = spec.stages[self.index] if self.index < len(spec.stages) else StageSpec()
        self.keys = self._gear_keys("pinion"), self._gear_keys("wheel")
        self._refuse_misfits()

    @property
    def bevel(self) -> bool:
        return self.reducer.type == "bevel"

    @property
    def label(self) -> str:
        return f"reducer.stages[{self.index + 1}]"

    @property
    def centre_distance(self) -> float | None:
        return self.pins.centre_distance or self.reducer.centre_distance

    @property
    def pinned_ratio(self) -> float | None:
        """The ratio that is given, or that the pinned sizes leave."""
        z_1, z_2 = (keys.get("teeth", 0) for keys in self.keys)
        if (z_1 or z_2) and not (z_1 and z_2) and self.centre_distance and (module := self._common("module")):
            both = int(2 * self.centre_distance * math.cos(math.radians(self._helix_angle(Findings()))) / module - 0.5)
            z_1, z_2 = z_1 or both - z_2, z_2 or both - z_1
        return z_2 / z_1 if z_1 and z_2 and z_2 >= z_1 > 0 else self.pins.ratio

    @property
    def can_grow(self) -> bool:
        has_teeth = any("teeth" in keys for keys in self.keys)
        return not self.centre_distance and not (has_teeth and self._common("module"))

    def enlarge(self, stage: Stage, factor: float = 1.0) -> bool:
        """Raises the size, if it is open."""
        if self.can_grow:
            self.least_size = max(self.least_size, stage.size * max(factor, 1.02))
        return self.can_grow

    def strengthen(self, stage: Stage, factor: float, bending: bool) -> None:
        """Takes the next step that is open toward `factor` times the load capacity."""
        coarser = stage.gears[0].module * 1.01
        open_module = not self._common("module") and stage.gears[0].teeth >= 17
        if bending and open_module and self.least_module < coarser:
            self.least_module = coarser
        elif self.enlarge(stage, 0.97 * factor ** (1 / 3)):
            return
        elif "width" not in self.keys[1] and not self.pins.width_ratio and self.widening < self._most_widening:
            self.widening = min(self.widening * max(factor, 1.1), self._most_widening)

    def estimate(self, torque: float, u: float) -> tuple[float, float]:
        """The size and the width that eq. 4.1 or 4.14 asks for. `torque` includes K_A."""
        sigma_Hlim, psi, width = (
            min(each.sigma_Hlim for each in self._materials()),
            self._psi(u),
            self.keys[1].get("width"),
        )
        if self.bevel:
            d_1 = preliminary.least_bevel_diameter(torque, u, psi, sigma_Hlim)
            return d_1, width or psi / (1 + psi / 2) * d_1 * math.hypot(1, u) / 2
        a = preliminary.least_centre_distance(torque, u, psi, sigma_Hlim)
        return (a * math.sqrt(psi * a / width), width) if width else (a, psi * a)

    def size(
        self, ratio: float, tolerance: float, torque: float, speed: float, K_A: float, findings: Findings
    ) -> Stage:
        suffix = f"_{self.index + 1}" if self.reducer.stage_count > 1 else ""
        names = f"pinion{suffix}", f"wheel{suffix}"
        sheet = Sheet(f"stage {self.index + 1}")
        sheet.add("T_1", torque, "N·m", "pinion torque")
        given = self.keys[0].get("teeth"), self.keys[1].get("teeth")
        sheet.add("i", ratio, "", "ratio wanted")
        ratio = given[1] / given[0] if given[0] and given[1] else ratio
        u = max(ratio, 1.0)
        needed, _ = self.estimate(K_A * torque, u)
        if self.bevel:
            sheet.add("d_1min", needed, "mm", "first estimate of the pinion's diameter", "Stoica-Leduc eq. 4.14, 4.15")
        else:
            sheet.add("a_min", needed, "mm", "first estimate of the centre distance", "Stoica-Leduc eq. 4.1")
        helix = self._helix_angle(findings)
        alpha_n = math.radians(self._common("pressure_angle") or 20.0)
        wanted = Wanted(ratio, tolerance, self._common("module"), given, math.radians(abs(helix)), alpha_n)
        # The text accepts a standard size that is up to 5 % short.
        teeth, a = self._teeth(wanted, max(0.95 * needed, self.least_size), K_A * torque, sheet)
        filled = self._filled(teeth, a, helix, wanted, speed, findings)
        gears, a = self._close(filled, findings)
        sheet.add("m", teeth.module, "mm", "module", "ISO 54", "given" if wanted.module else "computed")
        sheet.add(
            "z", (teeth.z_1, teeth.z_2), "", "teeth", "Stoica-Leduc eq. 4.22" if self.bevel else "Stoica-Leduc eq. 4.3"
        )
        sheet.add("i_ef", teeth.z_2 / teeth.z_1, "", "actual ratio", "Stoica-Leduc eq. 4.5")
        if a:
            sheet.add("a", a, "mm", "centre distance", origin="given" if self.centre_distance else "computed")
            sheet.add("x", (gears[0].shift, gears[1].shift), "", "shifts", "Stoica-Leduc eq. 4.11, ISO/TR 4467")
        sheet.add("b", (gears[0].width, gears[1].width), "mm", "face widths")
        pinion, wheel = ({name: keys[name] for name in BODY_KEYS if name in keys} for keys in self.keys)
        return Stage(names, gears, (pinion, wheel), a, torque, speed, filled, sheet)

    def _gear_keys(self, member: str) -> Keys:
        """From the widest table to the narrowest. A shared helix angle, or bevel shift, is the first pinion's."""
        hand, keys = (1 if member == "pinion" else -1), dict[str, Any]()
        stage_hand = -1 if self.index else 1
        for table, sign in (
            (self.reducer.shared, hand * stage_hand),
            (self.reducer.members.get(member, {}), stage_hand),
            (self.pins.shared, hand),
            (self.pins.members.get(member, {}), 1),
        ):
            keys |= {name: sign * value + 0.0 if name == "helix_angle" else value for name, value in table.items()}
            if self.bevel and "shift" in table:
                keys["shift"] = sign * table["shift"] + 0.0
        return keys

    def _common(self, name: str) -> Any:
        return self.keys[0].get(name, self.keys[1].get(name))

    def _refuse_misfits(self) -> None:
        pinion, wheel = self.keys
        faults = [
            f"{name} = {shown(pinion[name])} of the pinion and {shown(wheel[name])} of the wheel do not mesh; keep one"
            for name, sign in (("module", 1), ("pressure_angle", 1), ("helix_angle", -1))
            if name in pinion and name in wheel and pinion[name] != sign * wheel[name]
        ]
        if pinion.get("teeth", 0) > wheel.get("teeth", math.inf):
            faults.append(f"teeth = {pinion['teeth']} of the pinion exceed the wheel's {wheel['teeth']}; swap them")
        if self.reducer.type == "spur" and self._common("helix_angle"):
            faults.append(f'helix_angle = {abs(self._common("helix_angle")):g} needs type = "helical"; or leave it out')
        if self.bevel:
            strays = {name: value for name, value in (pinion | wheel).items() if name not in keys_of(BevelGear)}
            strays |= {"centre_distance": self.centre_distance, "shift_rule": self.pins.shift_rule}
            faults += [
                f"{name} = {shown(value)} does not apply to bevel gears; leave it out"
                for name, value in strays.items()
                if value is not None
            ]
        if self.pins.width_ratio and "width" in wheel:
            faults.append(
                f"width_ratio = {self.pins.width_ratio:g} and width = {wheel['width']:g} both set the width; keep one"
            )
        try:
            faults += [
                f"material = {shown(material.name)} has no strength to size the gears by; use a steel or a cast iron"
                for material in self._materials()
                if not (material.sigma_Hlim and material.sigma_Flim)
            ][:1]
        except DesignError as error:
            faults += error.faults
        if faults:
            raise DesignError(*faults).within(self.label if self.reducer.stages else "reducer")

    @property
    def _most_widening(self) -> float:
        return 1.15 if self.bevel else _MOST_WIDENING

    def _materials(self) -> list[Material]:
        return [material_from(keys.get("material", HARDENED_MATERIAL)) for keys in self.keys]

    def _psi(self, u: float) -> float:
        """A pinion much wider than its diameter twists away from the load."""
        return self.pins.width_ratio or self.widening * (0.33 if self.bevel else min(0.3, 1.9 / (1 + u)))

    def _helix_angle(self, findings: Findings) -> float:
        """The pinion's. The second pinion has the hand of the first wheel, so that their thrusts oppose."""
        if self.reducer.type in ("spur", "bevel"):
            return 0.0
        if self._common("helix_angle") is not None:
            return self.keys[0].get("helix_angle", -self.keys[1].get("helix_angle", 0.0)) + 0.0
        angle = 10.0 if self._materials()[0].surface_hardened else 15.0
        findings.assume("reducer", "reducer.helix_angle", angle, "°", "Stoica and Leduc 4.2.1 c")
        return -angle if self.index else angle

    def _teeth(self, wanted: Wanted, size: float, torque: float, sheet: Sheet) -> tuple[Teeth, float | None]:
        """The teeth, and the centre distance unless the shifts set it."""
        u, sigma_Flim = max(wanted.ratio, 1.0), min(each.sigma_Flim for each in self._materials())

        def least_module(size: float) -> float:
            if self.bevel:
                module = preliminary.least_bevel_module(torque, u, self._psi(u), size, sigma_Flim)
            else:
                module = preliminary.least_module(
                    torque, u, self.keys[1].get("width", self._psi(u) * size), size, sigma_Flim
                )
            sheet.add(
                "m_min", module, "mm", "first estimate of the module", f"Stoica-Leduc eq. 4.{16 if self.bevel else 2}"
            )
            return max(0.95 * module, self.least_module)

        if a := self.centre_distance:
            for shifts in _SHIFT_SUMS:
                for floor in (least_module(a), self.least_module, 0.0):
                    if teeth := teeth_at(a, wanted, floor, shifts):
                        return teeth, a
            if wanted.module and wanted.teeth[0] and wanted.teeth[1]:
                return Teeth(wanted.module, wanted.teeth[0], wanted.teeth[1]), a
            raise DesignError(
                f"{self.label}: no module and teeth give a ratio of {wanted.ratio:.4g} at centre_distance = {a:g} "
                "with what else is pinned; leave the centre distance, the module or the teeth open"
            )
        both_shifts = all("shift" in keys for keys in self.keys)
        if not (self.bevel or both_shifts or any(wanted.teeth)):
            for a in (each for each in centre_distances() if each >= size):
                if teeth := teeth_at(a, wanted, least_module(a), _SHIFT_SUMS[0]):
                    return teeth, a
        elif teeth := teeth_from(size if self.bevel else 2 * size / (1 + u), wanted, least_module(size), self.bevel):
            return teeth, None if self.bevel or both_shifts else _distance_for(teeth, wanted)
        raise DesignError(
            f"{self.label}: no standard gears carry {torque:.4g} N·m at a ratio of {wanted.ratio:.4g}, which takes a "
            f"{'pinion diameter' if self.bevel else 'centre distance'} of {size:.0f} mm; lower the power, raise the "
            "speed, or use a stronger material"
        )

    def _filled(
        self, teeth: Teeth, a: float | None, helix: float, wanted: Wanted, speed: float, findings: Findings
    ) -> StageSpec:
        """The stage with all its choices pinned."""
        u, module = teeth.z_2 / teeth.z_1, teeth.module
        psi = self._psi(u)
        if self.bevel:
            natural = psi / (1 + psi / 2) * module * math.hypot(teeth.z_1, teeth.z_2) / 2
            widths = [self._common("width") or float(math.floor(min(natural, 10 * module)))] * 2
        else:
            overhang = 4.0 if module <= 2 else 5.0
            natural = math.ceil(psi * (a or teeth.reference_distance(wanted.beta)) - 1e-9)
            width = self.keys[1].get("width") or min(float(natural), self.keys[0].get("width", math.inf))
            widths = [width + overhang, width]
        if "width" not in self.keys[1] and not self.pins.width_ratio:
            reason = "Stoica and Leduc 4.2.2" if self.bevel else "common practice, in place of the text's missing table"
            findings.assume(f"stage {self.index + 1}", f"{self.label}.width_ratio", round(psi, 3), "", reason)
        v = math.pi * module * teeth.z_1 / math.cos(wanted.beta) * speed / 6e4
        members = {}
        for name, keys, z, hand, width in zip(
            StageSpec.MEMBERS, self.keys, (teeth.z_1, teeth.z_2), (1, -1), widths, strict=True
        ):
            usual: dict[str, tuple[Any, str]] = {
                "material": (HARDENED_MATERIAL, "case-hardened, as in most industrial reducers"),
                "accuracy_grade": (6 if v <= 15 else 5, "usual for industrial reducers: 6, or 5 above 15 m/s"),
            }
            if self.pins.backlash is None and not keys.keys() & {"thickness_allowance", "thickness_tolerance"}:
                usual["thickness_fit"] = _THICKNESS_FIT, "a usual DIN 3967 series for machine gears"
            chosen: Keys = {"module": module, "teeth": z, "width": width}
            if not self.bevel:
                chosen |= {"helix_angle": hand * helix + 0.0, "end_chamfer": round(min(module / 2, width / 12), 1)}
            for key, (value, reason) in usual.items():
                if key not in keys:
                    chosen[key] = findings.assume("reducer", f"reducer.{key}", value, "", reason)
            members[name] = chosen | keys
        if a and not self.pins.shift_rule and not any("shift" in keys for keys in self.keys):
            sum_x = max(teeth.shift_sum(a, wanted), -2.0)
            members["pinion"]["shift"] = round(
                float(iso4467.distribute(sum_x, teeth.z_1, teeth.z_2, wanted.beta)[0]), 3
            )
        return replace(self.pins, centre_distance=a, ratio=None, width_ratio=None, shared={}, members=members)

    def _close(self, filled: StageSpec, findings: Findings) -> tuple[tuple[Any, Any], float]:
        members = {
            member: {name: value for name, value in keys.items() if name not in BODY_KEYS}
            for member, keys in filled.members.items()
        }
        try:
            if self.bevel:
                return bevel_pair.close_pair(
                    PairSpec(type="bevel", backlash=filled.backlash, members=members), findings
                ).gears, 0.0
            spec = PairSpec(
                centre_distance=filled.centre_distance,
                backlash=filled.backlash,
                shift_rule=filled.shift_rule,
                keep_clearance=self._common("tip_reduction") is None,
                members=members,
            )
            closed = pair.close_pair(spec, findings)
        except DesignError as error:
            raise error.within(self.label) from None
        return closed.gears, closed.a or 0.0


def _distance_for(teeth: Teeth, wanted: Wanted) -> float:
    """A standard centre distance if these teeth reach one, else a round one."""
    low, high = _SHIFT_SUMS[0]
    standard = (a for a in centre_distances() if low <= teeth.shift_sum(a, wanted) <= high)
    usual = teeth.reference_distance(wanted.beta) + 0.9 * USUAL_SHIFT_SUM * teeth.module
    return next(standard, round(usual * 2) / 2 if teeth.module < 2 else float(round(usual)))
