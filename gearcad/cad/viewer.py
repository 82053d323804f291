"""A 3D view of a model as a piece of HTML that needs no network, on the three.js that trimesh ships."""

from __future__ import annotations

import base64
import json
import re
import zipfile
import zlib
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from gearcad.drivetrain.carrier import Carrier
from gearcad.drivetrain.hardware import Screw
from gearcad.drivetrain.hardware_housing import HousingHalf
from gearcad.geometry.gear import Gear
from gearcad.geometry.placement import Array

if TYPE_CHECKING:
    from gearcad.cad.meshing import Mesh
    from gearcad.cad.model import Model
    from gearcad.shapes.bodies import Body

_GRID = 2**13  # steps across a part, to which its points are rounded; finer than a screen shows
_MARKUP = """<figure class="full" id="viewer" hidden>
<style>
#viewer canvas { display: block; width: 100%; aspect-ratio: 2; cursor: grab; touch-action: pan-y; }
#viewer figcaption { display: flex; flex-wrap: wrap; gap: .4em 1.2em; align-items: center; }
#viewer label { display: flex; gap: .4em; align-items: center; }
#viewer [hidden] { display: none; }
@media print { #viewer figcaption { display: none; } #viewer canvas { width: 72%; margin: auto; } }
</style>
<canvas role="img" aria-label="3D view of the assembly"></canvas>
<figcaption><button type="button" id="viewer-open">Open</button>
<label>Explode <input type="range" id="viewer-explode" min="0" max="100" value="0" autocomplete="off"></label>
<button type="button" id="viewer-reset">Reset view</button>
<span>Drag to turn, and with the right button to move. Click a part for its name, then scroll to zoom.</span>
<b id="viewer-part"></b></figcaption></figure>"""


def viewer_html(model: Model) -> str | None:
    """Markup for `gearcad.report.html_report`. It stays hidden in a browser without WebGL.

    None if the installed trimesh has no viewer that can be used.
    """
    library = _three_js()
    if library is None:
        return None
    numbers = {name: number for number, name in enumerate(model.prototypes)}
    packed = [_packed(part.mesh) for part in model.prototypes.values()]
    scene = {
        "parts": [
            sizes | {"colour": part.colour} for (sizes, _), part in zip(packed, model.prototypes.values(), strict=True)
        ],
        "bodies": [
            {"name": body.name, "part": numbers[body.prototype], "matrix": _listed(body.placement.matrix.T)} | moves
            for body, moves in zip(model.bodies, _moves(model), strict=True)
        ],
        "meshes": base64.b64encode(zlib.compress(b"".join(data for _, data in packed), 4)).decode(),
    }
    # No name can end the script element once its "<" is escaped.
    data = json.dumps(scene, separators=(",", ":")).replace("<", "\\u003c")
    script = (files("gearcad.cad") / "viewer.js").read_text(encoding="utf-8")
    return (
        f'{_MARKUP}\n<script type="application/json" id="viewer-scene">{data}</script>\n'
        f"<script>{library}</script>\n<script>{script}</script>\n"
    )


def _three_js() -> str | None:
    """The script of trimesh's viewer, without the call that would start its own page. Importing trimesh is slow."""
    spec = find_spec("trimesh")
    folder = Path(spec.origin).parent / "resources" if spec and spec.origin else None
    archive = next(folder.rglob("viewer*.zip"), None) if folder else None
    if archive is None:
        return None
    with zipfile.ZipFile(archive) as package:
        page = package.read(package.namelist()[0]).decode()
    found = re.search(r"<script>(.*)\binit\(\);?\s*</script>", page, re.S)
    return found[1] if found and "TrackballControls" in found[1] else None


def _packed(mesh: Mesh) -> tuple[dict[str, Any], bytes]:
    """Differences between successive whole numbers, with like bytes together, which deflate well."""
    low, step = mesh.vertices.min(axis=0), float(np.ptp(mesh.vertices, axis=0).max()) / _GRID
    used, first_use = np.unique(mesh.triangles, return_index=True)
    order = used[np.argsort(first_use)]
    numbers = np.zeros(len(mesh.vertices), dtype=int)
    numbers[order] = np.arange(len(order))
    points = np.rint((mesh.vertices[order] - low) / step).astype(int)
    steps = np.diff(np.concatenate([points.T.ravel(), numbers[mesh.triangles].ravel()]), prepend=0)
    unsigned = np.where(steps < 0, -2 * steps - 1, 2 * steps).astype("<u4")
    sizes = {"points": len(order), "corners": mesh.triangles.size, "low": _listed(low), "step": step}
    return sizes, unsigned.view(np.uint8).reshape(-1, 4).T.tobytes()


def _moves(model: Model) -> list[dict[str, Any]]:
    """For each body: how far exploding moves it, and whether opening takes it away."""
    items = {part.name: part.item for part in model.drivetrain.parts}
    middles = {}
    for body in model.bodies:
        points = model.prototypes[body.prototype].mesh.vertices
        middles[body.name] = body.placement.point((points.min(axis=0) + points.max(axis=0)) / 2)
    halves = [body for body in model.bodies if isinstance(items[body.name], HousingHalf)]
    centre = np.mean([middles[body.name] for body in halves or model.bodies], axis=0)
    if not halves:
        moves = [(_loose(body, items[body.name], middles[body.name] - centre), False) for body in model.bodies]
    else:
        lift = 0.8 * max(np.ptp(model.prototypes[half.prototype].mesh.vertices[:, 2]) for half in halves)
        moves = [_housed(body, items[body.name], middles[body.name], centre, halves[0], lift) for body in model.bodies]
    return [{"away": _listed(away), "lid": bool(lid)} for away, lid in moves]


def _loose(body: Body, item: Any, offset: Array) -> Array:
    if isinstance(item, Carrier):
        return -body.placement.axis * (item.pin_length + item.pin_radius)
    if isinstance(item, Gear) and item.internal:
        return body.placement.axis * (item.width + item.d / 3)
    return 0.6 * offset


def _housed(body: Body, item: Any, middle: Array, centre: Array, half: Body, lift: float) -> tuple[Array, bool]:
    """The halves part with what is fixed to them, and everything else slides out along its own axis."""
    axis, up = body.placement.axis, half.placement.axis
    above = half.placement.local(middle)[2] > 0
    if isinstance(item, HousingHalf):
        return up * (lift if above else -lift), above
    if body.group[:1] == ("housing",):
        joint = "joint" in body.group
        pulled = axis * lift * (0.7 if isinstance(item, Screw) else 0.3)
        return up * (lift if above else -lift) + pulled, above or joint
    cover = body.group[:1] == ("covers",)
    return axis * ((middle - centre) @ axis) * (1.3 if isinstance(item, Screw) else 1.0 if cover else 0.75), cover


def _listed(values: Array) -> list[float]:
    return np.round(values, 6).ravel().tolist()
