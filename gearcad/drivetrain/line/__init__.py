"""Checks of one shaft line, read from the placements: shaft, bearings, keys and couplings."""

from gearcad.drivetrain.line.check import check_line
from gearcad.drivetrain.line.shaft_checks import ShaftDiagram
from gearcad.drivetrain.line.support import support_of

__all__ = ["ShaftDiagram", "check_line", "support_of"]
