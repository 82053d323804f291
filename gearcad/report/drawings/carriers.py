"""The drawing of a planet carrier."""

from __future__ import annotations

import cmath
import math

import shapely

from gearcad.drivetrain.carrier import Carrier
from gearcad.report.drawings import symbols, tolerances
from gearcad.report.drawings.dimensions import DOWN, LEFT, RIGHT, UP, Size, diameter, stack
from gearcad.report.drawings.marks import Block
from gearcad.report.drawings.meridians import joined
from gearcad.report.drawings.sections import Figure, paint
from gearcad.report.drawings.sheet import Drawing
from gearcad.report.drawings.tables import notes
from gearcad.report.drawings.view import View


def carrier_section(carrier: Carrier) -> Figure:
    """Through its first pin, and the opposite one if there is one."""
    back, pin = -carrier.thickness, carrier.pin_diameter / 2
    hole = shapely.box(back, -carrier.bore / 2, 0, carrier.bore / 2)
    plate = shapely.box(back, -carrier.diameter / 2, 0, carrier.diameter / 2) - hole
    middles = (carrier.pin_radius, -carrier.pin_radius)[: 2 - carrier.pins % 2]
    pins = [shapely.box(0, y - pin, carrier.pin_length, y + pin) for y in middles]
    return Figure([joined([plate, *pins])], edges=hole.boundary)


def carrier_drawing(carrier: Carrier, name: str, material: str) -> Drawing:
    def views(scale: float) -> Block:
        cut, face = View(scale), View(scale)
        back, pin, rim = -carrier.thickness, 1j * carrier.pin_radius, 0.5j * carrier.diameter
        paint(cut, [carrier_section(carrier)])
        cut.axis(back, 0j)
        cut.axis(back + pin, carrier.pin_length + pin)
        stack(cut, LEFT, [diameter(back, carrier.bore), diameter(back, carrier.diameter)])
        stack(cut, RIGHT, [diameter(carrier.pin_length, carrier.pin_diameter, centre=carrier.pin_radius)])
        stack(cut, UP, [Size(back + rim, rim), Size(rim, carrier.pin_length + pin + 0.5j * carrier.pin_diameter)])
        for size, layer in (
            (carrier.diameter, "OUTLINE"),
            (carrier.bore, "OUTLINE"),
            (2 * carrier.pin_radius, "CENTRE"),
        ):
            face.circle(0j, size, layer)
        face.cross(0j, carrier.diameter)
        for number in range(carrier.pins):
            face.circle(pin * cmath.rect(1.0, math.tau * number / carrier.pins), carrier.pin_diameter)
        stack(face, DOWN, [Size(-carrier.pin_radius, carrier.pin_radius, "Ø<>")])
        symbols.note(face, [pin + 0.5j * carrier.pin_diameter], UP, f"{carrier.pins} pins, equally spaced")
        # First-angle projection: the view from the right stands on the left.
        return face.finish().beside(cut.finish())

    remarks = [
        "This carrier only places the planets. Its strength, its pins' fit and its drive are not designed.",
        tolerances.GENERAL_NOTE,
        tolerances.STAR_NOTE,
    ]
    return Drawing(name, "Planet carrier", views, carrier.diameter, 70, [notes(remarks)], material, 1)
