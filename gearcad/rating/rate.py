"""Rates one mesh against pitting and tooth breakage."""

from __future__ import annotations

import math

from gearcad.findings import Findings, Sheet
from gearcad.rating import checks
from gearcad.rating.duty import MeshDuty, RatingOptions
from gearcad.rating.methods.base import Calculation
from gearcad.rating.methods.iso6336 import Iso6336Of2006, Iso6336Of2019
from gearcad.rating.methods.iso9084 import Iso9084
from gearcad.rating.methods.stoica_leduc import StoicaLeduc
from gearcad.rating.pairing import NotRated, pairing_of
from gearcad.rating.safety import Fatigue, record_static_safety
from gearcad.rating.working import Working, factors_for_mesh

NOT_RATED = "not rated"
METHODS: dict[str, type[Calculation]] = {
    method.name: method for method in (Iso6336Of2019, Iso6336Of2006, Iso9084, StoicaLeduc)
}


def rate(mesh: object, duty: MeshDuty, options: RatingOptions, findings: Findings, rated_power: bool = True) -> Sheet:
    """Every factor, stress and safety of a mesh; its checks and assumptions go into `findings`.

    Bevel pairs are always rated by Stoica and Leduc. A mesh that no method covers gives a sheet that holds only
    `method`, which is then "not rated", and `reason`.
    """
    sheet = Sheet(" / ".join(duty.names))
    try:
        fatigue = _worked(mesh, duty, options)
    except NotRated as reason:
        sheet.add("method", NOT_RATED, "", "rating method")
        sheet.add("reason", str(reason), "", "why the mesh is not rated")
        findings.flag("rating", sheet.name, "fail" if reason.fails else "warn", f"Not rated: {reason}.")
        checks.note_unchecked(f"The strength of the teeth of {sheet.name}: {reason}.", findings)
        return sheet
    calculation, w = fatigue.calculation, fatigue.w
    if rated_power:
        w["load_reserve"] = reserve = fatigue.load_reserve()
        w["T_rated"], w["P_rated"] = reserve * duty.load.T, reserve * duty.load.P
    checks.record_gear_data(calculation, w, findings)
    checks.check_safeties(calculation, w, findings)
    checks.check_running(calculation, w, findings)
    _note_unused(calculation, w, findings)
    meaning = "rating method; that of every bevel pair" if calculation.pair.bevel else "rating method"
    sheet.add("method", calculation.name, "", meaning, calculation.title)
    w.write(sheet, calculation.column)
    return sheet


def rated_values(mesh: object, duty: MeshDuty, options: RatingOptions) -> Working | None:
    """The figures of `rate` by symbol, without its sheet, checks or rated power; None if the mesh is not rated."""
    try:
        return _worked(mesh, duty, options).w
    except NotRated:
        return None


def dynamic_curve(
    mesh: object, duty: MeshDuty, options: RatingOptions, points: int = 200
) -> tuple[list[float], list[float]]:
    """Speeds of the first gear in rpm, through all four ranges, and the computed K_v at each under the duty's torque.

    Both lists are empty if the mesh is not rated.
    """
    try:
        fatigue = _worked(mesh, duty, options)
    except NotRated:
        return [], []
    w = fatigue.w.fork()
    w.given = {symbol: value for symbol, value in w.given.items() if symbol not in ("K_v", "N")}
    highest = max(2 * w["n_E1"], 1.2 * duty.speed)
    speeds, factors = [highest * step / points for step in range(1, points + 1)], []
    for speed in speeds:
        fatigue.calculation.load(w, 1.0, speed / duty.speed)
        factors.append(w["K_v"])
    return speeds, factors


def _worked(mesh: object, duty: MeshDuty, options: RatingOptions) -> Fatigue:
    pair = pairing_of(mesh)
    if not (1e-12 < duty.torque < math.inf and 1e-12 < duty.speed < math.inf):
        raise NotRated("it carries no load, or stands still")
    calculation = (StoicaLeduc if pair.bevel else METHODS[options.method])(pair, duty, options)
    planetary_mesh = {"sun-planet": 0, "planet-ring": 1}.get(duty.arrangement)
    w = Working(factors_for_mesh(options.factors, planetary_mesh, pair.pinion))
    calculation.prepare(w)
    if w["c_th"] <= 0:
        raise NotRated("its teeth are too far from the usual shape for the stiffness formula; use a shift nearer 0")
    fatigue = Fatigue(calculation, w)
    if min(*w["sigma_H"], *w["sigma_F"]) <= 0:
        raise NotRated("its factors give a stress that is not positive; check the given factors")
    fatigue.record()
    if duty.load.peak_torque and not isinstance(calculation, StoicaLeduc):
        record_static_safety(calculation, w, duty.load.peak_torque / duty.load.T)
    return fatigue


def _note_unused(calculation: Calculation, w: Working, findings: Findings) -> None:
    """What the user gave and this mesh's method has no place for."""
    subject, title = calculation.subject, calculation.title
    if unused := [symbol for symbol in w.given if symbol not in w]:
        message = f"{title} makes no use of {', '.join(unused)} for this mesh; leave that out of factors."
        findings.flag("unused_factor", subject, "warn", message)
    stray, other = ("bearing_span", "planet_span") if calculation.planetary else ("planet_span", "bearing_span")
    if getattr(calculation.options, stray):
        findings.flag("unused_factor", subject, "warn", f"{stray} does not apply to this mesh; {other} does.")
    if calculation.duty.load.peak_torque and "S_F_static" not in w:
        findings.flag("static_safety", subject, "warn", f"{title} has no static strength: peak_torque is not checked.")
        checks.note_unchecked(f"The teeth of {subject} under the peak load.", findings)
