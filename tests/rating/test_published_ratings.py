from pathlib import Path

import pytest
import rating_cases as cases
from rating_published import PUBLISHED, compared

import gearcad
from gearcad.rating.tolerances import tolerances
from gearcad.sizing.design import Design


@pytest.mark.parametrize("case", PUBLISHED)
def test_within_half_a_per_cent_or_the_printed_rounding(case):
    sheet_of, figures = PUBLISHED[case]
    off = [
        (symbol, ours, theirs)
        for symbol, ours, theirs, rounding in compared(sheet_of(), figures)
        if abs(ours - float(theirs)) > max(0.005 * float(theirs), rounding + 1e-12)
    ]
    assert not off


def test_stplus_face_load_factor_lies_within_the_rounding_of_its_misalignments():
    low, high = (cases.stplus_fzg_c(factors={"f_sh": 6 + off, "f_ma": 8 + off})["K_Hbeta"] for off in (-0.5, 0.5))
    assert low < 1.32 < high


def test_stplus_stiffness_follows_from_its_basic_rack_factor():
    sheet = cases.stplus_fzg_c(factors={"C_B": 0.892})
    assert [round(sheet[symbol], 1) for symbol in ("c_prime", "c_gamma_alpha", "c_gamma_beta")] == [11.5, 15.2, 12.9]


@pytest.mark.parametrize(
    ("size", "printed"),
    [
        ((14, 341.183, 360), (14, 50, 18, 15, 23, 18, 18, 25, 40)),
        ((14, 1350.517, 360), (17, 78, 22, 18, 28, 19, 19, 27, 63)),
        ((45, 855, 491), (33, 81, 33, 27, 42, 21, 21, 30, 65)),
        ((45, 2520, 491), (38, 132, 40, 32, 51, 24, 24, 34, 105)),
    ],
)
def test_grade_6_tolerances_of_1995_are_those_that_kisssoft_prints(size, printed):
    t = tolerances(6, *size, 1995)
    assert (t.f_pt, t.F_p, t.f_falpha, t.f_Halpha, t.F_alpha, t.f_fbeta, t.f_Hbeta, t.F_beta, t.F_r) == printed


def test_the_example_file_gives_the_published_safeties():
    results = gearcad.check(gearcad.load(Path(__file__).parents[2] / "examples" / "rated_pair.toml")).to_dict()
    rating = results["meshes"][0]["rating"]
    assert [round(safety, 2) for safety in rating["S_H"] + rating["S_F"]] == [1.03, 1.09, 2.09, 2.25]
    assert results["ok"]


def test_the_planetary_set_through_a_design():
    ring = {"treatment": "V", "sigma_Hlim": 700, "sigma_Flim": 290, "hardness_HB": 240}
    design = {
        "planetary": {
            "module": 45,
            "width": 491,
            "centre_distance": 863,
            "accuracy_grade": 6,
            "flank_roughness": 4.8,
            "material": cases.CASE_HARDENED,
            "sun": {"teeth": 19, "shift": 0.617, "tip_diameter": 978.808},
            "planet": {"teeth": 17, "tip_diameter": 905.47},
            "ring": {"teeth": 56, "basic_rack": "B", "cutter_teeth": 36, "cutter_shift": 0, "flank_roughness": 8}
            | {"material": ring},
        },
        "load": {"torque": 999650.9, "speed": 47.763, "application_factor": 1.25, "life": 175200},
        "rating": {"method": "iso6336-2006", "viscosity": 220, "factors": {"K_Hbeta": 1.15, "K_v": [1.005, 1.05]}},
    }
    meshes = gearcad.check(Design.from_keys(design)).meshes
    sun, ring = (next(mesh.rating for mesh in meshes if name in mesh.gears) for name in ("sun", "ring"))
    assert sun["N_L"] + ring["N_L"] == pytest.approx([1124.7e6, 419.0e6, 419.0e6, 381.6e6], rel=1e-3)
    assert sun["S_H"] + ring["S_H"] == pytest.approx([1.37, 1.41, 1.80, 0.96], abs=0.005)
    assert sun["S_F"] + ring["S_F"] == pytest.approx([3.33, 2.48, 2.71, 2.79], rel=0.005)
