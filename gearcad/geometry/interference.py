"""Where a tip runs into its mate off the line of action. The working flanks are taken to touch."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.flank import sample
from gearcad.geometry.gear import Gear
from gearcad.geometry.involute import diameter_at, inv, inv_at, roll_length
from gearcad.geometry.placement import Array
from gearcad.geometry.rack_mesh import RackMesh


def overrun(mesh: CylindricalMesh, index: int) -> float:
    """How far, along the line of action, the mate's tip passes the root form circle of gear `index`."""
    gear, mate = mesh.gears[index], mesh.gears[1 - index]
    reached = mesh.mating_roll(1 - index, roll_length(mate.d_Fa, mate.d_b))
    return gear.sign * (roll_length(gear.d_Ff, gear.d_b) - reached)


def longest_mating_tip(mesh: CylindricalMesh, index: int) -> float:
    """The mate's tip diameter at which its contact ends on the root form circle of gear `index`."""
    gear, mate = mesh.gears[index], mesh.gears[1 - index]
    form = diameter_at(mesh.mating_roll(index, roll_length(gear.d_Ff, gear.d_b)), mate.d_b)
    return form + 2 * mate.sign * mate.tip_chamfer


def root_penetration(mesh: CylindricalMesh, index: int) -> float:
    """How deep, in mm, the corners of the mate's tip cut into the root fillet of gear `index`."""
    gear, mate = mesh.gears[index], mesh.gears[1 - index]
    d_w, mate_d_w = mesh.d_w[index], mesh.d_w[1 - index]
    # The mate's axis, on the line from this gear's axis through the pitch point, and the side that it faces.
    centre, facing = mate.sign * mesh.a, -mesh.sign
    depth = 0.0
    for piece in mate.flank[-2 if mate.tip_chamfer else -1 :]:
        radius, psi = piece.polar(1.0)

        def corner(rolled: Array, radius: float = radius, psi: float = psi) -> Array:
            angle = 2 * rolled / mate_d_w + mate.psi(mate_d_w) - psi
            return centre + radius * (facing * np.cos(angle) + 1j * np.sin(angle))

        depth = max(depth, _penetration(gear, d_w, corner))
    return depth


def rack_penetration(mesh: RackMesh) -> float:
    """How deep the rack's tip cuts into the pinion's root fillet."""
    pinion, rack = mesh.gears
    height = mesh.a - rack.h_a
    behind = (pinion.d / 2 - height) * math.tan(pinion.alpha_t)
    return _penetration(pinion, pinion.d, lambda rolled: height + 1j * (rolled + behind))


def _penetration(gear: Gear, d_w: float, corner: Callable[[Array], Array]) -> float:
    """`corner` gives the tip's place, as a complex number, after so much rolling from the pitch point."""
    reach = min(3 * gear.m_t / math.tan(gear.alpha_t), d_w)
    rolled = np.linspace(-reach, reach, 2001)
    points = corner(rolled)
    radii, angles = np.abs(points), np.angle(points) - 2 * rolled / d_w + gear.psi(d_w)
    root_radii, root_angles = (values[:: gear.sign] for values in sample(gear.root, 300))
    beside = (radii > root_radii[0]) & (radii < root_radii[-1]) & (angles > 0)
    return float(((np.interp(radii, root_radii, root_angles) - angles) * radii)[beside].max(initial=0.0))


def ring_tip_margins(mesh: CylindricalMesh) -> tuple[float, float]:
    """The room in mm between the tips of an internal pair: as they leave the mesh, and in radial assembly.

    The first is negative with tip interference, the second with trimming interference.
    """
    pinion, ring = mesh.gears
    r1, r2, a = pinion.d_Fa / 2, ring.d_Fa / 2, mesh.a
    crossing = (r2**2 - r1**2 - a**2) / (2 * a * r1)
    if crossing < -1:
        return r2 + a - r1, r2 + a - r1  # the tip circles overlap all the way round
    # The angles of the two tip corners from the line of centres, up to where the tip circles cross.
    first = np.linspace(0.0, math.acos(min(crossing, 1.0)), 400)
    turned = first + inv_at(2 * r1, pinion.d_b) - inv(mesh.alpha_wt)
    second = turned * pinion.teeth / ring.teeth + inv(mesh.alpha_wt) - inv_at(2 * r2, ring.d_b)
    leaving = r2 * (second[-1] - math.atan2(r1 * math.sin(first[-1]), a + r1 * math.cos(first[-1])))
    return float(leaving), float((r2 * np.sin(second) - r1 * np.sin(first))[first <= math.pi / 2].min())
