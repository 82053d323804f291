"""ISO 9084:2000, for fast and precise steel gears."""

from __future__ import annotations

import math

from gearcad.findings import Assumption
from gearcad.rating import flank, life, load_sharing, root, running_in
from gearcad.rating.methods.base import USUAL_SPAN, per_gear
from gearcad.rating.methods.iso import IsoCalculation
from gearcad.rating.pairing import Member
from gearcad.rating.root_section import Section, substitute_rack_section
from gearcad.rating.working import Pair, Working

_PITTING_EXPONENT = 0.0191
_BENDING_EXPONENT = 0.02


class Iso9084(IsoCalculation):
    name = "iso9084"
    title = "ISO 9084:2000"
    column = "iso9084"
    tolerance_edition = 1995

    def base_pitch_deviation(self, f_pt: float) -> float:
        """Table 1 lets the single pitch tolerance stand for it."""
        return f_pt

    def split_stiffness(self, w: Working, c_gamma: float) -> None:
        """c_γ serves K_v and K_Hβ alike."""

    def worn(self, w: Working, deviation: float) -> float:
        """Eq. 17 to 21, of which the last is a mean, not the half difference that it prints."""
        shares = per_gear(lambda i: running_in.wear_share(self.pair.members[i].material.treatment, w["sigma_Hlim"][i]))
        return deviation * sum(shares) / 2

    def dynamic_load(self, line_load: float) -> float:
        """No less than 100 N/mm (5.6.1)."""
        return max(line_load, 100.0)

    def relief_parameter(self, w: Working, compliance: float) -> float:
        """Eq. 14. A specified relief counts for grades 0 to 6 only (footnote 5)."""
        return abs(1 - compliance * self.tip_relief(w, specified=self.grade <= 6))

    def shaft(self, w: Working) -> None:
        super().shaft(w)
        if not (self.span or self.planetary or "K_Hbeta" in w.given or self.options.helix_correction == "full"):
            span = w.take("l", USUAL_SPAN * (self.pair.b + self.pair.gap), "assumed")
            w.assumptions.append(Assumption(self.subject, "bearing_span", span, "mm", "twice the face width"))

    def face_load(self, w: Working, mean_load: float) -> None:
        """Eq. 28 to 38 and B.5 to B.10, all through eq. 27. The bending of an offset pinion is added (5.7.1 a).

        Double helical pairs and planets with journals have no partial correction, and earn nothing by it.
        """
        pair, correction, f_Hbeta = self.pair, self.options.helix_correction, max(w["f_Hbeta"])
        journals = self.planetary and self.options.planet_span
        if correction == "torsion" and (journals or (pair.double_helical and not self.planetary)):
            correction = "none"
        f_sh = 0.0
        if correction != "full":
            offset, centred = (
                load_sharing.shaft_misalignment(mean_load, pair.b, pair.small.d, pair.double_helical, term)
                for term in (self.offset_term, 0.0)
            )
            f_sh = self.centred_deformation(mean_load, torsion=correction != "torsion")
            f_sh += load_sharing.DEFORMATION_WEIGHT * max(offset - centred, 0.0)
        # Eq. 29 and 30 are for a suitable amount, taken as f_Hβ / 2; less earns its share.
        crowned = 0.5 * load_sharing.earned(pair.both("crowning"), f_Hbeta / 2)
        relieved = 0.3 * load_sharing.earned(pair.both("end_relief"), f_Hbeta / 2)
        f_ma = w.put("f_ma", f_Hbeta * (1 - max(crowned, relieved) if correction == "none" else 0.5))
        F_betax = w.put("F_betax", w.put("f_sh", f_sh, "ISO 9084 eq. B.5 to B.10" if self.planetary else "") + f_ma)
        kappa_beta = w.put("kappa_beta", 1 - self.worn(w, 1.0))
        F_betay = w.put("F_betay", max(F_betax - w.put("y_beta", (1 - kappa_beta) * F_betax), 0.0))
        K_Hbeta = load_sharing.face_load_factor(F_betay, w["c_gamma"], mean_load)
        w.put("K_Hbeta", K_Hbeta if f_sh else max(K_Hbeta, 1.05))

    def transverse_load(self, w: Working, mean_load: float) -> None:
        w.put("K_Falpha", w.put("K_Halpha", 1.0))

    def contact_helix_factor(self) -> float:
        return math.sqrt(math.cos(self.pair.beta))

    def section(self, member: Member) -> Section:
        if member.internal:
            return substitute_rack_section(self.pair, member, self.pair.eps_alpha_n)
        return super().section(member)

    def pitting_strength(self, w: Working, cycles: Pair) -> Pair:
        members = self.pair.members

        def Z_W(index: int) -> float:
            own, mate = members[index].material, members[1 - index]
            applies = own.treatment in ("St", "V") and mate.material.HV >= own.HV + 200 and mate.Rz_flank <= 6
            return flank.hardness_factor(own.HB) if applies else 1.0

        return self.film_and_pitting_limit(w, self._life_factors(cycles, _PITTING_EXPONENT), per_gear(Z_W))

    def bending_strength(self, w: Working, cycles: Pair) -> Pair:
        w.put("Y_NT", self._life_factors(cycles, _BENDING_EXPONENT))
        w.put("Y_deltarelT", per_gear(lambda i: 1.0 if w["q_s"][i] >= 1.5 else 0.95))
        w.put("Y_RrelT", self.each(self._surface_factor))
        w.put("Y_X", self.each(lambda member: root.size_factor(member.material.treatment, self.pair.m_n)))
        return self.bending_limit(w)

    def knees(self, member: Member) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The standard has no limited life: the strength is level up to where the long-life factor falls below 1."""
        return (1e10 * 0.92 ** (1 / _PITTING_EXPONENT), 1e14), (1e10 * 0.92 ** (1 / _BENDING_EXPONENT), 1e14)

    def _life_factors(self, cycles: Pair, exponent: float) -> Pair:
        return per_gear(
            lambda i: 1.0 if self.options.optimum_conditions else life.long_life_factor(cycles[i], exponent)
        )

    @staticmethod
    def _surface_factor(member: Member) -> float:
        """Eq. 116 to 118."""
        return 1.0 if member.Rz_root < 1 else root.surface_factor(member.material.treatment, member.Rz_root)
