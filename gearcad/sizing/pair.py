"""Closes a cylindrical pair whose teeth are known: shifts, centre distance, backlash and tips."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry import interference, iso4467
from gearcad.geometry.allowances import thickness_limits
from gearcad.geometry.basic_rack import named_rack, rounded_up, tool_tip_radius
from gearcad.geometry.cylindrical_mesh import CylindricalMesh, centre_distance_for, shift_sum_for
from gearcad.geometry.gear import Gear, undercut_shift
from gearcad.geometry.involute import diameter_at, roll_length
from gearcad.geometry.mesh_checks import ROUNDING
from gearcad.sizing.closed import ClosedPair, Keys, build, match_hands, match_teeth, module_of, share_backlash
from gearcad.sizing.shifts import BALANCES, Shifts, balanced
from gearcad.sizing.specs import MeshedSpec, PairSpec

_TIP_KEYS = {"tip_diameter", "tip_reduction"}


def close_pair(spec: PairSpec, findings: Findings) -> ClosedPair:
    spec.refuse("gears on parallel axes", "shaft_angle")
    members = {name: spec.member_keys(name) for name in spec.MEMBERS}
    if members["pinion"].get("internal"):
        raise DesignError("pinion: internal = true cannot be; the ring is the wheel, so set it under [pair.wheel]")
    match_teeth(members, ("pressure_angle", "double_helical"))
    match_hands(members, {"pinion": 1, "wheel": 1 if members["wheel"].get("internal") else -1}, spec.members)
    mesh, filled = close_mesh(spec, members, findings)
    return ClosedPair(replace(spec, centre_distance=mesh.a).with_members(**filled), mesh.gears, mesh.a)


def close_mesh(
    spec: MeshedSpec, members: Mapping[str, Keys], findings: Findings
) -> tuple[CylindricalMesh, dict[str, Keys]]:
    """The mesh of two members with matching teeth, and the keys that were filled in for each."""
    for name, keys in members.items():
        missing = [key for key in ("teeth", "width") if key not in keys] + ([] if module_of(keys) else ["module"])
        if missing:
            raise DesignError(*(f"{name}: {key} is missing; give it" for key in missing))
    pair = _Pair(spec, members)
    shifts = pair.shifts(findings)
    filled: dict[str, Keys] = {name: {"shift": x + 0.0} for name, x in zip(members, shifts, strict=True)}
    for name, k in zip(members, pair.tip_reductions(shifts), strict=True):
        if k:
            filled[name]["tip_reduction"] = k
    mesh = pair.mesh(shifts, filled)
    if spec.keep_clearance:
        mesh = _without_interference(pair, shifts, mesh, filled)
    reason = "keeps the tips clear" if spec.keep_clearance else "keeps the tip thick (ISO/TR 4467 3.5)"
    for name, keys in filled.items():
        if "tip_reduction" in keys:
            findings.assume(name, "tip_reduction", keys["tip_reduction"], "", reason)
    if mesh.eps_alpha <= 0:
        tight = pair.tight_centre_distance(shifts)
        raise DesignError(
            f"at centre_distance = {mesh.a:g} the involutes never touch; with these shifts use about {tight:.3f} mm, "
            "or leave out a shift or the centre distance"
        )
    return mesh, filled


@dataclass
class _Pair:
    """Two members' keys, with the shifts still to be settled."""

    spec: MeshedSpec
    members: Mapping[str, Keys]

    def __post_init__(self) -> None:
        self.names, self.keys = tuple(self.members), tuple(self.members.values())
        first, second = self.keys
        self.z = first["teeth"], -second["teeth"] if second.get("internal") else second["teeth"]
        self.m_n = module_of(first) or 0.0
        self.alpha_n = math.radians(first.get("pressure_angle", 20.0))
        self.beta = math.radians(abs(first["helix_angle"]))
        self.given: tuple[Any, Any] = first.get("shift"), second.get("shift")
        if self.z[1] < 0 and sum(self.z) >= 0:
            raise DesignError(
                f"{self.names[1]}: teeth = {-self.z[1]} cannot hold a {self.names[0]} of {self.z[0]} teeth; "
                f"give the ring {self.z[0] + 10} teeth or more"
            )

    def tight_centre_distance(self, shifts: Shifts) -> float:
        return centre_distance_for(*self.z, sum(shifts), self.m_n, self.alpha_n, self.beta)

    def imposed_sum(self) -> float | None:
        spec = self.spec
        sums = {"shift_sum": spec.shift_sum}
        if spec.centre_distance is not None:
            sums["centre_distance"] = shift_sum_for(*self.z, spec.centre_distance, self.m_n, self.alpha_n, self.beta)
        if None not in self.given:
            sums["the shifts"] = sum(self.given)
        for name, value in sums.items():
            if spec.shift_sum is not None and value is not None and abs(value - spec.shift_sum) > 1e-6:
                raise DesignError(f"shift_sum = {spec.shift_sum:g} contradicts {name} ({value:.5f}); leave one out")
        return next((value for value in sums.values() if value is not None), None)

    def shifts(self, findings: Findings) -> Shifts:
        (x1, x2), total, rule = self.given, self.imposed_sum(), self.spec.shift_rule
        if x1 is not None and x2 is not None:
            return x1, x2
        if total is not None and (x1 is not None or x2 is not None):
            return (x1, total - x1) if x1 is not None else (total - x2, x2)
        if rule is None and total is None:
            return x1 or 0.0, x2 or 0.0
        if rule is None:
            rule = "iso4467" if self.z[1] > 0 else "no-undercut"
            findings.assume("pair", "shift_rule", rule, "", "shares out the sum of the shifts")
        if rule == "no-undercut":
            return self._least_shifts(total)
        if total is None and x1 is None and x2 is None:
            sum_z_v = iso4467.virtual_teeth(sum(self.z), self.beta)
            least = iso4467.sum_limits(sum_z_v).recommended[0] if rule not in BALANCES else 0.0
            reason = "the least that ISO/TR 4467 recommends" if least else "keeps the reference centre distance"
            total = findings.assume("pair", "shift_sum", least, "", reason)
        if rule in BALANCES:
            return balanced(rule, lambda t: self._family(t, total), self.mesh)
        return self._by_iso_4467(rule, total, findings)

    def _family(self, t: float, total: float | None) -> Shifts:
        x1, x2 = self.given
        return (t, total - t) if total is not None else (t, x2) if x1 is None else (x1, t)

    def _by_iso_4467(self, rule: str, total: float | None, findings: Findings) -> Shifts:
        if self.z[1] < 0:
            raise DesignError(f'shift_rule = "{rule}" holds for external pairs; use "equal-sliding" or "no-undercut"')
        if total is None:
            raise DesignError(
                f'shift_rule = "{rule}" shares out a sum, and one shift is given; '
                "leave out that shift or the rule, or give centre_distance"
            )
        increasing, lam = rule.endswith("increasing"), self.spec.shift_lambda
        if lam is None:
            usual = iso4467.LAMBDA_INCREASING if increasing != (self.z[0] > self.z[1]) else iso4467.LAMBDA_REDUCING
            lam = findings.assume("pair", "shift_lambda", usual, "", "the middle of the range of ISO/TR 4467 3.2.3")
        return iso4467.distribute(total, *self.z, self.beta, increasing, lam)

    def _least_shifts(self, total: float | None) -> Shifts:
        least = [self._least_shift(index) if x is None else x for index, x in enumerate(self.given)]
        if total is None:
            return least[0], least[1]
        smaller = 0 if self.z[1] < 0 or self.z[0] <= self.z[1] else 1
        return (least[0], total - least[0]) if smaller == 0 else (total - least[1], least[1])

    def _least_shift(self, index: int) -> float:
        """The least shift, not below 0, at which the gear is cut without undercut, its allowance included."""
        keys = self.keys[index]
        if keys.get("internal"):
            return 0.0
        rack = named_rack(keys.get("basic_rack"))
        radius = tool_tip_radius(rack, self.alpha_n, keys.get("protuberance", 0.0) / self.m_n)
        x_E = undercut_shift(keys["teeth"], self.alpha_n, self.beta, rack.dedendum, radius)
        allowance = self._with_backlash(0.0)[self.names[index]]
        return max(rounded_up(x_E - self._allowance(allowance) / (2 * self.m_n * math.tan(self.alpha_n)), 4), 0.0)

    def _allowance(self, keys: Mapping[str, Any]) -> float:
        d = keys["teeth"] * self.m_n / math.cos(self.beta)
        return thickness_limits(d, keys.get("thickness_allowance", 0.0), None, keys.get("thickness_fit"))[0]

    def _with_backlash(self, spare_shift: float) -> dict[str, Keys]:
        members = {name: dict(keys) for name, keys in self.members.items()}
        if self.spec.backlash is not None:
            present = 2 * self.m_n * math.sin(self.alpha_n) * spare_shift
            present -= sum(map(self._allowance, self.keys)) * math.cos(self.alpha_n)
            share_backlash(members, self.spec.backlash, present, self.alpha_n)
        return members

    def tip_reductions(self, shifts: Shifts) -> Shifts:
        """k of each gear whose tip is open."""
        a = self.spec.centre_distance or self.tight_centre_distance(shifts)
        y = (math.copysign(a, self.z[1]) - sum(self.z) * self.m_n / math.cos(self.beta) / 2) / self.m_n
        by_iso = str(self.spec.shift_rule).startswith("iso4467")
        reductions = []
        for keys, z, x in zip(self.keys, self.z, shifts, strict=True):
            thick = (
                iso4467.tip_reduction(x, iso4467.virtual_teeth(z, self.beta)) if by_iso and "shift" not in keys else 0.0
            )
            k = max(sum(shifts) - y if self.spec.keep_clearance else 0.0, thick)
            reductions.append(k if k > 1e-9 and not keys.keys() & _TIP_KEYS else 0.0)
        return reductions[0], reductions[1]

    def mesh(self, shifts: Shifts, filled: Mapping[str, Keys] | None = None) -> CylindricalMesh:
        a = self.spec.centre_distance or self.tight_centre_distance(shifts)
        members = self._with_backlash(shift_sum_for(*self.z, a, self.m_n, self.alpha_n, self.beta) - sum(shifts))
        if filled is None:
            reductions = zip(self.names, self.tip_reductions(shifts), strict=True)
            filled = {name: {"tip_reduction": k} if k else {} for name, k in reductions}
        gears: list[Gear] = []
        for (name, keys), x in zip(members.items(), shifts, strict=True):
            solved = "shift" not in keys and self.spec.centre_distance is not None
            where = f"{name}, shifted to fit centre_distance = {a:g}" if solved else name
            if gears and keys.get("internal") and not keys.keys() & _TIP_KEYS:
                self._lift_ring_tip(gears[0], a, x, filled[name])
            gears.append(build(Gear, where, keys | {"shift": x + 0.0} | filled[name]))
        b = min(gear.width for gear in gears) - max(gear.centre_gap for gear in gears)
        return CylindricalMesh((gears[0], gears[1]), a, b)

    def _lift_ring_tip(self, pinion: Gear, a: float, x: float, filled: Keys) -> None:
        """Shortens a ring's standard tip that lies inside its base circle if asked; else names the tip that works."""
        d, d_b = (-self.z[1] / self.z[0] * diameter for diameter in (pinion.d, pinion.d_b))
        d_a = d - 2 * self.m_n * (named_rack(self.keys[1].get("basic_rack")).addendum + x)
        if d_a + 2 * self.m_n * filled.get("tip_reduction", 0.0) > d_b:
            return
        between_tangents = roll_length(2 * a, d_b - pinion.d_b)
        works = rounded_up(diameter_at(between_tangents + roll_length(pinion.d_Ff, pinion.d_b), d_b), 2)
        if not self.spec.keep_clearance:
            raise DesignError(
                f"{self.names[1]}: teeth = {-self.z[1]} with shift = {x:g} puts the standard tip (Ø{d_a:.6g} mm) "
                f"inside the ring's base circle (Ø{d_b:.2f} mm), where no involute exists; with this "
                f"{self.names[0]} use a tip_diameter of at least {works} mm, or keep_clearance = true"
            )
        filled["tip_reduction"] = rounded_up((works - d_a) / (2 * self.m_n), 4)


def _without_interference(
    pair: _Pair, shifts: Shifts, mesh: CylindricalMesh, filled: dict[str, Keys]
) -> CylindricalMesh:
    """Shortens each open tip that would cut into its mate's fillet."""
    for index, name in enumerate(reversed(pair.names)):
        mate = mesh.gears[1 - index]
        clear = (
            interference.overrun(mesh, index) <= 0
            or interference.root_penetration(mesh, index) <= ROUNDING * mate.module
        )
        if not clear and not pair.members[name].keys() & _TIP_KEYS:
            extra = mate.sign * (mate.d_a - interference.longest_mating_tip(mesh, index)) / (2 * mate.module)
            filled[name]["tip_reduction"] = rounded_up(mate.tip_reduction + extra, 4)
            mesh = pair.mesh(shifts, filled)
    return mesh
