import pytest

import gearcad.elements.hardware as hardware
from gearcad.elements.bearings import Bearing, bearing, bearings
from gearcad.elements.belt_ratings import belt_power
from gearcad.elements.catalogues import Catalogues
from gearcad.elements.couplings import select_coupling
from gearcad.elements.criteria import Criteria
from gearcad.elements.fits import limit_deviations
from gearcad.elements.motors import select_motor
from gearcad.elements.shaft import Shaft
from gearcad.errors import DesignError
from gearcad.schema import keys_of

BEARINGS = "designation,type,d_mm,D_mm,width_mm,C_kN,C0_kN\n"


def own(tmp_path, kind, text):
    (tmp_path / "own.csv").write_text(text)
    return Catalogues(**{kind: tmp_path / "own.csv"})


def test_a_designation_fills_in_the_bearing_and_given_values_stay():
    found = Bearing(designation="6208")
    assert (found.bore, found.outer_diameter, found.width, found.dynamic_rating) == (40, 80, 18, 29100)
    assert found == bearing("6208") == Bearing.from_keys(found.to_keys())
    assert Bearing(designation="6208", dynamic_rating="32.5 kN").dynamic_rating == 32500
    assert [each.designation for each in bearings("ball", 40)] == ["6008", "6208", "6308", "6408"]


def test_every_tapered_bearing_carries_near_its_rollers():
    for each in bearings("tapered"):
        assert pytest.approx(0.55 * each.Y, rel=0.02) == each.Y0
        assert -0.6 * each.width < each.centre < 0.5 * each.width


def test_standard_sizes():
    assert (hardware.bolt(11).size, hardware.bolt(11).across_flats, hardware.bolt_length(41)) == ("M12", 18, 45)
    assert (hardware.shaft_end(39).diameter, hardware.shaft_end(39).length) == (40, 110)
    assert hardware.circlip(40).groove_diameter == 37.5 and hardware.circlip(40.5) is None
    assert hardware.eye_bolt(200).size == "M12"


@pytest.mark.parametrize(
    ("name", "size", "expected"),
    [
        ("m6", 60, (30, 11)),
        ("h11", 30, (0, -130)),
        ("f7", 50, (-25, -50)),
        ("JS9", 12, (21.5, -21.5)),
        ("P9", 12, (-18, -61)),
        ("N9", 3, (-4, -29)),
        ("K7", 80, (9, -21)),
        ("N7", 40, (-8, -33)),
        ("P7", 40, (-17, -42)),
        ("G7", 100, (47, 12)),
    ],
)
def test_limit_deviations_of_iso_286_2(name, size, expected):
    assert limit_deviations(name, size) == expected


def test_a_users_tables_replace_the_built_in_ones(tmp_path):
    catalogues = own(tmp_path, "bearings", BEARINGS + "16008,ball,40,68,9,13.8,10.2\n")
    assert [(each.designation, each.dynamic_rating) for each in bearings(catalogues=catalogues)] == [("16008", 13800)]
    assert bearing("07100", own(tmp_path, "bearings", BEARINGS + "07100,ball,40,68,9,13.8,10.2\n")).bore == 40
    catalogues = own(tmp_path, "seals", "d_shaft_mm,D_bore_mm,b_mm\n63,85,10\n")
    assert hardware.seals(63, catalogues) == [hardware.SealSize(63, 85, 10)]
    text = "designation,n_sync_rpm,P_kW,n_rated_rpm,H_mm,D_mm,E_mm\nsixty,1800,4,1750,112,28,60\n"
    assert select_motor(3, 1800, own(tmp_path, "motors", text)).speed == 1750
    text = (
        "designation,type,bore_max_mm,hub_d_mm,hub_length_mm,D_mm,flange_mm,T_rated_Nm\nK,elastic,45,70,50,120,15,300\n"
    )
    assert select_coupling(250, 100, 40, catalogues=own(tmp_path, "couplings", text)).designation == "K"
    text = "section,d_small_mm,n_small_rpm,P0_kW\nSPZ,80,1000,1\nSPZ,80,2000,2\nSPZ,100,1000,2\nSPZ,100,2000,3\n"
    catalogues = own(tmp_path, "belt_ratings", text)
    assert belt_power("SPZ", 90, 1500, 2, catalogues) == (2, 0)
    assert belt_power("SPZ", 90, 2500, 2, catalogues) is belt_power("SPA", 90, 1500, 2, catalogues) is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (BEARINGS + "X,ball,40,68,9,lots,10\n", "C_kN"),
        (BEARINGS + "X,ball,40,68,-9,13,10\n", "width_mm = -9"),
        (BEARINGS + "X,needle,40,68,9,13,10\n", "needle"),
        (BEARINGS + "X,tapered,40,68,9,13,10\n", "a_mm"),
        (BEARINGS + "X,ball,70,68,9,13,10\n", "must exceed"),
        (BEARINGS + "X,ball,40,68,9,,10\n", "C_kN is empty"),
        ("designation,type\nX,ball\n", "d_mm"),
        (BEARINGS, "own.csv"),
    ],
)
def test_a_bad_table_names_its_fault(tmp_path, text, words):
    with pytest.raises(DesignError, match=words):
        bearings(catalogues=own(tmp_path, "bearings", text))


STEPS = [{"diameter": 30, "length": 50}, {"diameter": 40, "length": 50}]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: bearings(catalogues=Catalogues(bearings="absent.csv")), "absent.csv"),
        (lambda: Bearing(designation="62O8"), "did you mean"),
        (lambda: Bearing(designation="30208", thrust="both"), "tapered"),
        (lambda: select_motor(5, 1400), "1500"),
        (lambda: select_motor(5000, 1500), "5000 kW"),
        (lambda: Criteria(shaft_steel="42CrMo"), "42CrMo4"),
        (lambda: Criteria(ambient_temperature=90), "oil_temperature"),
        (lambda: Shaft(steps=()), "steps"),
        (lambda: Shaft(steps=[{"diameter": 30, "length": 50, "fit": "q6"}]), "q6"),
        (lambda: Shaft(steps=STEPS, keyways=[{"start": 30, "length": 40}]), "shoulder"),
        (lambda: Shaft(steps=STEPS, keyways=[{"start": 80, "length": 40}]), "past the end"),
        (lambda: Shaft(steps=STEPS, grooves=[{"start": 10, "width": 2, "diameter": 31}]), "diameter = 31"),
    ],
)
def test_bad_input_is_refused(make, words):
    with pytest.raises(DesignError, match=words):
        make()


def test_each_usual_criterion_is_a_value_that_a_user_could_give():
    usual = {name: Criteria().take(name) for name in keys_of(Criteria)}
    assert Criteria.from_keys(usual).to_keys() == {name: value for name, value in usual.items() if value is not None}
