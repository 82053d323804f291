"""The command line."""

from __future__ import annotations

import contextlib
import io
import os
import signal
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from typing import Any, NoReturn

from gearcad.cli import terminal
from gearcad.decoding import EncodingGuessed
from gearcad.errors import DesignError

UNUSABLE = 2
INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Runs a command, and exits with 0 if no check fails, 1 if one does, and 2 if nothing could be done."""
    from gearcad.cli.commands import run

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        with _termination_as_interrupt(), warnings.catch_warnings():
            warnings.showwarning = _show_warning
            warnings.simplefilter("default", EncodingGuessed)
            run(list(sys.argv[1:] if arguments is None else arguments))
    except DesignError as error:
        terminal.faults(error.faults)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except OSError as error:
        terminal.faults([f"{error.filename or 'input or output'}: {error.strerror or error}"])
    except Exception as error:
        if isinstance(error.__context__, KeyboardInterrupt):  # a library that is interrupted while it loads
            sys.exit(INTERRUPTED)
        if os.environ.get("GEARCAD_DEBUG"):
            raise
        terminal.faults(
            [
                f"gearcad met a case that it does not handle ({type(error).__name__}: {str(error)[:300]}). "
                "Look for an extreme value in the input; to report it, run again with GEARCAD_DEBUG=1"
            ]
        )
    sys.exit(UNUSABLE)


def _show_warning(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
    if issubclass(category, EncodingGuessed) or os.environ.get("GEARCAD_DEBUG"):
        terminal.note(str(message))


@contextlib.contextmanager
def _termination_as_interrupt() -> Iterator[None]:
    """A terminated command then clears up as it does after Ctrl-C."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
