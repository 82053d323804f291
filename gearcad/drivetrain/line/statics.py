"""The reactions, internal forces and deflection of a shaft, in N and mm. Arrays have one row a load case."""

from __future__ import annotations

import math

import numpy as np

from gearcad.drivetrain.line.layout import Layout
from gearcad.drivetrain.line.loading import PointLoad
from gearcad.elements.beam import Beam, Values
from gearcad.elements.bearing_life import share_thrust
from gearcad.elements.steels import DENSITY, YOUNG

# Even divisions, beside the nodes that the parts need: they carry the shaft's mass and draw its curve.
_DIVISIONS = 40


class Statics:
    """`z` are the nodes. `diameters`, `torques` and `tensions` belong to the elements between them."""

    def __init__(self, layout: Layout, loads: list[PointLoad]) -> None:
        self.layout = layout
        self.z = _nodes(layout, loads)
        self.lengths, middles = np.diff(self.z), (self.z[1:] + self.z[:-1]) / 2
        holder = np.searchsorted([segment.end for segment in layout.segments[:-1]], middles)
        self.diameters = np.array([segment.diameter for segment in layout.segments])[holder]
        self.supports = [self.node(seat.centre) for seat in layout.seats]
        self.beam = Beam(self.z, YOUNG * math.pi / 64 * self.diameters**4, self.supports)
        forces, couples, thrusts, torques = self._nodal_loads(loads)
        self.bending = self.beam.solve(forces, couples)
        self.radial = abs(self.bending.reactions)
        self.thrust = thrusts.sum(axis=1)
        bearings, senses = [seat.part.item for seat in layout.seats], [seat.sense for seat in layout.seats]
        self.axial, on_shaft, self.unheld = share_thrust(bearings, senses, self.radial, self.thrust)
        thrusts[:, self.supports] += on_shaft
        self.tensions = -np.cumsum(thrusts, axis=1)[:, :-1]
        self.torques = np.cumsum(torques, axis=1)[:, :-1]
        # The resultant is convex along an element, so it is largest at an end.
        self.moments = np.maximum(abs(self.bending.starts), abs(self.bending.ends))
        # The size of moment, axial force and torque at each node, on its worse side.
        self.at_nodes = (
            _worse_side(self.bending.starts, self.bending.ends),
            _worse_side(self.tensions, self.tensions),
            _worse_side(self.torques, self.torques),
        )

    def node(self, z: float) -> int:
        return int(abs(self.z - z).argmin())

    def elements(self, start: float, end: float) -> slice:
        """The elements between two nodes; at least one."""
        first = min(self.node(start), len(self.lengths) - 1)
        return slice(first, max(self.node(end), first + 1))

    def critical_speed(self) -> float:
        layout, middles = self.layout, (self.z[1:] + self.z[:-1]) / 2
        solid = (middles > layout.segments[0].start) & (middles < layout.segments[-1].end)
        halves = DENSITY * math.pi / 8 * self.diameters**2 * self.lengths * solid
        masses = np.append(halves, 0.0) + np.append(0.0, halves)
        for hub in layout.hubs:
            masses[self.node(hub.centre)] += hub.mass
        return self.beam.critical_speed(masses)

    def _nodal_loads(self, loads: list[PointLoad]) -> tuple[Values, Values, Values, Values]:
        cases = np.broadcast_shapes((1, 2), *(np.shape(load.force) for load in loads))
        sums = np.zeros((4, *cases, len(self.z)), dtype=complex)
        for load in loads:
            node = self.node(load.z)
            for total, value in zip(sums, (load.force, load.couple, load.thrust, load.torque), strict=True):
                total[..., node] += value
        forces, couples, thrusts, torques = sums.reshape(4, -1, len(self.z))
        return forces, couples, thrusts.real.copy(), torques.real.copy()


def _nodes(layout: Layout, loads: list[PointLoad]) -> Values:
    marks = [
        *(z for segment in layout.segments for z in (segment.start, segment.end)),
        *(z for keyway in layout.shaft.keyways for z in (keyway.start, keyway.start + keyway.length)),
        *(z for groove in layout.shaft.grooves for z in (groove.start, groove.start + groove.width)),
        *(z for hub in layout.hubs for z in (hub.start, hub.centre, hub.end)),
        *(seat.centre for seat in layout.seats),
        *(load.z for load in loads),
    ]
    z = np.sort(np.append(marks, np.linspace(min(marks), max(marks), _DIVISIONS + 1)))
    return z[np.append(True, np.diff(z) > 1e-7)]


def _worse_side(starts: Values, ends: Values) -> Values:
    none = np.zeros((len(starts), 1))
    return np.maximum(np.hstack([abs(starts), none]), np.hstack([none, abs(ends)]))
