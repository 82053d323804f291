"""Tries one layout of a pair: its geometric checks, and the least width at which its rating passes."""

from __future__ import annotations

import copy
import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gearcad.elements.losses import mesh_efficiency, mesh_friction
from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.gear import Gear
from gearcad.geometry.mesh_checks import check_cylindrical
from gearcad.rating.duty import Load, MeshDuty, RatingOptions
from gearcad.rating.materials import material_of
from gearcad.rating.rate import rate, rated_values
from gearcad.sizing.closed import ClosedPair
from gearcad.sizing.pair import close_pair
from gearcad.sizing.search_space import Layout, Space

NAMES = ("pinion", "wheel")
_HOPELESS = 20  # sound layouts that are not rated, before any is
# Warnings that a pair which is free to be otherwise should not have.
FLAWS = frozenset(
    {"undercut", "continuity", "tip_thickness", "tip_clearance", "interference", "cutter_interference", "resonance"}
    | {"shift", "shift_sum", "shift_conventional", "shift_sum_conventional"}
)


@dataclass(frozen=True)
class Trial:
    """A layout at one width. `capacity` is about the load that it could carry, times the load asked for."""

    layout: Layout
    width: float
    mesh: CylindricalMesh
    values: Mapping[str, Any]
    capacity: float


class Trials:
    """The layouts tried for one duty, and what stood in their way. Unless `lenient`, a flaw rules a layout out."""

    def __init__(self, space: Space, load: Load, options: RatingOptions, lenient: bool) -> None:
        self.space, self.options, self.lenient = space, options, lenient
        self.duty = MeshDuty(NAMES, load.T, load.speed, load)
        self.passed: dict[Layout, Trial] = {}
        self.nearest_miss: Trial | None = None
        self.obstacles: Counter[str] = Counter()
        self.examples: dict[str, str] = {}
        self.ratings = 0
        self._widest: dict[Layout, Trial | None] = {}

    def widest(self, layout: Layout) -> Trial | None:
        """The layout at its largest width, or None if its geometry rules it out."""
        if layout not in self._widest:
            width, findings = self._widths(layout)[1], Findings()
            closed = self._closed(layout, width, findings)
            trial = self._rated(layout, _mesh_of(closed), width) if closed else None
            if closed and not trial:
                self.verified(layout, width)
            if (
                trial
                and trial.capacity < 1
                and trial.capacity > (self.nearest_miss.capacity if self.nearest_miss else 0)
            ):
                self.nearest_miss = trial
            self._widest[layout] = trial
        return self._widest[layout]

    def narrowest(self, layout: Layout) -> Trial | None:
        """The layout at the least width that passes, which also goes into `passed`."""
        good = self.widest(layout)
        if good is None or good.capacity < 1 or layout in self.passed:
            return self.passed.get(layout)
        least, _, step = self._widths(layout)
        too_narrow, last, power = least - step, good, 0.8
        while good.width - too_narrow > 1.5 * step:
            guess = math.ceil(last.width * last.capacity ** (-1 / power) / step) * step
            width = min(max(guess, too_narrow + step), good.width - step)
            trial = self._rated(layout, _at_width(good.mesh, width), width)
            if trial is None:
                break
            # The capacity grows about as a power of the width.
            power = min(max(math.log(trial.capacity / last.capacity) / math.log(width / last.width), 0.1), 1.5)
            good, too_narrow, last = (trial, too_narrow, trial) if trial.capacity >= 1 else (good, width, trial)
        self.passed[layout] = good
        return good

    def is_at_least_width(self, trial: Trial) -> bool:
        return trial.width <= self._widths(trial.layout)[0] + 1e-9

    def verified(self, layout: Layout, width: float) -> tuple[ClosedPair, Findings] | None:
        """The pair built afresh, with all its checks; None if one of them rules it out."""
        findings = Findings()
        closed = self._closed(layout, width, findings)
        if closed is None:
            return None
        rating = Findings()
        sheet = rate(_mesh_of(closed), self.duty, self.options, rating, rated_power=False)
        findings.checks += rating.checks
        if "reason" in sheet:
            self._note("rating", f"The pair is not rated: {sheet['reason']}.")
            if self.obstacles["rating"] >= _HOPELESS and not self.passed and not self.nearest_miss:
                raise DesignError(f"no pair is rated, so give module, teeth and width: {sheet['reason']}")
            return None
        return (closed, findings) if self._acceptable(rating) else None

    def _widths(self, layout: Layout) -> tuple[float, float, float]:
        least, most, step = self.space.widths(layout)
        span = self.options.bearing_span
        if span and not self.space.width and not self.options.pinion_offset:
            most = min(most, max(math.floor(span / step), 1) * step)
        return min(least, most), most, step

    def _closed(self, layout: Layout, width: float, findings: Findings) -> ClosedPair | None:
        try:
            closed = close_pair(self.space.spec_for(layout, width), findings)
        except DesignError as error:
            self._note("impossible", error.faults[0])
            return None
        mesh, most = _mesh_of(closed), self.space.limits.max_centre_distance
        if most and not self.space.spec.centre_distance and mesh.a > most + 1e-9:
            self._note("size", f"The centre distance would be {mesh.a:g} mm, above max_centre_distance = {most:g}.")
            return None
        first, second = (material_of(gear).surface_hardened for gear in mesh.gears)
        check_cylindrical(mesh, NAMES, findings, (first, second))
        return closed if self._acceptable(findings) else None

    def _acceptable(self, findings: Findings) -> bool:
        for check in findings.checks:
            if check.status == "fail" or (check.status == "warn" and check.id in FLAWS and not self.lenient):
                self._note(check.id, f"{check.subject}: {check.message}")
                return False
        return True

    def _note(self, kind: str, message: str) -> None:
        self.obstacles[kind] += 1
        self.examples.setdefault(kind, message)

    def _rated(self, layout: Layout, mesh: CylindricalMesh, width: float) -> Trial | None:
        self.ratings += 1
        w = rated_values(mesh, self.duty, self.options)
        if w is None:
            return None
        S_H, S_F = (min(*w[symbol], *w.get(f"{symbol}_static", ())) for symbol in ("S_H", "S_F"))
        return Trial(layout, width, mesh, w, min((S_H / w["S_Hmin"]) ** 2, S_F / w["S_Fmin"]))


