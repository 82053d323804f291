"""The commands. Each imports what it needs when it runs, so that none waits for another's libraries."""

import contextlib
import math
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gearcad import __version__
from gearcad.cli import terminal
from gearcad.errors import DesignError

if TYPE_CHECKING:
    from gearcad.drivetrain.results import Results
    from gearcad.sizing.design import Design, Sized

DesignFile = Annotated[Path, typer.Argument(metavar="FILE", help="A design file.", show_default=False, readable=False)]
Folder = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Folder to write into.", readable=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]
Tolerance = Annotated[float | None, typer.Option(help="Largest error of a mesh, in mm; by default tied to the module.")]


def run(arguments: list[str]) -> None:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode="markdown",
        context_settings={"help_option_names": ["--help", "-h"]},
    )
    app.callback()(_gearcad)
    gear_help = "Write one gear. Every [gear] key is a flag, and the suffix picks the format."
    if next((word for word in arguments if not word.startswith("-")), None) == "gear":
        from gearcad.cli.gear_command import gear_command, with_plain_switches

        app.command("gear", help=gear_help)(gear_command())
        arguments = with_plain_switches(arguments)
    else:
        app.command("gear", help=gear_help)(lambda: None)  # only listed, so its flags are not worked out
    for command in (check, build, size, new, batch):
        app.command()(command)
    freecad = typer.Typer(help="The FreeCAD workbench.", no_args_is_help=True)
    freecad.command()(install)
    app.add_typer(freecad, name="freecad")
    typer.main.get_command(app).main(arguments, prog_name="gearcad")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"gearcad {__version__}")
        raise typer.Exit


def _gearcad(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Exact gears and whole reducers. Start with `gearcad new reducer`.

    Exit status: 0 when no check fails, 1 when one fails, 2 for unusable input.
    """


@contextlib.contextmanager
def _faults_of(file: Path) -> Iterator[None]:
    try:
        yield
    except DesignError as error:
        raise error.within(str(file)) from None


def _analysed(file: Path) -> "tuple[Sized, Results]":
    from gearcad.drivetrain.analysis import analyse
    from gearcad.files import load
    from gearcad.sizing.resolve import resolve

    design = load(file)
    with _faults_of(file), terminal.progress("sizing") as update:
        sized = resolve(design, update)
        return sized, analyse(sized.drivetrain)


def _inputs(file: Path, design: "Design") -> list[Path]:
    from gearcad.files.writing import named_files

    return [file, *named_files(design)]


def _title(file: Path, design: "Design") -> str:
    return design.name or file.stem.encode(errors="replace").decode()


def check(
    file: DesignFile,
    as_json: AsJson = False,
    report: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the calculation report as HTML.")] = None,
) -> None:
    """Size what the design leaves open, and run every check."""
    from gearcad.cli.outputs import results_json

    sized, results = _analysed(file)
    title = _title(file, sized.design)
    if report:
        from gearcad.files.folder import write_file
        from gearcad.report import html_report

        write_file(report, html_report(results, title).encode(), _inputs(file, sized.design))
    if as_json:
        print(results_json(results), end="")
    else:
        from gearcad.cli.summary import print_results

        print_results(results, title)
        if report:
            terminal.say(f"wrote {report}")
    raise typer.Exit(0 if results.ok else 1)


def build(
    file: DesignFile,
    folder: Folder = Path("out"),
    turn: Annotated[float, typer.Option(metavar="DEGREES", help="Turn the input shaft; the rest follows.")] = 0.0,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="OUTPUTS",
            help="Write only these, with commas between: results, design, assembly, parts, step (those two), "
            "stl, glb, bom, report, drawings.",
        ),
    ] = None,
    tolerance: Tolerance = None,
    as_json: AsJson = False,
) -> None:
    """Check the design, and write its model, results, report and drawings."""
    from gearcad.cad.formats import refuse_unused_options
    from gearcad.cli import outputs, summary
    from gearcad.files import dumps
    from gearcad.files.folder import OutputFolder

    names = outputs.chosen_outputs(only or ())
    refuse_unused_options(["stl"], tolerance, 0.0)
    if not (math.isfinite(turn) and abs(turn) <= 1e9):
        raise DesignError(f"--turn {turn:g} is not a usable angle; give degrees between -1e9 and 1e9")
    sized, results = _analysed(file)
    title, output = _title(file, sized.design), OutputFolder(folder, _inputs(file, sized.design), dumps(sized.design))
    with terminal.progress("modelling") as update:
        files = outputs.write_outputs(outputs.Build(sized, results, title, output, turn, tolerance), names, update)
    for message in output.notes.values():
        terminal.note(message)
    if as_json:
        print(outputs.results_json(results), end="")
    else:
        summary.print_results(results, title, everything=False)
        terminal.say(f"wrote {len(files)} file{'s' * (len(files) != 1)} into {folder}")
    raise typer.Exit(0 if results.ok else 1)


def size(file: DesignFile, as_json: AsJson = False) -> None:
    """Rank the gear pairs that would do the job."""
    from gearcad.cli.candidates import print_candidates
    from gearcad.files import load
    from gearcad.sizing.search import search_pairs

    design = load(file)
    with _faults_of(file), terminal.progress("searching"):
        candidates = search_pairs(design)
    print_candidates(design, candidates, as_json)


def new(
    kind: Annotated[str, typer.Argument(help="gear, pair, planetary, reducer; a wrong word lists the others.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="KIND.toml by default; - prints it.")
    ] = None,
) -> None:
    """Write a commented design file to start from."""
    from gearcad.files.templates import template, write_template

    if output == Path("-"):
        print(template(kind), end="")
    else:
        target = write_template(kind, output)
        terminal.say(f"wrote {target}; edit it, then run: gearcad build {target} -o out")


def batch(
    table: Annotated[Path, typer.Argument(metavar="TABLE.csv", help="One gear a row.", readable=False)],
    folder: Folder = Path("out"),
    jobs: Annotated[int | None, typer.Option("--jobs", "-j", help="Processes; by default one a core.")] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", help="step by default; or stl, 3mf, glb, brep, dxf, svg, or several."),
    ] = None,
    tolerance: Tolerance = None,
    kerf: Annotated[float, typer.Option(help="Width of the cut that a DXF or SVG outline allows for, in mm.")] = 0.0,
) -> None:
    """Write a gear for each row of a table, whose columns are name and [gear] keys."""
    from gearcad import cad

    kinds = [word for text in formats or () for word in text.replace(",", " ").split()] or ["step"]
    with terminal.progress("building gears") as update:
        rows = cad.batch(
            table,
            folder,
            formats=kinds,
            tolerance=tolerance,
            kerf=kerf,
            jobs=jobs,
            progress=lambda done, total: update(f"{done} of {total} gears", done, total),
        )
    for row in rows:
        messages = [("error", fault) for fault in row.faults] + [("note", note) for note in row.notes]
        messages += [("warning" if c.status == "warn" else "fail", f"{c.id}: {c.message}") for c in row.checks]
        for heading, message in messages:
            terminal.note(f"{table}: line {row.line} ({row.name[:60]}): {message}", heading)
    bad = sum(1 for row in rows if row.faults)
    terminal.say(f"wrote {len(rows) - bad} of {len(rows)} gears into {folder}")
    failed = any(check.status == "fail" for row in rows for check in row.checks)
    raise typer.Exit(2 if bad else 1 if failed else 0)


def install() -> None:
    """Put the workbench into your FreeCAD."""
    from gearcad.files import workbench

    for line in str(workbench.install()).splitlines():
        terminal.say(line)
