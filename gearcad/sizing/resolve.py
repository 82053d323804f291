"""From a design to its drivetrain."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from gearcad.drivetrain.meshes import KINDS, phased
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.toothed import Toothed
from gearcad.rating.duty import RatingOptions
from gearcad.sizing import bevel_pair, crossed_pair, pair, rack_pair, worm_pair
from gearcad.sizing.closed import ClosedPair, module_of
from gearcad.sizing.design import Design, Sized
from gearcad.sizing.planetary import close_planetary
from gearcad.sizing.specs import GearSpec, PairSpec

_CLOSERS: dict[str, Callable[[PairSpec, Findings], ClosedPair]] = {
    "cylindrical": pair.close_pair,
    "rack": rack_pair.close_pair,
    "bevel": bevel_pair.close_pair,
    "crossed": crossed_pair.close_pair,
    "worm": worm_pair.close_pair,
}


def resolve(design: Design | Toothed, progress: Callable[[str], None] | None = None) -> Sized:
    """Fills in what the design leaves open, and places its parts. `progress` may raise to cancel."""
    if isinstance(design, Toothed):
        design = Design(gear=GearSpec.of(design))
    if not isinstance(design, Design):
        raise DesignError(f"a {type(design).__name__} is not a design; pass a gear, or what gearcad.load returns")
    if design.reducer:
        from gearcad.sizing.reducer import size_reducer

        return size_reducer(design, progress)
    findings = Findings()
    parts: list[Part[Any]] = []
    if design.gear:
        parts = [Part("gear", design.gear.build())]
    if design.planetary:
        spec, parts = close_planetary(design.planetary, findings)
        design = replace(design, planetary=spec)
    if design.pair:
        closed = _CLOSERS[design.pair.type](_with_teeth(design, design.pair, findings), findings)
        design = replace(design, pair=closed.spec)
        pinion = Part("pinion", closed.gears[0])
        across = [closed.spec.shaft_angle] if closed.spec.type == "crossed" else []
        wheel = Part("wheel", closed.gears[1], KINDS[closed.spec.type].place(*closed.gears, closed.a, *across))
        parts = [pinion, phased(pinion, wheel)]
    meshed = design.pair or design.planetary
    drivetrain = Drivetrain(
        tuple(parts),
        design.load,
        design.rating or RatingOptions(),
        input="ring" if design.planetary and design.planetary.fixed == "sun" else None,
        assumptions=tuple(findings.assumptions),
        centre_distance_tolerance=meshed.centre_distance_tolerance if meshed else 0.0,
    )
    return Sized(design, drivetrain)


def _with_teeth(design: Design, spec: PairSpec, findings: Findings) -> PairSpec:
    """The pair with its teeth, module and width: from the ratio, or from a search for the best cylindrical pair."""
    pinion, wheel = (spec.member_keys(name) for name in spec.MEMBERS)
    sized = (module_of(pinion) or module_of(wheel)) and ("width" in pinion or "width" in wheel)
    counted = "teeth" in pinion and "teeth" in wheel
    if spec.type == "cylindrical" and design.load and not (sized and counted):
        from gearcad.sizing.search import fill_pair

        return fill_pair(design, findings)
    if spec.ratio and spec.type != "rack" and not counted and ("teeth" in pinion or "teeth" in wheel):
        name, teeth = (
            ("wheel", pinion["teeth"] * spec.ratio) if "teeth" in pinion else ("pinion", wheel["teeth"] / spec.ratio)
        )
        teeth = findings.assume(name, "teeth", max(round(teeth), 1), "", "the nearest to the ratio")
        return spec.with_members(**{name: {"teeth": teeth}})
    if spec.ratio and counted and abs(wheel["teeth"] / pinion["teeth"] / spec.ratio - 1) > 0.1:
        raise DesignError(
            f"ratio = {spec.ratio:g} contradicts teeth = {pinion['teeth']} and {wheel['teeth']}; leave out one of them"
        )
    return spec
