"""Sets the tool for a cylindrical gear, joins the pieces of its flank, and refuses teeth that cannot exist."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from gearcad.errors import DesignError
from gearcad.geometry import blank
from gearcad.geometry.basic_rack import DEFAULT_ROOT_RADIUS, rounded_down, rounded_up, tool_tip_radius
from gearcad.geometry.flank import Flank, Piece, involute_piece, sample
from gearcad.geometry.hobbing import Hob
from gearcad.geometry.involute import diameter_at, roll_length
from gearcad.geometry.shaping import Shaper
from gearcad.geometry.toothed import THINNEST
from gearcad.roots import root_between

if TYPE_CHECKING:
    from gearcad.geometry.gear import Gear

# Assumptions, each reported with the key that overrides it.
USUAL_CUTTER_TEETH = 50
TIP_RELIEF_SHARE = 0.2  # of the involute's length of roll
END_RELIEF_SHARE = 0.1  # of the width of one helix


def hob_for(gear: Gear) -> Hob:
    m_n = gear.module
    angle = gear.protuberance_angle or gear.pressure_angle / 2
    if angle >= gear.pressure_angle:
        raise DesignError(
            f"protuberance_angle = {angle:g} must be below the pressure angle of {gear.pressure_angle:g}°"
        )
    if gear.protuberance > m_n / 5:
        raise DesignError(f"protuberance = {gear.protuberance:g} would cut the flank away; use at most {m_n / 5:g} mm")
    tip_radius = m_n * tool_tip_radius(gear.rack, gear.alpha_n, gear.protuberance / m_n)
    return Hob(
        gear.teeth,
        m_n,
        gear.alpha_n,
        gear.beta,
        gear.x_E * m_n,
        gear.rack.dedendum * m_n,
        tip_radius,
        gear.protuberance,
        math.radians(angle),
    )


def shaper_for(gear: Gear) -> Shaper:
    cutters = _cutters(gear)
    shaper = next((cutter for cutter in cutters if cutter.can_cut), None)
    if shaper is None:
        raise _no_cutter_fits(gear, cutters)
    largest = shaper.largest_tip_radius
    if gear.cutter_tip_radius is None:
        wanted = gear.rack.root_radius
        radius = math.inf if wanted == "full" else DEFAULT_ROOT_RADIUS if wanted is None else wanted
        return replace(shaper, tip_radius=min(radius * gear.module, largest))
    if gear.cutter_tip_radius > largest / gear.module + 1e-6:
        raise DesignError(
            f"cutter_tip_radius = {gear.cutter_tip_radius:g} does not fit the cutter's tip; "
            f"use at most {rounded_down(largest / gear.module, 4)}, or leave it out"
        )
    return replace(shaper, tip_radius=min(gear.cutter_tip_radius * gear.module, largest))


def _cutters(gear: Gear) -> list[Shaper]:
    """The cutter that the user set, or the ones to try in turn."""
    z = gear.teeth
    if gear.cutter_teeth is not None and gear.cutter_teeth >= z:
        raise DesignError(f"cutter_teeth = {gear.cutter_teeth} cannot enter a ring of {z} teeth; use about {z // 2}")
    # With fewer teeth than this, the cutter's involute would not reach the ring's tip.
    fewest = z * (1 - 2 * roll_length(gear.d_Fa, gear.d_b) / gear.d_b / math.tan(gear.alpha_t))
    most = max(z - 8, (2 * z) // 3)
    first = min(max(min(z // 2, USUAL_CUTTER_TEETH), math.ceil(fewest) + 1), most)
    counts = [gear.cutter_teeth] if gear.cutter_teeth else [first, (first + most) // 2, most]
    shifts = [min(0.0, -gear.shift), -gear.x_E] if gear.cutter_shift is None else [gear.cutter_shift]
    r_f = gear.d / 2 + gear.module * (gear.rack.dedendum - gear.shift)
    return [
        Shaper(z, gear.shift, gear.d_b / 2, r_f, gear.alpha_n, gear.alpha_t, z0, x0).fed_to(gear.x_E)
        for x0 in shifts
        for z0 in counts
    ]


def _no_cutter_fits(gear: Gear, cutters: list[Shaper]) -> DesignError:
    meshing = [cutter for cutter in cutters if cutter.inv_alpha_w0 > 1e-4 and cutter.r_a0 > cutter.r_b0]
    meshing = [cutter for cutter in meshing if cutter.psi_b0 > 0]
    if not meshing:
        return DesignError(
            f"a cutter with cutter_teeth = {cutters[0].z0} and cutter_shift = {cutters[0].x0:g} cannot mesh with this "
            f"ring at shift = {gear.shift:g}; use a cutter_shift near {-gear.shift:g}, or a shift nearer 0"
        )

    def too_deep(cutter: Shaper) -> float:
        deepest = root_between(lambda r_f: replace(cutter, r_f=r_f).half_tip(0.0), cutter.a0 + cutter.r_b0, cutter.r_f)
        return cutter.r_f - deepest

    dedendum = gear.rack.dedendum - min(map(too_deep, meshing)) / gear.module
    closes = gear.psi(2 * meshing[0].r_f) >= math.pi / gear.teeth
    cause = "the space closes before the root" if closes else "the cutter's teeth come to a point before the root"
    return DesignError(
        f"basic_rack: dedendum = {gear.rack.dedendum:g} is too deep for this ring at pressure_angle = "
        f"{gear.pressure_angle:g}: {cause}; use a dedendum of at most {rounded_down(dedendum - 1e-4)}"
    )


def tip_relief_length(gear: Gear) -> float:
    span = abs(roll_length(gear.d_Fa, gear.d_b) - roll_length(gear.d_Ff, gear.d_b))
    if gear.tip_relief_length is not None and gear.tip_relief_length > span - THINNEST:
        raise DesignError(
            f"tip_relief_length = {gear.tip_relief_length:g} is longer than the involute; "
            f"use at most {rounded_down(span - THINNEST)} mm"
        )
    return gear.tip_relief_length or TIP_RELIEF_SHARE * span


def end_relief_length(gear: Gear) -> float:
    return gear.end_relief_length or max(END_RELIEF_SHARE * gear.helix_width, 1.5 * gear.end_chamfer)


def relief_angle(gear: Gear, micrometres: Any) -> Any:
    """The turn of a flank that removes so much along the transverse line of action, as ISO 21771 measures it."""
    return micrometres / 1000 / (gear.d_b / 2)


def whole_flank(gear: Gear) -> Flank:
    r_b = gear.d_b / 2
    start, end = roll_length(gear.d_Ff, gear.d_b), roll_length(gear.d_Fa, gear.d_b)
    knee = end - gear.sign * tip_relief_length(gear) if gear.tip_relief else end
    pieces = [*gear.root, involute_piece("involute", r_b, gear.psi_b, (start, knee), gear.sign)]
    if gear.tip_relief:
        pieces.append(_relieved(involute_piece("relief", r_b, gear.psi_b, (knee, end), gear.sign), gear))
    if gear.tip_chamfer:
        r_Fa, psi_Fa = pieces[-1].polar(1.0)
        psi_a = _chamfered_tip(gear)
        rise = gear.d_a / 2 - r_Fa
        pieces.append(Piece("chamfer", lambda u: (r_Fa + rise * u, psi_Fa + (psi_a - psi_Fa) * u)))
    return tuple(pieces)


def _relieved(piece: Piece, gear: Gear) -> Piece:
    def polar(u: Any) -> tuple[Any, Any]:
        radius, psi = piece.polar(u)
        return radius, psi - u * relief_angle(gear, gear.tip_relief)

    return Piece(piece.name, polar)


def _chamfered_tip(gear: Gear) -> float:
    """Half the angle of the tip land. A chamfer takes its own height off each side, but leaves a third."""
    psi_a = gear.psi(gear.d_a) - relief_angle(gear, gear.tip_relief)
    return max(psi_a - 2 * gear.tip_chamfer / gear.d_a, psi_a / 3)


def refuse_impossible_teeth(gear: Gear) -> None:
    _refuse_stray_keys(gear)
    cause = f"teeth = {gear.teeth} with shift = {gear.shift:g}"
    if gear.allowances[0]:
        cause += f" and thickness_allowance = {gear.allowances[0]:g}"
    tip = f"tip_diameter = {gear.d_a:g}" if gear.tip_diameter else f"the tip (Ø{gear.d_a:.6g} mm)"
    if gear.internal and gear.d_a <= gear.d_b:
        raise DesignError(
            f"{cause}: {tip} lies inside the ring's base circle (Ø{gear.d_b:.2f} mm), where no involute exists; "
            f"use a tip_diameter of at least {rounded_up(gear.d_b + THINNEST, 2)} mm, or a lower shift"
        )
    if gear.d_f < 2 * THINNEST:
        raise DesignError(f"{cause} leaves no root circle (Ø{gear.d_f:.3g} mm); use more teeth or a higher shift")
    if gear.sign * (gear.d_a - gear.d_f) <= 0:
        raise DesignError(f"{cause}: {tip} is beyond the root (Ø{gear.d_f:.6g} mm); use a longer tip")
    if gear.sign * (gear.d_Fa - gear.d_Ff) < 2 * THINNEST:
        raise DesignError(
            f"{cause} leaves no involute: it would begin at Ø{gear.d_Ff:.3f} mm, and {tip} with tip_chamfer = "
            f"{gear.tip_chamfer:g} ends it at Ø{gear.d_Fa:.3f} mm; use more teeth, a higher shift or a longer tip"
        )
    may_be_cut_through = gear.x_E < gear.x_undercut or gear.protuberance or gear.psi(gear.d_Ff) * gear.d_Ff < 1
    if may_be_cut_through and sample(gear.root)[1].min() * gear.d_f < THINNEST:
        raise DesignError(f"{cause}: the tool cuts the teeth off at their root; use more teeth or a higher shift")
    if gear.s_at < THINNEST:
        raise _pointed(gear, cause, tip)
    lead = relief_angle(gear, gear.crowning + gear.end_relief)
    if (_chamfered_tip(gear) - lead) * gear.d_a < THINNEST / 3:
        raise DesignError(
            f"tip_relief = {gear.tip_relief:g}, crowning = {gear.crowning:g} and end_relief = {gear.end_relief:g} µm "
            f"remove the whole tip, which is {gear.s_at:.3f} mm thick; use less, or a shorter tip"
        )
    if gear.tip_relief:
        tip_relief_length(gear)


def _pointed(gear: Gear, cause: str, tip: str) -> DesignError:
    def spare(roll: float) -> float:
        diameter = diameter_at(roll, gear.d_b)
        return diameter * gear.psi(diameter) - 2 * THINNEST

    rolls = roll_length(gear.d_Ff, gear.d_b), roll_length(gear.d_a, gear.d_b)
    if spare(rolls[0]) <= 0:
        return DesignError(f"{cause} leaves the teeth no thickness; use a shift and an allowance nearer 0")
    limit = diameter_at(root_between(spare, *rolls), gear.d_b)
    bound = f"at least {rounded_up(limit, 2)}" if gear.internal else f"at most {rounded_down(limit, 2)}"
    return DesignError(
        f"{cause}: the teeth come to a point before {tip}; use a tip_diameter of {bound} mm, or a lower shift"
    )


def _refuse_stray_keys(gear: Gear) -> None:
    """A key that would change nothing is a misunderstanding, and is not passed over."""
    needs = {
        "rim_diameter": (gear.internal, "internal = true"),
        "cutter_teeth": (gear.internal, "internal = true"),
        "cutter_shift": (gear.internal, "internal = true"),
        "cutter_tip_radius": (gear.internal, "internal = true"),
        "protuberance": (not gear.internal, "an external gear"),
        "protuberance_angle": (gear.protuberance, "a protuberance"),
        "tip_relief_length": (gear.tip_relief, "a tip_relief"),
        "end_relief_length": (gear.end_relief, "an end_relief"),
        "double_helical": (gear.helix_angle, "a helix_angle"),
        "centre_gap": (gear.double_helical, "double_helical = true"),
    }
    blank.refuse_keys_without(gear, needs)
