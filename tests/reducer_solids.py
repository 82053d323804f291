"""Builds a reducer's solids and looks for what would keep it from being made."""

import itertools
import tempfile
from pathlib import Path

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib

from gearcad.cad.evaluate import location

# In mm³: far above the noise of faces that touch, and below a 0.1 mm sliver on the smallest washer.
NO_VOLUME = 0.05


def placed(model, body):
    return model.prototypes[body.prototype].solid.moved(location(body.placement))


def common_volume(first, second):
    """By solids, since the rings and rollers of a bearing need not enter a Boolean that they are far from."""
    return sum(
        abs(one.intersect(other).Volume())
        for one, other in itertools.product(first.Solids(), second.Solids())
        if _boxes_overlap(_box(one), _box(other))
    )


def _box(shape):
    box = Bnd_Box()
    BRepBndLib.Add_s(shape.wrapped, box, False)
    return np.reshape([*box.CornerMin().Coord(), *box.CornerMax().Coord()], (2, 3))


def _boxes_overlap(first, second):
    return np.all(np.minimum(first[1], second[1]) - np.maximum(first[0], second[0]) > 1e-3)


def _read_back(part):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "part.step"
        path.write_bytes(part.file("step"))
        return cq.importers.importStep(str(path)).val()


def invalid_parts(model):
    """Those that are not valid, even after STEP; not one solid, bearings apart; or not watertight when meshed."""
    return [
        name
        for name, part in model.prototypes.items()
        if not part.solid.isValid()
        or (len(part.solid.Solids()) != 1 and not name.startswith("bearing"))
        or not part.mesh.is_watertight
        or not _read_back(part).isValid()
    ]


def teeth_in_mesh(first, second):
    """Their Boolean is slow, and the tests of the gear solids cover it."""
    return first.name.startswith("pinion") and second.name == first.name.replace("pinion", "wheel")


def overlaps(model, skip=lambda first, second: False):
    """Each pair of bodies that share a volume. Pairs that lie alike are intersected once."""
    solids = {body.name: placed(model, body) for body in model.bodies}
    boxes = {name: _box(solid) for name, solid in solids.items()}
    seen, found = set(), []
    for first, second in itertools.combinations(model.bodies, 2):
        relative = (first.placement.inverse() @ second.placement).matrix.round(5) + 0.0
        likeness = first.prototype, second.prototype, relative.tobytes()
        if likeness in seen or skip(first, second) or not _boxes_overlap(boxes[first.name], boxes[second.name]):
            continue
        seen.add(likeness)
        if (volume := common_volume(solids[first.name], solids[second.name])) > NO_VOLUME:
            found.append((first.name, second.name, round(volume, 2)))
    return found
