"""Many gears from a table, on every core or on any executor."""

from __future__ import annotations

import contextlib
import itertools
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from dataclasses import dataclass, replace
from pathlib import Path

from gearcad.cad.formats import format_of, gear_files, refuse_unused_options
from gearcad.cad.workers import cores, process_pool
from gearcad.errors import DesignError
from gearcad.files.folder import OutputFolder, file_stems
from gearcad.files.gear_table import GearRow, read_gear_table
from gearcad.findings import Check
from gearcad.sizing.design import Design

# Rows under way at once. Their files wait in memory until they are written.
_WINDOW = 256


@dataclass(frozen=True)
class BatchRow:
    """What became of a row: its files and the checks that did not pass, or the faults that kept it from being built."""

    line: int
    name: str
    files: tuple[Path, ...] = ()
    checks: tuple[Check, ...] = ()
    faults: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def batch(
    table: str | os.PathLike[str],
    folder: str | os.PathLike[str],
    executor: Executor | None = None,
    *,
    formats: Sequence[str] = ("step",),
    tolerance: float | None = None,
    kerf: float = 0.0,
    jobs: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> list[BatchRow]:
    """Writes `folder/NAME.FORMAT` for each row of a CSV table, goes on past bad rows, and reports on all in order.

    The gears are made on `executor`, whose workers need gearcad but no access to the folder. Without one they are
    made in `jobs` processes, by default one a core; a script then needs the usual `if __name__ == "__main__":`.
    `progress` is called with the rows done and the rows in all.
    """
    kinds = list(dict.fromkeys(map(format_of, [formats] if isinstance(formats, str) else formats)))
    refuse_unused_options(kinds, tolerance, kerf)
    if jobs is not None and (jobs < 1 or executor):
        raise DesignError(f"jobs = {jobs} does not fit; give 1 or more, and no executor beside it")
    rows = read_gear_table(table)
    stems, done = file_stems(row.name for row in rows), dict[int, BatchRow]()
    processes = min(jobs or cores(), cores() * 2, len(rows))
    with OutputFolder(Path(folder), [Path(table)]) as output, contextlib.ExitStack() as stack:
        if executor is None and processes > 1:
            executor = stack.enter_context(process_pool(processes))
        for row, contents in _outcomes(rows, (kinds, tolerance, kerf), executor):
            files = dict(zip((f"{stems[row.name]}.{kind}" for kind in kinds), contents, strict=False))
            for name, content in files.items():
                output.add(name, content, "batch")
            done[row.line] = replace(row, files=tuple(output.folder / name for name in files))
            if progress:
                progress(len(done), len(rows))
    return [
        replace(row, notes=tuple(output.notes[file] for file in row.files if file in output.notes))
        for _, row in sorted(done.items())
    ]


Options = tuple[list[str], float | None, float]
Outcome = tuple[BatchRow, list[bytes]]


def _outcomes(rows: list[GearRow], options: Options, executor: Executor | None) -> Iterator[Outcome]:
    if executor is None:
        yield from (_made(row, *options) for row in rows)
        return
    waiting, running = iter(rows), dict[Future[Outcome], GearRow]()
    try:
        while True:
            for row in itertools.islice(waiting, _WINDOW - len(running)):
                try:
                    running[executor.submit(_made, row, *options)] = row
                except BrokenExecutor as error:
                    running[failed := Future[Outcome]()] = row
                    failed.set_exception(error)
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                row, failure = running.pop(future), future.exception()
                yield _refused(row, f"its worker stopped ({failure!r}); run it again") if failure else future.result()
    finally:
        for future in running:
            future.cancel()


def _made(row: GearRow, formats: list[str], tolerance: float | None, kerf: float) -> Outcome:
    from gearcad.drivetrain.analysis import analyse
    from gearcad.sizing.resolve import resolve
    from gearcad.sizing.specs import GearSpec

    try:
        spec = GearSpec.from_keys(row.keys)
        if row.faults:
            return _refused(row)
        drivetrain = resolve(Design(gear=spec)).drivetrain
        checks = tuple(check for check in analyse(drivetrain).checks if check.status != "pass")
        contents = gear_files(drivetrain.parts[0].item, row.name, formats, tolerance, kerf)
    except DesignError as error:
        return _refused(row, *error.faults)
    except Exception as error:  # one gear must not cost the others
        return _refused(row, f"gearcad could not make this gear ({error!r}); please report the row")
    return BatchRow(row.line, row.name, checks=checks), contents


def _refused(row: GearRow, *faults: str) -> Outcome:
    return BatchRow(row.line, row.name, faults=row.faults + faults), []
