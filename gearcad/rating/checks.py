"""The verdicts of a rating: safeties with what would mend them, the limits of each method, and what was assumed."""

from __future__ import annotations

import math
from collections.abc import Iterator

from gearcad.findings import Findings
from gearcad.geometry.basic_rack import rounded_up
from gearcad.rating import dynamics, root, running_in
from gearcad.rating.materials import HB_PER_HV
from gearcad.rating.methods.base import Calculation
from gearcad.rating.pairing import Member
from gearcad.rating.tolerances import grade_of
from gearcad.rating.working import Working

_SAFETIES = (
    ("pitting", "S_H", "S_Hmin", "The safety against pitting"),
    ("bending", "S_F", "S_Fmin", "The safety against tooth breakage"),
    ("static_pitting", "S_H_static", "S_Hmin", "The flank's safety under the peak load"),
    ("static_bending", "S_F_static", "S_Fmin", "The root's safety under the peak load"),
)
_OTHER_FAILURES = "Scuffing, micropitting, wear and flank fracture of the teeth are not rated."


def check_safeties(calculation: Calculation, w: Working, findings: Findings) -> None:
    for id, symbol, least, what in _SAFETIES:
        for name, member, safety in zip(
            calculation.duty.names, calculation.pair.members, w.get(symbol, ()), strict=False
        ):
            mend = _mend(calculation, w, member, w[least] / safety, "pitting" in id) if safety < w[least] else ""
            findings.at_least(id, name, safety, w[least], f"{what} by {calculation.title}", mend)
    if "Y_B" in w:
        for name, member in zip(calculation.duty.names, calculation.pair.members, strict=True):
            if math.isfinite(member.s_R):
                _check_rim(name, member, calculation.pair.m_n, findings)
    note_unchecked(_OTHER_FAILURES, findings)


def note_unchecked(text: str, findings: Findings) -> None:
    if text not in findings.not_checked:
        findings.not_checked.append(text)


def _check_rim(name: str, member: Member, m_n: float, findings: Findings) -> None:
    least = root.THINNEST_RING_RIM * m_n if member.internal else root.THINNEST_RIM * member.h
    mend = "ISO 6336-3 rates no thinner rim, which would crack before the teeth; " + (
        "use a larger rim_diameter." if member.internal else "use a smaller bore, a thicker rim or a larger gear."
    )
    findings.at_least("rim", name, member.s_R, least, "The rim under the teeth, in mm,", mend)


def _mend(calculation: Calculation, w: Working, member: Member, shortfall: float, pitting: bool) -> str:
    """Sizes follow from σ_H ∝ 1 / (d √b) and σ_F ∝ 1 / (b m d), with the load factors as they are."""
    pair = calculation.pair
    module = member.gear.module * shortfall ** (2 / 3 if pitting else 1 / 3)
    ways = [f"a module of about {rounded_up(module, 2):g} mm with the width in proportion"]
    width = pair.b * shortfall ** (2 if pitting else 1)
    if width <= (pair.mesh.R_e / 3 if pair.bevel else 1.4 * pair.small.d):
        ways.append(f"a width of at least {rounded_up(width, 1):g} mm")
    ways.append("more teeth" if pitting else "fewer and larger teeth, more shift")
    if not member.material.surface_hardened:
        ways.append("a surface-hardened steel")
    if w["K_Hbeta"] > 1.5 and "K_Hbeta" not in w.given:
        ways.append(f"crowning, a finer accuracy_grade or a stiffer shaft (K_Hbeta is {w['K_Hbeta']:.2f})")
    if w["K_v"] > 1.3 and "K_v" not in w.given:
        ways.append(f"a finer accuracy_grade (K_v is {w['K_v']:.2f})")
    if pitting and pair.eps_beta and w.get("f_ZCa", 1.0) > 1:
        ways.append(f"flanks with a designed tip_relief (f_ZCa is {w['f_ZCa']:g}; see flank_modification)")
    return f"Use {'; or '.join(ways)}."


