"""The solid of a planet carrier."""

from __future__ import annotations

from gearcad.drivetrain.carrier import Carrier
from gearcad.shapes.tree import Extrude, Fuse, Shape, circle


def carrier_shape(carrier: Carrier) -> Shape:
    plate = Extrude(circle(carrier.diameter), -carrier.thickness, 0.0, (circle(carrier.bore),))
    feet = (carrier.pin(number).origin for number in range(carrier.pins))
    return Fuse((plate, *(Extrude(circle(carrier.pin_diameter, x, y), 0.0, carrier.pin_length) for x, y, _ in feet)))
