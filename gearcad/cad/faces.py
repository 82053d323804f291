"""The faces of a solid, gathered into those that are one face in several places, as the flanks of a gear are."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepGProp import BRepGProp_Domain, BRepGProp_Face, BRepGProp_Vinert
from OCP.BRepTools import BRepTools
from OCP.gp import gp_Pnt
from OCP.TopLoc import TopLoc_Location

from gearcad.geometry.placement import Array


@dataclass(frozen=True, eq=False)
class RepeatedFace:
    """A face, and for each place where it occurs, its own included, the 4 × 4 motion that takes it there."""

    face: cq.Face
    motions: Array


def matrix_of(location: TopLoc_Location) -> Array:
    value = location.Transformation().Value
    return np.array([[value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)] + [[0.0, 0.0, 0.0, 1.0]])


def repeated_faces(solid: cq.Solid) -> list[RepeatedFace]:
    """Faces are the same if they cover the same part of one surface object, which their locations place apart."""
    groups: dict[Any, tuple[cq.Face, list[Array]]] = {}
    for face in solid.Faces():
        place = TopLoc_Location()
        surface = BRep_Tool.Surface_s(face.wrapped, place)
        bounds = tuple(round(value, 7) for value in BRepTools.UVBounds_s(face.wrapped))
        groups.setdefault((surface, bounds, face.wrapped.Orientation()), (face, []))[1].append(matrix_of(place))
    return [RepeatedFace(face, np.array(places) @ np.linalg.inv(places[0])) for face, places in groups.values()]


def single_faces(solid: cq.Solid) -> list[RepeatedFace]:
    return [RepeatedFace(face, np.eye(4)[None]) for face in solid.Faces()]


def volume(solid: cq.Solid) -> float:
    """The volume in mm³, with each repeated face integrated once."""
    total = 0.0
    for repeated in repeated_faces(solid):
        # Each face bounds a cone whose apex is the origin. Seen from the first face, that apex moves with the motion.
        apexes = np.linalg.inv(repeated.motions)[:, :3, 3].round(9) + 0.0
        for apex, count in zip(*np.unique(apexes, axis=0, return_counts=True), strict=True):
            face = repeated.face.wrapped
            total += count * BRepGProp_Vinert(BRepGProp_Face(face), BRepGProp_Domain(face), gp_Pnt(*apex)).Mass()
    return float(total)
