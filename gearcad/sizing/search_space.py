"""What a pair leaves open, and the modules, helix angles, teeth and shifts that could fill it."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple

from gearcad.errors import DesignError
from gearcad.geometry import iso4467
from gearcad.geometry.cylindrical_mesh import centre_distance_for, shift_sum_for
from gearcad.geometry.toothed import MOST_TEETH
from gearcad.roots import root_between
from gearcad.sizing.closed import module_of
from gearcad.sizing.limits import SearchLimits
from gearcad.sizing.specs import PairSpec
from gearcad.tables import packaged_table

Teeth = tuple[int, int]


class Layout(NamedTuple):
    """A pair without its width. `shift_sum` is the one aimed at, or None where the spec settles the shifts."""

    module: float
    helix_angle: float
    teeth: Teeth
    shift_sum: float | None


class Space:
    """The choices that a spec and the limits leave."""

    def __init__(self, spec: PairSpec, limits: SearchLimits) -> None:
        self.spec, self.limits = spec, limits
        self.keys = pinion, wheel = spec.member_keys("pinion"), spec.member_keys("wheel")
        self.module = module_of(pinion) or module_of(wheel)
        self.teeth: tuple[int, int] = pinion.get("teeth", 0), wheel.get("teeth", 0)  # 0 where they are open
        self.width = min((keys["width"] for keys in self.keys if "width" in keys), default=None)
        self.helix_angle = self._given("helix_angle")
        self.alpha_n = math.radians(self._given("pressure_angle") or 20.0)
        self.helices = 2 if self._given("double_helical") else 1
        self.sign = -1 if wheel.get("internal") else 1
        self.shift_sum = pinion["shift"] + wheel["shift"] if all("shift" in k for k in self.keys) else spec.shift_sum
        # With the teeth and the module given, the rest keeps its usual default: only the width is sized.
        self.laid_out = bool(self.module and all(self.teeth))
        if not all(self.teeth) and spec.ratio is None:
            raise DesignError("pair: ratio is missing; give it, or the teeth of both gears")
        self.ratio: float = self.teeth[1] / self.teeth[0] if all(self.teeth) else spec.ratio or 0.0
        if spec.ratio and abs(self.ratio / spec.ratio - 1) > 0.1:
            raise DesignError(
                f"ratio = {spec.ratio:g} contradicts teeth = {self.teeth[0]} and {self.teeth[1]}; leave out one of them"
            )

    def modules(self, second_choice: bool) -> list[float]:
        if self.module or self.limits.modules:
            return [self.module] if self.module else sorted(set(self.limits.modules or ()))
        rows = packaged_table("gearcad.geometry", "modules_iso54")
        return [row["m_mm"] for row in rows if row["series"] == 1 or (second_choice and row["series"] == 2)]

    @property
    def helix_range(self) -> tuple[float, ...]:
        if self.helix_angle is not None:
            return (abs(self.helix_angle),) * 2
        return self.limits.helix_range or ((20.0, 30.0) if self.helices == 2 else (0.0, 0.0 if self.laid_out else 20.0))

    def helix_angles(self) -> list[float]:
        """Both ends of the range, and every fifth degree from 10°: a slighter helix brings thrust and little else."""
        low, high = self.helix_range
        return sorted({low, high, *(float(angle) for angle in range(10, 45, 5) if low < angle < high)})

    def shift_sums(self) -> tuple[float | None, ...]:
        """The ends of the range that ISO/TR 4467 recommends, a little inside; for a ring, more room for the tips."""
        if self.shift_sum is not None or self.laid_out:
            return (None,)
        return (0.0, -0.5) if self.sign < 0 else (0.1, 0.8)

    def layouts(self, module: float, helix_angle: float, shift_sum: float | None) -> list[Layout]:
        """The pairs of a module within the limits, the smallest first."""
        if self.spec.centre_distance and not self.laid_out:
            return self._at_centre_distance(module, helix_angle, shift_sum)
        most = self.limits.max_centre_distance or math.inf
        room = 2 * most * math.cos(math.radians(helix_angle)) / module + 2
        return [Layout(module, helix_angle, z, shift_sum) for z in self._teeth() if z[1] + self.sign * z[0] <= room]

    def widths(self, layout: Layout) -> tuple[float, float, float]:
        """The least and the largest width, and the step between them."""
        if self.width:
            return self.width, self.width, 1.0
        d1 = min(layout.teeth) * layout.module / math.cos(math.radians(layout.helix_angle))
        step, gap = 1.0 if d1 >= 14 else 0.1, self._given("centre_gap") or 0.0
        low, high = (ratio * self.helices * d1 + gap for ratio in self.limits.width_ratio_range)
        low = max(low, *(keys.get("web_thickness", 0.0) + step for keys in self.keys))
        hubs = [keys["hub_length"] for keys in self.keys if "hub_length" in keys and "web_thickness" not in keys]
        high = max(math.floor(min(max(high, low), self.limits.max_width or math.inf, *hubs) / step + 1e-9), 1) * step
        return min(math.ceil(low / step - 1e-9) * step, high), high, step

    def spec_for(self, layout: Layout, width: float) -> PairSpec:
        """The spec with the layout in its open places. A searched shift puts the axes a round distance apart."""
        spec, shared = self.spec, dict(self.spec.shared)
        if not self.module:
            shared["module"] = layout.module
        if not self.width:
            shared["width"] = round(width, 6)
        if self.helix_angle is None and layout.helix_angle:
            shared["helix_angle"] = layout.helix_angle
        members = {
            name: ({} if given else {"teeth": z}) | dict(spec.members.get(name, {}))
            for name, z, given in zip(spec.MEMBERS, layout.teeth, self.teeth, strict=True)
        }
        a = spec.centre_distance
        if a is None and layout.shift_sum is not None:
            a = self._round_centre_distance(layout, layout.shift_sum)
        # A ring's standard tip all but always cuts into the pinion's fillet.
        shorten = spec.keep_clearance or (self.sign < 0 and not self.laid_out)
        return replace(spec, shared=shared, members=members, centre_distance=a, keep_clearance=shorten)

    def _round_centre_distance(self, layout: Layout, shift_sum: float) -> float:
        if self.sign > 0:
            sum_z_v = iso4467.virtual_teeth(sum(layout.teeth), math.radians(layout.helix_angle))
            shift_sum = max(shift_sum, iso4467.sum_limits(sum_z_v).recommended[0])
        a = self._tight(layout.module, layout.helix_angle, layout.teeth, shift_sum)
        step = 1.0 if layout.module >= 2 else 0.5 if layout.module >= 1 else 0.1 if layout.module >= 0.2 else 0.01
        # Round towards the middle of the recommended sums.
        rounded = step * (math.floor(a / step + 1e-9) if self.sign * shift_sum > 0.5 else math.ceil(a / step - 1e-9))
        # A pair just too large gives up its shifts to fit.
        unshifted = a - abs(shift_sum) * layout.module
        return round(min(rounded, max(self.limits.max_centre_distance or math.inf, unshifted)), 6)

    def _tight(self, module: float, helix_angle: float, teeth: Teeth, shift_sum: float) -> float:
        z1, z2 = teeth[0], self.sign * teeth[1]
        return centre_distance_for(z1, z2, shift_sum, module, self.alpha_n, math.radians(helix_angle))

    def _teeth(self, every_mate: bool = False) -> list[Teeth]:
        """For each count of one gear, the mate nearest the ratio; within a tooth of that, one with no common factor."""
        z1, z2 = self.teeth
        if z1 and z2:
            return [(z1, z2)]
        counted = 0 if z1 or (not z2 and self.ratio >= 1) else 1
        fewest, most = self.limits.teeth_range
        pairs = []
        for z in [z1 or z2] if z1 or z2 else range(fewest, most + 1):
            ideal = z / self.ratio if counted else z * self.ratio
            reach = math.ceil(ideal * self.limits.ratio_tolerance / 100) + 1 if every_mate else 1
            mates = range(max(round(ideal) - reach, 1), min(round(ideal) + reach, MOST_TEETH) + 1)
            near = [(mate, z) if counted else (z, mate) for mate in mates]
            near = [pair for pair in near if self._error(pair) <= self.limits.ratio_tolerance / 100 + 1e-9]
            near = [pair for pair in near if self.sign > 0 or pair[1] > pair[0]]
            near.sort(key=lambda pair: (math.gcd(*pair) > 1, round(self._error(pair), 9), -sum(pair)))
            pairs += near if every_mate else near[:1]
        return pairs

    def _error(self, teeth: Teeth) -> float:
        return abs(teeth[1] / teeth[0] / self.ratio - 1)

    def _at_centre_distance(self, module: float, helix_angle: float, aim: float | None) -> list[Layout]:
        """The teeth that fit the given centre distance, with shifts nearest the aim or at the helix that it takes."""
        a, fits = self.spec.centre_distance or 0.0, []
        for teeth in self._teeth(every_mate=True):
            if (
                not 0.8
                < (teeth[1] + self.sign * teeth[0]) * module / (2 * a * math.cos(math.radians(helix_angle)))
                < 1.2
            ):
                continue
            try:
                angle = helix_angle if aim is not None else self._closing_helix(module, teeth)
                total = shift_sum_for(teeth[0], self.sign * teeth[1], a, module, self.alpha_n, math.radians(angle))
            except ValueError:
                continue
            off = abs(total - aim) if aim is not None else abs(angle - helix_angle) / 5
            if off <= 0.8:
                fits.append((off + 0.2 * (math.gcd(*teeth) > 1) + 10 * self._error(teeth), angle, teeth))
        return [Layout(module, angle, teeth, aim) for _, angle, teeth in sorted(fits)[:2]]

    def _closing_helix(self, module: float, teeth: Teeth) -> float:
        """The helix angle at which given shifts meet the given centre distance. Raises ValueError if none does."""

        def gap(angle: float) -> float:
            return self._tight(module, angle, teeth, self.shift_sum or 0.0) - (self.spec.centre_distance or 0.0)

        low, high = self.helix_range
        return low if abs(gap(low)) < 1e-4 * module else root_between(gap, low, high, xtol=1e-12)

    def _given(self, key: str) -> Any:
        return self.keys[0].get(key, self.keys[1].get(key))