def check_running(calculation: Calculation, w: Working, findings: Findings) -> None:
    """Warns of resonance at the nominal speed, and wherever the mesh leaves the range of the method."""
    N, subject = w["N"], calculation.subject
    if w["N_S"] < N < dynamics.SUPERCRITICAL_START:
        low, high = (w["n"] / N * ratio for ratio in (w["N_S"], dynamics.SUPERCRITICAL_START))
        message = (
            f"The mesh runs in the {dynamics.speed_range(N, w['N_S'])} range (N = {N:.2f}), where K_v is uncertain. "
            f"Run {calculation.duty.names[0]} below {low:.0f} or above {high:.0f} rpm, or change the teeth."
        )
        findings.flag("resonance", subject, "warn", message)
    for limit in _limits_passed(calculation, w):
        findings.flag("rating_scope", subject, "warn", limit)
    for name, member, index in zip(calculation.duty.names, calculation.pair.members, (0, 1), strict=True):
        for limit in _gear_limits_passed(calculation, w, member, index):
            findings.flag("rating_scope", name, "warn", limit)


def _limits_passed(calculation: Calculation, w: Working) -> Iterator[str]:
    pair, title = calculation.pair, calculation.title
    iso9084, computes_K_Hbeta = calculation.name == "iso9084", "K_Hbeta" not in w.given
    other = ' Use method = "iso6336-2019".'
    if iso9084:
        n1 = w["n"] * pair.members[0].d / pair.small.d
        if n1 < 3600:
            yield (
                f"The pinion turns at {n1:.5g} rpm; ISO 9084 4.1.2 b is for 3600 rpm or more, or for slower gears "
                f"of special precision.{other}"
            )
        if calculation.grade > 6:
            yield f"The accuracy grade is {calculation.grade}; ISO 9084 4.1.2 c is for grade 6 or finer.{other}"
        if abs(w.get("s", 0.0)) > 0.01 * w.get("l", 0.0) and computes_K_Hbeta:
            yield f"ISO 9084 4.1.3 is for a pinion midway between its bearings; this one's offset is added.{other}"
        most = min(running_in.largest_deviation(member.material.treatment, w["v"]) for member in pair.members)
        if w["F_betax"] > most and computes_K_Hbeta:
            yield (
                f"The misalignment F_betax is {w['F_betax']:.0f} µm; the running in of ISO 9084 5.7.2.2 holds up to "
                f"{most:g} µm. Correct the helix, or use narrower teeth."
            )
    least = 1.2 if iso9084 else 1.0
    if not least <= pair.eps_alpha <= 2.5:
        yield (
            f"The contact ratio ε_α is {pair.eps_alpha:.3f}; {title}{' 4.1.2 d' * iso9084} is for {least:g} to 2.5. "
            "Change the tips, the shifts or the teeth."
        )
    if math.degrees(pair.beta) > 30 + 1e-9:
        yield f"The helix angle is {math.degrees(pair.beta):.4g}°; {title}{' 4.1.2 e' * iso9084} is proven up to 30°."
    if not iso9084 and not 15 - 1e-9 <= math.degrees(pair.alpha_n) <= 25 + 1e-9:
        yield f"The pressure angle is {math.degrees(pair.alpha_n):.4g}°; {title} is proven from 15° to 25°."
    sum_x = pair.small.x + pair.large.x
    if not pair.large.internal and not -0.5 <= sum_x <= 2 and not {"c_prime", "c_th"} & w.given.keys():
        yield f"The shifts add up to {sum_x:.3f}; the stiffness of ISO 9084 annex A holds from −0.5 to 2."
    line_load = w["F_t"] * w["K_A"] * w["K_gamma"] / pair.b
    if line_load < 50 and w["N"] > 0.2:
        yield (
            f"The teeth carry only {line_load:.3g} N/mm; below 50 N/mm fast gears may rattle (ISO 9084 5.6.1). "
            "Use narrower teeth or a finer accuracy_grade."
        )
    if computes_K_Hbeta and pair.both("crowning") > 2 * (w["f_sh"] + max(w["f_Hbeta"])):
        yield (
            f"A crowning of {pair.both('crowning'):g} µm is far more than the misalignment needs, and raises the "
            f"stress in the middle, which K_Hbeta leaves out. Use about {(w['f_sh'] + w['f_ma']) / 2:.0f} µm."
        )
    if max(w.get("K_HN", (1.0,))) > 1.6:
        yield f"K_HN is {max(w['K_HN']):.2f}, above the static 1.6 of ISO 6336-2; give a longer life."


