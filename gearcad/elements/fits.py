"""Limit deviations of ISO 286."""

from __future__ import annotations

import re

from gearcad.elements.catalogues import table
from gearcad.errors import DesignError
from gearcad.schema import shown

_CLASS = re.compile(r"(js|JS|[c-hkmnprsu]|[C-HKMNPRSU])([5-9]|1[0-4])")


def parse_fit(name: str) -> tuple[str, int]:
    """The letters and the grade of a tolerance class."""
    match = _CLASS.fullmatch(name.strip())
    if not match:
        raise DesignError(
            f"fit = {shown(name)} is not a known ISO 286 class; give c to h, js, k, m, n, p, r, s or u "
            '(capitals for a hole) and a grade from 5 to 14, such as "k6"'
        )
    return match[1], int(match[2])


def limit_deviations(name: str, size: float) -> tuple[float, float]:
    """The upper and lower deviations in µm of a tolerance class at a size in mm.

    >>> limit_deviations("k6", 40), limit_deviations("H7", 40), limit_deviations("N9", 12)
    ((18.0, 2.0), (25.0, 0.0), (0.0, -43.0))
    """
    letters, grade = parse_fit(name)
    if not 0 < size <= 500:
        raise DesignError(f"the ISO 286 tables end at 500 mm; {name} has no limits at {size:g} mm")
    grades = next(row for row in table("iso286_it_grades") if size <= row["to_mm"])
    shafts = next(row for row in table("iso286_shaft_deviations") if size <= row["to_mm"])
    width, letter = grades[f"IT{grade}_um"], letters.lower()
    if letter == "js":
        return width / 2, -width / 2
    if letter <= "h":
        es = shafts[f"{letter}_es_um"]
        return (es, es - width) if letters == letter else (width - es, 0.0 - es)
    ei = shafts[f"{letter}_ei_um"]
    if letters == letter:
        ei = 0.0 if letter == "k" and grade > 7 else ei
        return ei + width, ei
    if size <= 3:
        upper = 0.0 - ei
    elif grade > (8 if letter <= "n" else 7):
        upper = 0.0 if letter in "kn" else -ei
    elif grade == 5:
        raise DesignError(f"fit = {shown(name)} needs IT4, which the tables lack; use grade 6 or coarser")
    elif (letters, grade) == ("M", 6) and 250 < size <= 315:
        upper = -9.0  # The standard's one exception to its rule.
    else:
        upper = width - grades[f"IT{grade - 1}_um"] - ei
    return upper, upper - width
