"""The textbook method of Stoica and Leduc 7.2, for cylindrical and straight bevel pairs.

Its charts are missing, so K_v and K_Hβ come from ISO 6336-1, and Y_F and Z_ε from ISO 9084.
"""

from __future__ import annotations

import math

from gearcad.findings import Assumption
from gearcad.rating import flank, root, stiffness
from gearcad.rating.methods.base import Calculation, per_gear, product
from gearcad.rating.pairing import Member, NotRated
from gearcad.rating.root_section import Section, rack_cut_section, substitute_rack_section
from gearcad.rating.working import Pair, Working

_E_STEEL = 210000.0  # what the text's Z_M = 271 stands for
_SOFT_BELOW_HB = 350


class StoicaLeduc(Calculation):
    name = "stoica-leduc"
    title = "Stoica and Leduc 7.2"
    column = "textbook"
    tolerance_edition = 2013

    def least_safeties(self) -> tuple[float, float, str]:
        if self.pair.bevel:
            return 1.5, 2.0, "Stoica and Leduc 7.2, for bevel pairs"
        return 1.25, 1.5, "Stoica and Leduc 7.2"

    def limits(self, w: Working) -> None:
        """Table 4.1, never ISO 6336-5: its values go with the tip-load form factor and no stress correction."""
        limits = []
        for name, member in zip(self.duty.names, self.pair.members, strict=True):
            material, keys = member.material, member.material.keys
            if material.textbook_limits is None and not {"sigma_Hlim", "sigma_Flim"} <= w.given.keys():
                raise NotRated(
                    f"table 4.1 of Stoica and Leduc has nothing like {material.designation}; use a wrought steel, "
                    "or give the material's sigma_Hlim and sigma_Flim for this method"
                )
            if material.textbook and not (material.in_textbook or (keys.sigma_Hlim and keys.sigma_Flim)):
                reason = (
                    f"table 4.1 of Stoica and Leduc lacks {material.name}; this steel, treated alike, stands for it"
                )
                w.assumptions.append(Assumption(name, "material", material.textbook, "", reason))
            limits.append(material.textbook_limits or (0.0, 0.0))
        for index, symbol in enumerate(("sigma_Hlim", "sigma_Flim")):
            given = all(getattr(member.material.keys, symbol) for member in self.pair.members)
            w.take(symbol, (limits[0][index], limits[1][index]), "given" if given else "computed")

    def geometry_factors(self, w: Working) -> None:
        pair = self.pair
        moduli = self.each(lambda member: _E_STEEL if member.material.E == stiffness.E_STEEL else member.material.E)
        w.put("Z_M", math.sqrt(0.35 * stiffness.mean_modulus(*moduli)))
        w.put("Z_H", flank.zone_factor(pair.alpha_t, pair.alpha_wt, pair.beta_b) / math.sqrt(2))
        if pair.bevel:
            w["m_m"], w["z_v"] = pair.m_n, self.each(lambda member: member.z_n)
            w.clauses |= dict.fromkeys(("sigma_H0", "sigma_H"), "Stoica and Leduc 7.2.2.2")
            w.clauses |= dict.fromkeys(("sigma_F0", "sigma_F"), "Stoica and Leduc eq. 7.17")
            w.clauses["K_Hbeta"] = "ISO 6336-1 7.5 on the virtual gears; at least 1.35 (Stoica and Leduc 4.2.2)"
        w.put("Z_eps", 1.0 if pair.bevel else flank.contact_ratio_factor(pair.eps_alpha, pair.eps_beta))
        w.put("Y_F", self.put_sections(w, self.each(self._section_under_tip_load), notched=False))
        w.put("Y_beta", root.helix_factor(pair.beta, 1.0))
        w.put("K_Falpha", 1.0)

    def bounded(self, K_v: float, N: float, N_S: float) -> float:
        return max(K_v, 1.0)

    def dynamic_load(self, line_load: float) -> float:
        """No less than 100 N/mm, as in ISO 9084 5.6.1: the chart that is replaced knows nothing of the load."""
        return max(line_load, 100.0)

    def face_load(self, w: Working, mean_load: float) -> None:
        super().face_load(w, self.dynamic_load(mean_load))

    def stresses(self, w: Working, mean_load: float) -> None:
        """Eq. 7.14, 7.15, 7.17 and 7.18. On the virtual gears, eq. 7.18 is that of 7.2.2.2, at any shaft angle."""
        if min(self.each(lambda member: member.material.HB)) < _SOFT_BELOW_HB:
            w.put("K_Fbeta", (1 + w["K_Hbeta"]) / 2, "Stoica and Leduc eq. 7.15")
        else:
            w.put("K_Fbeta", self.root_face_load(w))
        K = w["K_A"] * w["K_gamma"] * w["K_v"]
        w["sigma_H0"] = w["Z_M"] * w["Z_H"] * w["Z_eps"] * self.unit_pressure(w)
        w["sigma_H"] = (w["sigma_H0"] * math.sqrt(K * w["K_Hbeta"]),) * 2
        w["sigma_F0"] = per_gear(lambda i: w["F_t"] / (w["b_F"][i] * self.pair.m_n) * w["Y_F"][i] * w["Y_beta"])
        w["sigma_F"] = per_gear(lambda i: w["sigma_F0"][i] * K * w["K_Falpha"] * w["K_Fbeta"])

    def pitting_strength(self, w: Working, cycles: Pair) -> Pair:
        """Z_W raises the softer gear only: the text does not say which, and the harder one gains nothing by it."""
        pair, HB = self.pair, self.each(lambda member: member.material.HB)
        roughness = (pair.small.Rz_flank + pair.large.Rz_flank) / 2 * (100 / pair.a) ** (1 / 3)
        w.put("K_HN", per_gear(lambda i: _life_factor(cycles[i], 5e7, 6)))
        w.put("Z_R", per_gear(lambda i: flank.roughness_factor(roughness, w["sigma_Hlim"][i])))
        w.put("Z_W", per_gear(lambda i: 1.2 if HB[1 - i] - HB[i] > 100 else 1.0))
        return product(w, "sigma_Hlim", "K_HN", "Z_R", "Z_W")

    def bending_strength(self, w: Working, cycles: Pair) -> Pair:
        w.put("K_FN", per_gear(lambda i: _life_factor(cycles[i], 1e7, 9)))
        w.put("Y_S", (1.0, 1.0))
        w.put("Y_X", self.each(lambda member: root.size_factor(member.material.treatment, self.pair.m_n)))
        return product(w, "sigma_Flim", "Y_M", "K_FN", "Y_S", "Y_X")

    def knees(self, member: Member) -> tuple[tuple[float, ...], tuple[float, ...]]:
        return (1e3, 5e7), (1e3, 1e7)

    def _section_under_tip_load(self, member: Member) -> Section:
        if member.internal:
            return substitute_rack_section(self.pair, member, 1.0)
        return rack_cut_section(self.pair, member, member.x, 1.0)


def _life_factor(cycles: float, endurance: float, slope: int) -> float:
    return (endurance / min(max(cycles, 1e3), endurance)) ** (1 / slope)
