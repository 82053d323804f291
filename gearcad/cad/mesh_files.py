"""Meshes as STL, 3MF and GLB."""

from __future__ import annotations

import io
import json
import struct
import zipfile
from typing import Any
from xml.sax.saxutils import quoteattr

import numpy as np

from gearcad.cad.meshing import Mesh
from gearcad.cad.tree import Colour, Node

_STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_3MF_PACKAGE = {
    "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>',
    "_rels/.rels": '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Target="/3D/3dmodel.model" Id="model" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
}
# glTF is in metres with Y up; gearcad is in millimetres with Z up. Its matrices are written column by column.
_TO_GLTF = [1e-3, 0, 0, 0, 0, 0, -1e-3, 0, 0, 1e-3, 0, 0, 0, 0, 0, 1]
_GL_FLOAT, _GL_UNSIGNED_INT, _GL_ARRAY_BUFFER, _GL_ELEMENT_ARRAY_BUFFER = 5126, 5125, 34962, 34963


def stl(mesh: Mesh) -> bytes:
    """Binary STL, in millimetres."""
    corners = mesh.vertices[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(corners), _STL_FACET)
    facets["corners"] = corners
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    return b"gearcad, millimetres".ljust(80) + struct.pack("<I", len(facets)) + facets.tobytes()


def three_mf(mesh: Mesh, name: str) -> bytes:
    """3MF, which unlike STL states its unit and keeps the name."""
    vertices = "".join(f'<vertex x="{x:.6f}" y="{y:.6f}" z="{z:.6f}"/>' for x, y, z in mesh.vertices.tolist())
    triangles = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in mesh.triangles.tolist())
    label = quoteattr("".join(c if c.isprintable() else " " for c in name))
    model = (
        '<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
        f'<resources><object id="1" type="model" name={label}><mesh><vertices>{vertices}</vertices>'
        f'<triangles>{triangles}</triangles></mesh></object></resources><build><item objectid="1"/></build></model>'
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as package:
        for path, text in (_3MF_PACKAGE | {"3D/3dmodel.model": model}).items():
            package.writestr(zipfile.ZipInfo(path), _XML + text, zipfile.ZIP_DEFLATED, compresslevel=3)
    return content.getvalue()


def glb(root: Node, parts: dict[str, tuple[Mesh, Colour]]) -> bytes:
    """Binary glTF of a tree whose leaves name their mesh in `parts`. A repeated part is stored once."""
    scene: dict[str, Any] = {name: [] for name in ("nodes", "meshes", "materials", "accessors", "bufferViews")}
    data = bytearray()

    def appended(kind: str, entry: dict[str, Any]) -> int:
        scene[kind].append(entry)
        return len(scene[kind]) - 1

    def stored(values: np.ndarray, target: int, **accessor: Any) -> int:
        view = {"buffer": 0, "byteOffset": len(data), "byteLength": values.nbytes, "target": target}
        data.extend(values.tobytes())
        return appended("accessors", {"bufferView": appended("bufferViews", view), "count": len(values)} | accessor)

    def added(node: Node) -> int:
        if node.prototype is None:
            return appended("nodes", {"name": node.name, "children": [added(child) for child in node.children]})
        matrix = node.placement.matrix.T.ravel().tolist()
        return appended("nodes", {"name": node.name, "mesh": numbers[node.prototype], "matrix": matrix})

    numbers = {}
    for name, (mesh, colour) in parts.items():
        points, corners = mesh.vertices.astype("<f4"), mesh.triangles.astype("<u4").ravel()
        bounds = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
        # glTF colours are linear, ours sRGB. Without normals a viewer shades each facet flat, so edges stay sharp.
        linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour]
        surface = {"baseColorFactor": [*linear, 1.0], "metallicFactor": 0.1, "roughnessFactor": 0.6}
        primitive = {
            "attributes": {
                "POSITION": stored(points, _GL_ARRAY_BUFFER, componentType=_GL_FLOAT, type="VEC3", **bounds)
            },
            "indices": stored(corners, _GL_ELEMENT_ARRAY_BUFFER, componentType=_GL_UNSIGNED_INT, type="SCALAR"),
            "material": appended("materials", {"name": name, "pbrMetallicRoughness": surface}),
        }
        numbers[name] = appended("meshes", {"name": name, "primitives": [primitive]})
    top = appended("nodes", {"name": "millimetres", "matrix": _TO_GLTF, "children": [added(root)]})
    scene |= {"asset": {"version": "2.0", "generator": "gearcad"}, "buffers": [{"byteLength": len(data)}]}
    text = json.dumps(scene | {"scene": 0, "scenes": [{"nodes": [top]}]}).encode()
    text += b" " * (-len(text) % 4)
    header = struct.pack("<4sIII4s", b"glTF", 2, 28 + len(text) + len(data), len(text), b"JSON")
    return header + text + struct.pack("<I4s", len(data), b"BIN\0") + data
