"""What `gearcad size` prints."""

from __future__ import annotations

import json
from collections.abc import Sequence

from gearcad.cli import terminal
from gearcad.cli.summary import print_table
from gearcad.sizing.design import Design
from gearcad.sizing.limits import SearchLimits
from gearcad.sizing.search import Candidate


def print_candidates(design: Design, candidates: Sequence[Candidate], as_json: bool) -> None:
    rank_by = (design.search or SearchLimits()).rank_by
    if as_json:
        entries = [candidate.to_dict() | {"pair": candidate.spec.to_keys()} for candidate in candidates]
        print(json.dumps({"ok": True, "rank_by": rank_by, "candidates": entries}, indent=2))
        return
    terminal.say(f"Pairs that pass every check, by {_words(rank_by)}. S_H and S_F are the weaker gear's.")
    print_table(
        ("#", "m", "teeth", "β", "shifts", "b", "a", "kg", "loss W", "ε_γ", "S_H", "S_F"),
        [_row(rank, candidate) for rank, candidate in enumerate(candidates, 1)],
    )
    print()
    first = candidates[0]
    for rank, candidate in enumerate(candidates, 1):
        if candidate.best_for:
            against = f"; against 1: {_differences(candidate, first)}" if rank > 1 else ""
            terminal.say(f"{rank} is best for {' and '.join(map(_words, candidate.best_for))}{against}")
        if candidate.warnings:
            terminal.say(f"{rank} has warnings: {', '.join(candidate.warnings)}")
    terminal.say("* No pair that was found beats it in mass, centre distance, loss and contact ratio at once.")
    terminal.say("check and build take the first; for another, put its values into [pair].")


def _row(rank: int, pair: Candidate) -> tuple[object, ...]:
    return (
        f"{rank}{'*' * pair.pareto}",
        pair.module,
        "{}/{}".format(*pair.teeth),
        round(pair.helix_angle, 2),
        "{:z.3f}/{:z.3f}".format(*pair.shift),
        pair.width,
        round(pair.centre_distance, 2),
        float(f"{pair.mass:.3g}"),
        float(f"{1000 * pair.loss:.3g}"),
        *(f"{value:.2f}" for value in (pair.contact_ratio, min(pair.S_H), min(pair.S_F))),
    )


def _differences(pair: Candidate, first: Candidate) -> str:
    goals = ("mass", "centre_distance", "loss", "contact_ratio")
    return ", ".join(f"{_words(goal)} {getattr(pair, goal) / getattr(first, goal) - 1:+.0%}" for goal in goals)


def _words(goal: str) -> str:
    return goal.replace("_", " ")