def _gear_limits_passed(calculation: Calculation, w: Working, member: Member, index: int) -> Iterator[str]:
    material, m_n, keys = member.material, calculation.pair.m_n, member.material.keys
    if calculation.name == "iso9084":
        if material.treatment != "V" and not material.surface_hardened:
            yield f'ISO 9084 4.1.5 does not cover {material.designation}. Use method = "iso6336-2019".'
        if keys.quality == "ML":
            yield "ISO 9084 6.7 asks for material of quality MQ or better."
        if member.s_R <= 3.5 * m_n:
            yield (
                f"The rim under the teeth is {member.s_R:.3g} mm; ISO 9084 4.1.4 is for more than {3.5 * m_n:.3g} mm. "
                'Thicken it, or use method = "iso6336-2019".'
            )
    if calculation.name == "stoica-leduc":
        if calculation.options.method != calculation.name and (keys.sigma_Hlim or keys.sigma_Flim):
            yield (
                "The material's own limits are read as those of Stoica and Leduc's table 4.1, which differ from "
                'ISO 6336-5. Give the steel by name, or confirm this with method = "stoica-leduc".'
            )
        return
    if not 1 <= w["q_s"][index] < 8:
        yield f"The notch parameter q_s is {w['q_s'][index]:.2f}; Y_S holds from 1 to 8. Change the tool's tip radius."
    if member.Rz_root > 40:
        yield f"The root roughness is {member.Rz_root:g} µm; Y_RrelT holds up to 40 µm."
    low, high = material.hardness_range
    if material.hardness_given and not (keys.sigma_Hlim and keys.sigma_Flim) and not low <= material.HV <= high:
        yield (
            f"The hardness of {material.HB:.0f} HB is outside the {low * HB_PER_HV:.0f} to {high * HB_PER_HV:.0f} HB "
            f"of ISO 6336-5 for {material.designation}. Give its sigma_Hlim and sigma_Flim."
        )


def record_gear_data(calculation: Calculation, w: Working, findings: Findings) -> None:
    """Puts each gear's material and finish into the working, and reports those that nobody gave."""
    members = calculation.pair.members
    for symbol, key, unit, value_of, reason in (
        ("material", "material", "", lambda m: m.material.designation, "a common steel for gears"),
        ("accuracy_grade", "accuracy_grade", "", lambda m: grade_of(m.gear), "usual for industrial gears"),
        ("Rz_flank", "flank_roughness", "µm", lambda m: m.Rz_flank, "Ra 0.8 if hardened and ground, else Ra 1.6"),
        ("Rz_root", "root_roughness", "µm", lambda m: m.Rz_root, "a root as it is cut"),
    ):
        if symbol == "Rz_root" and calculation.name == "stoica-leduc":
            continue
        missing = [getattr(member.gear, key) is None for member in members]
        values = w.take(symbol, calculation.each(value_of), "assumed" if any(missing) else "given")
        for name, value, assumed in zip(calculation.duty.names, values, missing, strict=True):
            if assumed:
                findings.assume(name, key, value, unit, reason)
    given = all(member.material.hardness_given for member in members)
    w.take("hardness_HB", calculation.each(lambda member: round(member.material.HB)), "given" if given else "assumed")
    for name, member, HB in zip(calculation.duty.names, members, w["hardness_HB"], strict=True):
        if not member.material.hardness_given:
            findings.assume(name, "material.hardness_HB", HB, "HB", f"usual for {member.material.designation}")
    for assumption in w.assumptions:
        if assumption not in findings.assumptions:
            findings.assumptions.append(assumption)
