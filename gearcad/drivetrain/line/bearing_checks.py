"""The bearings of a shaft: their seats, life, static safety, speed and slope (Stoica and Leduc ch. 11)."""

from __future__ import annotations

import itertools
import math

import numpy as np

from gearcad.drivetrain.line.factors import LoadFactors
from gearcad.drivetrain.line.layout import CLOSE, Layout, Seat, overlap
from gearcad.drivetrain.line.statics import Statics
from gearcad.drivetrain.results import Results
from gearcad.elements.bearing_life import life_exponent, load_factors, rating_life, static_load
from gearcad.elements.bearings import Bearing
from gearcad.elements.criteria import Criteria
from gearcad.elements.pulleys import Pulley
from gearcad.findings import Findings, Sheet

_LARGER = "Take a bearing of a heavier series or a larger bore."


def check_fit(id: str, name: str, bore: float, start: float, end: float, layout: Layout, findings: Findings) -> None:
    """Fails a part whose bore, from `start` to `end`, is not the diameter of the step under it."""
    under = [segment for segment in layout.segments if overlap(segment, start, end) > CLOSE]
    if not under:
        return
    diameter = max(segment.diameter for segment in under)
    if abs(diameter - bore) > CLOSE:
        message = (
            f"The bore is Ø{bore:g} mm, but {layout.name} has Ø{diameter:.5g} mm between z = {start:.5g} and "
            f"{end:.5g} mm. Move the part to its seat, or make the two equal."
        )
        findings.flag(id, name, "fail", message)
        return
    held = sum(overlap(segment, start, end) for segment in under if abs(segment.diameter - bore) <= CLOSE)
    if held < (end - start) / 2:
        message = f"Only {held:.3g} mm of its {end - start:.4g} mm sit on {layout.name}. Move it, or lengthen the seat."
        findings.flag(id, name, "warn", message)


def check_seat(seat: Seat, layout: Layout, findings: Findings) -> None:
    """The bore against its step, and the inner ring against each shoulder that it touches."""
    bearing, name = seat.part.item, seat.part.name
    check_fit("bearing_seat", name, bearing.bore, seat.start, seat.end, layout, findings)
    for first, second in itertools.pairwise(layout.segments):
        step, shoulder = sorted((first, second), key=lambda segment: segment.diameter)
        touches = abs(first.end - (seat.end if step is first else seat.start)) <= CLOSE
        if not (touches and abs(step.diameter - bearing.bore) <= CLOSE < shoulder.diameter - step.diameter):
            continue
        if bearing.shaft_shoulder:
            what, mend = "The shoulder's diameter in mm", "Raise the shoulder, or put a spacer between."
            findings.at_least("bearing_shoulder", name, shoulder.diameter, bearing.shaft_shoulder, what, mend, "warn")
        if bearing.fillet:
            what, mend = "The shoulder's fillet in mm", "Use a smaller fillet, or the ring will not seat."
            findings.at_most("bearing_fillet", name, step.fillet, bearing.fillet, what, mend, "warn")


def check_thrust(statics: Statics, findings: Findings) -> None:
    """Something must hold the shaft in each direction."""
    layout = statics.layout
    mend = 'Let one bearing take thrust = "both", or set two one-way or tapered bearings against each other.'
    unheld = statics.unheld.max()
    if unheld > 1e-6 * max(statics.radial.max(), 1.0):
        message = f"No bearing takes a thrust of {unheld:.4g} N, in one direction of rotation or both. {mend}"
        findings.flag("shaft_thrust", layout.name, "fail", message)
        return
    senses = {seat.sense for seat in layout.seats if seat.part.item.thrust == "one-way"}
    if len(senses) < 2 and all(seat.part.item.thrust != "both" for seat in layout.seats):
        findings.flag("shaft_thrust", layout.name, "warn", f"No bearing keeps the shaft from sliding. {mend}")


