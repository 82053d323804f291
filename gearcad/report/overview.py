"""The few figures that say what the design is."""

from __future__ import annotations

from gearcad.drivetrain.results import MeshResult, Results
from gearcad.report.markup import Html, joined, number, symbol, table, tag, worded
from gearcad.report.sheets import alike, printed

_OF_A_MESH = ("a", "b", "u", "eps_alpha", "eps_beta", "S_H", "S_F")
_OF_THE_WHOLE = ("ratio", "output_speed", "efficiency", "oil_temperature")


def distinct_meshes(results: Results) -> list[list[MeshResult]]:
    """The meshes in groups that agree in every value, as those of planets do."""
    return alike(results.meshes, lambda mesh: (printed(mesh.geometry), printed(mesh.rating)))


def main_figures(results: Results) -> Html:
    meshes = [group[0] for group in distinct_meshes(results)]
    sheets = [mesh.geometry.values | (mesh.rating.values if mesh.rating else {}) for mesh in meshes]
    units = {name: sheet[name].unit for name in _OF_A_MESH for sheet in sheets if name in sheet}
    rows = [
        (
            " / ".join(mesh.gears),
            worded([gear.teeth for gear in mesh.mesh.gears]),
            worded(mesh.mesh.gears[0].module, "mm"),
            *(worded(sheet[name].value if name in sheet else None, unit) for name, unit in units.items()),
        )
        for mesh, sheet in zip(meshes, sheets, strict=True)
    ]
    headings = [joined([symbol(name), unit and f", {unit}"]) for name, unit in ({"z": "", "m": "mm"} | units).items()]
    content = [_duty(results), table(("Mesh", *headings), rows, "overview", range(1, len(headings) + 1))]
    return joined([tag("h3", "Main figures"), content]) if any(content) else Html()


def _duty(results: Results) -> Html | None:
    sentences = []
    if load := results.drivetrain.load:
        sentences.append(f"Input: {number(load.P)} kW and {number(load.T)} N·m at {number(load.speed)} rpm.")
    for subject, sheet in results.summaries.items():
        if subject.startswith(("reducer", "planetary")):
            lines = [(name.replace("_", " "), sheet.values[name]) for name in _OF_THE_WHOLE if name in sheet]
            figures = ", ".join(f"{name} {worded(line.value)}\xa0{line.unit}".strip() for name, line in lines)
            sentences += [f"{subject.replace('_', ' ').capitalize()}: {figures}."] * bool(figures)
    return tag("p", " ".join(sentences)) if sentences else None
