"""Tooth thickness allowances and tolerances of DIN 3967."""

from __future__ import annotations

import re

from gearcad.errors import DesignError
from gearcad.schema import shown
from gearcad.tables import packaged_table


def din_3967(fit: str, d: float) -> tuple[float, float]:
    """The upper and lower allowances in mm, for a series such as "cd25" and a reference diameter.

    >>> din_3967("27cd", 100)
    (-0.07, -0.17)
    """
    uppers = packaged_table("gearcad.geometry", "din3967_upper_allowance")
    tolerances = packaged_table("gearcad.geometry", "din3967_thickness_tolerance")
    parts = sorted(re.findall(r"[a-z]+|\d+", fit.lower()))
    if len(parts) != 2 or f"Tsn_{parts[0]}_um" not in tolerances[0] or f"Asne_{parts[1]}_um" not in uppers[0]:
        raise DesignError(
            f"thickness_fit = {shown(fit)} is not a DIN 3967 series; "
            'join one of a, ab, b, bc, c, cd, d, e, f, g, h to a number from 21 to 30, as in "cd25"'
        )
    for upper, tolerance in zip(uppers, tolerances, strict=True):
        if d <= upper["d_to_mm"]:
            A_sne = upper[f"Asne_{parts[1]}_um"]
            return A_sne / 1000, (A_sne - tolerance[f"Tsn_{parts[0]}_um"]) / 1000
    raise DesignError(
        f"thickness_fit = {shown(fit)}: DIN 3967 ends at Ø{uppers[-1]['d_to_mm']:g} mm and this gear has Ø{d:g} mm; "
        "give thickness_allowance and thickness_tolerance"
    )


def thickness_limits(d: float, allowance: float, tolerance: float | None, fit: str | None) -> tuple[float, float]:
    """The upper and lower allowances in mm that a gear's keys stand for."""
    if fit is None:
        return allowance, allowance - (tolerance or 0.0) / 1000
    if allowance or tolerance is not None:
        raise DesignError(
            f"thickness_fit = {shown(fit)} sets the allowance and the tolerance; leave it out, "
            "or leave out thickness_allowance, thickness_tolerance and backlash"
        )
    return din_3967(fit, d)
