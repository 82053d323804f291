"""Tables and notes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from gearcad.report.drawings.lettering import NORMAL, wrapped
from gearcad.report.drawings.marks import Block, Mark, Text, box, line

WIDTH = 120.0  # of a tooth table (Stoica and Leduc 16.1); the other tables beside it follow
_LEADING, _PADDING = 4.2, 1.2


def table(
    title: str, rows: Sequence[Sequence[str]], widths: Sequence[float], height: float = 5.5, layer: str = "TABLES"
) -> Block:
    """A row grows where a cell needs more than one line."""
    walls = [0.0, *accumulate(widths)]
    marks: list[Mark] = []
    top = 0.0
    for row in ([title], *rows):
        edges = walls if len(row) > 1 else [0.0, walls[-1]]
        cells = [wrapped(text, edges[n + 1] - edges[n] - 2 * _PADDING) for n, text in enumerate(row)]
        bottom = top - height - _LEADING * (max(map(len, cells)) - 1)
        for left, lines in zip(edges, cells, strict=False):
            first = complex(left + _PADDING, top - (height + NORMAL) / 2)
            marks += [Text(text, first - 1j * _LEADING * n, layer) for n, text in enumerate(lines) if text]
        marks.append(line([1j * bottom, complex(walls[-1], bottom)], layer))
        top = bottom
    marks += [line([complex(wall, -height), complex(wall, top)], layer) for wall in walls[1:-1]]
    return Block((*marks, line(box(0j, complex(walls[-1], top)), "OUTLINE")))


def notes(sentences: Sequence[str], width: float = WIDTH) -> Block:
    marks: list[Mark] = [Text("Notes", 0j, "NOTES"), line([-1.2j, width - 1.2j], "NOTES")]
    level = -1.5
    for number, sentence in enumerate(sentences, 1):
        marks.append(Text(f"{number}.", complex(0, level - _LEADING), "NOTES"))
        for text in wrapped(sentence, width - 9):
            level -= _LEADING
            marks.append(Text(text, complex(6.5, level), "NOTES"))
    return Block(tuple(marks))
