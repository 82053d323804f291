import math

import pytest
from reducer_cases import CASES, DUTY, ROOT, housing_of, pinned, results, sized, sized_from, sweep_duties

import gearcad
from gearcad.drivetrain.analysis import analyse
from gearcad.files import dumps, loads
from gearcad.sizing.design import Design
from gearcad.sizing.reducer import preliminary, size_reducer


def failed(found):
    return {(check.id, check.subject) for check in found.failures}


@pytest.mark.parametrize("name", ["reducer", "two_stage_reducer", "bevel_reducer"])
def test_examples_pass_without_a_warning(name):
    found = gearcad.check(gearcad.load(ROOT / "examples" / f"{name}.toml")).to_dict()
    assert [check for check in found["checks"] if check["status"] != "pass"] == []
    assert {"ratio", "output_speed", "efficiency", "oil_temperature"} <= found["reducer"].keys()


@pytest.mark.parametrize("tables", sweep_duties(20, seed=7), ids=lambda tables: tables["reducer"]["type"])
def test_a_slice_of_the_sweep_passes(tables):
    drivetrain = sized_from(tables).drivetrain
    found = analyse(drivetrain)
    assert failed(found) == set()
    ratio = math.prod(mesh.mesh.gears[1].teeth / mesh.mesh.gears[0].teeth for mesh in found.meshes)
    assert drivetrain.load.speed / ratio == pytest.approx(tables["reducer"]["output_speed"], rel=0.03)
    assert min(bearing["L_10h"] for bearing in found.bearings) >= tables["reducer"]["life"]
    assert not {"undercut", "continuity", "tip_thickness", "tip_clearance", "interference"} & {
        check.id for check in found.checks if check.status == "warn"
    }
    assert all(mesh.geometry["backlash"] > 0.03 for mesh in found.meshes)


@pytest.mark.parametrize("case", CASES)
def test_the_filled_design_gives_the_same_reducer(case):
    first = sized(case)
    again = size_reducer(loads(dumps(first.design)))
    assert again.design == first.design
    assert (again.drivetrain.parts, again.drivetrain.load) == (first.drivetrain.parts, first.drivetrain.load)
    assert len({part.name for part in first.drivetrain.parts}) == len(first.drivetrain.parts)


def test_motor_power_follows_equation_1_1():
    motor = results("helical").summaries["motor"]
    assert motor["P"] == pytest.approx(7.5 / (0.94 * 0.99**2 * 0.97), rel=1e-4)
    assert motor["P_rated"] == 9.2
    belt = results("helical").summaries["belt"]
    assert sized("helical").drivetrain.load.speed == pytest.approx(motor["n"] * belt["D_p1"] / belt["D_p2"])


def test_the_first_centre_distance_gives_the_allowed_hertz_stress():
    torque, u, psi, limit = 155, 4, 0.3, 740
    a = preliminary.least_centre_distance(torque, u, psi, limit)
    d_1, alpha = 2 * a / (1 + u), math.radians(20)
    line_load = 1.1 * 1.15 * 2e3 * torque / d_1 / math.cos(alpha) / (psi * a)
    curvature = 2 / (d_1 * math.sin(alpha)) * (1 + 1 / u)
    hertz = math.sqrt(line_load * curvature * 210e3 / (2 * math.pi * (1 - 0.3**2)))
    assert hertz == pytest.approx(limit / 1.25, rel=0.005)


def test_the_split_beats_an_even_one_and_opposes_the_thrusts():
    def size(u, before):
        a = preliminary.least_centre_distance(70 * before, u, 0.3, 1500)
        return a, 0.3 * a

    def box(u_1):
        (a_1, b_1), (a_2, b_2) = size(u_1, 1), size(20 / u_1, u_1)
        wheels = a_1 * u_1 / (1 + u_1), a_2 * 20 / (u_1 + 20)
        return (a_1 / (1 + u_1) + a_1 + a_2 + wheels[1]) * max(wheels) * (b_1 + b_2)

    assert box(preliminary.best_split(20, size, size)) < 0.97 * box(math.sqrt(20))
    part = sized("two-stage").drivetrain.part
    assert part("wheel_1").item.helix_angle * part("pinion_2").item.helix_angle > 0


def test_pins_are_kept_and_the_rest_is_sized_round_them():
    found, checked = pinned(
        centre_distance=200,
        material="42CrMo4 nitrided",
        accuracy_grade=5,
        wall=12,
        shaft_height=260,
        stages=[{"module": 3, "helix_angle": -12, "pinion": {"shift": 0.3}, "wheel": {"width": 55}}],
        input_shaft={"bearing": 30208, "end_diameter": 32},
        output_shaft={"arrangement": "floating", "seat_diameter": 72, "steel": "C60", "coupling": "flange"},
    )
    part, housing = found.drivetrain.part, housing_of(found.drivetrain)
    pinion, wheel = part("pinion").item, part("wheel").item
    assert checked.ok and checked.meshes[0].geometry["a"] == pytest.approx(200)
    assert (pinion.module, pinion.helix_angle, pinion.shift, pinion.accuracy_grade) == (3, -12, 0.3, 5)
    assert (wheel.width, wheel.helix_angle, wheel.bore, wheel.material) == (55, 12, 72, "42CrMo4 nitrided")
    assert (part("bearing_A").item.designation, part("input_shaft").item.steps[0].diameter) == ("30208", 32)
    assert (part("bearing_C").item.thrust, part("output_shaft").item.steel) == ("one-way", "C60")
    assert (part("coupling").item.type, housing.shell.wall, housing.shaft_height) == ("flange", 12, 260)


