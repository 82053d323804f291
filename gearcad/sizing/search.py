"""Searches module, teeth, helix angle, shifts and width for the best cylindrical pair."""

from __future__ import annotations

import bisect
import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from typing import Any, get_args

from gearcad.errors import DesignError
from gearcad.findings import Assumption, Findings
from gearcad.rating.duty import Load, RatingOptions
from gearcad.rating.materials import material_from
from gearcad.schema import plain
from gearcad.sizing.design import Design
from gearcad.sizing.limits import Goal, SearchLimits
from gearcad.sizing.search_space import Layout, Space
from gearcad.sizing.search_trials import FLAWS, Trial, Trials, efficiency_of, mass_of
from gearcad.sizing.specs import PairSpec

GOALS: tuple[Goal, ...] = get_args(Goal)
Costs = dict[str, float]
# Beyond the fewest teeth that pass, these multiples of them are tried: larger, narrower pairs.
_MORE_TEETH = (1.0, 1.2, 1.45, 1.75)
_REFINED = 3  # of the leaders, whose neighbours are tried too
_SIZE_KEYS = ("module", "diametral_pitch", "width", "teeth")


@dataclass(frozen=True)
class Candidate:
    """A pair that passes every check. The mass is in kg, and the loss, of the mesh alone, in kW.

    `pareto` is true if no pair that was found is as good in all four goals and better in one. `warnings` is empty
    unless the given values leave no pair without them.
    """

    module: float
    teeth: tuple[int, int]
    helix_angle: float
    shift: tuple[float, float]
    width: float
    centre_distance: float
    ratio: float
    mass: float
    loss: float
    efficiency: float
    eps_alpha: float
    eps_beta: float
    contact_ratio: float
    S_H: tuple[float, float]
    S_F: tuple[float, float]
    pareto: bool
    best_for: tuple[str, ...]
    warnings: tuple[str, ...]
    spec: PairSpec = field(repr=False)
    assumptions: tuple[Assumption, ...] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        return {entry.name: plain(getattr(self, entry.name)) for entry in fields(self) if entry.repr}


def search_pairs(design: Design) -> list[Candidate]:
    """The best pairs for the design's load, in rank; after them, the best for each other goal that is not among them.

    Given values are kept. If no pair passes, the `DesignError` says what is in the way and what would work.
    """
    if design.pair is None or design.pair.type != "cylindrical":
        what = f'type = "{design.pair.type}"' if design.pair else f"a [{design.kind}]"
        raise DesignError(f"the search is for a cylindrical [pair], and this design has {what}; use gearcad check")
    if design.load is None:
        raise DesignError("the search needs a load; add [load] with a torque or a power, and a speed")
    spec, limits, options = design.pair, design.search or SearchLimits(), design.rating or RatingOptions()
    for name in spec.MEMBERS:
        try:
            material_from(spec.member_keys(name).get("material"))
        except DesignError as error:
            raise error.within(name) from None
    candidates, trials = run_search(spec, limits, design.load, options)
    if not candidates:
        raise DesignError(f"no pair passes. {_obstacle(trials)} {_way_out(spec, limits, design.load, options)}".strip())
    return candidates


def fill_pair(design: Design, findings: Findings) -> PairSpec:
    """The spec of the best pair. What the search chose is recorded as assumed."""
    best, limits = search_pairs(design)[0], design.search or SearchLimits()
    space = Space(design.pair or best.spec, limits)
    reason = f"of the pair that the search ranks first by {limits.rank_by.replace('_', ' ')}"
    for subject, key, value, unit, given in (
        ("pair", "module", best.module, "mm", space.module),
        ("pinion", "teeth", best.teeth[0], "", space.teeth[0] or None),
        ("wheel", "teeth", best.teeth[1], "", space.teeth[1] or None),
        ("pair", "helix_angle", best.helix_angle, "°", space.helix_angle),
        ("pair", "width", best.width, "mm", space.width),
        ("pair", "centre_distance", best.centre_distance, "mm", space.spec.centre_distance),
    ):
        if given is None:
            findings.assume(subject, key, value, unit, reason)
    findings.assumptions += best.assumptions
    return best.spec


