"""Application factors, limited life, peaks, spectra and the rated power."""

import math

import pytest
from rating_cases import CASE_HARDENED, duty_of, mesh_of, rated

from gearcad import DesignError
from gearcad.rating.duty import Load, RatingOptions, Support
from gearcad.rating.rate import METHODS, dynamic_curve

MESH = mesh_of({"teeth": 20}, {"teeth": 60}, module=8, width=80, material=CASE_HARDENED, accuracy_grade=6)
PLAIN = dict.fromkeys(("K_v", "K_Hbeta", "K_Halpha"), 1)


@pytest.mark.parametrize(
    ("machines", "K_A"),
    [
        ({"driving_machine": "electric motor", "driven_machine": "belt conveyor"}, 1.0),
        ({"driven_machine": "Crusher"}, 1.75),
        ({"driving_machine": "light", "driven_machine": "moderate shocks"}, 1.6),
        ({"driving_machine": "single-cylinder engine", "driven_machine": "extruder"}, 1.75),
    ],
)
def test_table_c_1(machines, K_A):
    sheet = rated(MESH, duty_of(1000, 1000, machines))[0]
    assert (sheet["K_A"], sheet["S_Hmin"]) == (K_A, 1.25)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"driven_machine": "crusheer"}, "did you mean crusher"),
        ({"driven_machine": "fan", "application_factor": 1.2}, "keep one"),
        ({"peak_torque": 50}, "below the nominal"),
        ({"spectrum": []}, "no level"),
        ({"spectrum": [{"torque": 1, "hours": 1}, {"torque": 1, "share": 1}]}, "mixes hours and share"),
        ({"spectrum": [{"torque": 1, "power": 1, "hours": 1}]}, "exactly one"),
    ],
)
def test_bad_loads(keys, message):
    with pytest.raises(DesignError, match=message):
        Load.from_keys({"torque": 100, "speed": 1000} | keys)


def test_a_limited_life_lies_between_the_static_and_the_endurance_strength():
    """ISO 6336 gives these as powers of the cycles, with exponents of 0.3705 and 0.2876 times log(static / ref)."""
    static, limited, flank, root = (
        rated(MESH, duty_of(1000, 1000), factors={"N_L": cycles})[0] for cycles in (1, 1e6, 5e7, 3e6)
    )
    assert static["sigma_HG"][0] == pytest.approx(1.6 * 1500)
    assert static["sigma_FG"][0] == pytest.approx(2.5 * 860 * (0.44 * static["Y_S"][0] + 0.12))
    for symbol, reference, cycles, slope in (("sigma_HG", flank, 5e7, 0.3705), ("sigma_FG", root, 3e6, 0.2876)):
        exponent = slope * math.log10(static[symbol][0] / reference[symbol][0])
        assert limited[symbol][0] == pytest.approx(reference[symbol][0] * (cycles / 1e6) ** exponent, rel=1e-4)


@pytest.mark.parametrize(
    ("material", "Z_NT", "Y_NT", "Z_E"),
    [("EN-GJL-250", 1.3, 1.6, 143.7), ("EN-GJS-700-2", 1.6, 2.5, 173.9), ("C45 nitrocarburized", 1.1, 1.1, 189.8)],
)
def test_static_life_factors_and_elasticity_by_material(material, Z_NT, Y_NT, Z_E):
    mesh = mesh_of({"teeth": 20}, {"teeth": 60}, module=4, width=40, material=material)
    sheet = rated(mesh, duty_of(100, 1, {"life": 1}))[0]
    assert (sheet["Z_NT"][0], sheet["Y_NT"][0], round(sheet["Z_E"], 1)) == (Z_NT, Y_NT, Z_E)


def test_limited_pitting_moves_the_knee_to_a_thousand_million_cycles():
    sheet = rated(MESH, duty_of(1000, 1000), limited_pitting=True, factors={"N_L": [1e9, 1e7]})[0]
    assert sheet["Z_NT"] == pytest.approx((1, 1.3))


@pytest.mark.parametrize("method", ["iso6336-2019", "iso9084"])
def test_a_peak_replaces_the_application_factor(method):
    duty = duty_of(1000, 1000, {"application_factor": 1.5, "peak_torque": 24000})
    sheet, findings = rated(MESH, duty, method=method, factors=PLAIN | {"Z_NT": 0.9})
    assert sheet["S_H_static"][0] == pytest.approx(1.6 * 1500 / (sheet["sigma_H"][0] * 4))
    assert sheet["sigma_F_static"][0] == pytest.approx(24 * sheet["sigma_F0"][0])
    assert {check.id for check in findings.failures} >= {"static_pitting"}
    assert "pitting" not in {check.id for check in findings.failures}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("life", [0.01, 20, 20000, 1e6])
