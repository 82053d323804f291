"""The stress and strength equations that ISO 9084 and both editions of ISO 6336 share."""

from __future__ import annotations

import math

from gearcad.rating import flank, root
from gearcad.rating.methods.base import Calculation, per_gear, product
from gearcad.rating.pairing import Member
from gearcad.rating.root_section import Section, rack_cut_section
from gearcad.rating.working import Pair, Working

# Assumptions, each reported with the key that overrides it.
USUAL_VISCOSITY = 220.0


class IsoCalculation(Calculation):
    def least_safeties(self) -> tuple[float, float, str]:
        if self.duty.load.names_machines:
            return 1.25, 1.25, "ISO 9084 5.5.3 asks for this with the guide values of K_A"
        return 1.0, 1.25, "to be agreed; ISO 9084 4.2 asks for more against breakage than against pitting"

    def limits(self, w: Working) -> None:
        for symbol in ("sigma_Hlim", "sigma_Flim"):
            first, second = (member.material for member in self.pair.members)
            given = getattr(first.keys, symbol) and getattr(second.keys, symbol)
            w.take(symbol, (getattr(first, symbol), getattr(second, symbol)), "given" if given else "computed")
        Y_ST = w.put("Y_ST", root.Y_ST)
        w.put("sigma_FE", per_gear(lambda i: Y_ST * w["sigma_Flim"][i]))
        reason = "a mineral gear oil of ISO VG 220"
        w.setting("nu_40", self.options.viscosity, USUAL_VISCOSITY, "rating", "viscosity", reason)

    def geometry_factors(self, w: Working) -> None:
        pair = self.pair
        w["eps_alpha_n"] = pair.eps_alpha_n
        w.put("Z_H", flank.zone_factor(pair.alpha_t, pair.alpha_wt, pair.beta_b))
        w.put("Z_E", flank.elasticity_factor(pair.small.material, pair.large.material))
        w.put("Z_eps", flank.contact_ratio_factor(pair.eps_alpha, pair.eps_beta))
        w.put("Z_beta", self.contact_helix_factor())
        helical = self.full_overlap_factor(w)
        Z_B = w.put("Z_B", flank.single_contact_factor(pair.curvature_ratio(pair.pinion), pair.eps_beta, helical))
        Z_D = flank.single_contact_factor(pair.curvature_ratio(1 - pair.pinion), pair.eps_beta, helical)
        Z_D = w.put("Z_D", 1.0 if pair.large.internal else Z_D)
        w.put("Z_BD", (Z_D, Z_B) if pair.pinion else (Z_B, Z_D))
        if "Z_B" in w.given or "Z_D" in w.given:
            w.origins["Z_BD"] = "given"

        f_eps, Y_F = self.load_sharing_factor(w), self.put_sections(w, self.each(self.section))
        w.put("Y_F", (f_eps * Y_F[0], f_eps * Y_F[1]))
        q_s = w.put("q_s", per_gear(lambda i: w["s_Fn"][i] / (2 * w["rho_F"][i])))
        w.put("Y_S", per_gear(lambda i: root.stress_correction_factor(w["s_Fn"][i], w["h_Fe"][i], q_s[i])))
        w.put("Y_beta", self.root_helix_factor())

    def contact_helix_factor(self) -> float:
        raise NotImplementedError

    def full_overlap_factor(self, w: Working) -> float:
        """Z_B and Z_D where ε_β ≥ 1."""
        return 1.0

    def load_sharing_factor(self, w: Working) -> float:
        return 1.0

    def root_helix_factor(self) -> float:
        return root.helix_factor(self.pair.beta, self.pair.eps_beta)

    def section(self, member: Member) -> Section:
        return rack_cut_section(self.pair, member, member.x, self.pair.eps_alpha_n)

    def transverse_load(self, w: Working, mean_load: float) -> None:
        """K_Hα and K_Fα."""
        raise NotImplementedError

    def stresses(self, w: Working, mean_load: float) -> None:
        """ISO 9084 eq. 43, 44, 79 and 80."""
        w.put("K_Fbeta", self.root_face_load(w))
        self.transverse_load(w, mean_load)
        K = w["K_A"] * w["K_gamma"] * w["K_v"]
        w["sigma_H0"] = w["Z_H"] * w["Z_E"] * w["Z_eps"] * w["Z_beta"] * self.unit_pressure(w)
        w["sigma_Hw"] = sigma_Hw = w["sigma_H0"] * math.sqrt(K * w["K_Hbeta"] * w["K_Halpha"])
        w["sigma_H"] = w["Z_BD"][0] * sigma_Hw, w["Z_BD"][1] * sigma_Hw
        unit = w["F_t"] / self.pair.m_n * w["Y_beta"] * w.get("Y_DT", 1.0)
        shape = product(w, "Y_F", "Y_S", "Y_B") if "Y_B" in w else product(w, "Y_F", "Y_S")
        w["sigma_F0"] = first, second = unit * shape[0] / w["b_F"][0], unit * shape[1] / w["b_F"][1]
        K_F = K * w["K_Fbeta"] * w["K_Falpha"]
        w["sigma_F"] = first * K_F, second * K_F

    def film_and_pitting_limit(self, w: Working, Z_NT: Pair, Z_W: Pair, shares: Pair = (1.0, 1.0)) -> Pair:
        """σ_HG (ISO 9084 eq. 45). The film's factors are those of the softer material, and 1 under a static load."""
        pair, softer = self.pair, min(w["sigma_Hlim"])
        Rz_10 = (pair.small.Rz_flank + pair.large.Rz_flank) / 2 * (10 / pair.rho_red) ** (1 / 3)
        for symbol, value in (
            ("Z_L", flank.lubricant_factor(w["nu_40"], softer)),
            ("Z_v", flank.speed_factor(w["v"], softer)),
            ("Z_R", flank.roughness_factor(Rz_10, softer)),
        ):
            w.put(symbol, (value ** shares[0], value ** shares[1]))
        w.put("Z_W", (Z_W[0] ** shares[0], Z_W[1] ** shares[1]))
        w.put("Z_NT", Z_NT)
        w.put("Z_X", (1.0, 1.0))
        return product(w, "sigma_Hlim", "Z_NT", "Z_L", "Z_v", "Z_R", "Z_W", "Z_X")

    def bending_limit(self, w: Working) -> Pair:
        """σ_FG (ISO 9084 eq. 81)."""
        return product(w, "sigma_FE", "Y_M", "Y_NT", "Y_deltarelT", "Y_RrelT", "Y_X")
