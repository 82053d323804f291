"""The `[criteria]` table of a drivetrain. It is declared beside the formulas that read it."""

from gearcad.elements.criteria import Criteria

__all__ = ["Criteria"]