def test_a_spectrum_of_one_load_is_that_load(method, life):
    levels = [{"torque_factor": 1, "share": 3}, {"torque": 1000, "speed": 1000, "share": 1}]
    steady, spread = (
        rated(MESH, duty_of(1000, 1000, {"life": life} | keys), method=method)[0] for keys in ({}, {"spectrum": levels})
    )
    for symbol in ("S_H", "S_F", "P_rated"):
        assert spread[symbol] == pytest.approx(steady[symbol], rel=1e-6)


def test_miners_rule_on_one_slope_gives_the_equivalent_torque():
    """With σ_H ∝ √T and a strength that falls as N^(−1/6), damage grows as T³."""
    levels = [{"torque": 3000, "hours": 1}, {"torque": 2500, "hours": 4, "speed": 500}, {"torque": 0, "hours": 5}]
    options = {"method": "stoica-leduc", "factors": {"K_v": 1, "K_Hbeta": 1}, "min_pitting_safety": 4}
    spread = rated(MESH, duty_of(1000, 1000, {"spectrum": levels}), **options)[0]
    equivalent = ((3000**3 * 1 + 2500**3 * 2) / 3) ** (1 / 3)
    steady = rated(MESH, duty_of(equivalent, 1000, {"life": 3}), **options)[0]
    assert spread["L_h"] == 10
    assert spread["S_H"] == pytest.approx(steady["S_H"])
    assert spread["D_H"][0] == pytest.approx((4 / steady["S_H"][0]) ** 6)


def test_a_spectrum_from_a_csv_file(tmp_path):
    path = tmp_path / "duty.csv"
    path.write_text("torque,speed,hours\n2 kNm,500,100\n500,,300\n")
    assert Load(torque=1000, speed=1000, spectrum=path).levels == ((2, 0.5, 0.25), (0.5, 1, 0.75))
    path.write_text("torque,hours\n100,5\n-100,5\n")
    with pytest.raises(DesignError, match=r"duty\.csv, level 2: torque = -100"):
        _ = Load(torque=1000, speed=1000, spectrum=path).levels


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("torque", [10, 3000, 100000])
def test_at_the_rated_power_the_first_safety_is_at_its_minimum(method, torque):
    power = rated(MESH, duty_of(torque, 1000), method=method)[0]["P_rated"]
    sheet = rated(MESH, duty_of(9549.2966 * power / 1000, 1000), method=method)[0]
    assert min(min(sheet["S_H"]) / sheet["S_Hmin"], min(sheet["S_F"]) / sheet["S_Fmin"]) == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize(
    ("support", "K_prime", "s"),
    [
        (Support(300, 60, 80), 0.8, 60),
        (Support(300, -60, 80, torque_side=-1), -0.8, 60),
        (Support(300, 60, 80, integral=True), 0.48, 60),
        (Support(200, 170, 80), 1.33, 70),
    ],
)
def test_the_modelled_shaft_sets_the_misalignment(support, K_prime, s):
    sheet = rated(MESH, duty_of(3200, 1000, supports=(support, None)), factors={"K_v": 1})[0]
    term = K_prime * support.span * s / 160**2 * (160 / 80) ** 4
    assert sheet["f_sh"] == pytest.approx(500 * 0.023 * (abs(1 + term - 0.3) + 0.3) * 0.25)
    keys = {"bearing_span": support.span, "pinion_offset": support.torque_side * abs(support.offset)}
    if support.integral or K_prime > 1:
        by_keys = rated(MESH, duty_of(3200, 1000), factors={"K_v": 1}, pinion_shaft_diameter=80, **keys)[0]
        assert by_keys["f_sh"] == sheet["f_sh"]


def test_the_curve_of_k_v_passes_through_the_rated_point():
    speeds, factors = dynamic_curve(MESH, duty_of(1000, 1000), RatingOptions(), points=20)
    for index in (2, 10, 19):
        assert factors[index] == pytest.approx(rated(MESH, duty_of(1000, speeds[index]))[0]["K_v"])
