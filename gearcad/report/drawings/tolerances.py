"""The tolerances that a drawing states, and where each comes from. A star marks those that are assumed."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from gearcad.drivetrain.parts import Drivetrain
from gearcad.elements.fits import limit_deviations
from gearcad.errors import DesignError
from gearcad.geometry.toothed import Toothed
from gearcad.rating.pairing import flank_roughness_of
from gearcad.rating.tolerances import grade_of, tolerances_of
from gearcad.report.drawings.lettering import figure, signed
from gearcad.report.drawings.marks import Block
from gearcad.report.drawings.tables import table
from gearcad.tables import packaged_table

ASSUMED = "assumed"
STAR_NOTE = "* Assumed, since the design does not say: confirm it before making the part."
GENERAL_NOTE = "General tolerances ISO 2768-mK*. Break sharp edges."

# For accuracy grades 6 to 12 (Gear types 4): IT grades of the bore, of a pinion's shaft and of the tip.
_BORE, _SHAFT, _TIP = (6, 7, 7, 8, 8, 8, 8), (5, 6, 6, 7, 7, 8, 8), (8, 8, 8, 9, 9, 11, 11)
# That table's last two rows have four figures for seven grades. How they spread is assumed.
_FLANK_RA, _CENTRE_DISTANCE = (0.4, 0.8, 3.2, 3.2, 6.3, 6.3, 6.3), (7, 8, 8, 9, 9, 11, 11)
_RZ_PER_RA = 6.0  # ISO 9084, footnote 13


def _for_grade(row: tuple[Any, ...], gear: Toothed) -> Any:
    return row[max(grade_of(gear) - 6, 0)]


def basis_of(gear: Toothed) -> str:
    """A grade finer than the table's first borrows that one's tolerances."""
    return f"grade {grade_of(gear)}" if grade_of(gear) >= 6 else ASSUMED


def bore_class(gear: Toothed) -> str:
    return f"H{_for_grade(_BORE, gear)}"


def shaft_class(gear: Toothed) -> str:
    return f"h{_for_grade(_SHAFT, gear)}"


def tip_class(gear: Toothed) -> str:
    return f"{'H' if getattr(gear, 'internal', False) else 'h'}{_for_grade(_TIP, gear)}"


def runout_of(gear: Toothed) -> float:
    """F_r in µm, of ISO 1328-2:1997, whose figures Gear types 4 tabulates."""
    return tolerances_of(gear, 1995).F_r


def flank_finish(gear: Toothed) -> str:
    """As given; or else that of the grade, unless the rating counts on a smoother flank."""
    if gear.flank_roughness:
        return f"Rz {figure(gear.flank_roughness)}"
    return f"Ra {figure(min(_for_grade(_FLANK_RA, gear), flank_roughness_of(gear) / _RZ_PER_RA))}*"


def centre_tolerance(drivetrain: Drivetrain, gears: tuple[Toothed, ...], a: float) -> str:
    """What follows a centre distance: the design's tolerance, or else half an IT for the finer gear's grade."""
    if drivetrain.centre_distance_tolerance:
        return f"±{figure(drivetrain.centre_distance_tolerance / 1000, 4)}"
    fit = f"JS{_for_grade(_CENTRE_DISTANCE, min(gears, key=grade_of))}"
    limits = limits_of(fit, a)
    return f"±{figure(limits[0] / 1000, 4)}*" if limits else f"{fit}*"


def limits_of(fit: str, size: float) -> tuple[float, float] | None:
    """In µm; None beyond the tables."""
    try:
        return limit_deviations(fit, size)
    except DesignError:
        return None


def keyway_depth_tolerance(diameter: float, depth: str) -> float:
    """The plus tolerance of DIN 6885 on "t1" or "t2", in mm."""
    rows = packaged_table("gearcad.elements", "keys_parallel")
    return next(row[f"{depth}_tol_plus_mm"] for row in rows if diameter <= row["d_to_mm"])


@dataclass
class Fits:
    """Collects the ISO 286 classes of a sheet, for the table of their limits."""

    rows: dict[tuple[str, str, str], tuple[str, ...]] = field(default_factory=dict)

    def add(self, feature: str, size: float, fit: str, basis: str, sign: str = "Ø") -> str:
        """Returns the class as it follows the size."""
        limits = limits_of(fit, size)
        deviations = " / ".join(signed(limit / 1000) for limit in limits) if limits else "see ISO 286-2"
        self.rows[feature, figure(size), fit] = feature, f"{sign}{figure(size)} {fit}", deviations, basis
        return fit + "*" * (basis == ASSUMED)

    def tables(self) -> list[Block]:
        rows = [("Feature", "Size", "Upper / lower", "Basis"), *self.rows.values()]
        return [table("Limits (ISO 286), mm", rows, (36, 30, 35, 19))] if self.rows else []
