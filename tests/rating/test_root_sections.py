"""The closed forms of the critical section, against the tangent point found on the generated fillet itself."""

import math

import numpy as np
import pytest
from rating_cases import duty_of, mesh_of, rated
from scipy.optimize import brentq


def measured(gear, degrees):
    """The chord and the radius of curvature where the fillet's tangent makes that angle with the centre line."""

    def point(u):
        radius, psi = gear.root[0].polar(u)
        return radius * np.exp(1j * psi)

    def slope(u):
        return (point(u + 1e-4) - point(u - 1e-4)) / 2e-4

    u = brentq(lambda u: math.atan2(-slope(u).imag, gear.sign * slope(u).real) - math.radians(degrees), 0.01, 0.99)
    bend = (point(u + 1e-4) - 2 * point(u) + point(u - 1e-4)) / 1e-8
    return 2 * point(u).imag, abs(slope(u)) ** 3 / abs((slope(u).conjugate() * bend).imag)


@pytest.mark.parametrize(
    "keys",
    [
        {"teeth": 20},
        {"teeth": 12, "shift": 0.5, "thickness_allowance": -0.2},
        {"teeth": 90, "shift": -0.4, "basic_rack": {"root_radius": 0}},
        {"teeth": 25, "protuberance": 0.15, "basic_rack": "D"},
        {"teeth": 60, "internal": True, "shift": -0.4},
        {"teeth": 90, "internal": True, "cutter_teeth": 25, "cutter_shift": 0.1, "thickness_allowance": -0.2},
    ],
)
def test_the_section_lies_on_the_modelled_fillet(keys):
    mesh = mesh_of({"teeth": 24}, keys, module=4, width=30)
    sheet = rated(mesh, duty_of(100, 1000))[0]
    expected = measured(mesh.gears[1], 60 if keys.get("internal") else 30)
    assert (sheet["s_Fn"][1], sheet["rho_F"][1]) == pytest.approx(expected, rel=1e-4)
