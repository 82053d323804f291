"""That a reducer can be put together, read from its parts and their placements."""

import itertools
import math

import numpy as np
import pytest
from reducer_cases import CASES, housing_of, sized, sized_from, sweep_duties

from gearcad.drivetrain.hardware import Cartridge, Circlip, Cover, LipSeal, LockNut, Spacer
from gearcad.drivetrain.rotors import find_rotors
from gearcad.elements.bearings import Bearing
from gearcad.elements.couplings import Coupling
from gearcad.elements.pulleys import Pulley
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.gear import Gear

DESIGNS = [*CASES, *range(12)]


@pytest.fixture(scope="module", params=DESIGNS)
def drivetrain(request):
    case = request.param
    return (sized(case) if case in CASES else sized_from(sweep_duties(12, seed=3)[case])).drivetrain


def seat_of(item):
    """The bore of a part that is threaded on a shaft, and the z-range of that bore."""
    match item:
        case Bearing():
            return item.bore, 0, item.inner_width if item.inner_width and not item.envelope else item.width
        case Gear() if item.bore:
            return item.bore, *((item.body.hub_start, item.body.hub_end) if item.hub_length else (0, item.width))
        case BevelGear() if item.bore:
            return item.bore, 0, item.bore_length
        case Spacer():
            return item.bore, 0, item.length
        case Pulley() | Coupling():
            return item.bore, 0, item.hub_length
        case LipSeal():
            return item.size.bore, 0, item.size.width
        case LockNut():
            return item.thread, 0, item.width
        case Circlip():
            return item.size.diameter, 0, item.size.thickness
    return None


def along(shaft, part, *zs):
    return sorted(shaft.placement.local(part.placement.point([(0, 0, z) for z in zs]))[:, 2])


def threaded(rotor):
    seats = ((part, seat_of(part.item)) for part in rotor.members)
    return [(part, seat[0], *along(rotor.lead, part, *seat[1:])) for part, seat in seats if seat]


def test_every_part_slides_to_its_seat(drivetrain):
    for rotor in find_rotors(drivetrain):
        shaft = rotor.lead.item
        stretches = [
            (step.diameter, *ends) for step, ends in zip(shaft.steps, itertools.pairwise(shaft.stations), strict=True)
        ]
        teeth = [part for part in rotor.members if isinstance(part.item, Gear | BevelGear) and not part.item.bore]
        stretches += [(part.item.d_a, *along(rotor.lead, part, 0, part.item.width)) for part in teeth]
        assert len(threaded(rotor)) >= 3
        for part, bore, start, end in threaded(rotor):
            from_start = max(diameter for diameter, low, _ in stretches if low < end - 1e-6)
            from_end = max(diameter for diameter, _, high in stretches if high > start + 1e-6)
            assert min(from_start, from_end) == bore, part.name


def test_every_hub_and_ring_is_held_both_ways(drivetrain):
    """From each part, a chain of touching parts leads to a shoulder, a circlip, a nut or a one-way bearing."""
    for rotor in find_rotors(drivetrain):
        shaft, parts = rotor.lead.item, [each for each in threaded(rotor) if not isinstance(each[0].item, LipSeal)]

        def held(entry, way, shaft=shaft, parts=parts, rotor=rotor):
            part, bore, *faces = entry
            face, item = faces[way > 0], part.item
            if isinstance(item, Circlip):
                return any(abs(groove.start + groove.width / 2 - face) < groove.width for groove in shaft.grooves)
            if isinstance(item, Coupling) and any(each.name == f"{part.name}_set_screw" for each in rotor.members):
                return True
            if isinstance(item, Bearing) and item.thrust == "one-way" and rotor.sense(part) == way:
                return True
            if isinstance(item, LockNut) or shaft.step_at(face + way * 0.01).diameter > bore:
                return True
            return any(
                held(other, way) for other in parts if other is not entry and abs(other[3 - (way > 0)] - face) < 1e-6
            )

        assert [(entry[0].name, way) for entry in parts for way in (-1, 1) if not held(entry, way)] == []


def test_the_housing_holds_each_shaft_both_ways(drivetrain):
    housing = housing_of(drivetrain)
    for rotor in find_rotors(drivetrain):
        # Faces that can bear on an outer ring: where they lie along the shaft, and the way in which they stop it.
        stops = []
        for part in drivetrain.parts:
            if np.hypot(*rotor.lead.placement.local(part.placement.origin)[:2]) < 1e-6:
                if isinstance(part.item, Cover):
                    stops.append((*along(rotor.lead, part, -part.item.spigot_length), rotor.sense(part)))
                elif isinstance(part.item, Cartridge):
                    stops += zip(along(rotor.lead, part, *part.item.shoulder), (1, -1), strict=True)
        for bore in (bore for bore in housing.bores if bore.shaft == rotor.lead.name):
            lip = housing.shell.half_width + housing.setback
            sides = itertools.compress((-1, 1), bore.shoulders)
            stops += [(side * lip - rotor.lead.placement.origin[1], -side) for side in sides]
        stopped = set()
        for part in (part for part in rotor.members if isinstance(part.item, Bearing)):
            faces = along(rotor.lead, part, 0, part.item.width)
            ways = {way for z, way in stops if -1e-6 < way * (z - faces[way > 0]) < 0.3}
            assert ways == {"both": {-1, 1}, "none": set(), "one-way": {rotor.sense(part)}}[part.item.thrust], part.name
            stopped |= ways
        assert stopped == {-1, 1}


def test_bolts_are_close_to_the_bearings_and_clear_of_the_bores_and_screws(drivetrain):
    housing = housing_of(drivetrain)
    for bore in housing.bores:
        for side in (-1, 1):
            hole = min((h for h in housing.bolts if side * (h.x - bore.x) > 0), key=lambda h: abs(h.x - bore.x))
            screws = max(x for x, _ in bore.screws.points) + bore.screws.size.diameter / 2
            edge = abs(hole.x - bore.x) - hole.size.hole / 2
            assert max(bore.diameter / 2, screws) + 1 < edge < bore.boss_diameter / 2 + 2 * hole.size.diameter
    first, second = housing.dowels
    assert math.dist(first, second) > housing.shell.end - housing.shell.start and first[1] * second[1] < 0


def test_the_drain_is_lowest_and_the_dipstick_reaches_the_oil(drivetrain):
    housing, stick = housing_of(drivetrain), drivetrain.part("dipstick")
    assert housing.drain.z - housing.drain.plug.diameter / 2 < min(each.z - each.radius for each in housing.shell.sump)
    full, lowest = (stick.placement.origin[2] - mark for mark in stick.item.marks)
    assert full == pytest.approx(housing.service.oil_level, abs=0.06)
    assert housing.well.bottom < stick.placement.origin[2] - stick.item.length < lowest < full
