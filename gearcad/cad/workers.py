"""Processes that share the modelling."""

from __future__ import annotations

import contextlib
import importlib
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextlib.contextmanager
def process_pool(processes: int) -> Iterator[Executor]:
    # Forking is unsafe once OCCT or a progress bar has threads. Windows allows 61 processes.
    pool = ProcessPoolExecutor(min(processes, 61), multiprocessing.get_context("spawn"), initializer=_follow_parent)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def load_cad() -> None:
    """A first task, so that a worker imports CadQuery while its parent does."""
    importlib.import_module("gearcad.cad.model")


def _follow_parent() -> None:
    """Leaves Ctrl-C to the parent, and ends the worker if the parent is killed."""

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
