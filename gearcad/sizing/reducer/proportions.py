"""Walls, bolts and sump of a housing. The text gives no figures, so these are assumptions, and reported as such."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gearcad.drivetrain.hardware import spanner_radius
from gearcad.drivetrain.hardware_housing import Circle, Shell
from gearcad.drivetrain.reducer_oil import dip_limits
from gearcad.elements.hardware import BoltSize, PlugSize, bolt, centre_distances, drain_plug
from gearcad.elements.lubrication import oil_volume
from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry.bevel import BevelGear
from gearcad.sizing.reducer.duty import Duty
from gearcad.sizing.reducer.hubs import TooTight
from gearcad.sizing.reducer.stages import Stage

FOOT_RELIEF = 4.0  # under the floor, between the feet
_DRY = 15.0  # the oil stays this far below the shafts
_PRACTICE = "common practice for cast housings; the text's table is missing"
# Shaft height and inner width, over the least ones, in the order in which they are tried to hold the oil.
_SUMPS = ((1.3, 1.0), (1.3, 1.25), (1.45, 1.5), (1.65, 1.5))


@dataclass(frozen=True)
class Proportions:
    wall: float
    clearance: float
    foot_bolt: BoltSize
    bearing_bolt: BoltSize
    flange_bolt: BoltSize
    plug: PlugSize
    thread: float  # of the dipstick and the breather

    @property
    def rounding(self) -> float:
        return math.ceil(0.6 * self.wall)

    @property
    def corner(self) -> float:
        """The least inner radius in the side view. A smaller one makes a self-crossing torus, which STEP mangles."""
        return 2 * self.rounding + self.wall + 2

    @property
    def setback(self) -> float:
        return max(5.0, self.rounding)

    @property
    def spanner(self) -> float:
        """How far the bolts of the joint stand off the walls."""
        return spanner_radius(self.bearing_bolt)

    @property
    def bolt_edge(self) -> float:
        """From a bearing bolt to the edge of its pad, which is rounded."""
        return math.ceil(self.bearing_bolt.washer_diameter / 2 + 2.5)

    @property
    def well_offset(self) -> float:
        return self.thread + 1

    @property
    def overhang(self) -> float:
        """The width of the split flange, which also closes the dipstick's well."""
        return max(self.spanner + self.bolt_edge + 1, self.well_offset + self.thread / 2 + self.wall + 3)


def proportions(size: float, duty: Duty, findings: Findings) -> Proportions:
    """For a largest centre distance of `size`."""
    spec = duty.spec
    wall = spec.wall or findings.assume(
        "housing", "reducer.wall", float(max(7, math.ceil(0.025 * size + 3))), "mm", _PRACTICE
    )
    clearance = spec.gear_clearance or findings.assume("housing", "reducer.gear_clearance", wall + 2, "mm", _PRACTICE)
    foot, near_bearing, flange = (bolt(min(d, 36)) for d in (0.045 * size + 6, 0.035 * size + 4, 0.025 * size + 4))
    plug = drain_plug(min(8 + size / 22, 40))
    return Proportions(
        wall, clearance, foot, near_bearing, flange, plug, 10.0 if size < 125 else 12.0 if size < 250 else 16.0
    )


def oil_levels(stages: Sequence[Stage], depth: float | None) -> tuple[float, float]:
    """The z of the full and of the lowest level, such that every wheel dips (ch. 14)."""
    full, lowest = [], []
    for stage in stages:
        wheel = stage.gears[1]
        least, most = dip_limits(wheel, False)
        usual = (
            least + max(5.0, wheel.module) if isinstance(wheel, BevelGear) else min(max(3 * least, 10.0), 0.9 * most)
        )
        full.append((depth or usual) - wheel.d_a / 2)
        lowest.append(min(least, (depth or usual) - 1) - wheel.d_a / 2)
    if max(full) > -_DRY and not depth:
        raise TooTight(full.index(max(full)), 1.1, "the wheel is too small to dip without flooding the shafts")
    if max(full) > -_DRY:
        raise DesignError(
            f"reducer: oil_depth = {depth or 0:g} floods the shafts; use at most {(depth or 0) - max(full) - _DRY:.0f}"
        )
    return max(full) if depth else round(max(full), 1), max(lowest)


def shell_for(
    arch: tuple[Circle, ...],
    half_width: float,
    lowest: float,
    levels: tuple[float, float],
    rule: Proportions,
    duty: Duty,
) -> tuple[Shell, float]:
    """The walls and the shaft height. `lowest` is the z under which the floor must stay.

    The sump is deepened, and then widened, until it holds the oil. Short of an absurd housing that stops, and
    the checks ask for a tank.
    """
    under_well = levels[1] - 8 - rule.wall - rule.plug.collar_diameter - 4
    length = arch[0].x + arch[0].radius - arch[-1].x + arch[-1].radius
    least = math.ceil(FOOT_RELIEF + rule.wall - min(lowest - 0.01 * length, under_well))

    def shell(height: float, widening: float) -> Shell:
        floor = FOOT_RELIEF + rule.wall - height
        return Shell(arch, floor, math.ceil(half_width * widening), rule.wall, rule.rounding, rule.corner)

    pinned = duty.spec.shaft_height
    if pinned and pinned < least:
        raise DesignError(f"reducer: shaft_height = {pinned:g} leaves no sump under the gears; use at least {least} mm")
    heights = [height for height in centre_distances() if height >= least] or [float(least)]
    needed = 1e6 * oil_volume(duty.load.P, duty.criteria)
    # A bevel housing is wide already.
    limits = [(most, 1.0 if duty.spec.type == "bevel" else widening) for most, widening in _SUMPS]
    sumps = [(height, wider) for most, wider in limits for height in heights if height <= max(most * least, heights[0])]
    height, widening = next((sump for sump in sumps if shell(*sump).volume_below(levels[0]) >= needed), sumps[-1])
    return shell(pinned or height, widening), pinned or height