def mass_of(mesh: CylindricalMesh) -> float:
    """Of both gears in kg, as discs to half the tooth depth less their bores and recesses, or as a ring."""
    total = 0.0
    for gear in mesh.gears:
        body, d_m = gear.body, (gear.d_a + gear.d_f) / 2
        volume = abs(d_m**2 - (body.rim_diameter if gear.internal else gear.bore or 0.0) ** 2) * gear.width
        if gear.web_thickness:
            volume -= (body.rim_diameter**2 - body.hub_diameter**2) * (gear.width - gear.web_thickness)
        total += math.pi / 4 * volume * material_of(gear).density * 1e-9
    return total


def efficiency_of(mesh: CylindricalMesh) -> float:
    """Of the mesh's sliding friction alone (Stoica and Leduc eq. 15.3)."""
    first, second = mesh.gears
    mu = mesh_friction(all(material_of(gear).surface_hardened for gear in mesh.gears))
    return mesh_efficiency(mu, mesh.eps_alpha, first.z, second.z, first.helix_angle)


def _mesh_of(closed: ClosedPair) -> CylindricalMesh:
    first, second = closed.gears
    b = min(first.width, second.width) - max(first.centre_gap, second.centre_gap)
    return CylindricalMesh((first, second), closed.a or 0.0, b)


def _at_width(mesh: CylindricalMesh, width: float) -> CylindricalMesh:
    """The same teeth at another width. Copies keep the generated profile, which costs more than a rating."""

    def narrowed(gear: Gear) -> Gear:
        other = copy.copy(gear)
        object.__setattr__(other, "width", width)
        return other

    first, second = mesh.gears
    return CylindricalMesh((narrowed(first), narrowed(second)), mesh.a, mesh.b + width - first.width)
