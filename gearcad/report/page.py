"""The calculation report as one HTML page that needs no other file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from importlib.resources import files
from itertools import count

from gearcad import __version__
from gearcad.drivetrain.results import MeshResult, Results
from gearcad.findings import Sheet
from gearcad.geometry.cylindrical_mesh import CylindricalMesh
from gearcad.geometry.gear import Gear
from gearcad.geometry.toothed import Toothed
from gearcad.rating.duty import RatingOptions
from gearcad.report import verdict
from gearcad.report.inputs import assumption_table, inputs
from gearcad.report.markup import Html, capitalised, joined, table, tag
from gearcad.report.overview import distinct_meshes, main_figures
from gearcad.report.plots.charts import dynamic_figure, shift_figure, shift_sum_figure, sliding_figure
from gearcad.report.plots.scheme import scheme_figure
from gearcad.report.plots.shafts import shaft_figure
from gearcad.report.plots.teeth import mesh_figure, root_figure
from gearcad.report.sheets import alike, legend, printed, sheet_table, side_by_side

Subsections = list[tuple[str, Html]]  # each under its heading, which may be empty

# Headings inside the long sheets, by the symbol that opens each.
_GEAR_STEPS = {"m_t": "Dimensions", "k": "Inspection sizes"}
_RATING_STEPS = {
    "T": "Load",
    "f_pt": "Deviations and stiffness",
    "m_red": "Dynamic factor",
    "f_sh": "Load distribution",
    "Z_H": "Pitting",
    "s_Fn": "Tooth breakage",
    "load_reserve": "Rated load",
}
_SOURCE = (
    "Stoica-Leduc is G. Stoica and B. Leduc, "
    "Méthodologie de calcul et de conception d'un réducteur d'engrenage cylindrique ou conique, 2009."
)
# The browser itself then refuses any request that would leave the page.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


def html_report(results: Results, title: str, viewer_html: str | None = None) -> str:
    """The report. `viewer_html` is markup that is put in as it is, such as that of `gearcad.cad.viewer.viewer_html`."""
    sections = [(name, [each for each in parts if each[1]]) for name, parts in _sections(results)]
    sections = [section for section in sections if section[1]]
    contents = (tag("a", f"{n}\xa0{name}", href=f"#section-{n}") for n, (name, _) in enumerate(sections, 1))
    scheme = scheme_figure(results.drivetrain)
    body = [
        tag("header", tag("p", "Calculation report", tag("span", f"gearcad {__version__}")), tag("h1", title)),
        verdict.verdict(results),
        verdict.margins(results),
        Html(viewer_html) if viewer_html else scheme,
        main_figures(results),
        verdict.not_checked(results),
        scheme if viewer_html else None,
        tag("nav", joined(contents, " ")),
        legend(),
        (_section(n, name, parts) for n, (name, parts) in enumerate(sections, 1)),
        tag("p", _SOURCE, class_="note")
        if any("Stoica" in part for _, parts in sections for _, part in parts)
        else None,
        table(("", "Name", "Date", "Signature"), [(role, "", "", "") for role in ("Prepared", "Checked")], "signed"),
    ]
    style = (files("gearcad.report") / "style.css").read_text(encoding="utf-8")
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f"{tag('title', title, ': calculation report')}<style>\n{style}</style></head>"
        f"<body>{tag('main', body)}</body></html>\n"
    )


def _section(number: int, name: str, parts: Subsections) -> Html:
    content = [tag("h2", f"{number} {name}")]
    numbers = count(1)
    for heading, markup in parts:
        content += [tag("h3", f"{number}.{next(numbers)} {heading}"), markup] if heading else [markup]
    return tag("section", content, id=f"section-{number}")


def _sections(results: Results) -> Iterator[tuple[str, Subsections]]:
    yield "Inputs", inputs(results.drivetrain)
    yield "Assumptions", [("", assumption_table(results.assumptions))]
    yield "Sizing", [(sheet.name, sheet_table(sheet)) for sheet in results.drivetrain.calculations]
    yield "Gears", [("", joined([_gears(results), _lone_gear_figures(results)]))]
    for first, *others in distinct_meshes(results):
        yield f"Mesh {' / '.join(first.gears)}", _mesh(first, others, results.drivetrain.rating)
    yield "Shafts", [(sheet.name, _shaft(sheet, results)) for sheet in results.shafts]
    yield "Bearings", [("", side_by_side(results.bearings, 4))]
    yield "Keys", [("", side_by_side(results.keys, 3))]
    for name, sheet in results.summaries.items():
        yield capitalised(name.replace("_", " ")), [("", sheet_table(sheet))]
    yield "All checks", [("", verdict.check_table(results.checks))]


def _gears(results: Results) -> Html:
    """Gears of one type share a table, and equal gears a column."""
    distinct: list[Sheet] = [
        replace(group[0], name=", ".join(sheet.name for sheet in group)) for group in alike(results.gears, printed)
    ]
    kinds = alike(distinct, lambda sheet: sheet["type"])
    return joined(side_by_side(kind, 4, _GEAR_STEPS if kind[0]["type"] == "cylindrical" else None) for kind in kinds)


def _lone_gear_figures(results: Results) -> Html:
    meshed = {name for mesh in results.meshes for name in mesh.gears}
    figures = []
    for part in results.drivetrain.parts_of(Toothed):
        if part.name not in meshed:
            figures.append(root_figure(part.item, part.name))
            if isinstance(part.item, Gear) and not part.item.internal:
                figures.append(shift_figure([part.item], [part.name]))
    return _figures(figures)


def _mesh(result: MeshResult, others: Sequence[MeshResult], options: RatingOptions) -> Subsections:
    """`others` are the meshes that equal it, such as those of the other planets."""
    mesh, names = result.mesh, result.gears
    figures = [mesh_figure(result), sliding_figure(result)]
    figures += [root_figure(gear, names[n], n, result.rating) for n, gear in enumerate(mesh.gears)]
    if isinstance(mesh, CylindricalMesh) and mesh.sign > 0:
        figures += [shift_figure(mesh.gears, names), shift_sum_figure(mesh)]
    figures.append(dynamic_figure(result, options))
    equals = ", ".join(" / ".join(other.gears) for other in others)
    note = tag("p", f"Every value is the same for {equals}.") if others else None
    return [
        ("", joined([note, _figures(figures)])),
        ("Geometry", sheet_table(result.geometry, names)),
        ("Load capacity", sheet_table(result.rating, names, _RATING_STEPS) if result.rating else Html()),
    ]


def _shaft(sheet: Sheet, results: Results) -> Html:
    diagram = results.diagrams.get(sheet.name)
    return joined([diagram and shaft_figure(diagram, sheet.name), sheet_table(sheet)])


def _figures(figures: Iterable[Html | None]) -> Html:
    content = joined(figures)
    return tag("div", content, class_="figures") if content else content
