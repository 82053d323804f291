"""No published ISO 9084 example is known. These values are worked from its text, without gearcad's factors."""

from math import acos, asin, atan, cos, log, pi, radians, sin, sqrt, tan

import pytest
from rating_cases import duty_of, mesh_of, rated

HARD = {"treatment": "Eh", "sigma_Hlim": 1500, "sigma_Flim": 460, "hardness_HB": 600}
SOFT = {"treatment": "V", "sigma_Hlim": 800, "sigma_Flim": 300, "hardness_HB": 300}
SHARED = {"module": 4, "width": 80, "helix_angle": 12, "accuracy_grade": 5, "material": HARD, "flank_roughness": 3}


def pair(pinion=None, wheel=None, **shared):
    return mesh_of({"teeth": 27} | (pinion or {}), {"teeth": 82} | (wheel or {}), **SHARED | shared)


def iso9084(mesh, torque=1000, speed=6000, load=None, duty=None, **options):
    duty = duty_of(torque, speed, {"life": 30000} | (load or {}), **duty or {})
    return rated(mesh, duty, **{"method": "iso9084", "viscosity": 46, "bearing_span": 200} | options)


def inv(angle):
    return tan(angle) - angle


def test_a_mixed_helical_pair_from_end_to_end():
    m, z, x, b, an, beta = 4, (27, 82), (0.2, -0.2), 80, radians(20), radians(12)
    at, bb, u = atan(tan(an) / cos(beta)), asin(sin(beta) * cos(an)), 82 / 27
    d = [m * n / cos(beta) for n in z]
    db, da = [e * cos(at) for e in d], [e + 2 * m * (1 + s) for e, s in zip(d, x, strict=True)]
    zn = [n / cos(bb) ** 2 / cos(beta) for n in z]
    g = (sqrt(da[0] ** 2 - db[0] ** 2) + sqrt(da[1] ** 2 - db[1] ** 2) - sum(d) * sin(at)) / 2
    ea, eb = g / (pi * m / cos(beta) * cos(at)), b * sin(beta) / (pi * m)
    Ft, v = 2000 * 1000 / d[0], pi * d[0] * 6000 / 60000
    w = Ft * 1.25 / b

    q = 0.04723 + 0.15551 / zn[0] + 0.25791 / zn[1] - 0.00635 * x[0] - 0.11654 * x[0] / zn[0] - 0.00193 * x[1]
    q += -0.24188 * x[1] / zn[1] + 0.00529 * x[0] ** 2 + 0.00182 * x[1] ** 2
    c1 = 0.8 / q * 0.975 * cos(beta)
    cg = c1 * (0.75 * ea + 0.25)
    masses = [pi / 32 * 7.83e-6 * (da[i] - 2.25 * m) ** 4 / (db[i] / 2) ** 2 for i in (0, 1)]
    N = 6000 * pi * 27 / 30000 * sqrt(masses[0] * masses[1] / sum(masses) / cg)
    # ISO 1328-1:1995 tables, grade 5, for the wheel: d from 280 to 560, m from 3.5 to 6, b from 40 to 80.
    f_pt, f_fa, f_Hb = 8.0, 9.0, 8.0
    left = 1 - (0.075 + 160 / 800) / 2
    Cay = sum((limit / 97 - 18.45) ** 2 / 18 + 1.5 for limit in (1500, 800)) / 2
    eg = ea + eb
    K = 0.32 * c1 * f_pt * left / w + 0.57 / (eg - 0.3) * c1 * f_fa * left / w
    Kv = 1 + N * (K + 0.096 / (eg - 1.56) * abs(1 - c1 * Cay / w))
    kappa, ratio = (0.85 + 1 - 320 / 800) / 2, b / d[0]
    KHb = 1 + 4000 / (3 * pi) * kappa * cg / 206000 * ratio**2 * (5.12 + ratio**2 * (200 / b - 7 / 12))
    KHb += kappa * cg * f_Hb / (2 * w * Kv)
    KFb = KHb ** (1 / (1 + 9 / b + (9 / b) ** 2))

    ZH = sqrt(2 * cos(bb) * cos(at) / (cos(at) ** 2 * sin(at)))
    sigma_H = ZH * 189.8 * sqrt(cos(beta) / ea) * sqrt(1.25 * Kv * KHb * Ft / (d[0] * b) * (u + 1) / u)
    rho = [0.5 * e * tan(at) for e in db]
    film = (0.83 + 0.68 / (1.2 + 134 / 46) ** 2) * (0.85 + 0.3 / sqrt(0.8 + 32 / v))
    film *= (3 / (3 * (10 * sum(rho) / (rho[0] * rho[1])) ** (1 / 3))) ** 0.15
    cycles = 60 * 6000 * 30000, 60 * 6000 * 30000 / u
    S_H = [
        limit * film * ZW * 0.92 * (1e10 / NL) ** 0.0191 / sigma_H
        for limit, ZW, NL in zip((1500, 800), (1, 1.2 - 170 / 1700), cycles, strict=True)
    ]

    S_F = []
    for i, sigma_FE in enumerate((920, 600)):
        E = pi / 4 - 1.25 * tan(an) - (1 - sin(an)) * 0.38 / cos(an)
        G, H, theta = 0.38 - 1.25 + x[i], 2 / zn[i] * (pi / 2 - E) - pi / 3, pi / 6
        for _ in range(20):
            theta = 2 * G / zn[i] * tan(theta) - H
        s = zn[i] * sin(pi / 3 - theta) + sqrt(3) * (G / cos(theta) - 0.38)
        r = 0.38 + 2 * G**2 / (cos(theta) * (zn[i] * cos(theta) ** 2 - 2 * G))
        dn = m * zn[i]
        dbn, dan = dn * cos(an), dn + da[i] - d[i]
        roll = sqrt(dan**2 - dbn**2) / 2 - pi * d[i] * cos(beta) * cos(an) / z[i] * (ea / cos(bb) ** 2 - 1)
        den = 2 * sqrt(roll**2 + dbn**2 / 4)
        gamma = (pi / 2 + 2 * x[i] * tan(an)) / zn[i] + inv(an) - inv(acos(dbn / den))
        aF = acos(dbn / den) - gamma
        h = ((cos(gamma) - sin(gamma) * tan(aF)) * den / m - zn[i] * cos(pi / 3 - theta) - G / cos(theta) + 0.38) / 2
        YF_YS = 6 * h * cos(aF) / (s**2 * cos(an)) * (1.2 + 0.13 * s / h) * (s / 2 / r) ** (1 / (1.21 + 2.3 * h / s))
        sigma_F = Ft / (b * m) * YF_YS * (1 - 12 / 120) * 1.25 * Kv * KFb
        S_F.append(sigma_FE * (1.674 - 0.529 * 21**0.1) * 0.92 * (1e10 / cycles[i]) ** 0.02 / sigma_F)

    mesh = pair({"shift": 0.2}, {"shift": -0.2, "material": SOFT})
    sheet, findings = iso9084(mesh, load={"application_factor": 1.25})
    ours = [sheet[symbol] for symbol in ("c_gamma", "N", "K_v", "f_ma", "K_Hbeta", "K_Fbeta")]
    assert ours == pytest.approx([cg, N, Kv, f_Hb, KHb, KFb], rel=1e-6)
    assert sheet["S_H"] + sheet["S_F"] == pytest.approx(S_H + S_F, rel=1e-4)
    assert not [check for check in findings.checks if check.status == "warn"]


