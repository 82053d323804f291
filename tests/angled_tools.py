"""A crown gear and a worm hob that cut by brute force. They know their own shape and the rolling motion only."""

import math

import numpy as np
from brute_force import nearest_approach
from scipy.spatial import cKDTree


def crown_error(points, apex, module, teeth, delta, *, pressure=20.0, shift=0.0, allowance=0.0, radius=0.38):
    """How far each point stands off what an involute crown gear cuts, in mm; negative where it is cut away."""
    alpha, cone = math.radians(pressure), module * teeth / 2 / math.sin(delta)
    rho, depth = radius * module / cone, math.atan((1.25 - shift) * module / cone)

    def unwound(turn, extra=0.0):
        """The end of a string that lay on the base circle, drawn taut along a great circle."""
        base = np.column_stack(
            [np.cos(turn) * math.cos(alpha), np.sin(turn) * math.cos(alpha), 0 * turn - math.sin(alpha)]
        )
        tangent = np.column_stack([-np.sin(turn), np.cos(turn), 0 * turn])
        length = (turn * math.cos(alpha) + extra)[:, None]
        return base * np.cos(length) - tangent * np.sin(length)

    # The tool's tip points down. Its tooth shrunk by the rounding is the same string, longer by that much.
    crossing = unwound(np.array([math.pi / 2 / math.cos(alpha)]))[0]
    core = unwound(np.linspace(0.0, math.pi / math.cos(alpha), 20_000), rho)
    half_space = (module * (math.pi / 2 - 2 * shift * math.tan(alpha)) - allowance) / 2 / cone
    longitude = half_space + np.arctan2(core[:, 1], core[:, 0]) - math.atan2(crossing[1], crossing[0])
    latitude = np.arcsin(core[:, 2])
    kept = latitude > rho - depth
    tip = np.linspace(0.0, np.interp(rho - depth, latitude, longitude), 2000)
    tree = cKDTree(_on_sphere(np.append(tip, longitude[kept]), np.append(0 * tip + rho - depth, latitude[kept])))
    x, y, z = (np.asarray(points) - (0, 0, apex)).T
    reach, theta = np.sqrt(x * x + y * y + z * z), np.arctan2(np.hypot(x, y), -z)[:, None]
    from_space = (np.arctan2(y, x) % (math.tau / teeth) - math.pi / teeth)[:, None]

    def from_tool(seen_at):
        across, outward = np.sin(theta) * np.sin(seen_at), np.sin(theta) * np.cos(seen_at)
        along = outward * math.sin(delta) + np.cos(theta) * math.cos(delta)
        above = outward * math.cos(delta) - np.cos(theta) * math.sin(delta)
        turned = np.abs(np.arctan2(across, along) - (seen_at - from_space) * math.sin(delta))
        chord = tree.query(_on_sphere(turned, np.arcsin(above)), distance_upper_bound=1.5 * rho)[0]
        return 2 * np.arcsin(np.minimum(chord, 1.0) / 2) - rho

    limit = np.full(len(x), 1.3)
    return reach * nearest_approach(from_tool, -limit, limit, steps=300)


def _on_sphere(longitude, latitude):
    return np.stack([np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)], -1)


def axial_profile(form, module, starts, diameter, thickness, pressure=20.0):
    """Radii and half thicknesses of a thread that is `thickness` thick along the axis at its reference diameter."""
    r, lead, alpha = diameter / 2, module * starts / 2, math.radians(pressure)
    if form == "ZA":
        radii = np.array([r - 1.6 * module, r + 1.6 * module])
        return radii, thickness / 2 - (radii - r) * math.tan(alpha)
    # An involute helicoid is swept by the tangents of a helix: screw one tangent back into an axial plane.
    slope = math.tan(math.acos(math.cos(math.atan2(lead, r)) * math.cos(alpha)))
    base = lead / slope
    along = np.linspace(0.0, math.sqrt((r + 1.6 * module) ** 2 - base**2), 3000)
    radii, height = np.hypot(base, along), along * slope - lead * np.arctan2(along, base)
    inside = np.linspace(base / 2, base, 3000, endpoint=False)
    return np.append(inside, radii), thickness / 2 + np.interp(r, radii, height) - np.append(0 * inside, height)


def _shrunk(radii, halves, end, rho):
    """Half a tooth that narrows to the radius `end` and stops there, less `rho` all round."""
    side = radii + 1j * halves
    side = np.interp(np.linspace(0, len(side) - 1, 12000), np.arange(len(side)), side)
    tangent = np.gradient(side)
    side -= 1j * rho * tangent / np.abs(tangent)
    way = -np.sign(halves[-1] - halves[0])
    last = end - way * rho
    tip = last + 1j * np.linspace(0.0, np.interp(last, side.real, side.imag), 2000)
    core = np.append(tip, side[way * side.real < way * last])
    return cKDTree(np.column_stack([core.real, core.imag]))


def _from_thread_centre(axial, pitch):
    return np.abs((axial + pitch / 2) % pitch - pitch / 2)


def worm_error(points, form, module, starts, diameter, *, hand=1, allowance=0.0, rho):
    """How far each point lies, in the axial section, off the side of a space whose bottom is rounded by `rho`."""
    lead, pitch = module * starts / 2, math.pi * module
    radii, halves = axial_profile(
        form, module, starts, diameter, pitch / 2 + allowance * math.hypot(1, 2 * lead / diameter)
    )
    tree = _shrunk(radii, pitch / 2 - halves, diameter / 2 - 1.25 * module, rho)
    x, y, z = np.asarray(points).T
    across = _from_thread_centre(z - hand * lead * np.arctan2(y, x) - pitch / 2, pitch)
    return tree.query(np.column_stack([np.hypot(x, y), across]))[0] - rho


def worm_hob_error(points, middle, form, module, starts, diameter, teeth, *, hand=1, shift=0.0, allowance=0.0, rho):
    """How far each point of a wheel stands off what a hob cuts as both turn; negative where it is cut away."""
    lead, pitch, a = module * starts / 2, math.pi * module, (diameter + module * teeth) / 2 + shift * module
    thickness = pitch / 2 - allowance * math.hypot(1, 2 * lead / diameter)
    tree = _shrunk(*axial_profile(form, module, starts, diameter, thickness), diameter / 2 + 1.25 * module, rho)
    x, y, z = np.asarray(points).T
    radius, angle, aside = np.hypot(x, y)[:, None], np.arctan2(y, x)[:, None], (z - middle)[:, None]

    def from_tool(seen_at):
        # The hob lies along Y at x = a. It has made one turn for every `starts` teeth of the wheel.
        inward, along = a - radius * np.cos(seen_at), radius * np.sin(seen_at)
        spun = (seen_at - angle + math.pi / teeth) * teeth / starts
        across = _from_thread_centre(along - lead * (hand * np.arctan2(aside, inward) + spun), pitch)
        seen = np.stack([np.hypot(inward, aside), across], -1)
        return np.minimum(tree.query(seen, distance_upper_bound=1.5 * rho)[0], 1e3) - rho

    limit = np.arccos(np.clip((a - diameter / 2 - 1.3 * module) / radius[:, 0], -1, 1))
    return nearest_approach(from_tool, -limit, limit, steps=300)
