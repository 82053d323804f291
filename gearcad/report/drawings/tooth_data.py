"""The tooth data table of a gear (Stoica and Leduc table 16.2), and the notes that go with it."""

from __future__ import annotations

import math
from typing import Any

from gearcad.drivetrain.parts import Part
from gearcad.drivetrain.results import Results
from gearcad.findings import Sheet
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.generation import end_relief_length, tip_relief_length
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed
from gearcad.geometry.worm import Worm
from gearcad.rating.materials import material_of
from gearcad.rating.pairing import ROOT_ROUGHNESS
from gearcad.rating.tolerances import edition_for, grade_of, tolerances_of
from gearcad.report.drawings.lettering import figure, signed
from gearcad.report.drawings.marks import Block
from gearcad.report.drawings.tables import table
from gearcad.report.drawings.tolerances import centre_tolerance, flank_finish, runout_of

Row = tuple[str, str, str]


def kind_of(gear: Toothed) -> str:
    if isinstance(gear, Gear):
        teeth = "double helical" if gear.double_helical else "helical" if gear.helix_angle else "spur"
        return f"{'internal ' * gear.internal}{teeth} {'sector' if gear.sector_teeth else 'gear'}".capitalize()
    if isinstance(gear, Rack):
        return "Helical rack" if gear.helix_angle else "Rack"
    return "Straight bevel gear" if isinstance(gear, BevelGear) else "Worm" if isinstance(gear, Worm) else "Worm wheel"


def tooth_table(part: Part[Any], results: Results) -> Block:
    gear, sheet = part.item, next(sheet for sheet in results.gears if sheet.name == part.name)
    if isinstance(gear, Gear | Rack):
        rows = _cylindrical(gear, sheet)
    else:
        rows = _bevel(sheet) if isinstance(gear, BevelGear) else _worm(gear, sheet)
    rows += _inspection(gear, sheet, results) + _accuracy(gear, results) + _mates(part, results)
    return table("Tooth data", rows, (59, 16, 45), height=7.0)


def _degrees(value: float) -> str:
    return f"{figure(value, 4)}°"


def _profile(sheet: Sheet, angle: float) -> list[Row]:
    addendum, dedendum = sheet["h_aP_coef"], sheet["h_fP_coef"]
    rack = f"{_degrees(angle)} – {figure(addendum)} – {figure(dedendum - addendum)}"
    return [
        ("Basic rack (ISO 53)", "α–ha–c", rack),
        ("Tool tip radius, in modules", "ρfP", figure(sheet["rho_fP_coef"])),
    ]


def _cylindrical(gear: Gear | Rack, sheet: Sheet) -> list[Row]:
    hand = "right" if gear.helix_angle > 0 else "left" if gear.helix_angle else "none (spur)"
    if getattr(gear, "double_helical", False):
        hand = "right, then left" if gear.helix_angle > 0 else "left, then right"
    teeth = str(gear.teeth)
    if isinstance(gear, Gear):
        teeth += " (internal)" * gear.internal + (f", {gear.sector_teeth} cut" if gear.sector_teeth else "")
    rows = [
        ("Normal module", "mn", figure(gear.module, 5)),
        ("Number of teeth", "z", teeth),
        ("Helix angle", "β", _degrees(abs(gear.helix_angle))),
        ("Hand of helix", "", hand),
        *_profile(sheet, gear.pressure_angle),
    ]
    if isinstance(gear, Rack):
        rows.append(("Transverse pitch", "pt", figure(sheet["p_t"], 4)))
    else:
        rows += [("Profile shift coefficient", "x", figure(gear.shift, 4)), ("Reference diameter", "d", figure(gear.d))]
        rows.append(("Root / root form diameter", "df / dFf", f"{figure(gear.d_f)} / {figure(gear.d_Ff)}"))
    return [*rows, ("Tooth depth", "h", figure(sheet["h"]))]


