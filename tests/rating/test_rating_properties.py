import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from rating_cases import duty_of, mesh_of, rated

from gearcad import DesignError
from gearcad.rating import dynamics, flank, life, load_sharing, root, stiffness
from gearcad.rating.materials import material_names
from gearcad.rating.rate import METHODS

seeded = settings(max_examples=150, derandomize=True, deadline=None, database=None)


@st.composite
def meshes(draw, teeth=(17, 150), shift=0.4, angles=(20,), helix=30):
    def gear():
        return {
            "teeth": draw(st.integers(*teeth)),
            "shift": draw(st.floats(-shift / 2, shift)),
            "material": draw(st.sampled_from(material_names())),
        }

    module, first, second = draw(st.sampled_from([0.5, 2, 8, 30])), gear(), gear()
    if draw(st.booleans()):
        second |= {"internal": True, "teeth": first["teeth"] + second["teeth"], "tip_reduction": 0.2}
    try:
        return mesh_of(
            first,
            second,
            module=module,
            width=module * draw(st.integers(3, 30)),
            helix_angle=draw(st.just(0) | st.floats(1, helix)),
            pressure_angle=draw(st.sampled_from(angles)),
            accuracy_grade=draw(st.integers(0, 12)),
            basic_rack=draw(st.sampled_from([None, {"root_radius": 0}])),
        )
    except DesignError:
        assume(False)


@seeded
@given(meshes(), st.sampled_from(list(METHODS)), st.floats(0, 3.5), st.floats(1, 4), st.floats(1.02, 3))
def test_safety_falls_as_the_load_rises(mesh, method, log_line_load, log_speed, more):
    torque = 10**log_line_load * mesh.b * mesh.gears[0].d / 2000
    low, high = (rated(mesh, duty_of(torque * times, 10**log_speed), method=method)[0] for times in (1, more))
    assume(low["method"] == method)
    # A heavier load can take a mesh out of resonance, since both its stiffness and N_S rise up to 100 N/mm.
    assume(not 0.5 < low["N"] < 1.5 or 10**log_line_load >= 100)
    assume(not 0.5 < high["N"] < 1.5 or 10**log_line_load >= 100)
    for symbol in ("S_H", "S_F"):
        assert all(after < before for before, after in zip(low[symbol], high[symbol], strict=True))


@seeded
@given(meshes((4, 400), 1.5, (10, 20, 35), 70), st.sampled_from(list(METHODS)), st.floats(-6, 8), st.floats(-3, 6))
def test_any_mesh_gives_traceable_figures_or_a_reason(mesh, method, log_torque, log_speed):
    sheet, findings = rated(mesh, duty_of(10**log_torque, 10**log_speed), method=method)
    if sheet["method"] == "not rated":
        assert findings.not_checked
        assert [check.status for check in findings.checks] in (["warn"], ["fail"])
        return
    assert all(0 < safety < math.inf for safety in sheet["S_H"] + sheet["S_F"])
    assert all(line.clause and line.meaning for line in sheet.values.values())


@seeded
@given(meshes(), st.sampled_from(list(METHODS)))
def test_the_order_of_the_gears_does_not_matter(mesh, method):
    first, second = mesh.gears
    assume(not second.internal and first.teeth != second.teeth)
    ratio, swapped = second.teeth / first.teeth, type(mesh)((second, first), mesh.a, mesh.b)
    one = rated(mesh, duty_of(500, 800), method=method)[0]
    other = rated(swapped, duty_of(500 * ratio, 800 / ratio), method=method)[0]
    assume(one["method"] == method)
    for symbol in ("S_H", "S_F"):
        assert one[symbol] == pytest.approx(other[symbol][::-1], rel=1e-7)


def K_v(N, eps_gamma):
    return dynamics.dynamic_factor(N, 0.85, eps_gamma, 0.3, 0.4, 0.8)


# The tolerance is the rounding of the standard's own coefficients.
@pytest.mark.parametrize(
    ("factor", "points", "tolerance"),
    [
        (lambda N: K_v(N, 2.3), (1.15, 1.5), 1e-6),
        (lambda eps: K_v(0.5, eps), (2,), 6e-3),
        (lambda eps: K_v(2, eps), (1.5, 2, 2.5), 3e-3),
        (dynamics.resonance_start, (100,), 1e-6),
        (stiffness.light_load_factor, (100,), 1e-6),
        (lambda share: stiffness.blank_factor(share, 2), (0.2, 1.2), 1e-6),
        (load_sharing.with_partial_contact, (2,), 1e-6),
        (lambda ratio: load_sharing.root_face_load_factor(1.4, ratio), (3,), 1e-6),
        (lambda eps: load_sharing.transverse_load_factor(eps, 20, 8, 300), (2,), 1e-6),
        (lambda eps: flank.contact_ratio_factor(1.6, eps), (1e-9, 1), 1e-6),
        (lambda eps: flank.single_contact_factor(1.07, eps, 1.095), (1e-9, 1), 1e-6),
        (lambda limit: flank.lubricant_factor(68, limit) * flank.roughness_factor(6, limit), (850, 1200), 1e-6),
        (flank.hardness_factor, (130, 470), 1e-6),
        (lambda eps: root.helix_factor(0.4, eps) * root.load_sharing_factor(1.7, eps), (1e-9, 1), 1e-6),
        (lambda beta: root.helix_factor(beta, 1.2), (math.pi / 6,), 1e-6),
        (lambda rim: root.rim_factor(rim, 1, 1, False), (1.2,), 1e-3),
        (lambda rim: root.rim_factor(rim, 1, 1, True), (3.5,), 4e-3),
        (lambda eps: root.deep_tooth_factor(eps, 4), (2.05, 2.5), 2e-3),
        (lambda m_n: root.size_factor("Eh", m_n) * root.size_factor("GG", m_n), (5, 25), 1e-6),
        (lambda N: life.life_factor(life.pitting_curve("V", True), N), (6e5, 1e7, 1e9, 1e10), 1e-6),
        (lambda N: life.endurance_share(life.bending_curve("V"), N) + 1, (1e4, 3e6), 1e-6),
    ],
)
def test_factors_are_continuous_at_their_branch_points(factor, points, tolerance):
    for point in points:
        assert factor(point * (1 - 1e-8)) == pytest.approx(factor(point * (1 + 1e-8)), rel=tolerance)
