"""The calculation report and the workshop drawings."""

from gearcad.report.page import html_report

__all__ = ["html_report"]
