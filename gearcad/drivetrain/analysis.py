"""The one analysis: every check of a drivetrain, from its parts and their placements."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from gearcad.drivetrain.carrier import Carrier
from gearcad.drivetrain.duties import loaded_shafts, mesh_duty
from gearcad.drivetrain.flow import Flow, solve_flow
from gearcad.drivetrain.line import check_line
from gearcad.drivetrain.meshes import report_mesh
from gearcad.drivetrain.meshes.cylindrical import add_backlash_range
from gearcad.drivetrain.parts import Drivetrain, Part
from gearcad.drivetrain.planets import check_planets
from gearcad.drivetrain.reducer_checks import check_reducer
from gearcad.drivetrain.results import MeshResult, Results
from gearcad.drivetrain.rotors import check_concentric
from gearcad.elements.shaft import Shaft
from gearcad.errors import DesignError
from gearcad.findings import Findings, Sheet
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.bevel_sheet import bevel_sheet
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.gear import Gear
from gearcad.geometry.gear_sheet import gear_sheet, rack_sheet
from gearcad.geometry.mesh_checks import check_gear
from gearcad.geometry.rack import Rack
from gearcad.geometry.toothed import Toothed
from gearcad.geometry.worm import Worm
from gearcad.geometry.worm_sheet import worm_sheet, worm_wheel_sheet
from gearcad.geometry.worm_wheel import WormWheel
from gearcad.rating.duty import Load
from gearcad.rating.materials import material_of
from gearcad.rating.rate import rate

_SHEETS: dict[type, Callable[[Any, str, Findings], Sheet]] = {
    Gear: gear_sheet,
    Rack: rack_sheet,
    BevelGear: bevel_sheet,
    Worm: worm_sheet,
    WormWheel: worm_wheel_sheet,
}


def analyse(drivetrain: Drivetrain) -> Results:
    results = Results(drivetrain=drivetrain, assumptions=list(drivetrain.assumptions))
    gears = drivetrain.parts_of(Toothed)
    results.gears = [describe_gear(part, results) for part in gears]
    flow = solve_flow(drivetrain, results)
    meshes = {}
    for contact in flow.contacts:
        results.checks += contact.faults
        if contact.mesh:
            meshes[contact] = MeshResult(contact.names, contact.mesh, report_mesh(contact, results))
        if isinstance(contact.mesh, CylindricalMesh):
            add_backlash_range(meshes[contact].geometry, contact.mesh, drivetrain.centre_distance_tolerance / 1000)
    results.meshes = list(meshes.values())
    check_concentric(flow.rotors, results)
    meshed = {name for contact in flow.contacts for name in contact.names}
    for part in gears:
        if part.name not in meshed and (len(gears) > 1 or drivetrain.load):
            results.flag("no_mesh", part.name, "fail", "It meshes with nothing. Bring it to its mate, or take it out.")
    for number, carrier in enumerate(drivetrain.parts_of(Carrier), 1):
        if sheet := check_planets(carrier, flow, drivetrain.load, results):
            results.summaries["planetary" if number == 1 else f"planetary_{number}"] = sheet
    if drivetrain.load:
        _carry_load(drivetrain.load, flow, meshes, results)
    else:
        results.not_checked.append("Strength: there is no load, so that only the geometry is checked")
    # A gear in several like meshes, such as a sun, is reported once.
    results.checks = list({(check.id, check.subject, check.message): check for check in results.checks}.values())
    results.not_checked = list(dict.fromkeys(results.not_checked))
    return results


def describe_gear(part: Part[Toothed], findings: Findings) -> Sheet:
    """The dimensions of one gear, with the checks that need no mate."""
    try:
        material = material_of(part.item)
        sheet = _SHEETS[type(part.item)](part.item, part.name, findings)
    except DesignError as error:
        raise error.within(part.name) from None
    if isinstance(part.item, Gear):
        check_gear(part.item, part.name, findings, material.surface_hardened)
    return sheet


def _carry_load(load: Load, flow: Flow, meshes: dict[Any, MeshResult], results: Results) -> None:
    drivetrain, shafts = results.drivetrain, loaded_shafts(flow, load)
    if flow.output and drivetrain.output is None and len(flow.loads) < len(meshes):
        results.assume("drivetrain", "output", flow.output.lead.name, "", "the far end of the train takes all the load")
    for contact, result in meshes.items():
        if contact in flow.loads:
            result.duty = mesh_duty(contact, flow, load, shafts)
            result.rating = rate(contact.mesh, result.duty, drivetrain.rating, results)
        else:
            results.not_checked.append(f"{contact.subject}: its strength, since no load passes through it")
    if shafts and drivetrain.parts_of(Worm):
        results.not_checked.append("The friction of the worm is not in the loads on shafts and bearings")
    carrying = [shaft for shaft in shafts if shaft.forces]
    for shaft in carrying:
        check_line(shaft, drivetrain, results)
    for part in drivetrain.parts_of(Shaft):
        if not any(shaft.shaft is part for shaft in carrying):
            results.not_checked.append(f"{part.name} and its bearings, since no load reaches it")
    if carrying:
        check_reducer(drivetrain, carrying, results)