def _bevel(sheet: Sheet) -> list[Row]:
    return [
        ("Outer module", "m", figure(sheet["m_e"], 5)),
        ("Number of teeth", "z", str(sheet["z"])),
        *_profile(sheet, sheet["alpha_n"]),
        ("Radial / tangential shift", "xr / xt", f"{figure(sheet['x'], 4)} / 0"),
        ("Shaft angle", "Σ", _degrees(sheet["Sigma"])),
        ("Outer reference diameter", "d", figure(sheet["d"])),
        ("Pitch angle", "δ", _degrees(sheet["delta"])),
        ("Tip / root angle", "δa / δf", f"{_degrees(sheet['delta_a'])} / {_degrees(sheet['delta_f'])}"),
        ("Addendum / dedendum angle", "θa / θf", f"{_degrees(sheet['theta_a'])} / {_degrees(sheet['theta_f'])}"),
        ("Outer cone distance", "R", figure(sheet["R_e"])),
        ("Outer tooth depth", "h", figure(sheet["h"])),
    ]


def _worm(gear: Any, sheet: Sheet) -> list[Row]:
    is_worm = isinstance(gear, Worm)
    own = (
        [("Lead", "pz", figure(sheet["p_z"], 4))]
        if is_worm
        else [("Profile shift coefficient", "x", figure(sheet["x"], 4))]
    )
    return [
        ("Axial module of the worm", "mx", figure(sheet["m_x"], 5)),
        ("Number of starts" if is_worm else "Number of teeth", "z", str(sheet["z"])),
        ("Flank form of the worm", "", sheet["flank_form"]),
        ("Lead angle of the worm", "γ", _degrees(sheet["gamma"])),
        ("Hand of helix", "", sheet["hand"]),
        *_profile(sheet, gear.pressure_angle),
        ("Axial / normal pressure angle", "αx / αn", f"{_degrees(sheet['alpha_x'])} / {_degrees(sheet['alpha_n'])}"),
        *own,
        ("Reference diameter", "d", figure(sheet["d"])),
        *([] if is_worm else [("Reference diameter of the worm", "d1", figure(sheet["d_mate"]))]),
        ("Tooth depth", "h", figure(sheet["h"])),
    ]


def _limits(sheet: Sheet, symbol: str) -> str:
    high, low = sorted((sheet[f"{symbol}_e"], sheet[f"{symbol}_i"]), reverse=True)
    return f"{high:.3f} / {low:.3f}" if high - low > 5e-4 else f"{high:.3f}"


def _inspection(gear: Toothed, sheet: Sheet, results: Results) -> list[Row]:
    """A size that the analysis found impossible to measure is left out."""
    if isinstance(gear, Rack):
        return [("Normal tooth thickness", "sn", f"{sheet['s_n']:.3f}")]
    barred = {check.id for check in results.checks if check.subject == sheet.name and check.status != "pass"}
    rows = [
        ("Thickness allowances", "Asn", " / ".join(dict.fromkeys(signed(sheet[name]) for name in ("A_sn_e", "A_sn_i"))))
    ]
    inside = getattr(gear, "internal", False)
    if "W_k" in sheet and "span" not in barred:
        rows.append((f"Span over {sheet['k']} {'spaces' if inside else 'teeth'}", "Wk", _limits(sheet, "W_k")))
    if "M_dK" in sheet and "balls" not in barred and not getattr(gear, "sector_teeth", None):
        words = f"Size {'between' if inside else 'over'} balls Ø{figure(sheet['D_M'])}"
        rows.append((words, "MdK", _limits(sheet, "M_dK")))
    if len(rows) < 3:
        rows += [
            ("Chordal thickness", "sc", _limits(sheet, "s_c")),
            ("Height above the chord", "hc", f"{sheet['h_c']:.3f}"),
        ]
    return rows


