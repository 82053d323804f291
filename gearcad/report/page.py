"""The calculation report as one HTML page that needs no other file."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from importlib.resources import files

from gearcad import __version__
from gearcad.drivetrain.results import Results
from gearcad.findings import Sheet
from gearcad.report import verdict
from gearcad.report.inputs import assumption_table, inputs
from gearcad.report.markup import Html, capitalised, joined, table, tag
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
# The browser itself then refuses any request that would leave the page.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


def html_report(results: Results, title: str, viewer_html: str | None = None) -> str:
    """The report. `viewer_html` is markup that is put in as it is, such as that of `gearcad.cad.viewer.viewer_html`."""
    sections = [(name, [each for each in parts if each[1]]) for name, parts in _sections(results)]
    sections = [section for section in sections if section[1]]
    contents = (tag("a", f"{n}\xa0{name}", href=f"#section-{n}") for n, (name, _) in enumerate(sections, 1))
    body = [
        tag("header", tag("p", "Calculation report", tag("span", f"gearcad {__version__}")), tag("h1", title)),
        verdict.verdict(results),
        verdict.margins(results),
        Html(viewer_html or ""),
        verdict.not_checked(results),
        tag("nav", joined(contents, " ")),
        legend(),
        (_section(n, name, parts) for n, (name, parts) in enumerate(sections, 1)),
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
    for n, (heading, markup) in enumerate(parts, 1):
        content += [tag("h3", f"{number}.{n} {heading}"), markup] if heading else [markup]
    return tag("section", content, id=f"section-{number}")


def _sections(results: Results) -> Iterator[tuple[str, Subsections]]:
    yield "Inputs", inputs(results.drivetrain)
    yield "Assumptions", [("", assumption_table(results.assumptions))]
    yield "Sizing", [(sheet.name, sheet_table(sheet)) for sheet in results.drivetrain.calculations]
    yield "Gears", [("", _gears(results))]
    for group in alike(results.meshes, lambda mesh: (printed(mesh.geometry), printed(mesh.rating))):
        mesh, others = group[0], ", ".join(" / ".join(other.gears) for other in group[1:])
        note = tag("p", f"Every value is the same for {others}.", class_="note") if others else None
        yield (
            f"Mesh {' / '.join(mesh.gears)}",
            [
                ("Geometry", joined([note, sheet_table(mesh.geometry, mesh.gears)])),
                ("Load capacity", sheet_table(mesh.rating, mesh.gears, _RATING_STEPS) if mesh.rating else Html()),
            ],
        )
    yield "Shafts", [(sheet.name, sheet_table(sheet)) for sheet in results.shafts]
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
