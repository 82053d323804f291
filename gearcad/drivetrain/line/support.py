"""How a gear is held, for the face load factor of its rating."""

from __future__ import annotations

import bisect
from typing import Any

from gearcad.drivetrain.line.layout import CLOSE, Layout, overlap
from gearcad.drivetrain.line.loading import find_port, leftover_torque, tooth_loads
from gearcad.drivetrain.loads import LoadedShaft
from gearcad.drivetrain.parts import Part
from gearcad.rating.duty import Support


def support_of(gear: Part[Any], loaded: LoadedShaft) -> Support | None:
    """The gear between or beside its two nearest bearings, or None if the shaft has no span.

    The diameter is that of a plain shaft whose mean 1/d⁴ is the same, over the span and any overhang.
    """
    layout = Layout(loaded)
    hub = next((hub for hub in layout.hubs if hub.part.name == gear.name), None)
    centres = [seat.centre for seat in layout.seats]
    if hub is None or len(centres) < 2:
        return None
    index = min(max(bisect.bisect(centres, hub.centre), 1), len(centres) - 1)
    first, second = centres[index - 1], centres[index]
    lengths = [max(overlap(step, min(first, hub.centre), max(second, hub.centre)), 0.0) for step in layout.steps]
    if second - first < CLOSE or not any(lengths):
        return None
    flexibility = sum(length / step.diameter**4 for length, step in zip(lengths, layout.steps, strict=True))
    offset = hub.centre - (first + second) / 2
    side = 1 if (_torque_source(layout, gear.name) - hub.centre) * offset >= 0 else -1
    return Support(second - first, abs(offset), (sum(lengths) / flexibility) ** 0.25, side, hub.bore is None)


def _torque_source(layout: Layout, gear: str) -> float:
    """The z of the port, or on a shaft that links gears, of the other gear with the most torque."""
    loads = tooth_loads(layout)
    others = [load for load in loads if load.name != gear]
    if others and not leftover_torque(loads).any():
        return max(others, key=lambda load: abs(load.torque[0])).z
    return find_port(layout).z
