"""Runs the gearcad command in this process, as a user's shell would see it."""

import contextlib
import io
import shlex
from typing import NamedTuple

from gearcad.cli import main

PAIR = """\
[pair]
module = 2
width = 12
backlash = 0.1
material = "16MnCr5"

[pair.pinion]
teeth = 19

[pair.wheel]
teeth = 23

[load]
torque = 1
speed = 900
"""


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def gearcad(line, *more):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main([*shlex.split(line), *map(str, more)])
        except SystemExit as stop:
            return Outcome(stop.code or 0, out.getvalue(), err.getvalue())


def contents(folder):
    """Every file and folder under `folder`, hidden ones too."""
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in folder.rglob("*")}
