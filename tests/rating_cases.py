"""Meshes and duties for the rating's tests, among them the published cases."""

import math

from gearcad.findings import Findings
from gearcad.geometry.cylindrical_mesh import CylindricalMesh, centre_distance_for
from gearcad.geometry.gear import Gear
from gearcad.rating.duty import Load, MeshDuty, RatingOptions
from gearcad.rating.rate import rate

CASE_HARDENED = {"treatment": "Eh", "sigma_Hlim": 1500, "sigma_Flim": 430, "hardness_HB": 600}


def mesh_of(pinion, wheel, a=None, **shared):
    """A pair from [gear] keys. Without `a`, it stands where the nominal shifts leave no backlash."""
    first = Gear.from_keys(shared | pinion)
    hand = 1 if wheel.get("internal") else -1
    second = Gear.from_keys(shared | wheel | {"helix_angle": hand * first.helix_angle})
    a = a or centre_distance_for(first.z, second.z, first.shift + second.shift, first.module, first.alpha_n, first.beta)
    return CylindricalMesh((first, second), a, min(gear.width - gear.centre_gap for gear in (first, second)))


def duty_of(torque, speed, load=None, **duty):
    return MeshDuty(
        ("pinion", "wheel"), torque, speed, Load.from_keys({"torque": torque, "speed": speed} | (load or {})), **duty
    )


def rated(mesh, duty, **options):
    findings = Findings()
    return rate(mesh, duty, RatingOptions.from_keys(options), findings), findings


def _allowance(x_E, x, module):
    return 2 * module * math.tan(math.radians(20)) * (x_E - x)


def iso_tr_6336_30(**options):
    """ISO/TR 6336-30:2022 example 1."""
    mesh = mesh_of(
        {"teeth": 17, "shift": 0.14522, "tip_diameter": 159.66, "thickness_allowance": _allowance(0.11779, 0.14522, 8)},
        {"teeth": 103, "tip_diameter": 872.35, "thickness_allowance": _allowance(-0.02748, 0, 8)},
        a=500,
        module=8,
        width=100,
        helix_angle=15.8,
        basic_rack="D",
        accuracy_grade=5,
        flank_roughness=6,
        root_roughness=18,
        tip_relief=70,
        material=CASE_HARDENED | {"sigma_Flim": 500},
    )
    defaults = {"viscosity": 320, "bearing_span": 125, "flank_modification": "analysis", "min_bending_safety": 1}
    return rated(mesh, duty_of(9000, 360, {"life": 50000, "application_factor": 1}), **defaults | options)[0]


def stplus_fzg_c(**options):
    """The FZG type C pair in FVA STplus 11.1F. Its f_sh and f_ma are the program's own defaults."""
    mesh = mesh_of(
        {"teeth": 16, "shift": 0.1818, "tip_diameter": 82.45},
        {"teeth": 24, "shift": 0.1714, "tip_diameter": 118.35},
        a=91.5,
        module=4.5,
        width=14,
        basic_rack={"dedendum": 1.39, "root_radius": 0.25},
        thickness_allowance=-0.085,
        accuracy_grade=5,
        flank_roughness=1.8,
        root_roughness=20,
        material={"treatment": "Eh", "sigma_Hlim": 1510, "sigma_Flim": 475, "elastic_modulus": 210000, "density": 7850},
    )
    defaults = {"viscosity": 90.02, "optimum_conditions": True, "min_bending_safety": 1}
    factors = {"f_sh": 6, "f_ma": 8}
    return rated(mesh, duty_of(130, 1500, {"life": 20000}), **defaults | {"factors": factors} | options)[0]


_NREL = {"accuracy_grade": 6, "flank_roughness": 4.8, "root_roughness": 20, "material": CASE_HARDENED}
_NREL_LOAD = {"life": 175200, "application_factor": 1.25}
_NREL_RATING = {"method": "iso6336-2006", "viscosity": 220, "min_pitting_safety": 1.25, "min_bending_safety": 1.56}


def kisssoft_helical(**options):
    """Stage 3 of the NREL 5 MW gearbox in KISSsoft 03/2017."""
    mesh = mesh_of(
        {"teeth": 24, "shift": 0.48, "bore": 179.1},
        {"teeth": 95, "shift": 0.6691, "bore": 300, "web_thickness": 90, "rim_thickness": 70},
        a=861,
        module=14,
        width=360,
        helix_angle=10,
        tip_reduction=0.938 / 14,
        **_NREL,
    )
    return rated(mesh, duty_of(40953, 1165.9, _NREL_LOAD), **_NREL_RATING | {"factors": {"K_Hbeta": 1.15}} | options)[0]


def kisssoft_planetary(**options):
    """Stage 1 of the same gearbox: its sun mesh and its ring mesh."""
    body = {"tip_reduction": 10.861 / 45, "web_thickness": 491 / 4, "rim_thickness": 3.5 * 45, "bore": 100}
    sun, planet = {"teeth": 19, "shift": 0.617} | body, {"teeth": 17, "shift": 0.8021} | body
    ring = {
        "teeth": 56,
        "internal": True,
        "shift": -0.5013,
        "basic_rack": "B",
        "rim_diameter": 2994.24,
        "cutter_teeth": 36,
        "cutter_shift": 0,
        "flank_roughness": 8,
        "material": {"treatment": "V", "sigma_Hlim": 700, "sigma_Flim": 290, "hardness_HB": 240},
    }
    torque = 999650.9
    speed = 5000 * 30000 / math.pi / torque * 56 / 75
    shared = {"a": 863, "module": 45, "width": 491} | _NREL
    rating = _NREL_RATING | {"factors": {"K_Hbeta": 1.15, "K_v": [1.01, 1.05]}} | options
    sun_duty = duty_of(
        torque / 3,
        speed,
        _NREL_LOAD,
        arrangement="sun-planet",
        planets=3,
        contacts=(3, 1),
        reversed_bending=(False, True),
    )
    ring_duty = duty_of(
        torque / 3 * 17 / 19,
        speed * 19 / 17,
        _NREL_LOAD,
        arrangement="planet-ring",
        planets=3,
        contacts=(1, 3),
        reversed_bending=(True, False),
    )
    return (
        rated(mesh_of(sun, planet, **shared), sun_duty, **rating)[0],
        rated(mesh_of(planet, ring, **shared), ring_duty, **rating)[0],
    )
