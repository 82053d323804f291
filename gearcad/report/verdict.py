"""The verdict, the weakest margins, and the list of all checks."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gearcad.drivetrain.results import Results
from gearcad.findings import Check
from gearcad.report.markup import Html, capitalised, joined, number, table, tag
from gearcad.report.sheets import alike

# Checks whose value over its limit is a reserve. A temperature in °C has no ratio, and a shoulder or a wall gap
# that was drawn to its limit is no weak spot, so checks like those are not ranked.
_CAPACITIES = {
    *("pitting", "bending", "static_pitting", "static_bending", "key_pressure", "key_shear", "motor_power"),
    *("bearing_life", "bearing_static", "bearing_speed", "bearing_slope", "bearing_thrust"),
    *("shaft_fatigue", "shaft_stress", "shaft_deflection", "shaft_twist", "shaft_critical_speed"),
    *("gear_deflection", "gear_slope", "belt_power", "belt_speed", "belt_frequency"),
    *("coupling_torque", "coupling_speed", "coupling_bolt_shear", "coupling_bolt_tension"),
}
_PROPORTIONS = {"continuity", "tip_thickness", "tip_clearance"}
_MOST_MARGINS = 6
_LONGEST_BAR = 3.0
_COMPARISON = re.compile(r"(?P<what>.+?),? is \S+; it should be at (?P<bound>least|most) \S+\.(?: (?P<mend>.*))?", re.S)
_WORDS = {"pass": "✓ pass", "warn": "! warning", "fail": "✗ fail"}


class Margin(NamedTuple):
    """`ratio` is below 1 when the limit is broken, whichever side it bounds."""

    check: Check
    ratio: float


def weakest_margins(checks: Iterable[Check]) -> list[Margin]:
    """The weakest subject of each kind of check, weakest first. Tooth proportions stand in where there is no load."""
    margins = sorted(filter(None, map(_margin, checks)), key=lambda margin: margin.ratio)
    loaded = any(margin.check.id in _CAPACITIES for margin in margins)
    weakest: dict[str, Margin] = {}
    for margin in margins:
        if margin.check.id in _CAPACITIES or (margin.check.id in _PROPORTIONS and (margin.ratio < 1 or not loaded)):
            weakest.setdefault(margin.check.id, margin)
    return list(weakest.values())[:_MOST_MARGINS]


def _margin(check: Check) -> Margin | None:
    found = _COMPARISON.fullmatch(check.message)
    if not (found and check.value is not None and check.limit is not None):
        return None
    if not (0 < check.value < math.inf and 0 < check.limit < math.inf):
        return None
    return Margin(check, check.value / check.limit if found["bound"] == "least" else check.limit / check.value)


def verdict(results: Results) -> Html:
    """One line that says whether the design holds, then each failure and warning."""
    counts = Counter(check.status for check in results.checks)
    rated = any(check.id in ("pitting", "bending") for check in results.checks)
    if counts["fail"]:
        status, headline = "fail", f"Not acceptable: {_counted(counts['fail'], 'check')} failed"
    elif not results.checks:
        status, headline = "warn", "No check applies"
    else:
        status, headline = "pass", "No check fails" if counts["warn"] else "Every check passes"
        if not rated:
            # A load that no method could rate must not look like a load that is carried.
            status = "warn" if results.drivetrain.load else status
            headline += "; the strength of the teeth is not checked"
    tally = f"{counts['pass']} passed, {_counted(counts['warn'], 'warning')}, {counts['fail']} failed."
    tally += f" The result rests on {_counted(len(results.assumptions), 'assumption')}." * bool(results.assumptions)
    notes = [
        (badge(equals[0]), ", ".join(check.subject for check in equals), equals[0].message)
        for wanted in ("fail", "warn")
        for equals in alike((check for check in results.checks if check.status == wanted), lambda check: check.message)
    ]
    banner = tag("div", tag("strong", headline), tag("span", tally), class_=f"verdict {status}", id="verdict")
    return joined([banner, table((), notes, "notes")])


def margins(results: Results) -> Html:
    weakest = weakest_margins(results.checks)
    if not weakest:
        return Html()
    rows = [
        # Rounded down, so that a broken limit never reads 1.00.
        (
            check.subject,
            *_comparison(check),
            tag("b", f"{math.floor(ratio * 100 + 1e-9) / 100:.2f}"),
            _bar(check, ratio),
        )
        for check, ratio in weakest
    ]
    note = "A margin is the value over a lower limit, or an upper limit over the value; below 1 the limit is broken."
    if any(check.id == "bearing_life" for check, _ in weakest):
        note += " A life's reserve of load is far smaller."
    headings = ("Part", "Quantity", "Value", "Limit", "Margin", "")
    listed = table(headings, rows, "margins", numeric=(2, 3, 4))
    return joined([tag("h3", "Weakest margins"), listed, tag("p", note, class_="note")])


def not_checked(results: Results) -> Html:
    if not results.not_checked:
        return Html()
    return joined([tag("h3", "Not checked"), tag("ul", (tag("li", text) for text in results.not_checked))])


def check_table(checks: Sequence[Check]) -> Html:
    """Every check, under its subject. Subjects that agree in everything share their lines."""
    rows = []
    for subjects in alike(alike(checks, lambda check: check.subject), lambda own: [each.message for each in own]):
        rows.append(tag("tr", tag("th", ", ".join(own[0].subject for own in subjects), colspan=5), class_="group"))
        for check in subjects[0]:
            cells = [tag("td", check.message, colspan=3)]
            if (found := _COMPARISON.fullmatch(check.message)) and None not in (check.value, check.limit):
                what, *figures = _comparison(check)
                mend = tag("div", found["mend"], class_="note") if found["mend"] else None
                cells = [tag("td", what, mend), *(tag("td", figure, class_="n") for figure in figures)]
            rows.append(tag("tr", tag("td", tag("code", check.id)), cells, tag("td", badge(check))))
    return table(("Check", "Quantity", "Value", "Limit", "Result"), rows, "checks", numeric=(2, 3))


def badge(check: Check) -> Html:
    return tag("span", _WORDS[check.status], class_=f"badge {check.status}")


def _comparison(check: Check) -> tuple[str, str, str]:
    """The quantity, its value and its limit, with as many digits as it takes to tell a broken limit."""
    found = _COMPARISON.fullmatch(check.message)
    assert found and check.value is not None and check.limit is not None
    for digits in range(4, 12):
        value, limit = number(check.value, digits=digits), number(check.limit, digits=digits)
        if value != limit or check.status == "pass":
            break
    return (
        capitalised(found["what"].removeprefix("The ")),
        value,
        f"{'≥' if found['bound'] == 'least' else '≤'} {limit}",
    )


def _bar(check: Check, ratio: float) -> Html:
    filled = tag("i", class_=check.status, style=f"width:{100 * min(ratio / _LONGEST_BAR, 1):.1f}%")
    return tag("div", filled, tag("u", style=f"left:{100 / _LONGEST_BAR:.1f}%"), class_="bar")


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
