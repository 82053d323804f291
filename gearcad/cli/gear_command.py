"""`gearcad gear`, whose flags follow from the `[gear]` keys."""

from __future__ import annotations

import inspect
import itertools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import typer

from gearcad.cad.formats import format_of, gear_files
from gearcad.cli import terminal
from gearcad.drivetrain.analysis import analyse
from gearcad.files.folder import write_file
from gearcad.files.gear_table import gear_keys, typed_keys
from gearcad.geometry.kinds import GEAR_TYPES
from gearcad.schema import Key, keys_of, shown
from gearcad.sizing.design import Design
from gearcad.sizing.resolve import resolve
from gearcad.sizing.specs import GearSpec


def _write_gear(output: list[Path] | None, tolerance: float | None, kerf: float, **flags: Any) -> None:
    targets = output or [Path("gear.step")]
    formats = [format_of(target.suffix) for target in targets]
    drivetrain = resolve(Design(gear=GearSpec.from_keys(typed_keys(flags)))).drivetrain
    results = analyse(drivetrain)
    with terminal.progress("building the gear"):
        contents = gear_files(drivetrain.parts[0].item, targets[0].stem, formats, tolerance, kerf)
    for target, content in zip(targets, contents, strict=True):
        write_file(target, content)
    for assumption in results.assumptions:
        terminal.say(f"assumed {assumption.key} = {shown(assumption.value)} {assumption.unit}".rstrip())
    for check in results.checks:
        if check.status != "pass":
            terminal.note(f"{check.id}: {check.message}", "warning" if check.status == "warn" else "fail")
    terminal.say(f"wrote {', '.join(map(str, targets))}")
    raise typer.Exit(0 if results.ok else 1)


def gear_command() -> Callable[..., None]:
    """The function that Typer makes the command of."""
    options: dict[str, tuple[Any, Any]] = {
        "output": (
            list[Path] | None,
            typer.Option(
                None,
                "--output",
                "-o",
                metavar="FILE",
                help="File to write, gear.step by default; may be repeated. .step .stl .3mf .glb .brep .dxf .svg",
            ),
        ),
        "tolerance": (float | None, typer.Option(None, help="Largest error of a mesh or an outline, in mm.")),
        "kerf": (float, typer.Option(0.0, help="Width of the cut that a DXF or SVG outline allows for, in mm.")),
    }
    options |= {name: _flag(entry) for name, entry in gear_keys().items()}

    def command(**given: Any) -> None:
        _write_gear(**given)

    command.__annotations__ = {name: kind for name, (kind, _) in options.items()}
    command.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=option, annotation=kind)
            for name, (kind, option) in options.items()
        ]
    )
    return command


def _flag(entry: Key) -> tuple[Any, Any]:
    """Values stay text, so that the schema reads them as it does a file's, units included."""
    flags = [_flag_name(name) for name in (entry.name, *entry.aliases)]
    types = [name for name, kind in GEAR_TYPES.items() if entry.name in keys_of(kind)]
    panel = f"Keys of --type {types[0]}" if 0 < len(types) < len(GEAR_TYPES) else "Keys of every type"
    details = [
        entry.unit,
        ", ".join(entry.choices),
        "" if entry.required or not entry.default else shown(entry.default),
    ]
    text = entry.help + "".join(
        f" ({lead}{text})" for lead, text in zip(("", "", "default "), details, strict=True) if text
    )
    if 1 < len(types) < len(GEAR_TYPES):
        text += f"; also for {', '.join(types[1:])}"
    if entry.kinds == (bool,):
        return bool | None, typer.Option(
            None, f"{flags[0]}/--no-{flags[0][2:]}", *flags[1:], help=text, rich_help_panel=panel, show_default=False
        )
    return str | None, typer.Option(None, *flags, help=text, metavar="", rich_help_panel=panel, show_default=False)


def _flag_name(key: str) -> str:
    return "--" + key.replace("_", "-")


def with_plain_switches(arguments: list[str]) -> list[str]:
    """Takes flags spelled as keys are: `--helix_angle`, and `--keyway true` or `--keyway=false` for a switch."""
    switches = {_flag_name(name): entry for name, entry in gear_keys().items() if entry.kinds == (bool,)}
    plain, remaining = [], list(reversed(arguments))
    while remaining:
        flag, sign, value = (word := remaining.pop()).partition("=")
        if flag.startswith("--"):
            flag = flag.replace("_", "-")
            word = flag + sign + value
        if flag in switches:
            given = [value] if sign else list(itertools.takewhile(lambda text: text[:1] != "-", remaining[-1:]))
            if given and not sign:
                remaining.pop()
            word = flag if not given or switches[flag].coerce(given[0]) else f"--no-{flag[2:]}"
        plain.append(word)
    return plain
