"""What `gearcad build` writes."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.cad.workers import cores, load_cad, process_pool
from gearcad.drivetrain.motion import turned
from gearcad.drivetrain.results import Results
from gearcad.errors import DesignError
from gearcad.files import dumps
from gearcad.files.folder import OutputFolder, file_stems, is_input
from gearcad.rating.duty import RatingOptions
from gearcad.schema import keys_of, shown, suggestion
from gearcad.sizing.design import Sized

if TYPE_CHECKING:
    from gearcad.cad.model import Model

Files = Iterator[tuple[str, bytes]]  # each file's path inside the output folder, and its content


@dataclass(frozen=True)
class Build:
    """What the outputs are made from."""

    sized: Sized
    results: Results
    title: str
    output: OutputFolder
    turn: float = 0.0
    tolerance: float | None = None

    @cached_property
    def model(self) -> Model:
        """Loads CadQuery, so an output that can do without it leaves it alone."""
        from gearcad.cad.model import Model

        return Model(turned(self.sized.drivetrain, self.turn), self.title, self.tolerance)


def results_json(results: Results) -> str:
    return json.dumps(results.to_dict(), indent=2, allow_nan=False) + "\n"


def _results(build: Build) -> Files:
    yield "results.json", results_json(build.results).encode()


def _design(build: Build) -> Files:
    design, output = build.sized.design, build.output
    # A later release may have another default, so the method that was used is written out.
    used = {mesh.rating["method"] for mesh in build.results.meshes if mesh.rating and "method" in mesh.rating}
    rating, method = design.rating or RatingOptions(), keys_of(RatingOptions)["method"]
    if len(used) == 1 and used <= set(method.choices) and rating.method == method.default:
        design = replace(design, rating=replace(rating, method=used.pop()))
    content, target = dumps(design, output.folder).encode(), output.folder / "design.toml"
    if not is_input(target, output.inputs):
        yield target.name, content
    elif target.read_bytes() != content:
        output.notes[target] = f"{target} is the input and stays as it is; the filled design is design-filled.toml"
        yield "design-filled.toml", content


def _assembly(build: Build) -> Files:
    yield "assembly.step", build.model.step()


def _parts(build: Build, kind: str) -> Files:
    """A file for each prototype, and for each name in the results that shares a prototype of another name."""
    from gearcad.shapes.bodies import shafts_under_teeth

    results, model = build.results, build.model
    named = {sheet.name for sheet in (*results.gears, *results.shafts, *results.bearings, *results.keys)}
    prototypes = {name: name for name in model.prototypes}
    prototypes |= {body.name: body.prototype for body in model.bodies if body.name in named}
    prototypes |= {shaft.name: prototypes[gear] for gear, shaft in shafts_under_teeth(model.drivetrain).items()}
    for name, stem in file_stems(prototypes).items():
        yield f"parts/{stem}.{kind}", model.prototypes[prototypes[name]].file(kind, name)


def _glb(build: Build) -> Files:
    yield "assembly.glb", build.model.glb()


def _bom(build: Build) -> Files:
    from gearcad.cad.bom import bom_csv

    volumes = {name: part.volume for name, part in build.model.prototypes.items()}
    yield "bom.csv", bom_csv(build.model.bodies, volumes).encode()


def _report(build: Build) -> Files:
    from gearcad.cad.viewer import viewer_html
    from gearcad.report import html_report

    yield "report.html", html_report(build.results, build.title, viewer_html(build.model)).encode()


def _drawings(build: Build) -> Files:
    from gearcad.report.drawings import drawing_files

    for name, content in drawing_files(build.results, build.title, lambda: build.model):
        yield f"drawings/{name}", content


# Each output by the name that `--only` gives it.
OUTPUTS: dict[str, Callable[[Build], Files]] = {
    "results": _results,
    "design": _design,
    "assembly": _assembly,
    "parts": lambda build: _parts(build, "step"),
    "stl": lambda build: _parts(build, "stl"),
    "glb": _glb,
    "bom": _bom,
    "report": _report,
    "drawings": _drawings,
}
# What an output reads of every prototype, so that two processes can work it out beforehand.
_READS = {
    "assembly": "step_solids",
    "parts": "step_solids",
    "stl": "mesh",
    "glb": "mesh",
    "bom": "volume",
    "report": "mesh",
}
_OTHER_NAMES = {"step": ("assembly", "parts"), "json": ("results",), "toml": ("design",)}


def chosen_outputs(only: Iterable[str]) -> list[str]:
    """The outputs that `--only` names, apart or with commas between them; all of them when it names none."""
    words = [word for text in only for word in text.lower().replace(",", " ").split()]
    known = [*OUTPUTS, *_OTHER_NAMES]
    faults = [
        f"--only {shown(word)} names no output{suggestion(word, known) or ';'} choose from {', '.join(OUTPUTS)}, step"
        for word in words
        if word not in known
    ]
    if faults:
        raise DesignError(*faults)
    wanted = {name for word in words for name in _OTHER_NAMES.get(word, (word,))}
    return [name for name in OUTPUTS if name in wanted or not words]


def write_outputs(build: Build, names: Sequence[str], progress: Callable[[str, int, int], None]) -> list[Path]:
    """Puts the outputs into the folder, all of them or none."""
    properties = {_READS[name] for name in names if name in _READS}
    with build.output as output, contextlib.ExitStack() as stack:
        # Only a reducer has enough parts to pay for a second import of CadQuery.
        if properties and build.sized.design.reducer and cores() > 1:
            with contextlib.suppress(OSError, NotImplementedError):  # a system that allows no second process
                helper = stack.enter_context(process_pool(1))
                helper.submit(load_cad)
                build.model.prepare(properties, helper)
        for done, name in enumerate(names):
            progress(f"writing {name}", done, len(names))
            output.renew(name)
            for path, content in OUTPUTS[name](build):
                output.add(path, content, name)
    return [output.folder / path for path in output.written]
