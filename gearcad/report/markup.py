"""HTML in which text stays text, with numbers and symbols set as in print."""

from __future__ import annotations

import html
import math
import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "eps": "ε", "zeta": "ζ", "theta": "θ", "eta": "η",
    "lambda": "λ", "mu": "μ", "nu": "ν", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "ω",
    "Sigma": "Σ", "Delta": "Δ",
}  # fmt: skip
_BASES = _GREEK | {"epsilon": "ε", "Rz": "Rz", "Ra": "Ra", "dP": "ΔP"}
_PREFIXES = {"sum": "Σ", "inv": "inv "}
_SUFFIXES = {"coef": "*", "prime": "′"}
_GREEK_INDEX = re.compile(r"(?<![a-z]{2})(alpha|beta|gamma|delta|sigma|tau|eps)")
_SYMBOL_IN_PROSE = re.compile(rf"(?<![\w.])((?:{'|'.join(_GREEK)}|[A-Za-zα-ω])_[A-Za-z0-9α-ω]+)(?!\w)")
# Neither HTML nor XML may hold control characters, and UTF-8 has no lone surrogates.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class Html(str):
    """Finished markup. Any other string is text, and is escaped on its way into a tag."""


def joined(content: Any, separator: str = "") -> Html:
    """Markup from text, markup and nested iterables of these. None is left out."""
    if isinstance(content, Html):
        return content
    if isinstance(content, str):
        return Html(html.escape(_UNPRINTABLE.sub("\ufffd", content)))
    return Html(separator.join(joined(item) for item in content or () if item is not None))


def tag(name: str, /, *content: Any, **attributes: Any) -> Html:
    """An element. `class_` gives `class`, `text_anchor` gives `text-anchor`, and None leaves an attribute out.

    >>> tag("td", "<b>", class_="name")
    '<td class="name">&lt;b&gt;</td>'
    """
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{joined(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Html(f"<{name}{written}>{joined(content)}</{name}>")


def table(headings: Sequence[Any], rows: Iterable[Any], class_: str, numeric: Iterable[int] = ()) -> Html:
    """A row is a finished `tr`, or its cells. The columns in `numeric` are aligned right."""
    right = set(numeric)

    def line(name: str, cells: Sequence[Any]) -> Html:
        return tag("tr", (tag(name, cell, class_="n" if n in right else None) for n, cell in enumerate(cells)))

    body = [row if isinstance(row, Html) else line("td", row) for row in rows]
    head = tag("thead", line("th", headings)) if headings else None
    return tag("div", tag("table", head, tag("tbody", body), class_=class_), class_="wide") if body else Html()


def number(value: float, unit: str = "", digits: int = 4) -> str:
    """`digits` significant ones, and never fewer than the whole part. Lengths and angles keep three decimals.

    >>> number(141.34021, "mm"), number(1.08706), number(127352.4), number(7.056e8), number(-0.07, "mm")
    ('141.34', '1.087', '127\\u202f352', '7.056·10⁸', '−0.07')
    """
    if not math.isfinite(value):
        return "undefined" if math.isnan(value) else "∞" if value > 0 else "−∞"
    if abs(value) < 1e-9:
        return "0"
    power = math.floor(math.log10(abs(value)))
    if not -5 < power < 7:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        raised = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return f"{number(float(mantissa), digits=digits)}·10{raised}"
    decimals = max(digits - 1 - power, 3 if unit in ("mm", "°") else 0)
    text = f"{value:{',' if power >= 4 else ''}.{decimals}f}".replace(",", "\u202f").replace("-", "−")
    return text.rstrip("0").rstrip(".") if decimals else text


def worded(value: Any, unit: str = "") -> str:
    """Any value of a sheet or of a key."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, numbers.Real):
        return number(float(value), unit)
    if isinstance(value, Mapping):
        return ", ".join(f"{name} = {worded(item)}" for name, item in value.items())
    if isinstance(value, tuple | list | np.ndarray):
        return "; ".join(worded(item, unit) for item in value)
    return "–" if value is None else str(value)


def symbol_parts(name: str) -> tuple[str, str] | None:
    """The letter and the index of a symbol spelled in ASCII, or None for a name that is a word.

    >>> symbol_parts("K_Hbeta"), symbol_parts("sigma_Hlim"), symbol_parts("W_k_e"), symbol_parts("oil_level")
    (('K', 'Hβ'), ('σ', 'Hlim'), ('W', 'k,e'), None)
    """
    base, *indices = name.split("_")
    prefix = _PREFIXES.get(base, "") if indices else ""
    if prefix:
        base, *indices = indices
    if len(base) != 1 and base not in _BASES:
        return None
    suffix = _SUFFIXES[indices.pop()] if indices and indices[-1] in _SUFFIXES else ""
    index = ",".join(_GREEK_INDEX.sub(lambda found: _GREEK[found[0]], index) for index in indices)
    return prefix + _BASES.get(base, base) + suffix, index


def symbol(name: str) -> Html:
    """The symbol as a standard prints it."""
    parts = symbol_parts(name)
    if parts is None:
        return tag("span", name.replace("_", " "), class_="word")
    return tag("var", parts[0], tag("sub", parts[1]) if parts[1] else None)


def prose(text: str) -> Html:
    """Our own wording, with the symbols in it typeset."""
    return joined(symbol(piece) if n % 2 else piece for n, piece in enumerate(_SYMBOL_IN_PROSE.split(text)))


def prose_parts(text: str) -> list[tuple[str, str, str]]:
    """Runs of plain text, each with the letter and the index of the symbol that follows it."""
    pieces = _SYMBOL_IN_PROSE.split(text)
    symbols = [symbol_parts(name) or (name, "") for name in pieces[1::2]] + [("", "")]
    return [(plain, *parts) for plain, parts in zip(pieces[::2], symbols, strict=True)]


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