def run_search(
    spec: PairSpec, limits: SearchLimits, load: Load, options: RatingOptions
) -> tuple[list[Candidate], Trials]:
    """The candidates and the trials behind them.

    Second-choice modules are tried only if the first ones give no pair, and flawed pairs only after that.
    """
    space = Space(spec, limits)
    for second_choice, lenient in ((False, False), (True, False), (True, True)):
        if not second_choice or lenient:
            trials = Trials(space, load, options, lenient)
        for helix_angle, shift_sum in itertools.product(space.helix_angles(), space.shift_sums()):
            _sweep_modules(trials, space.modules(second_choice), helix_angle, shift_sum)
        _refine(trials)
        if candidates := _ranked(trials):
            break
    return candidates, trials


def _sweep_modules(trials: Trials, modules: list[float], helix_angle: float, shift_sum: float | None) -> None:
    """From the smallest module up, until the fewest teeth pass at the least width: the rest are merely larger."""
    space = trials.space
    for module in modules:
        layouts = space.layouts(module, helix_angle, shift_sum)
        if space.spec.centre_distance or len(layouts) < 2:
            sized = [trial for trial in map(trials.narrowest, layouts) if trial]
            if sized and not space.spec.centre_distance and trials.is_at_least_width(sized[0]) and not space.width:
                return
            continue
        first = _first_passing(trials, layouts)
        if first is None:
            continue
        counts = [min(layout.teeth) for layout in layouts]
        for multiple in _MORE_TEETH:
            trial = trials.narrowest(
                layouts[min(bisect.bisect_left(counts, multiple * counts[first]), len(counts) - 1)]
            )
            if trial and trials.is_at_least_width(trial):
                if multiple == 1 and (first == 0 or trials.widest(layouts[first - 1]) is None):
                    return
                break


def _first_passing(trials: Trials, layouts: list[Layout]) -> int | None:
    """The index of the fewest teeth that pass at the largest width. The capacity grows about as their cube."""
    counts = [min(layout.teeth) for layout in layouts]
    low, high, best, stride = 0, len(layouts) - 1, None, 1
    index = high
    while low <= high:
        trial = trials.widest(layouts[index])
        if trial is None and best is None and low == 0:
            # Nothing is known yet, and too many teeth are ruled out as well as too few: go down in growing steps.
            high, index, stride = index - 1, max(index - stride, 0), 2 * stride
            continue
        if trial is not None and trial.capacity >= 1:
            best, high = index, index - 1
        else:
            low = index + 1
        if trial is None:
            index = (low + high) // 2
        else:
            index = min(max(bisect.bisect_left(counts, counts[index] * trial.capacity ** (-1 / 2.7)), low), high)
    return best


def _refine(trials: Trials) -> None:
    """Walks from the leaders to neighbouring teeth, shifts and helix angles for as long as that gains."""
    goal, visited = trials.space.limits.rank_by, set[Layout]()
    keys: dict[Layout, tuple[float, ...]] = {}
    for _ in range(4):
        keys |= {layout: _order(_costs(trial), goal) for layout, trial in trials.passed.items() if layout not in keys}
        for leader in set(sorted(keys, key=keys.__getitem__)[:_REFINED]) - visited:
            visited.add(leader)
            for layout in _neighbours(trials.space, leader):
                trials.narrowest(layout)


def _neighbours(space: Space, leader: Layout) -> Iterator[Layout]:
    low, high = space.helix_range
    moves = [(0.0, 0.0), (-2.0, 0.0), (2.0, 0.0)] + [(0.0, -0.2), (0.0, 0.2)] * (leader.shift_sum is not None)
    for turn, more in moves:
        angle = leader.helix_angle + turn
        shift_sum = None if leader.shift_sum is None else round(leader.shift_sum + more, 6)
        if turn and not max(low, 8.0) <= angle <= high:
            continue
        if more and not 0 <= space.sign * (shift_sum or 0.0) <= 1:
            continue
        for layout in space.layouts(leader.module, angle, shift_sum):
            if abs(min(layout.teeth) - min(leader.teeth)) <= (1 if turn or more else 2):
                yield layout


def _costs(trial: Trial) -> Costs:
    mesh = trial.mesh
    return dict(zip(GOALS, (mass_of(mesh), mesh.a, 1 - efficiency_of(mesh), -mesh.eps_gamma), strict=True))


def _order(costs: Costs, goal: str) -> tuple[float, ...]:
    return costs[goal], *costs.values()


