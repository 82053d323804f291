"""Runs the cases in tests/freecad/inside within real FreeCAD: many in one process, reported one by one.

GEARCAD_FREECAD_LAUNCHER names a command that is put before `freecadcmd` and `xvfb-run`, such as one that enters a
container. GEARCAD_FREECAD_CASES limits a run to the cases whose names contain it.
"""

import ast
import fcntl
import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
INSIDE = ROOT / "tests/freecad/inside"
LAUNCHER = shlex.split(os.environ.get("GEARCAD_FREECAD_LAUNCHER", ""))
# FreeCAD 0.20's start page does not run as root.
_PREFERENCES = """<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def cases(*modules):
    """The names of the test functions, found without importing FreeCAD."""
    return [
        f"{module}.{node.name}"
        for module in modules
        for node in ast.parse((INSIDE / f"{module}.py").read_text(encoding="utf-8")).body
        if isinstance(node, ast.FunctionDef) and node.name.startswith("test_")
        if os.environ.get("GEARCAD_FREECAD_CASES", "") in f"{module}.{node.name}"
    ]


def run(tmp_path_factory, name, modules, window=False, clone=False, earlier=None):
    """The folder that the cases wrote into. Parallel workers share one run."""
    program = ["xvfb-run", "-a", "-s", "-screen 0 1500x950x24", "freecad"] if window else ["freecadcmd"]
    needed = LAUNCHER[:1] or {program[0], program[-1]}
    if missing := [command for command in needed if not shutil.which(command)]:
        reason = f"{missing[0]} is not installed; install FreeCAD, or name a launcher in GEARCAD_FREECAD_LAUNCHER"
        (pytest.fail if os.environ.get("CI", "").lower() == "true" else pytest.skip)(reason)
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / f"freecad-{name}"
    with open(folder.with_suffix(".lock"), "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            _launch(folder, program, cases(*modules), clone, earlier)
    return folder


def _launch(folder, program, names, clone, earlier):
    home = folder / "home"
    (home / "Mod").mkdir(parents=True)
    (home / "user.cfg").write_text(_PREFERENCES)
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "FREECAD_USER", "QT_"))
    }
    environment |= {"FREECAD_USER_HOME": str(home), "OPENBLAS_NUM_THREADS": "1"}
    environment["GEARCAD_TEST_RUN"] = json.dumps({"cases": names, "folder": str(folder), "earlier": str(earlier)})
    if clone:
        (home / "Mod/gearcad").symlink_to(ROOT)
    else:
        subprocess.run([sys.executable, "-m", "gearcad", "freecad", "install"], env=environment, check=True)
    with open(folder / "log.txt", "w") as log:
        command = [*LAUNCHER, *program, str(INSIDE / "runner.py")]
        subprocess.run(
            command, env=environment, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=log, stderr=log, timeout=1500
        )


def assert_passed(folder, case):
    outcome = folder / f"{case}.txt"
    if not outcome.exists():
        pytest.fail(f"FreeCAD ended before this case did:\n{(folder / 'log.txt').read_text()[-3000:]}", pytrace=False)
    if (text := outcome.read_text(encoding="utf-8")) != "passed":
        pytest.fail(text, pytrace=False)