def test_a_pinned_seat_makes_the_pinion_a_keyed_part():
    assert pinned()[0].drivetrain.part("pinion").item.bore is None
    found, checked = pinned(input_shaft={"seat_diameter": 45})
    assert checked.ok and found.drivetrain.part("pinion").item.bore == 45


@pytest.mark.parametrize("index", [0, 1])
def test_the_other_stage_makes_up_for_a_pinned_one(index):
    stages = [{}, {}]
    stages[index] = [{"centre_distance": 160, "module": 2}, {"centre_distance": 224, "module": 4}][index]
    stages[index]["pinion"] = {"teeth": 23}
    _, checked = pinned(type="two-stage", output_speed=75, input_speed=1460, stages=stages)
    assert checked.ok and checked.meshes[index].mesh.gears[0].teeth == 23


def test_pinned_teeth_and_shifts_set_the_centre_distance():
    stage = {
        "module": 3,
        "helix_angle": 0,
        "pinion": {"teeth": 21, "shift": 0.2},
        "wheel": {"teeth": 83, "shift": -0.2},
    }
    assert pinned(stages=[stage])[1].meshes[0].geometry["a"] == pytest.approx(3 * (21 + 83) / 2)


@pytest.mark.parametrize(
    ("keys", "failure"),
    [
        ({"input_shaft": {"bearing": "6006"}}, ("bearing_life", "bearing_A")),
        ({"centre_distance": 140, "material": "C45"}, ("pitting", "pinion")),
        ({"output_shaft": {"end_diameter": 25}}, ("shaft_stress", "output_shaft")),
        ({"pinion": {"teeth": 20}, "wheel": {"teeth": 91}}, ("output_speed", "reducer")),
        ({"efficiency": 0.999}, ("efficiency", "reducer")),
        ({"oil_depth": 0.5}, ("oil_depth", "wheel")),
    ],
)
def test_a_pin_that_fails_is_kept_and_reported(keys, failure):
    found, checked = pinned(**keys)
    assert failure in failed(checked)
    assert size_reducer(found.design).drivetrain.parts == found.drivetrain.parts


def test_a_pinned_motor_and_belt_are_checked():
    weak = sized_from(CASES["helical"] | {"reducer": {"output_power": 3, "output_speed": 120}}).design.motor
    found = sized_from(
        CASES["helical"] | {"motor": weak, "belt": {"ratio": 2.5, "section": "SPA", "belts": 1, "small_diameter": 100}}
    )
    assert failed(analyse(found.drivetrain)) == {("motor_power", "motor"), ("belt_power", "belt")}


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"reducer": DUTY | {"output_speed": 20}}, ["ratio of 24", '"two-stage"']),
        ({"reducer": DUTY | {"output_speed": 900}}, ["does not reduce", "480"]),
        ({"reducer": DUTY | {"input_speed": None}}, ["input_speed is missing"]),
        ({"reducer": DUTY, "motor": {}}, ["input_speed = 480", "[motor]"]),
        ({"reducer": DUTY, "belt": {}}, ["[belt] needs a [motor]"]),
        ({"reducer": DUTY | {"output_power": 900}}, ["output_power = 900", "150 mm", "[catalogues]"]),
        ({"reducer": DUTY | {"output_power": 350}}, ["output_power = 350", "output_shaft blocks it"]),
        ({"reducer": DUTY | {"centre_distance": 63}}, ["stages[1]", "times as large"]),
        ({"reducer": DUTY | {"shaft_height": 80}}, ["shaft_height = 80", "at least"]),
        ({"reducer": DUTY | {"type": "spur", "helix_angle": 10}}, ["helix_angle = 10", '"helical"']),
        ({"reducer": DUTY | {"type": "bevel", "centre_distance": 100}}, ["centre_distance = 100", "bevel"]),
        ({"reducer": DUTY | {"stages": [{}, {}]}}, ["stages lists 2"]),
        ({"reducer": DUTY | {"bore": 20}}, ["unknown key bore"]),
        ({"reducer": DUTY | {"output_shaft": {"journal_diameter": 52}}}, ["journal_diameter = 52", "multiple of 5"]),
        ({"reducer": DUTY | {"output_shaft": {"bearing": 6210, "arrangement": "X"}}}, ["6210", '"X"']),
        ({"reducer": DUTY | {"input_shaft": {"steel": "C45"}}}, ['steel = "C45"', "16MnCr5"]),
    ],
)
def test_what_cannot_be_is_refused_with_its_way_out(tables, words):
    with pytest.raises(gearcad.DesignError) as refusal:
        sized_from(tables)
    assert [word for word in words if word not in str(refusal.value)] == []


def test_progress_can_cancel():
    def cancel(message):
        raise KeyboardInterrupt(message)

    with pytest.raises(KeyboardInterrupt, match="Sizing"):
        size_reducer(Design.from_keys({"reducer": DUTY}), cancel)
