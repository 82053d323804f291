"""Lines that the sheets of bevel gears, worms and worm wheels share."""

from __future__ import annotations

from collections.abc import Callable

from gearcad.findings import Check, Findings, Origin, Sheet, Status
from gearcad.geometry.basic_rack import DEFAULT_ROOT_RADIUS, BasicRack, named_rack, rounded_up

_LIMITS = {
    "": "as modelled",
    "_nominal": "without allowance",
    "_e": "at the upper allowance",
    "_i": "at the lower allowance",
}


def add_rack(sheet: Sheet, given: str | BasicRack | None, root_radius: float, findings: Findings) -> None:
    """The proportions, times the module. A root radius smaller than the rack's own is reported."""
    rack = named_rack(given)
    origin: Origin = "assumed" if given is None else "given"
    sheet.add("h_aP_coef", rack.addendum, "", "addendum of the basic rack, times the module", "ISO 53", origin)
    sheet.add("h_fP_coef", rack.dedendum, "", "dedendum of the basic rack, times the module", "ISO 53", origin)
    sheet.add("rho_fP_coef", root_radius, "", "radius that rounds the root, times the module", "ISO 53", origin)
    wanted = DEFAULT_ROOT_RADIUS if rack.root_radius is None else rack.root_radius
    if wanted != "full" and root_radius < wanted - 1e-3:
        reason = f"the largest that fits; the rack's {wanted:g} does not"
        findings.assume(sheet.name, "basic_rack.root_radius", root_radius, "", reason)


def add_allowances(sheet: Sheet, allowances: tuple[float, float], fit: str | None) -> None:
    source = "DIN 3967" if fit else ""
    sheet.add("A_sn_e", allowances[0], "mm", "upper thickness allowance, at which the solid is cut", source, "given")
    sheet.add("A_sn_i", allowances[1], "mm", "lower thickness allowance", source, "given")


def add_chord(sheet: Sheet, allowances: tuple[float, float], chord: Callable[[float], tuple[float, float]]) -> None:
    """`chord` gives the chordal thickness on the reference circle, and the height above it, for an allowance."""
    sizes = [chord(allowance) for allowance in (allowances[0], 0.0, *allowances)]
    for index, (symbol, meaning) in enumerate([("s_c", "normal chordal thickness"), ("h_c", "height above the chord")]):
        for (suffix, words), size in zip(_LIMITS.items(), sizes, strict=True):
            sheet.add(symbol + suffix, size[index], "mm", f"{meaning}, {words}")


def check_undercut(name: str, shift: float, least: float, findings: Findings, mend: str = "") -> None:
    status: Status = "pass" if shift >= least - 5e-4 else "warn"
    if status == "pass":
        message = f"The flank is whole down to a shift of {least:.3f}."
    else:
        message = f"The teeth are undercut; x ≥ {rounded_up(least)} avoids the undercut. {mend}".rstrip()
    findings.checks.append(Check("undercut", name, shift, least, status, message))


def check_tip(name: str, thickness: float, module: float, mend: str, findings: Findings) -> None:
    """The least tip thickness of Stoica and Leduc 7.1.5."""
    findings.at_least("tip_thickness", name, thickness, 0.2 * module, "The tip thickness, in mm,", mend, "warn")
