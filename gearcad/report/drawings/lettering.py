"""The one font of the drawings, and the room that a text takes in it. Sizes are mm on paper."""

from __future__ import annotations

import functools
import unicodedata
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib import font_manager

FONT_FILE = Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf"
# A text's height is that of its capitals (ISO 3098); this is the font's size for a height of 1.
EM = 1 / 0.729
SMALL, NORMAL, LARGE = 1.8, 2.5, 3.5
_LONGEST = 300  # letters of a name, so that a table still fits on a sheet


def figure(value: float, digits: int = 3) -> str:
    """A number without trailing zeros.

    >>> figure(12.5), figure(100), figure(-0.0001), figure(240.4, 0)
    ('12.5', '100', '0', '240')
    """
    text = f"{round(value, digits) + 0.0:.{digits}f}"
    return text.rstrip("0").rstrip(".") if digits else text


def signed(value: float, digits: int = 4) -> str:
    return ("+" if value > 0 else "") + figure(value, digits)


def one_line(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFC", text))


def width_of(text: str, height: float = NORMAL) -> float:
    return sum(map(_advance, text)) * height * EM


@functools.cache
def _advance(letter: str) -> float:
    font = font_manager.get_font(str(FONT_FILE))
    if not font.get_char_index(ord(letter)):
        return 1.1
    font.set_size(100, 72)
    return font.load_char(ord(letter)).linearHoriAdvance / 65536 / 100


@functools.cache
def fallback_family(letter: str) -> str | None:
    """An installed font for a letter that the drawings' own lacks."""

    def has_it(file: Any) -> bool:
        try:
            return bool(font_manager.get_font(str(file)).get_char_index(ord(letter)))
        except (OSError, RuntimeError):
            return False

    if has_it(FONT_FILE):
        return None
    plain = (f for f in font_manager.fontManager.ttflist if f.style == "normal" and "Last Resort" not in f.name)
    return next((font.name for font in plain if has_it(font.fname)), None)


def wrapped(text: str, width: float, height: float = NORMAL) -> list[str]:
    """Lines no wider than `width`, broken at spaces where there are any."""
    lines, rest = [], one_line(text[:_LONGEST] + "…" * (len(text) > _LONGEST))
    while width_of(rest, height) > width and len(rest) > 1:
        taken, count = width_of(rest[0], height), 1
        while (taken := taken + width_of(rest[count], height)) <= width and count < len(rest) - 1:
            count += 1
        space = rest.rfind(" ", 1, count + 1)
        lines.append(rest[: space if space > 0 else count])
        rest = rest[space + 1 if space > 0 else count :]
    return [*lines, rest]


def fitted(text: str, width: float, room: float, height: float) -> tuple[list[str], float]:
    """The lines and the height at which a text fills a box. What does not fit at the least height is cut off."""
    for size in (size for size in (LARGE, NORMAL, SMALL) if size <= height):
        lines, most = wrapped(text, width, size), max(int(room / (1.6 * size)), 1)
        if len(lines) <= most:
            return lines, size
    return [*lines[: most - 1], lines[most - 1][:-4] + "…"], SMALL