@pytest.mark.parametrize(
    ("N", "K_v"),
    [
        (0.5, 1 + 0.5 * (0.32 * 0.2 + 0.34 * 0.3 + 0.23 * 0.9)),
        (1.0, 1 + 0.32 * 0.2 + 0.34 * 0.3 + 0.9 * 0.9),
        (1.325, (1.976 + 0.47 * 0.5 + 0.75) / 2),
        (2.0, 0.47 * 0.2 + 0.47 * 0.3 + 0.75),
    ],
)
def test_the_four_speed_ranges(N, K_v):
    spur = pair(helix_angle=0, tip_reduction=0.2)
    sheet, findings = iso9084(spur, factors={"N": N, "B_p": 0.2, "B_f": 0.3, "B_k": 0.9})
    assert spur.eps_gamma < 1.5
    assert sheet["K_v"] == pytest.approx(K_v)
    assert any(check.id == "resonance" for check in findings.checks) == (0.85 < N < 1.5)


def test_tip_relief_counts_up_to_grade_6():
    fine, coarse = (iso9084(pair(tip_relief=15, accuracy_grade=grade))[0] for grade in (6, 7))
    assert fine["B_k"] == pytest.approx(abs(1 - fine["c_prime"] * 15 / (fine["F_t"] / 80)))
    assert coarse["C_a"] == pytest.approx((1500 / 97 - 18.45) ** 2 / 18 + 1.5)


