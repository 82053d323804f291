import math
from dataclasses import replace

import pytest
from pytest import approx

from gearcad.elements import fatigue, losses, lubrication
from gearcad.elements.bearing_life import rating_life
from gearcad.elements.belt_ratings import belt_power
from gearcad.elements.belts import BeltDrive, check_belt, select_belt
from gearcad.elements.couplings import check_coupling, select_coupling
from gearcad.elements.criteria import USUAL
from gearcad.elements.motors import check_motor, select_motor
from gearcad.elements.steels import steel
from gearcad.errors import DesignError
from gearcad.findings import Findings


def test_shigley_example_11_1():
    """2 kN for 5000 h at 1725 rpm needs C = 16.1 kN (Mechanical Engineering Design, 10th ed.)."""
    assert rating_life("ball", 16050, 2000, 1725) < 5000 < rating_life("ball", 16150, 2000, 1725)


def test_the_belt_makers_worked_example():
    """Optibelt's manual gives 20.63 + 1.23 kW for SPB on 280 mm at 1485 rpm and a ratio of 1.79."""
    assert belt_power("SPB", 280, 1485, 1.79) == approx((20.63, 1.23), abs=0.006 + 0.005)


def test_the_belt_wraps_its_pulleys():
    drive = BeltDrive(section="SPB", small_diameter=280, large_diameter=500, length=4000, belts=4)
    A, steps = drive.centre_distance, 20000
    # Cauchy: the perimeter of a convex figure is the integral of its support function.
    perimeter = sum(max(140, 250 + A * math.cos(math.tau * n / steps)) for n in range(steps)) * math.tau / steps
    assert perimeter == approx(4000, abs=0.01)
    sheet = check_belt(drive, 50, 1485, USUAL, Findings())
    assert sheet["F_0"] == approx(2 * (50 * 9549.3 / 1485) / 0.14, rel=1e-5)


@pytest.mark.parametrize("power", [0.3, 2, 8, 30, 110])
@pytest.mark.parametrize("speed", [720, 1450, 2900])
@pytest.mark.parametrize("ratio", [1, 1.7, 3.15])
def test_the_chosen_belts_pass_and_one_fewer_fails(power, speed, ratio):
    drive, findings = select_belt(power, speed, ratio), Findings()
    check_belt(drive, power, speed, USUAL, findings)
    assert not findings.failures and drive.ratio == approx(ratio, rel=0.01)
    if drive.belts > 1:
        check_belt(replace(drive, belts=drive.belts - 1), power, speed, USUAL, findings)
        assert [check.id for check in findings.failures] == ["belt_power"]


@pytest.mark.parametrize(
    "pinned",
    [
        {"section": "SPB"},
        {"small_diameter": 132},
        {"large_diameter": 425},
        {"length": 2000},
        {"centre_distance": 500},
        {"belts": 2},
    ],
)
def test_what_is_pinned_is_kept(pinned):
    drive = select_belt(8, 1450, 2.5, **pinned)
    assert {name: getattr(drive, name) for name in pinned} == approx(pinned)


def test_an_impossible_belt_is_refused():
    with pytest.raises(DesignError, match="lower the belt"):
        select_belt(8, 1450, 2.5, centre_distance=50)


def test_a_named_motor_is_kept_and_fails():
    findings = Findings()
    check_motor(select_motor(8, 1500, designation=select_motor(4, 1500).designation), 8, findings)
    assert [check.id for check in findings.failures] == ["motor_power"]


def test_both_bolt_checks_of_a_flange_coupling():
    coupling = replace(select_coupling(100, 100, 60, "flange"), bolts=6, bolt_diameter=10, bolt_circle=125)
    findings = Findings()
    sheet = check_coupling(coupling, 600, 100, USUAL, findings)
    assert sheet["tau_f"] == approx(1600 / 78.54, rel=1e-4) and not findings.failures
    # M10 has d_1 = 8.376 mm and d_2 = 9.026 mm (ISO 724), so a lead angle of 3.028°; arctan(0.15/cos 30°) = 9.826°.
    preload = 1600 / 0.15
    tension = preload / (math.pi / 4 * 8.376**2)
    torsion = preload * 4.513 * math.tan(math.radians(12.854)) / (math.pi / 16 * 8.376**3)
    assert sheet["sigma_eq"] == approx(math.hypot(tension, 2 * torsion), rel=1e-3)
    check_coupling(replace(coupling, fitted_bolts=False), 600, 100, USUAL, findings)
    assert [check.id for check in findings.failures] == ["coupling_bolt_tension"]


def test_a_named_coupling_is_kept_and_fails():
    findings = Findings()
    check_coupling(select_coupling(600, 100, 40, designation="PF1/3"), 600, 100, USUAL, findings)
    assert [check.id for check in findings.failures] == ["coupling_torque"]


def test_a_shoulder_agrees_with_another_din_743_program():
    """ME_Wellennachweis (Huss and Schulz, 2023) prints these for Ø42/Ø50 with r = 5; they need R_e = 900 MPa."""
    assert fatigue.shoulder_notch(42, 50, 5, steel("42CrMo4"), 5).beta == approx((1.5286109, 1.2673985))
    assert 0.5 * steel("42CrMo4").at(50).R_m == approx(266.6139707 * 1.7974919)


def test_a_sharper_notch_and_a_stronger_steel_raise_beta():
    mild, strong = steel("C45"), steel("42CrMo4")
    betas = [fatigue.shoulder_notch(40, 50, *keys, 6.3).beta[0] for keys in ((2, mild), (1, mild), (1, strong))]
    assert 1 < betas[0] < betas[1] < betas[2] < fatigue.shoulder_concentration("bending", 40, 50, 1)
    assert fatigue.groove_notch(37.5, 1.25, 1.85, 0.18, mild).beta[0] > betas[1]


def test_mineral_oil_thins_as_its_data_sheets_say():
    """ISO VG 220 at a viscosity index of 95 has about 19 mm²/s at 100 °C."""
    assert lubrication.viscosity_at(220, 40) == approx(220)
    assert lubrication.viscosity_at(220, 100) == approx(19, rel=0.05)


def test_churning_of_a_wheel():
    sides = 1.474 * 0.1 * 60 * 500**3 * 300**5.7 / 0.2e26
    teeth = 7.37 * 0.1 * 60 * 500**3 * 300**4.7 * 50 * (7.93 - 4.648 / 4) / math.tan(math.radians(10)) ** 0.5 / 0.2e26
    assert losses.churning_loss(losses.DippedGear(300, 50, 4, 30, 500), 60) == approx(sides + teeth)
    assert losses.churning_loss(losses.DippedGear(300, 50, 4, -5, 500), 60) == 0


@pytest.mark.parametrize(("loss", "cooling"), [(0.3, "natural"), (0.8, "fan"), (3, "cooler")])
def test_heat_balance_and_the_cooling_named(loss, cooling):
    assert losses.heat_balance(lambda _: loss, 0.5) == approx(20 + loss / 0.0075)
    assert losses.cooling_needed(loss, 0.5) == (cooling, approx(max(loss - 0.0075 * 65, 0)))


def test_a_loss_that_falls_with_the_temperature():
    assert losses.heat_balance(lambda t: 18 / t, 0.5) == approx(60)
