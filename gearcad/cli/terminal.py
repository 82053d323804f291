"""Messages and progress. Whatever a user typed reaches the terminal as plain text."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Callable, Iterator, Sequence

MOST_FAULTS = 50
_LONGEST_MESSAGE = 2000


def harmless(text: object) -> str:
    r"""The text with control characters spelled out, so that they cannot move the cursor or change colours.

    >>> print(harmless("a\x1b[2Jb"))
    a\x1b[2Jb
    """
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text)[:_LONGEST_MESSAGE])


def say(message: str) -> None:
    print(harmless(message))


def note(message: str, heading: str = "note") -> None:
    print(f"{heading}: {harmless(message)}", file=sys.stderr)


def faults(messages: Sequence[str]) -> None:
    for message in messages[:MOST_FAULTS]:
        note(message, "error")
    if len(messages) > MOST_FAULTS:
        note(f"and {len(messages) - MOST_FAULTS} more", "error")


@contextlib.contextmanager
def progress(doing: str) -> Iterator[Callable[..., None]]:
    """Shows on a terminal's standard error what is going on. Yields `update(doing, done=0, total=None)`."""
    if not sys.stderr.isatty():
        yield lambda *_: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), BarColumn(20), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as display:
        task = display.add_task(harmless(doing), total=None)

        def update(doing: str, done: int = 0, total: int | None = None) -> None:
            display.update(task, description=harmless(doing), completed=done, total=total)

        yield update