def test_a_light_load_softens_the_teeth_and_counts_as_100_newtons_a_millimetre():
    full, light = (iso9084(pair(), torque=line_load * 80 * pair().gears[0].d / 2000)[0] for line_load in (200, 25))
    assert light["c_prime"] == pytest.approx(full["c_prime"] * 0.25**0.25)
    assert light["N_S"] == pytest.approx(0.5 + 0.35 * 0.5)
    assert light["B_p"] == pytest.approx(light["c_prime"] * 8 * 0.925 / 100)


GIVEN = {"c_gamma": 20, "K_v": 1, "f_Hbeta": 10}
D1, D2 = (4 * z / cos(radians(12)) for z in (27, 82))
C = 4000 / (3 * pi) * 0.85 * 20 / 206000
MAKING = 0.85 * 20 * 10 / (2 * 2e6 / D1 / 80)
DOUBLE = {"double_helical": True, "width": 90, "centre_gap": 10}
BENT = (80 / D1) ** 4 * (200 / 80 - 7 / 12)


@pytest.mark.parametrize(
    ("gears", "correction", "K_Hbeta"),
    [
        ({}, "none", 1 + C * (5.12 * (80 / D1) ** 2 + BENT) + MAKING),
        ({}, "adjusted", 1 + C * (5.12 * (80 / D1) ** 2 + BENT) + MAKING / 2),
        ({"crowning": 5}, "none", 1 + C * (5.12 * (80 / D1) ** 2 + BENT) + MAKING / 2),
        ({"end_relief": 5}, "none", 1 + C * (5.12 * (80 / D1) ** 2 + BENT) + 0.7 * MAKING),
        (DOUBLE, "none", 1 + C * (3.2 * (80 / D1) ** 2 + (90 / D1) ** 4 * (200 / 90 - 7 / 12)) + MAKING),
        ({}, "torsion", 1 + C * BENT + MAKING / 2),
        ({}, "full", 1 + MAKING / 2),
        (DOUBLE, "full", 1 + MAKING / 2),
    ],
)
def test_equations_28_to_38(gears, correction, K_Hbeta):
    assert iso9084(pair(**gears), helix_correction=correction, factors=GIVEN)[0]["K_Hbeta"] == pytest.approx(K_Hbeta)


def test_a_full_correction_earns_no_less_than_1_05():
    assert iso9084(pair(), torque=20000, helix_correction="full")[0]["K_Hbeta"] == 1.05


@pytest.mark.parametrize(
    ("arrangement", "gears", "span", "deformation"),
    [
        ("sun-planet", {}, None, 3 * 5.12 * (80 / D1) ** 2),
        ("sun-planet", {}, 150, 3 * 5.12 * (80 / D1) ** 2 + 2 * (80 / D2) ** 4 * (150 / 80 - 7 / 12)),
        ("planet-ring", {}, 150, 2 * (80 / D1) ** 4 * (150 / 80 - 7 / 12)),
        ("planet-ring", {}, None, 0),
        ("sun-planet", DOUBLE, None, 3 * 3.2 * (80 / D1) ** 2),
        ("sun-planet", DOUBLE, 150, 3 * 3.2 * (80 / D1) ** 2 + 2 * (90 / D2) ** 4 * (150 / 90 - 7 / 12)),
        ("planet-ring", DOUBLE, 150, 2 * (90 / D1) ** 4 * (150 / 90 - 7 / 12)),
    ],
)
def test_equations_b5_to_b10(arrangement, gears, span, deformation):
    mesh = pair(wheel={"internal": arrangement == "planet-ring"}, **gears)
    duty = {"arrangement": arrangement, "planets": 3}
    sheet = iso9084(mesh, duty=duty, bearing_span=None, planet_span=span, mesh_load_factor=1.2, factors=GIVEN)[0]
    assert sheet["K_Hbeta"] == pytest.approx(1 + C * deformation + MAKING / 1.2)


