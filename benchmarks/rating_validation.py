"""Prints the table of docs/validation.md. Run from the repository: python benchmarks/rating_validation.py"""

from __future__ import annotations

import importlib
import sys
from pathlib import Path

SHOWN = (
    *("c_gamma_alpha", "m_red", "K_v", "K_Fbeta", "K_Halpha", "Z_H", "Z_eps", "Z_L", "Z_v", "Z_R", "Z_W", "Z_NT"),
    *("sigma_H0", "sigma_H", "sigma_HP", "S_H", "Y_F", "Y_S", "Y_deltarelT", "sigma_F0", "sigma_F", "sigma_FP", "S_F"),
)


def main() -> None:
    sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
    published = importlib.import_module("rating_published")
    columns = [list(published.compared(sheet_of(), figures)) for sheet_of, figures in published.PUBLISHED.values()]
    print(f"| Ours (theirs) | {' | '.join(published.PUBLISHED)} |\n|---{'|---' * len(columns)}|")
    for symbol in SHOWN:
        cells = [
            "<br>".join(
                f"{ours:.{len(theirs.partition('.')[2])}f} ({theirs})"
                for name, ours, theirs, _ in column
                if name == symbol
            )
            for column in columns
        ]
        print(f"| {symbol} | {' | '.join(cells)} |")
    print(f"| Figures compared | {' | '.join(str(len(column)) for column in columns)} |")
    worst = [
        max(max(abs(ours - float(theirs)) - rounding, 0.0) / float(theirs) for _, ours, theirs, rounding in column)
        for column in columns
    ]
    print(f"| Largest difference beyond the printed rounding | {' | '.join(f'{100 * off:.2f} %' for off in worst)} |")


if __name__ == "__main__":
    main()