def _ranked(trials: Trials) -> list[Candidate]:
    """Only the listed pairs are built afresh and checked in full; one that then fails gives way to the next."""
    limits, costs = trials.space.limits, {layout: _costs(trial) for layout, trial in trials.passed.items()}
    verified: dict[Layout, Any] = {}

    def sound(layout: Layout) -> bool:
        if layout not in verified:
            verified[layout] = trials.verified(layout, trials.passed[layout].width)
        return verified[layout] is not None

    def in_rank(goal: str) -> Iterator[Layout]:
        """Of pairs that differ in their shifts alone, the better one."""
        seen = set()
        for layout in sorted(costs, key=lambda layout: _order(costs[layout], goal)):
            if layout[:3] not in seen and sound(layout):
                seen.add(layout[:3])
                yield layout

    def beaten(own: Costs) -> bool:
        better = (other for other, its in costs.items() if its != own and all(its[goal] <= own[goal] for goal in GOALS))
        return any(map(sound, better))

    listed = list(itertools.islice(in_rank(limits.rank_by), limits.count))
    champions = {goal: costs[next(in_rank(goal))] for goal in GOALS} if listed else {}
    for goal, best in champions.items():
        if all(costs[layout] != best for layout in listed):
            listed.append(next(in_rank(goal)))
    return [
        _candidate(
            trials,
            trials.passed[layout],
            verified[layout],
            not beaten(costs[layout]),
            tuple(goal for goal, best in champions.items() if best == costs[layout]),
        )
        for layout in listed
    ]


def _candidate(trials: Trials, trial: Trial, verified: Any, pareto: bool, best_for: tuple[str, ...]) -> Candidate:
    (closed, findings), mesh = verified, trial.mesh
    pinion, wheel = closed.gears
    return Candidate(
        module=pinion.module,
        teeth=(pinion.teeth, wheel.teeth),
        helix_angle=pinion.helix_angle,
        shift=(pinion.shift, wheel.shift),
        width=min(pinion.width, wheel.width),
        centre_distance=mesh.a,
        ratio=wheel.teeth / pinion.teeth,
        mass=mass_of(mesh),
        loss=(1 - efficiency_of(mesh)) * trials.duty.load.P,
        efficiency=efficiency_of(mesh),
        eps_alpha=mesh.eps_alpha,
        eps_beta=mesh.eps_beta,
        contact_ratio=mesh.eps_gamma,
        S_H=trial.values["S_H"],
        S_F=trial.values["S_F"],
        pareto=pareto,
        best_for=best_for,
        warnings=tuple(dict.fromkeys(c.id for c in findings.checks if c.status == "warn" and c.id in FLAWS)),
        spec=closed.spec,
        assumptions=tuple(findings.assumptions),
    )


def _obstacle(trials: Trials) -> str:
    if miss := trials.nearest_miss:
        w = miss.values
        safeties = [
            f"{symbol} = {min(w[symbol]):.3g} where {w[symbol[:3] + 'min']:g} is needed"
            for symbol in ("S_H", "S_F", "S_H_static", "S_F_static")
            if symbol in w and min(w[symbol]) < w[symbol[:3] + "min"]
        ]
        what = _described(miss.layout.module, miss.layout.teeth, miss.width, miss.mesh.a)
        return f"The strongest that fits, with {what}, has {' and '.join(safeties)}."
    if trials.obstacles:
        return trials.examples[trials.obstacles.most_common(1)[0][0]].rstrip(".") + "."
    ratio, tolerance = trials.space.ratio, trials.space.limits.ratio_tolerance
    return f"No teeth within teeth_range fit the given sizes at a ratio of {ratio:g} ± {tolerance:g} %."


def _way_out(spec: PairSpec, limits: SearchLimits, load: Load, options: RatingOptions) -> str:
    """Searches again with the sizes open and the limits lifted."""

    def opened(keys: Any) -> dict[str, Any]:
        return {name: value for name, value in keys.items() if name not in _SIZE_KEYS}

    ratio = Space(spec, limits).ratio
    members = {name: opened(keys) for name, keys in spec.members.items()}
    free = replace(spec, shared=opened(spec.shared), members=members, centre_distance=None, ratio=min(ratio, 1000.0))
    lifted = SearchLimits(rank_by="centre_distance", count=1, helix_range=limits.helix_range)
    found = run_search(free, lifted, load, options)[0]
    if not found:
        return "Nor does any pass with the sizes open and the limits lifted; a stronger material or two stages may."
    best = found[0]
    what = _described(best.module, best.teeth, best.width, best.centre_distance)
    return f"Without the given sizes and limits, a pair with {what} passes, at a helix angle of {best.helix_angle:g}°."


def _described(module: float, teeth: tuple[int, int], width: float, a: float) -> str:
    return f"module {module:g}, teeth {teeth[0]}/{teeth[1]}, width {width:g} mm and centre distance {a:.6g} mm"