def test_an_idler_among_gears_of_its_size():
    first, second = pair(wheel={"teeth": 29}), pair({"teeth": 29, "helix_angle": -12}, {"teeth": 27})
    masses = [pi / 8 * 7.83e-6 * (gear.d - 1) ** 4 / gear.d_b**2 for gear in first.gears]
    duty = {"reversed_bending": (False, True), "idler_mesh": second}
    sheet = iso9084(first, duty=duty)[0]
    assert sheet["m_red"] == pytest.approx(2 / (2 / masses[0] + 2 / masses[1]))
    assert sheet.values["m_red"].clause == "ISO 9084 eq. B.3"
    assert sheet["Y_M"] == (1, 0.7)
    unlike = duty | {"idler_mesh": pair({"teeth": 29, "helix_angle": -12})}
    assert iso9084(first, duty=unlike)[0].values["m_red"].clause == "ISO 9084 eq. 6"


def test_a_ring_by_its_substitute_rack():
    mesh = pair(wheel={"internal": True, "tip_reduction": 0.2}, helix_angle=0)
    ring, a = mesh.gears[1], radians(20)
    rho = (338 - ring.d_Ff) / (2 * (1 - sin(a))) / 4
    s = 2 * (pi / 4 + (1.25 - rho) * tan(a) + rho / cos(a) - rho * cos(pi / 6))
    d_en = 2 * sqrt((sqrt(321.6**2 - ring.d_b**2) / 2 + 4 * pi * cos(a) * (mesh.eps_alpha - 1)) ** 2 + ring.d_b**2 / 4)
    above = (338 - d_en) / 8
    h = above - (pi / 4 + (1.25 - above) * tan(a)) * tan(a) - rho * 0.5
    sheet = iso9084(mesh)[0]
    assert (sheet["Y_F"][1], sheet["q_s"][1], sheet["Z_D"]) == pytest.approx((6 * h / s**2, s / 2 / rho, 1))


def test_a_web_softens_the_mesh():
    sheet = iso9084(pair(wheel={"bore": 60, "web_thickness": 24, "rim_thickness": 20}))[0]
    assert sheet["C_R"] == pytest.approx(1 + log(0.3) / (5 * 2.718281828))


@pytest.mark.parametrize(
    ("treatment", "Y_RrelT", "Y_X", "kappa"),
    [
        ("V", 1.674 - 0.529 * 21**0.1, 1.03 - 0.06, 0.68),
        *[(code, 1.674 - 0.529 * 21**0.1, 0.95, 0.85) for code in ("Eh", "IF")],
        *[(code, 4.299 - 3.259 * 21**0.005, 0.95, 0.85) for code in ("NT (nitr.)", "NV (nitr.)", "NV (nitrocar.)")],
    ],
)
def test_the_six_material_classes(treatment, Y_RrelT, Y_X, kappa):
    sheet = iso9084(pair(module=10, material={"treatment": treatment, "sigma_Hlim": 1000, "sigma_Flim": 300}))[0]
    assert (sheet["Y_RrelT"][0], sheet["Y_X"][0], sheet["kappa_beta"]) == pytest.approx((Y_RrelT, Y_X, kappa))
    C_ZL = 1000 / 4375 + 0.6357
    assert sheet["Z_L"][0] == pytest.approx(C_ZL + 4 * (1 - C_ZL) / (1.2 + 134 / 46) ** 2, rel=1e-4)


def test_a_short_life_earns_nothing():
    sheet = iso9084(pair(), load={"life": 1})[0]
    assert sheet["Z_NT"] + sheet["Y_NT"] == (1, 1, 1, 1)


@pytest.mark.parametrize(
    ("gears", "options", "clause"),
    [
        ({}, {"speed": 1500}, "4.1.2 b"),
        ({"accuracy_grade": 7}, {}, "4.1.2 c"),
        ({"tip_reduction": 0.35}, {}, "4.1.2 d"),
        ({"helix_angle": 33}, {}, "4.1.2 e"),
        ({}, {"pinion_offset": 30}, "4.1.3"),
        ({"bore": 85}, {}, "4.1.4"),
        ({"material": "EN-GJS-700-2"}, {}, "4.1.5"),
    ],
)
def test_a_limit_of_the_scope_is_named(gears, options, clause):
    warnings = [check.message for check in iso9084(pair(**gears), **options)[1].checks if check.id == "rating_scope"]
    assert warnings
    assert all(clause in message for message in warnings)
