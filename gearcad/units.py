"""Quantities typed with a unit, such as "10 hp" or "0.5 in"."""

from __future__ import annotations

import math
import re

from gearcad.errors import DesignError

_INCH = 25.4
_POUND_FORCE = 4.4482216152605
_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1e3, "um": 1e-3, "in": _INCH, "inch": _INCH, '"': _INCH, "ft": 12 * _INCH}

# For each unit of the design file: the size, in that unit, of every unit that is accepted in its place.
_FACTORS: dict[str, dict[str, float]] = {
    "mm": _LENGTHS,
    "µm": {name: 1e3 * size for name, size in _LENGTHS.items()},
    "°": {"°": 1.0, "deg": 1.0, "rad": 180 / math.pi},
    "N": {"N": 1.0, "kN": 1e3, "lbf": _POUND_FORCE},
    "N·m": {
        "Nm": 1.0,
        "kNm": 1e3,
        "Nmm": 1e-3,
        "lbfft": _POUND_FORCE * 0.3048,
        "lbft": _POUND_FORCE * 0.3048,
        "ftlbf": _POUND_FORCE * 0.3048,
        "lbfin": _POUND_FORCE * 0.0254,
        "inlbf": _POUND_FORCE * 0.0254,
    },
    "kW": {"kW": 1.0, "W": 1e-3, "MW": 1e3, "hp": 0.550 * 0.3048 * _POUND_FORCE, "PS": 0.73549875},
    "rpm": {"rpm": 1.0, "1/min": 1.0, "/min": 1.0, "r/min": 1.0, "rad/s": 30 / math.pi},
    "m/s": {"m/s": 1.0, "ft/min": 0.00508},
    "MPa": {"MPa": 1.0, "N/mm2": 1.0, "GPa": 1e3, "psi": _POUND_FORCE / _INCH**2, "ksi": 1e3 * _POUND_FORCE / _INCH**2},
    "h": {"h": 1.0, "hours": 1.0},
    "mm²/s": {"mm2/s": 1.0, "cSt": 1.0},
    "°C": {"°C": 1.0},
}
_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(?:/(\d+))?\s*(.*)", re.DOTALL)
_PLAIN_SIGNS = str.maketrans({"µ": "u", "μ": "u", "²": "2", "−": "-", "″": '"'} | dict.fromkeys("·⋅*.- ^"))


def parse_quantity(text: str, unit: str) -> float:
    """The value of `text` in `unit`. A bare number is in `unit` already.

    >>> parse_quantity("0.5 in", "mm"), round(parse_quantity("80 lbf·ft", "N·m"), 2)
    (12.7, 108.47)
    """
    text = text.strip().replace("−", "-")
    if re.search(r"\d,\d", text):
        raise DesignError("holds a comma; write decimals with a point, and no thousands separator")
    match = _QUANTITY.fullmatch(text)
    if not match or (match[2] and not int(match[2])):
        raise DesignError(f"is not a number; give one{f' in {unit}' if unit else ''}")
    number, written = float(match[1]) / int(match[2] or 1), match[3].translate(_PLAIN_SIGNS)
    if not match[3] or match[3] == unit:
        return number
    if unit == "°C" and written == "°F":
        return (number - 32) / 1.8
    factors = _FACTORS.get(unit, {})
    # Letter case is free, except where it tells milli from mega.
    for name, factor in factors.items():
        if written.lower() == name.lower() and not (name[0] == "M" and name != "MPa" and written[0] == "m"):
            return number * factor
    way_out = f"use one of {', '.join(factors)}" if factors else "give a plain number"
    raise DesignError(f"has the unit {match[3]!r}, which does not fit here; {way_out}")
