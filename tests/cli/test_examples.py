import runpy
import subprocess
import sys
from pathlib import Path

import cadquery as cq
import pytest
import trimesh
from command_line import gearcad

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"


@pytest.mark.parametrize("script", sorted(EXAMPLES.glob("*.py")), ids=lambda path: path.name)
def test_each_script_writes_sound_solids(script):
    if "__main__" in script.read_text(encoding="utf-8"):  # it starts processes, which import it again
        subprocess.run([sys.executable, script], check=True, timeout=300)
    else:
        runpy.run_path(str(script))
    steps, meshes = (list(Path().rglob(f"*.{suffix}")) for suffix in ("step", "stl"))
    assert len(steps) == 5 if "batch" in script.name else steps or meshes
    assert all(cq.importers.importStep(str(path)).val().isValid() for path in steps)
    assert all(trimesh.load(path).is_watertight for path in meshes)


@pytest.mark.parametrize("design", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.name)
def test_each_design_passes_its_checks(design):
    outcome = gearcad("check", design)
    assert outcome.status == 0, outcome


def test_the_key_reference_is_current():
    page = runpy.run_path(str(ROOT / "docs/write_keys.py"))["page"]()
    assert (ROOT / "docs/keys.md").read_text(encoding="utf-8") == page, "run: python docs/write_keys.py"
