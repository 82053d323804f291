"""What every method shares: the order of the steps, the stiffness, K_v, and K_Hβ by method C of ISO 6336-1."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, ClassVar

from gearcad.findings import Assumption
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.rating import dynamics, load_sharing, root, running_in, stiffness
from gearcad.rating.duty import DEFAULT_LIFE, MeshDuty, RatingOptions, Support
from gearcad.rating.pairing import Member, Pairing, member_mass, pairing_of
from gearcad.rating.root_section import Section
from gearcad.rating.tolerances import Edition, grade_of, tolerances_of
from gearcad.rating.working import Pair, Working

# Assumptions, each reported with the key that overrides it.
USUAL_SPAN = 2.0  # times the pinion's width
# ISO 9084 B.1.4 is for gears of "about" one size.
_ABOUT = 1.25


class Calculation:
    """One mesh under one method. `prepare` runs once; the other steps can be repeated on a fork."""

    name: ClassVar[str]
    title: ClassVar[str]
    column: ClassVar[str]  # of the table of symbols
    tolerance_edition: ClassVar[Edition]
    finest_without_relief: ClassVar[int] = 6  # from this grade on, tip relief earns nothing in K_v

    def __init__(self, pair: Pairing, duty: MeshDuty, options: RatingOptions) -> None:
        self.pair, self.duty, self.options = pair, duty, options
        self.subject = " / ".join(duty.names)
        self.grade = max(grade_of(member.gear) for member in pair.members)
        self.planetary = duty.arrangement != "pair"

    def prepare(self, w: Working) -> None:
        """Everything that the load does not change."""
        self._settings(w)
        self._tolerances(w)
        self.limits(w)
        self._theoretical_stiffness(w)
        self._reduced_mass(w)
        self.shaft(w)
        self.geometry_factors(w)

    def load(self, w: Working, torque: float = 1.0, speed: float = 1.0) -> None:
        """The load factors and the stresses, at so many times the duty's torque and speed."""
        pair = self.pair
        w["T"], w["n"] = self.duty.torque * torque, self.duty.speed * speed
        w["F_t"] = 2000 * w["T"] / pair.d_drive
        w["v"] = math.pi * pair.d_drive * w["n"] / 60000
        w["v_w"] = w["v"] * math.cos(pair.alpha_t) / math.cos(pair.alpha_wt)
        line_load = w["F_t"] * w["K_A"] * w["K_gamma"] / pair.b
        self._stiffness(w, line_load)
        mean_load = line_load * self.dynamic_factor(w, line_load)
        self.face_load(w, mean_load)
        self.stresses(w, mean_load)

    def cycles(self, hours: float, speed: float = 1.0) -> Pair:
        first, second = (member.gear.teeth for member in self.pair.members)
        turns = 60 * hours * self.duty.speed * speed
        return turns * self.duty.contacts[0], turns * first / second * self.duty.contacts[1]

    def limits(self, w: Working) -> None:
        """σ_Hlim and σ_Flim."""
        raise NotImplementedError

    def geometry_factors(self, w: Working) -> None:
        raise NotImplementedError

    def stresses(self, w: Working, mean_load: float) -> None:
        """σ_H and σ_F, for F_m / b in N/mm."""
        raise NotImplementedError

    def pitting_strength(self, w: Working, cycles: Pair) -> Pair:
        raise NotImplementedError

    def bending_strength(self, w: Working, cycles: Pair) -> Pair:
        raise NotImplementedError

    def knees(self, member: Member) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The load cycles between which the strengths against pitting and bending are straight on log scales."""
        raise NotImplementedError

    def least_safeties(self) -> tuple[float, float, str]:
        """The usual S_Hmin and S_Fmin, and why."""
        raise NotImplementedError

    def each(self, value_of: Callable[[Member], Any]) -> Any:
        first, second = self.pair.members
        return value_of(first), value_of(second)

    def put_sections(self, w: Working, sections: tuple[Section, Section], notched: bool = True) -> Pair:
        """Records the critical sections, and returns the Y_F that follows from them."""
        first, second = sections
        s_Fn, h_Fe = w.put("s_Fn", (first.s_Fn, second.s_Fn)), w.put("h_Fe", (first.h_Fe, second.h_Fe))
        angles = w.put("alpha_Fen", (math.degrees(first.alpha_Fen), math.degrees(second.alpha_Fen)))
        if notched:
            w.put("rho_F", (first.rho_F, second.rho_F))
        m_n, alpha_n = self.pair.m_n, self.pair.alpha_n
        return per_gear(lambda i: root.form_factor(s_Fn[i], h_Fe[i], math.radians(angles[i]), m_n, alpha_n))

    def _settings(self, w: Working) -> None:
        duty, load, options, subject = self.duty, self.duty.load, self.options, self.subject
        if load.names_machines:
            w.put("K_A", load.K_A, "ISO 9084 table C.1")
        elif load.spectrum is not None and load.application_factor is None:
            w.put("K_A", 1.0, "ISO 6336-6: the spectrum stands for it")
        else:
            reason = "both machines run uniformly; or name driving_machine and driven_machine"
            w.setting("K_A", load.application_factor, 1.0, "load", "application_factor", reason)
        if self.planetary and duty.planets > 1:
            usual, reason = load_sharing.usual_mesh_load_factor(duty.planets), f"usual for {duty.planets} planets"
            w.setting("K_gamma", options.mesh_load_factor, usual, "rating", "mesh_load_factor", reason)
        else:
            w.take("K_gamma", options.mesh_load_factor or 1.0, "given" if options.mesh_load_factor else "computed")
        w.setting("L_h", load.hours, DEFAULT_LIFE, "load", "life", "usual for an industrial drive")
        S_Hmin, S_Fmin, reason = self.least_safeties()
        w.setting("S_Hmin", options.min_pitting_safety, S_Hmin, subject, "min_pitting_safety", reason)
        w.setting("S_Fmin", options.min_bending_safety, S_Fmin, subject, "min_bending_safety", reason)
        w.put("Y_M", per_gear(lambda i: root.REVERSED_BENDING if duty.reversed_bending[i] else 1.0))
        w.put("b_F", self.each(lambda member: member.b_F))

    def _tolerances(self, w: Working) -> None:
        first, second = self.each(lambda member: tolerances_of(member.gear, self.tolerance_edition))
        f_pt = w.put("f_pt", (first.f_pt, second.f_pt), first.standard)
        w.put("f_falpha", (first.f_falpha, second.f_falpha), first.standard)
        w.put("f_Hbeta", (first.f_Hbeta, second.f_Hbeta), first.standard)
        w.put("f_pb", per_gear(lambda i: self.base_pitch_deviation(f_pt[i])))

    def base_pitch_deviation(self, f_pt: float) -> float:
        return f_pt * math.cos(self.pair.alpha_t)

    def _theoretical_stiffness(self, w: Working) -> None:
        small, large = self.pair.small, self.pair.large
        w.put("c_th", stiffness.theoretical_stiffness(small.z_n, small.x, large.z_n, large.x))
        w.put("C_M", stiffness.C_M)
        w.put("C_R", min(small.C_R, large.C_R))
        w.put("C_B", stiffness.rack_factor((small.dedendum + large.dedendum) / 2, self.pair.alpha_n))

    def _stiffness(self, w: Working, line_load: float) -> None:
        pair = self.pair
        E = stiffness.mean_modulus(pair.small.material.E, pair.large.material.E)
        c_prime = w["c_th"] * w["C_M"] * w["C_R"] * w["C_B"] * math.cos(pair.beta) * E / stiffness.E_STEEL
        c_prime = w.put("c_prime", c_prime * stiffness.light_load_factor(line_load))
        self.split_stiffness(w, w.put("c_gamma", stiffness.mesh_stiffness(c_prime, pair.eps_alpha)))

    def split_stiffness(self, w: Working, c_gamma: float) -> None:
        w.put("c_gamma_beta", 0.85 * w.put("c_gamma_alpha", c_gamma))

    def _reduced_mass(self, w: Working) -> None:
        first, second = self.pair.members
        self.stiffness_of_train = 1.0
        if self.duty.arrangement == "sun-planet":
            w.put("m_red", dynamics.reduced_mass(first.mass, second.mass, self.duty.planets), "ISO 9084 eq. B.1")
        elif self.duty.arrangement == "planet-ring" and self.duty.ring_fixed:
            w.put("m_red", first.mass, "ISO 9084 eq. B.2")
        elif not self._as_idler_train(w):
            w.put("m_red", dynamics.reduced_mass(first.mass, second.mass))

    def _as_idler_train(self, w: Working) -> bool:
        """Takes the mass and the stiffness of three gears of about one size together (ISO 9084 eq. B.3, B.4)."""
        other = self.duty.idler_mesh
        if self.planetary or not isinstance(other, CylindricalMesh) or other.eps_alpha < 1:
            return False
        index = int(not self.duty.reversed_bending[0])
        idler, near = self.pair.members[index], self.pair.members[1 - index]
        far = other.gears[other.gears[0] == idler.gear]
        ends = near.gear.z, far.z
        if not (0 < max(ends) <= _ABOUT * min(ends) and max(ends) / _ABOUT <= idler.gear.z <= _ABOUT**2 * min(ends)):
            return False
        w.put("m_red", dynamics.idler_reduced_mass(near.mass, idler.mass, member_mass(far)), "ISO 9084 eq. B.3")
        stiffnesses = []
        for pair in (self.pair, pairing_of(other)):
            c_th = stiffness.theoretical_stiffness(pair.small.z_n, pair.small.x, pair.large.z_n, pair.large.x)
            stiffnesses.append(stiffness.mesh_stiffness(c_th * min(pair.small.C_R, pair.large.C_R), pair.eps_alpha))
        self.stiffness_of_train = sum(stiffnesses) / (2 * stiffnesses[0])
        return True

    def worn(self, w: Working, deviation: float) -> float:
        """y_β of a misalignment, as the mean of the two materials. Half of it is y_p or y_f of a deviation."""
        total = 0.0
        for member, sigma_Hlim in zip(self.pair.members, w["sigma_Hlim"], strict=True):
            treatment = member.material.treatment
            running = min(deviation, running_in.largest_deviation(treatment, w["v"]))
            total += running_in.wear_share(treatment, sigma_Hlim) * running
        return total / 2

    def dynamic_factor(self, w: Working, line_load: float) -> float:
        pair, c_prime = self.pair, w["c_prime"]
        c_gamma = w["c_gamma"] * self.stiffness_of_train
        N = w.put(
            "N", w["n"] / w.put("n_E1", dynamics.resonance_speed(pair.members[0].gear.teeth, c_gamma, w["m_red"]))
        )
        N_S = w.put("N_S", dynamics.resonance_start(line_load))
        f_pb, f_falpha, load = max(w["f_pb"]), max(w["f_falpha"]), self.dynamic_load(line_load)
        B_p = w.put("B_p", c_prime * max(f_pb - w.put("y_p", self.worn(w, f_pb) / 2), 0.0) / load)
        B_f = w.put("B_f", c_prime * max(f_falpha - w.put("y_f", self.worn(w, f_falpha) / 2), 0.0) / load)
        B_k = w.put("B_k", self.relief_parameter(w, c_prime / load))
        return w.put("K_v", self.bounded(dynamics.dynamic_factor(N, N_S, pair.eps_gamma, B_p, B_f, B_k), N, N_S))

    def dynamic_load(self, line_load: float) -> float:
        return line_load

    def bounded(self, K_v: float, N: float, N_S: float) -> float:
        return K_v

    def relief_parameter(self, w: Working, compliance: float) -> float:
        """B_k (ISO 9084 eq. 14), which is 1 for the coarser grades."""
        return 1.0 if self.grade >= self.finest_without_relief else abs(1 - compliance * self.tip_relief(w))

    def tip_relief(self, w: Working, specified: bool = True) -> float:
        """The smaller relief of the two tips; a tip without one has that from running in."""
        from_running_in = sum(map(running_in.tip_relief_from_running_in, w["sigma_Hlim"])) / 2
        reliefs = self.each(lambda member: (specified and getattr(member.gear, "tip_relief", 0.0)) or from_running_in)
        return w.put("C_a", min(reliefs))

    def shaft(self, w: Working) -> None:
        """Sets `offset_term`, K' l s d1² / d_sh⁴, from the options or else from the pinion's modelled shaft."""
        self.offset_term, self.span = 0.0, self.options.bearing_span
        support = None if self.planetary else self._support(w)
        if support is None:
            return
        self.span = w["l"] = support.span
        w.origins["l"] = "given" if self.options.bearing_span else "computed"
        if abs(support.offset) > 1e-6:
            d1 = self.pair.small.d
            K_prime, w["s"] = load_sharing.position_constant(support, d1)
            w["d_sh"] = support.shaft_diameter
            self.offset_term = w.put("K_prime", K_prime) * support.span * w["s"] * d1**2 / support.shaft_diameter**4

    def _support(self, w: Working) -> Support | None:
        options, real, gear = self.options, self.duty.supports[self.pair.pinion], self.pair.small.gear
        span, offset, diameter = options.bearing_span, options.pinion_offset, options.pinion_shaft_diameter
        if offset is None and real is not None:
            return Support(span or real.span, real.offset, real.shaft_diameter, real.torque_side, real.integral)
        if offset is None and "K_Hbeta" not in w.given:
            reason = "the pinion sits midway between its bearings"
            w.assumptions.append(Assumption(self.subject, "pinion_offset", 0.0, "mm", reason))
        if span is None:
            return None
        diameter = diameter or (real.shaft_diameter if real else getattr(gear, "shaft_diameter", None) or gear.bore)
        if offset and not diameter:
            reason = "the pinion is cut on a shaft as thick as its root circle"
            w.assumptions.append(Assumption(self.subject, "pinion_shaft_diameter", round(gear.d_f, 3), "mm", reason))
        return Support(span, offset or 0.0, diameter or gear.d_f, -1 if (offset or 0) < 0 else 1, not gear.bore)

    def centred_deformation(self, mean_load: float, torsion: bool = True) -> float:
        """The misalignment of ISO 9084 eq. 34 to 36 for a pair, and of eq. B.5 to B.10 for a planetary set."""
        pair, duty = self.pair, self.duty
        width, terms = pair.b + pair.gap, 0.0
        if not self.planetary:
            terms = torsion * load_sharing.torsion_term(pair.b, pair.small.d, pair.double_helical)
            terms += load_sharing.bending_term(width, pair.small.d, self.span or USUAL_SPAN * width)
        elif duty.arrangement == "sun-planet":
            terms = torsion * duty.planets * load_sharing.torsion_term(pair.b, pair.members[0].d, pair.double_helical)
        if self.planetary and self.options.planet_span:
            planet = pair.members[duty.arrangement == "sun-planet"]
            terms += 2 * load_sharing.bending_term(width, planet.d, self.options.planet_span)
        return load_sharing.centred_misalignment(terms, mean_load, pair.small.material.E)

    def face_load(self, w: Working, mean_load: float) -> None:
        """K_Hβ by method C, for a contact pattern that has not been verified."""
        pair, correction = self.pair, self.options.helix_correction
        if self.planetary:
            f_sh = self.centred_deformation(mean_load) / load_sharing.DEFORMATION_WEIGHT
            f_sh = w.put("f_sh", f_sh, "ISO 9084 eq. B.5 to B.10")
        else:
            f_sh = load_sharing.shaft_misalignment(
                mean_load, pair.b, pair.small.d, pair.double_helical, self.offset_term
            )
            f_sh = w.put("f_sh", f_sh * stiffness.E_STEEL / pair.small.material.E)
        f_ma = w.put("f_ma", math.hypot(*w["f_Hbeta"]))
        B_1, B_2 = load_sharing.modification_shares(f_sh, f_ma, pair.both("crowning"), pair.both("end_relief"))
        B_1, B_2 = (
            w.put("B_1", 0.1 if correction == "full" else B_1),
            w.put("B_2", 0.5 if correction == "adjusted" else B_2),
        )
        least = max(0.005 * mean_load, 0.5 * max(w["f_Hbeta"]))
        F_betax = w.put("F_betax", max(load_sharing.DEFORMATION_WEIGHT * B_1 * f_sh + B_2 * f_ma, least))
        F_betay = w.put("F_betay", max(F_betax - w.put("y_beta", self.worn(w, F_betax)), 0.0))
        K_Hbeta = load_sharing.with_partial_contact(
            load_sharing.face_load_factor(F_betay, w["c_gamma_beta"], mean_load)
        )
        w.put("K_Hbeta", max(K_Hbeta, 1.35) if pair.bevel else K_Hbeta)

    def root_face_load(self, w: Working) -> float:
        pair = self.pair
        return load_sharing.root_face_load_factor(w["K_Hbeta"], pair.b_helix / max(pair.small.h, pair.large.h))

    def unit_pressure(self, w: Working) -> float:
        """The root in ISO 9084 eq. 43, without the load factors."""
        pair = self.pair
        return math.sqrt(w["F_t"] / (pair.small.d * pair.b) * (pair.u + 1) / pair.u)


def per_gear(value_at: Callable[[int], Any]) -> Any:
    return value_at(0), value_at(1)


def product(w: Working, *symbols: str) -> Pair:
    """For each gear, the product of the values that each gear has."""
    first = second = 1.0
    for symbol in symbols:
        values = w[symbol]
        first, second = first * values[0], second * values[1]
    return first, second