def check_bearing(
    index: int, statics: Statics, factors: LoadFactors, life: float, criteria: Criteria, results: Results
) -> None:
    """Rates one bearing in the load case that is the worst for it."""
    seat, speed = statics.layout.seats[index], abs(statics.layout.loaded.speed)
    bearing, sheet = seat.part.item, Sheet(seat.part.name)
    results.bearings.append(sheet)
    F_r, F_a = statics.radial[:, index], statics.axial[:, index]
    f0 = bearing.f0 or (criteria.take("ball_f0", results) if bearing.type == "ball" else 0.0)
    belted = any(isinstance(hub.part.item, Pulley) for hub in statics.layout.hubs)
    f_d = factors.life(life_exponent(bearing.type), belted)
    e, X, Y = load_factors(bearing, f_d * F_r, f_d * F_a, f0)
    loads = f_d * (X * F_r + Y * F_a)
    case = _worst(loads)
    reaction = statics.bending.reactions[case, index]
    sheet.add("designation", bearing.designation, "", "bearing")
    sheet.add("type", bearing.type, "", "kind")
    sheet.add("shaft", statics.layout.name, "", "its shaft")
    sheet.add("z", seat.centre, "mm", "pressure centre along the shaft")
    sheet.add("d", bearing.bore, "mm", "bore", "catalogue")
    sheet.add("D", bearing.outer_diameter, "mm", "outer diameter", "catalogue")
    sheet.add("B", bearing.width, "mm", "overall width", "catalogue")
    C = sheet.add("C", bearing.dynamic_rating, "N", "dynamic load rating", "catalogue")
    C_0 = sheet.add("C_0", bearing.static_rating, "N", "static load rating", "catalogue")
    sheet.add("direction", ("forward", "backward")[case % 2], "", "the direction of rotation that loads it most")
    sheet.add("F_H", float(reaction.real), "N", "reaction in the horizontal plane", "Stoica-Leduc ch. 10")
    sheet.add("F_V", float(reaction.imag), "N", "reaction in the vertical plane", "Stoica-Leduc ch. 10")
    sheet.add("F_r", float(F_r[case]), "N", "radial load", "Stoica-Leduc ch. 10")
    sheet.add("F_a", float(F_a[case]), "N", "axial load, with any induced thrust", "Stoica-Leduc ch. 11")
    sheet.add("e", float(e[case]), "", "limit of F_a/F_r", "catalogue")
    sheet.add("X", float(X[case]), "", "radial factor", "Stoica-Leduc eq. 11.4")
    sheet.add("Y", float(Y[case]), "", "axial factor", "catalogue")
    sheet.add("f_d", f_d, "", "load factor, from K_A and any spectrum")
    P = sheet.add("P", float(loads[case]), "N", "equivalent load f_d·(X·F_r + Y·F_a)", "Stoica-Leduc eq. 11.4")
    sheet.add("n", speed, "rpm", "speed")
    sheet.add("p", life_exponent(bearing.type), "", "life exponent", "Stoica-Leduc eq. 11.5, 11.8")
    L_10h = sheet.add("L_10h", rating_life(bearing.type, C, P, speed), "h", "rating life", "Stoica-Leduc eq. 11.6")
    P_0 = sheet.add("P_0", factors.static * float(static_load(bearing, F_r, F_a).max()), "N", "static load", "ISO 76")
    s_0 = sheet.add("s_0", C_0 / P_0 if P_0 > 1e-9 * C_0 else math.inf, "", "static safety", "ISO 76")
    slope = float(abs(statics.bending.slopes[:, statics.supports[index]]).max())
    sheet.add("slope", slope, "rad", "slope of the shaft", "Stoica-Leduc ch. 13")
    if math.isfinite(L_10h):
        results.at_least("bearing_life", sheet.name, L_10h, life, "The rating life in hours", _LARGER)
    else:
        results.not_checked.append(f"{sheet.name}: life, since it {'carries no load' if speed else 'does not turn'}")
    if math.isfinite(s_0):
        limit = criteria.take("static_safety", results)
        results.at_least("bearing_static", sheet.name, s_0, limit, "The static safety", _LARGER)
        limit, mend = criteria.take(f"{bearing.type}_slope", results), "Thicken the shaft or shorten its span."
        results.at_most("bearing_slope", sheet.name, slope, limit, "The shaft's slope in radians", mend)
    if bearing.type == "ball" and (thrust := factors.strength * float(F_a.max())) > 0.5 * C_0:
        what, mend = "The thrust in N", "It is beyond the table of e and Y; take a larger or a tapered bearing."
        results.at_most("bearing_thrust", sheet.name, thrust, 0.5 * C_0, what, mend)
    _check_speed(bearing, factors.speed * speed, criteria, results, sheet)


def _worst(loads: np.ndarray) -> int:
    """The first case with the highest load, so that rounding does not pick between equal ones."""
    return int(np.argmax(loads >= loads.max() * (1 - 1e-9)))


def _check_speed(bearing: Bearing, speed: float, criteria: Criteria, findings: Findings, sheet: Sheet) -> None:
    in_oil = criteria.take("bearing_lubricant", findings) == "oil"
    limit = (bearing.oil_speed if in_oil else None) or bearing.grease_speed
    if limit is None:
        findings.not_checked.append(f"{sheet.name}: speed, since no limiting speed is given")
        return
    sheet.add("n_limit", limit, "rpm", "limiting speed", "catalogue")
    findings.at_most("bearing_speed", sheet.name, speed, limit, "The speed in rpm", "Take a smaller or a ball bearing.")
