"""What joins a shaft to its gears, pulleys and couplings (Stoica and Leduc ch. 9 and 12)."""

from __future__ import annotations

import numpy as np

from gearcad.drivetrain.line.bearing_checks import check_fit
from gearcad.drivetrain.line.factors import LoadFactors
from gearcad.drivetrain.line.layout import CLOSE, Hub, Layout
from gearcad.drivetrain.line.loading import PointLoad, Port
from gearcad.drivetrain.results import Results
from gearcad.elements.couplings import Coupling, check_coupling
from gearcad.elements.criteria import Criteria
from gearcad.elements.keys import ParallelKey, key_pressure, key_shear
from gearcad.elements.keyways import key_section
from gearcad.elements.shaft import Keyway
from gearcad.findings import Sheet


def check_hubs(
    layout: Layout, port: Port, loads: list[PointLoad], factors: LoadFactors, criteria: Criteria, results: Results
) -> None:
    def torque_of(name: str) -> float:
        return 1e-3 * factors.strength * float(np.max(np.abs(sum(load.torque for load in loads if load.name == name))))

    # An idler's two meshes cancel only to rounding.
    noise = 1e-9 * max((float(np.max(np.abs(load.torque))) for load in loads), default=0.0)
    for hub in layout.hubs:
        name, torque = hub.part.name, torque_of(hub.part.name)
        if hub.bore is None:
            continue
        check_fit("hub_seat", name, hub.bore, hub.start, hub.end, layout, results)
        if torque <= noise:
            if not hub.is_gear:
                results.not_checked.append(f"{name}: its torque and key, since no torque is found to pass through it")
            continue
        _check_joint(hub, torque, layout, criteria, results)
        if isinstance(hub.part.item, Coupling):
            _check_coupling(hub, torque, factors.speed * abs(layout.loaded.speed), criteria, results)
    if port.keyway and (torque := torque_of(layout.name)) > noise:
        _check_keys(f"{layout.name} end", [port.keyway], (0.0, layout.length), torque, layout, criteria, results)


def _check_joint(hub: Hub, torque: float, layout: Layout, criteria: Criteria, results: Results) -> None:
    name, keyways = hub.part.name, layout.keyways_under(hub)
    slotted = not hub.is_gear or hub.part.item.keyway
    if keyways and slotted:
        _check_keys(name, keyways, (hub.start, hub.end), torque, layout, criteria, results)
        return
    if keyways or slotted:
        has, lacks = (layout.name, name) if keyways else (name, layout.name)
        results.flag("hub_key", name, "warn", f"{has} has a keyway here, but {lacks} has none. Add it.")
    results.not_checked.append(
        f"{name}: the fit that must carry {torque:.4g} N·m to {layout.name}, since it has no key"
    )


def _check_coupling(hub: Hub, torque: float, speed: float, criteria: Criteria, results: Results) -> None:
    name = hub.part.name
    if any(sheet.name == name for sheet in results.summaries.values()):
        return
    sheet = check_coupling(hub.part.item, torque, speed, criteria, results, name)
    titles = ("coupling", *(f"coupling_{number}" for number in range(2, len(results.summaries) + 3)))
    results.summaries[next(title for title in titles if title not in results.summaries)] = sheet


def _check_keys(
    name: str,
    keyways: list[Keyway],
    hub: tuple[float, float],
    torque: float,
    layout: Layout,
    criteria: Criteria,
    results: Results,
) -> None:
    """Keys in a row under one hub share the torque by their length."""
    diameter = layout.shaft.step_at(keyways[0].start + keyways[0].length / 2).diameter
    section = key_section(diameter)
    keys = [_key_in(keyway, layout) for keyway in keyways]

    def within_hub(inset: float) -> float:
        return sum(max(min(end - inset, hub[1]) - max(start + inset, hub[0]), 0.0) for start, end in keys)

    length, contact = within_hub(0.0), within_hub(section.b / 2)
    if contact < CLOSE:
        message = "No straight flank of the key lies within the hub. Move the keyway or the hub."
        results.flag("key_pressure", name, "fail", message)
        return
    sheet = Sheet(name)
    results.keys.append(sheet)
    sizes = " + ".join(f"{section.b:g} × {section.h:g} × {end - start:.5g}" for start, end in keys)
    sheet.add("designation", f"DIN 6885 A {sizes}", "", "key")
    sheet.add("shaft", layout.name, "", "its shaft")
    sheet.add("d", diameter, "mm", "shaft diameter")
    sheet.add("b", section.b, "mm", "width", "DIN 6885-1")
    sheet.add("h", section.h, "mm", "height", "DIN 6885-1")
    sheet.add("l", length, "mm", "length within the hub")
    sheet.add("l_c", contact, "mm", "straight flank within the hub", "Stoica-Leduc ch. 9")
    sheet.add("T", torque, "N·m", "torque, with any application factor")
    sigma = sheet.add("sigma_s", key_pressure(torque, diameter, contact), "MPa", "pressure", "Stoica-Leduc eq. 9.1")
    tau = sheet.add("tau_f", key_shear(torque, diameter, length), "MPa", "shear stress", "Stoica-Leduc eq. 9.2")
    mend = "Lengthen the key and the hub, or thicken the shaft."
    limit = criteria.take("key_pressure", results)
    results.at_most("key_pressure", name, sigma, limit, "The pressure on the key in MPa", mend)
    results.at_most("key_shear", name, tau, criteria.take("key_shear", results), "The key's shear stress in MPa", mend)


def _key_in(keyway: Keyway, layout: Layout) -> tuple[float, float]:
    """The ends of the key that is modelled in the keyway, or else of one that fills it."""
    start, end = keyway.start, keyway.start + keyway.length
    for part in layout.loaded.members:
        if isinstance(part.item, ParallelKey):
            low, high = layout.span_of(part, 0.0, part.item.length)
            if min(high, end) - max(low, start) > CLOSE:
                return max(low, start), min(high, end)
    return start, end