def _accuracy(gear: Toothed, results: Results) -> list[Row]:
    grade = f"{grade_of(gear)}{'*' * (gear.accuracy_grade is None)}"
    finish = ("Flank roughness, µm", "", flank_finish(gear))
    if not isinstance(gear, Gear):
        runout = [] if isinstance(gear, Rack) else [("Runout, µm", "Fr", f"{figure(runout_of(gear))}*")]
        return [("Accuracy grade", "", grade), *runout, finish]
    rated = next((mesh.rating for mesh in results.meshes if mesh.rating and "method" in mesh.rating), None)
    limits = tolerances_of(gear, edition_for(rated["method"] if rated else results.drivetrain.rating.method))
    return [
        ("Accuracy grade", "", f"{grade} {limits.standard}"),
        ("Pitch, single / total, µm", "fpt / Fp", f"{figure(limits.f_pt)} / {figure(limits.F_p)}"),
        ("Profile / helix, µm", "Fα / Fβ", f"{figure(limits.F_alpha)} / {figure(limits.F_beta)}"),
        ("Runout (ISO 1328-2:1997), µm", "Fr", figure(runout_of(gear))),
        finish,
    ]


def _mates(part: Part[Any], results: Results) -> list[Row]:
    """Like mates, such as a sun's planets, are listed once."""
    drivetrain, rows, seen = results.drivetrain, [], []
    for mesh in (mesh for mesh in results.meshes if part.name in mesh.gears):
        mate = drivetrain.part(mesh.gears[mesh.gears[0] == part.name])
        if mate.item in seen:
            continue
        seen.append(mate.item)
        sheet = mesh.geometry
        rows.append(("Mating gear: teeth, drawing", "z", f"{mate.item.teeth}, {mate.name}"))
        if "a" in sheet:
            tolerance = centre_tolerance(drivetrain, (part.item, mate.item), abs(sheet["a"]))
            rows.append(("Centre distance", "a", f"{figure(abs(sheet['a']))} {tolerance}"))
        ends = [sheet[name] for name in ("backlash_max", "backlash_min") if name in sheet] or [sheet["backlash"]]
        rows.append(("Normal backlash", "jn", " / ".join(dict.fromkeys(f"{round(end, 3) + 0.0:.3f}" for end in ends))))
    if not seen and (teeth := getattr(part.item, "mate_teeth", None) or getattr(part.item, "worm_starts", None)):
        rows.append(("Mating gear: teeth", "z", str(teeth)))
    return rows


def material_text(gear: Toothed) -> str:
    return material_of(gear).designation + "*" * (gear.material is None)


def tooth_notes(gear: Toothed) -> list[str]:
    material, notes = material_of(gear), []
    if material.HV:
        hardness = (
            f"{material.HRC:.0f} HRC" if material.surface_hardened and material.HV >= 392 else f"{material.HB:.0f} HB"
        )
        notes.append(f"Flank hardness at least {hardness}{'' if material.hardness_given else '*'}.")
    notes.append(
        f"Root fillets Rz {figure(gear.root_roughness or ROOT_ROUGHNESS)}{'' if gear.root_roughness else '*'}."
    )
    upper, lower = getattr(gear, "allowances", (0.0, 0.0))
    if math.isclose(upper, lower):
        notes.append("The design sets no tolerance on the tooth thickness; do not exceed the size in the table.")
    if isinstance(gear, BevelGear):
        notes.append("The back and front cones are square to the pitch cone. Tooth sizes are those at the back cone.")
    if not isinstance(gear, Gear | Rack):
        notes.append("ISO 1328 does not cover these teeth: tolerances are those of a cylindrical gear of this size*.")
    if isinstance(gear, Gear):
        changes = (
            (gear.tip_chamfer, "Tip chamfer {} high", ""),
            (gear.tip_relief, "Linear tip relief {} µm", f" over {figure(tip_relief_length(gear))} of roll"),
            (gear.crowning, "Lead crowning {} µm", ""),
            (gear.end_relief, "End relief {} µm", f" over {figure(end_relief_length(gear))}"),
            (gear.protuberance, "Protuberance undercut {}", ""),
        )
        notes += [f"{words.format(figure(size))}{more}." for size, words, more in changes if size]
        if gear.double_helical:
            notes.append("The hands are given from the left face, in the section.")
    return notes
