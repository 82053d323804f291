from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from pathlib import Path

import cadquery as cq
import pytest
from command_line import contents, gearcad

from gearcad import cad
from gearcad.files.folder import MANIFEST

TABLE = """\
Gears for the mixer;;;;
Name;Module;Teeth;Width [in];Internal
../Rad;1,5;20;0,5;
bad;2;many;1;
007;1;50;0,25;WAHR
bad too;2;2;1;
.._rad;1;18;1;
"""


@pytest.fixture(autouse=True)
def table(in_a_scratch_folder):
    Path("t.csv").write_text(TABLE, encoding="utf-16")


def test_batch_goes_on_past_bad_rows_and_reports_them():
    outcome = gearcad("batch t.csv -o out --jobs 2")
    assert outcome.status == 2 and "3 of 5" in outcome.out
    assert 'line 4 (bad): teeth = "many"' in outcome.err and "line 6 (bad too): " in outcome.err
    widths = {path.stem: cq.importers.importStep(str(path)).val().BoundingBox().zlen for path in Path().rglob("*.step")}
    assert widths == pytest.approx({"_Rad": 12.7, "007": 6.35, "_rad-2": 25.4}, abs=1e-3)
    assert set(contents(Path())) == {"t.csv", "out", f"out/{MANIFEST}", *(f"out/{stem}.step" for stem in widths)}


def test_a_good_table_exits_0_in_each_format_asked_and_keeps_earlier_gears():
    for name in "ab":
        Path("t.csv").write_text(f"name,module,teeth,width\n{name},1,20,5\n")
        assert gearcad("batch t.csv -o out --format stl,dxf --format SVG").status == 0
    assert set(contents(Path("out"))) == {MANIFEST, *(f"{n}.{kind}" for n in "ab" for kind in ("stl", "dxf", "svg"))}


def test_any_executor_serves_and_stays_open():
    seen = []
    with ThreadPoolExecutor(4) as executor:
        rows = cad.batch(
            "t.csv", "out", executor, formats=["step", "stl"], progress=lambda *counts: seen.append(counts)
        )
        assert executor.submit(int).result() == 0
    assert [(row.line, len(row.files), bool(row.faults)) for row in rows] == [
        (3, 2, False),
        (4, 0, True),
        (5, 2, False),
        (6, 0, True),
        (7, 2, False),
    ]
    assert seen == [(done, 5) for done in range(1, 6)]
    assert all(cq.importers.importStep(str(row.files[0])).val().isValid() for row in rows if row.files)


def test_a_dead_worker_costs_only_the_rows_that_it_did_not_finish():
    class Dying(Executor):
        calls = 0

        def submit(self, function, *arguments):
            self.calls += 1
            if self.calls > 1:
                raise BrokenExecutor("killed")
            future = Future()
            future.set_result(function(*arguments))
            return future

    first, *others = cad.batch("t.csv", "out", Dying(), formats="svg")
    assert first.files[0].is_file() and all("worker stopped" in row.faults[-1] for row in others)
