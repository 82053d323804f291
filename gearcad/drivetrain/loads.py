"""What the gears put on a shaft: the hand-over from the power flow to the checks of shafts and bearings."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from gearcad.drivetrain.parts import Part
from gearcad.elements.shaft import Shaft
from gearcad.geometry.placement import Array


@dataclass(frozen=True)
class ToothForce:
    """The nominal force of one mesh on one gear, in N, at the pitch point. Vectors are global.

    `forward` holds while the input turns about its own +Z, and `backward` while it drives the other way round.
    """

    gear: Part[Any]
    point: Array
    forward: Array
    backward: Array


@dataclass(frozen=True)
class LoadedShaft:
    """A shaft with all that sits on its axis: gears, bearings, pulleys, couplings, spacers and so on.

    `speed` is in rpm about the shaft's +Z while the input turns forward. The torque that the tooth forces leave
    over enters or leaves at the shaft's end.
    """

    shaft: Part[Shaft]
    members: tuple[Part[Any], ...]
    speed: float
    forces: tuple[ToothForce, ...]
