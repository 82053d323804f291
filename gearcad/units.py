"""Quantities typed with a unit, such as "10 hp" or "0.5 in"."""

from __future__ import annotations

import math
import re

from gearcad.errors import DesignError

_INCH = 25.4
_POUND_FORCE = 4.4482216152605
_KILOGRAM_FORCE = 9.80665


def _spelled(sizes: dict[str, float]) -> dict[str, float]:
    return {name: size for names, size in sizes.items() for name in names.split()}


_LENGTHS = _spelled(
    {"mm": 1.0, "cm": 10.0, "m": 1e3, "um": 1e-3, 'in inch inches "': _INCH, "ft": 12 * _INCH, "uin": 1e-6 * _INCH}
)

# For each unit of the design file: the size, in that unit, of every unit that is accepted in its place.
_FACTORS: dict[str, dict[str, float]] = {
    "mm": _LENGTHS,
    "µm": {name: 1e3 * size for name, size in _LENGTHS.items()},
    "°": _spelled({"° deg degrees º": 1.0, "rad": 180 / math.pi}),
    "N": {"N": 1.0, "kN": 1e3, "lbf": _POUND_FORCE, "kgf": _KILOGRAM_FORCE},
    "N·m": _spelled(
        {
            "Nm": 1.0,
            "kNm": 1e3,
            "MNm": 1e6,
            "Ncm": 1e-2,
            "Nmm mNm": 1e-3,
            "lbfft lbft ftlbf ftlb": _POUND_FORCE * 0.3048,
            "lbfin lbin inlbf inlb": _POUND_FORCE * 0.0254,
            "ozin": _POUND_FORCE * 0.0254 / 16,
            "kgfm": _KILOGRAM_FORCE,
            "kgfcm": _KILOGRAM_FORCE / 100,
        }
    ),
    "kW": _spelled({"kW": 1.0, "W": 1e-3, "MW": 1e3, "hp": 0.550 * 0.3048 * _POUND_FORCE, "PS CV": 0.73549875}),
    "rpm": _spelled({"rpm 1/min /min r/min rev/min tr/min U/min": 1.0, "rad/s": 30 / math.pi}),
    "m/s": {"m/s": 1.0, "ft/min": 0.00508},
    "MPa": {"MPa": 1.0, "N/mm2": 1.0, "GPa": 1e3, "psi": _POUND_FORCE / _INCH**2, "ksi": 1e3 * _POUND_FORCE / _INCH**2},
    "h": _spelled({"h hr hours": 1.0, "min": 1 / 60, "s": 1 / 3600}),
    "mm²/s": {"mm2/s": 1.0, "cSt": 1.0},
    "°C": {"°C": 1.0},
}
_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(?:/(\d+))?\s*(.*)", re.DOTALL)
_PLAIN_SIGNS = str.maketrans({"µ": "u", "μ": "u", "²": "2", "−": "-", "″": '"'} | dict.fromkeys("·⋅*.- ^"))


def is_unit(text: str) -> bool:
    written = text.translate(_PLAIN_SIGNS).lower()
    return any(written == name.lower() for factors in _FACTORS.values() for name in factors)


def parse_quantity(text: str, unit: str) -> float:
    """The value of `text` in `unit`. A bare number is in `unit` already.

    >>> parse_quantity("0.5 in", "mm"), round(parse_quantity("80 lbf·ft", "N·m"), 2)
    (12.7, 108.47)
    """
    text = text.strip().replace("−", "-").replace("\xa0", " ").replace("\u202f", " ")
    if re.search(r"\d,\d", text):
        raise DesignError("holds a comma; write decimals with a point, and no thousands separator")
    match = _QUANTITY.fullmatch(text)
    if not match or (match[2] and not float(match[2])):
        raise DesignError(f"is not a number; give one{f' in {unit}' if unit else ''}")
    number, written = float(match[1]) / float(match[2] or 1), match[3].translate(_PLAIN_SIGNS)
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
