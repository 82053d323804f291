import math
from dataclasses import replace

import pytest
from reducer_cases import housing_of, results, sized, sized_from

from gearcad.drivetrain.analysis import analyse
from gearcad.drivetrain.hardware_housing import HousingHalf

HOT = {"output_speed": 370, "input_speed": 1480}


def check_of(found, id, subject):
    return next(check for check in found.checks if (check.id, check.subject) == (id, subject))


def with_part(drivetrain, name, change):
    return replace(drivetrain, parts=tuple(change(part) if part.name == name else part for part in drivetrain.parts))


@pytest.mark.parametrize("case", ["helical", "bevel", "two-stage"])
def test_the_heat_balance_closes(case):
    sheet, power = results(case).summaries["reducer"], sized(case).design.reducer.output_power
    shed = 0.015 * sheet["S"] * (sheet["oil_temperature"] - 20)
    assert power * (1 - sheet["efficiency"]) / sheet["efficiency"] == pytest.approx(shed)
    assert sheet["P"] == sorted(sheet["P"], reverse=True) and sheet["P"][-1] == power
    assert sheet["T"][-1] == pytest.approx(9549.3 * power / sheet["output_speed"], rel=1e-5)


def test_mesh_efficiency_follows_equation_15_3():
    mesh = results("helical").meshes[0].mesh
    pinion, wheel = mesh.gears
    lost = math.pi * 0.06 * mesh.eps_alpha / (2 * math.cos(pinion.beta)) * (1 / pinion.teeth + 1 / wheel.teeth)
    assert results("helical").summaries["reducer"]["eta_mesh"] == [pytest.approx(1 - lost)]


def test_a_hot_reducer_gets_ribs_and_then_names_its_cooling():
    steps = []
    for power in (4, 20, 100):
        found = sized_from({"reducer": HOT | {"output_power": power}, "criteria": {"oil_temperature": 60}})
        checked, spec = analyse(found.drivetrain), found.design.reducer
        sheet = checked.summaries["reducer"]
        assert checked.ok and sheet["oil_temperature"] <= 60
        assert (len(housing_of(found.drivetrain).ribs) > 2) == spec.cooling_ribs
        assert (
            (sheet["t_still_air"] > 60) == (spec.cooling != "natural") == any(c.id == "cooling" for c in checked.checks)
        )
        steps.append((spec.cooling_ribs, spec.cooling))
    assert {(False, "natural"), (True, "fan"), (True, "cooler")} <= set(steps)


def test_pinned_natural_cooling_fails_and_says_what_it_needs():
    found = analyse(sized_from({"reducer": HOT | {"output_power": 100, "cooling": "natural"}}).drivetrain)
    check = check_of(found, "oil_temperature", "reducer")
    assert check.status == "fail" and f'cooling = "{found.summaries["reducer"]["cooling_needed"]}"' in check.message


def test_wall_clearance_is_read_from_the_placements():
    drivetrain = sized("helical").drivetrain
    pinion, inside = drivetrain.part("pinion"), housing_of(drivetrain).shell.half_width
    gap = inside - pinion.item.width / 2
    assert check_of(results("helical"), "wall_clearance", "pinion").value == pytest.approx(gap)
    moved = with_part(drivetrain, "pinion", lambda part: replace(part, placement=part.placement.moved(z=gap - 1)))
    check = check_of(analyse(moved), "wall_clearance", "pinion")
    assert (check.status, check.value) == ("fail", pytest.approx(1))


def test_a_wheel_that_nears_another_shaft_fails():
    drivetrain = sized("two-stage").drivetrain
    room = check_of(results("two-stage"), "shaft_clearance", "wheel_1").value

    def thickened(part):
        steps = tuple(replace(step, diameter=step.diameter + 2 * room - 2) for step in part.item.steps)
        return replace(part, item=replace(part.item, steps=steps, keyways=(), grooves=()))

    check = check_of(analyse(with_part(drivetrain, "output_shaft", thickened)), "shaft_clearance", "wheel_1")
    assert (check.status, check.value) == ("fail", pytest.approx(1, abs=0.1))


def test_without_a_housing_there_is_no_reducer():
    drivetrain = sized("bevel").drivetrain
    bare = replace(drivetrain, parts=tuple(part for part in drivetrain.parts if not isinstance(part.item, HousingHalf)))
    found = analyse(bare)
    assert "reducer" not in found.summaries and found.bearings


def test_gears_out_of_mesh_leave_the_reducer_unchecked():
    away = with_part(
        sized("helical").drivetrain, "wheel", lambda part: replace(part, placement=part.placement.moved(z=200))
    )
    found = analyse(away)
    assert not found.ok and "reducer" not in found.summaries
