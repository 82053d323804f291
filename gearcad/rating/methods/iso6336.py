"""ISO 6336 method B, with K_Hβ by method C: the edition of 2006 with its corrigendum, and that of 2019."""

from __future__ import annotations

import math
from typing import ClassVar

from gearcad.findings import Assumption
from gearcad.rating import dynamics, flank, life, load_sharing, root
from gearcad.rating.methods.base import per_gear
from gearcad.rating.methods.iso import IsoCalculation
from gearcad.rating.pairing import Member
from gearcad.rating.root_section import Section, equivalent_rack_section, generated_section
from gearcad.rating.tolerances import Edition
from gearcad.rating.working import Pair, Working

_F_ZCA = {"none": 1.2, "experience": 1.07, "analysis": 1.0}


class Iso6336Of2006(IsoCalculation):
    name = "iso6336-2006"
    title = "ISO 6336:2006 method B"
    column = "iso6336"
    tolerance_edition: ClassVar[Edition] = 1995

    def geometry_factors(self, w: Working) -> None:
        super().geometry_factors(w)
        pair = self.pair
        w.put("Y_B", self.each(lambda member: root.rim_factor(member.s_R, member.h, pair.m_n, member.internal)))
        w.put("Y_DT", root.deep_tooth_factor(pair.eps_alpha_n, self.grade))

    def contact_helix_factor(self) -> float:
        return 1 / math.sqrt(math.cos(self.pair.beta))

    def section(self, member: Member) -> Section:
        if member.internal:
            return equivalent_rack_section(self.pair, member, member.x, self.pair.eps_alpha_n)
        return super().section(member)

    def transverse_load(self, w: Working, mean_load: float) -> None:
        """The profile form tolerance replaces the base pitch deviation where it is larger.

        Half the deviation counts when the profile is modified by analysis to make up for the deflection.
        """
        pair, share = self.pair, 0.5 if self.options.flank_modification == "analysis" else 1.0
        deviation = share * max(*w["f_pb"], *w["f_falpha"]) - w.put("y_alpha", share * w["y_p"])
        K = load_sharing.transverse_load_factor(pair.eps_gamma, w["c_gamma_alpha"], deviation, mean_load * w["K_Hbeta"])
        K_Halpha = w.put("K_Halpha", max(min(K, pair.eps_gamma / (pair.eps_alpha * w["Z_eps"] ** 2)), 1.0))
        K = K_Halpha if "K_Halpha" in w.given else K
        w.put("K_Falpha", max(min(K, pair.eps_gamma / (0.25 * pair.eps_alpha + 0.75)), 1.0))

    def pitting_strength(self, w: Working, cycles: Pair) -> Pair:
        curves = self.each(self._pitting_curve)
        Z_NT = per_gear(lambda i: self._life_factor(curves[i], cycles[i]))
        shares = per_gear(lambda i: life.endurance_share(curves[i], cycles[i]))
        return self.film_and_pitting_limit(w, Z_NT, per_gear(lambda i: self.work_hardening(w, i)), shares)

    def work_hardening(self, w: Working, index: int) -> float:
        pair = self.pair
        own, mate = pair.members[index], pair.members[1 - index]
        if own.material.treatment not in ("St", "V"):
            return 1.0
        if mate.material.surface_hardened:
            HB = own.material.HB
            return flank.work_hardening_factor(HB, mate.Rz_flank, own.Rz_flank, pair.rho_red, w["nu_40"], w["v_w"])
        if index != pair.pinion and mate.material.treatment in ("St", "V"):
            return flank.hardness_ratio_factor(mate.material.HB / own.material.HB, abs(pair.u))
        return 1.0

    def bending_strength(self, w: Working, cycles: Pair) -> Pair:
        """Under a limited life, each factor lies between its static and its endurance value, on log scales."""
        rows = []
        for member, N_L, q_s, Y_S in zip(self.pair.members, cycles, w["q_s"], w["Y_S"], strict=True):
            material, curve = member.material, life.bending_curve(member.material.treatment)
            share = life.endurance_share(curve, N_L)
            static = root.static_notch_sensitivity(material, Y_S) ** (1 - share) if share < 1 else 1.0
            rows.append(
                (
                    self._life_factor(curve, N_L),
                    static * root.notch_sensitivity(material, q_s) ** share,
                    root.surface_factor(material.treatment, member.Rz_root) ** share,
                    root.size_factor(material.treatment, self.pair.m_n) ** share,
                )
            )
        for symbol, first, second in zip(("Y_NT", "Y_deltarelT", "Y_RrelT", "Y_X"), *rows, strict=True):
            w.put(symbol, (first, second))
        return self.bending_limit(w)

    def knees(self, member: Member) -> tuple[tuple[float, ...], tuple[float, ...]]:
        pitting, bending = self._pitting_curve(member), life.bending_curve(member.material.treatment)
        return tuple(N for N, _ in pitting), tuple(N for N, _ in bending)

    def _pitting_curve(self, member: Member) -> life.Curve:
        return life.pitting_curve(member.material.treatment, self.options.limited_pitting)

    def _life_factor(self, curve: life.Curve, cycles: float) -> float:
        return max(life.life_factor(curve, cycles), 1.0 if self.options.optimum_conditions else 0.0)


class Iso6336Of2019(Iso6336Of2006):
    name = "iso6336-2019"
    title = "ISO 6336:2019 method B"
    tolerance_edition = 2013

    def bounded(self, K_v: float, N: float, N_S: float) -> float:
        """At least 1, and away from the resonance at most 2."""
        return max(K_v, 1.0) if N_S < N < dynamics.SUPERCRITICAL_START else min(max(K_v, 1.0), 2.0)

    def full_overlap_factor(self, w: Working) -> float:
        """√f_ZCa (ISO 6336-2:2019 table 3). It has no effect on a spur pair."""
        chosen = self.options.flank_modification
        design = chosen or ("experience" if self.pair.both("tip_relief") else "none")
        if chosen is None and self.pair.eps_beta and "f_ZCa" not in w.given and not {"Z_B", "Z_D"} <= w.given.keys():
            reason = "the flanks have no relief" if design == "none" else "the relief has not been proved by analysis"
            reason += f", so f_ZCa = {_F_ZCA[design]:g}"
            w.assumptions.append(Assumption(self.subject, "flank_modification", design, "", reason))
        return math.sqrt(w.take("f_ZCa", _F_ZCA[design], "given" if chosen else "assumed"))

    def load_sharing_factor(self, w: Working) -> float:
        return w.put("f_eps", root.load_sharing_factor(max(self.pair.eps_alpha_n, 1.0), self.pair.eps_beta))

    def root_helix_factor(self) -> float:
        return super().root_helix_factor() / math.cos(min(self.pair.beta, math.pi / 6)) ** 3

    def section(self, member: Member) -> Section:
        return generated_section(self.pair, member)

    def work_hardening(self, w: Working, index: int) -> float:
        own, mate = self.pair.members[index].material, self.pair.members[1 - index].material
        if own.treatment in ("GGG", "GGG_ferr") and mate.surface_hardened:
            return flank.ductile_iron_factor(own.HB)
        return super().work_hardening(w, index)
