"""Writes output so that nothing is lost: all of it arrives or none, and no file of the user's is destroyed."""

from __future__ import annotations

import contextlib
import errno
import hashlib
import itertools
import json
import os
import re
import shutil
import signal
import tempfile
import threading
import unicodedata
import uuid
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from gearcad.errors import DesignError

MANIFEST = ".gearcad-files.json"
_LONGEST_STEM = 120  # bytes; file systems allow 255 with the suffix
_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?")
_WAYS_OUT = {
    errno.ENOSPC: "the disk is full; free some space, or write to another disk",
    errno.EDQUOT: "the disk quota is used up; free some space, or write to another disk",
    errno.EROFS: "the disk is read-only; choose another folder",
    errno.EACCES: "the folder is read-only, or a file in it is open elsewhere; choose another folder, or close it",
    errno.EPERM: "the folder is read-only, or a file in it is open elsewhere; choose another folder, or close it",
    errno.EEXIST: "a file stands where a folder is needed; move it, or choose another folder",
    errno.ENOTDIR: "a file stands where a folder is needed; move it, or choose another folder",
    errno.EISDIR: "a folder stands where a file is needed; move it, or choose another name",
}


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """For each name, a file name without suffix that every system takes and that stays inside its folder.

    >>> list(file_stems(["pinion", "../x", "Pinion", "NUL"]).values())
    ['pinion', '_x', 'Pinion-2', '_NUL']
    """
    wanted = {name: _stem(name) for name in names}
    stems, taken = {}, set[str]()
    numbers = {stem.casefold(): itertools.count(2) for stem in wanted.values()}
    # A name that is a good file name already has the first claim on it.
    for name in sorted(wanted, key=lambda name: wanted[name] != name):
        stem = wanted[name]
        while stem.casefold() in taken or (stem != wanted[name] and stem.casefold() in numbers):
            stem = f"{wanted[name]}-{next(numbers[wanted[name].casefold()])}"
        stems[name] = stem
        taken.add(stem.casefold())
    return {name: stems[name] for name in wanted}


def _stem(name: str) -> str:
    text = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in unicodedata.normalize("NFC", name))
    stem = text.encode()[:_LONGEST_STEM].decode(errors="ignore").strip(". ") or "part"
    return f"_{stem}" if _DEVICES.fullmatch(stem) else stem


@contextlib.contextmanager
def writing(target: Path) -> Iterator[None]:
    """Turns a failure to write into a `DesignError` that says what to do."""
    try:
        yield
    except OSError as error:
        way_out = _WAYS_OUT.get(error.errno or 0, f"{error.strerror or error}; choose another place")
        raise DesignError(f"cannot write {target}: {way_out}. Earlier output is unchanged") from None


def is_input(path: Path, inputs: Iterable[Path]) -> bool:
    return os.path.exists(path) and any(os.path.exists(source) and path.samefile(source) for source in inputs)


def write_file(path: Path, content: bytes, inputs: Iterable[Path] = ()) -> None:
    """Replaces one file, which the user named, in a single step."""
    if is_input(path, inputs):
        raise DesignError(f"{path} is an input, and would be overwritten; choose another name")
    with writing(path):
        if path.exists() and not path.is_file():
            path.write_bytes(content)  # a pipe or a device is written to, never replaced
            return
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        staged = target.with_name(f".gearcad-{uuid.uuid4().hex}")
        try:
            staged.write_bytes(content)
            staged.replace(target)
        finally:
            staged.unlink(missing_ok=True)


class OutputFolder:
    """Collects files in a hidden folder inside `folder`, and moves them into place when the `with` block succeeds.

    A manifest records what was written. A file in the way that is not in it, or has been edited, is kept as
    NAME.bak, and `notes` says so. It also tells of files that remain from a run with another `source`.
    """

    def __init__(self, folder: Path, inputs: Iterable[Path] = (), source: str = "") -> None:
        self.folder, self.inputs = folder, tuple(inputs)
        self._source = source and hashlib.sha256(source.encode(errors="replace")).hexdigest()[:16]
        self.notes: dict[Path, str] = {}
        self.written: dict[str, dict[str, str]] = {}
        self._renewed: set[str] = set()
        self._made: list[Path] = []

    def __enter__(self) -> OutputFolder:
        with writing(self.folder):
            try:
                self._make_folder(self.folder)
                self._work = Path(tempfile.mkdtemp(prefix=".gearcad-staging-", dir=self.folder))
            except OSError:
                self._remove_made_folders()
                raise
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        with _signals_held():
            try:
                if kind is None:
                    with writing(self.folder):
                        self._commit()
            finally:
                shutil.rmtree(self._work, ignore_errors=True)
                self._remove_made_folders()

    def add(self, name: str, content: bytes, group: str) -> None:
        """Stages a file. `name` is its path inside the folder, with `/`."""
        if not _stays_inside(name):
            raise DesignError(f"{name!r} would lie outside {self.folder}; choose another name")
        if is_input(self.folder / name, self.inputs):
            raise DesignError(f"{self.folder / name} is an input, and would be overwritten; choose another folder")
        with writing(self.folder / name):
            (self._work / "new" / name).parent.mkdir(parents=True, exist_ok=True)
            (self._work / "new" / name).write_bytes(content)
        self.written[name] = {"group": group, "source": self._source, "sha256": hashlib.sha256(content).hexdigest()}

    def renew(self, group: str) -> None:
        """Lets the unchanged files that an earlier run wrote in this group go, unless they are written again."""
        self._renewed.add(group)

    def _commit(self) -> None:
        earlier = self._manifest()
        stale = [
            name
            for name, entry in earlier.items()
            if entry.get("group") in self._renewed and name not in self.written and self._is_ours(name, earlier)
        ]
        kept = {name: entry for name, entry in earlier.items() if name not in stale and (self.folder / name).exists()}
        others = [
            name for name in kept if name not in self.written and kept[name].get("source") not in ("", self._source)
        ]
        if self._source and (others := [name for name in others if not is_input(self.folder / name, self.inputs)]):
            more = f" and {len(others) - 1} more" if others[1:] else ""
            self.notes[self.folder] = f"left in {self.folder} from another design: {others[0]}{more}"
        self.add(MANIFEST, json.dumps(kept | self.written, indent=1).encode(), "")
        moves = [(self.folder / name, self._work / f"stale-{n}") for n, name in enumerate(stale)]
        for n, name in enumerate(self.written):
            target = self.folder / name
            self._make_folder(target.parent)
            if target.is_dir():
                raise DesignError(f"cannot write {target}: {_WAYS_OUT[errno.EISDIR]}. Earlier output is unchanged")
            if os.path.lexists(target):
                ours = name == MANIFEST or self._is_ours(name, earlier) or self._is_ours(name, self.written)
                moves.append((target, self._work / f"old-{n}" if ours else self._backup(target)))
            moves.append((self._work / "new" / name, target))
        del self.written[MANIFEST]
        with contextlib.ExitStack() as undo:
            for source, destination in moves:
                os.replace(source, destination)
                undo.callback(os.replace, destination, source)
            undo.pop_all()

    def _manifest(self) -> dict[str, Any]:
        try:
            entries = json.loads((self.folder / MANIFEST).read_bytes())
            return {name: entry for name, entry in entries.items() if _stays_inside(name) and isinstance(entry, dict)}
        except (OSError, ValueError, AttributeError):
            return {}

    def _is_ours(self, name: str, entries: dict[str, Any]) -> bool:
        path = self.folder / name
        if name not in entries or path.is_symlink() or not path.is_file() or is_input(path, self.inputs):
            return False
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() == entries[name].get("sha256")

    def _backup(self, target: Path) -> Path:
        names = (target.with_name(f"{target.name}.bak{n if n > 1 else ''}") for n in itertools.count(1))
        backup = next(name for name in names if not os.path.lexists(name))
        self.notes[target] = f"the earlier {target} was edited or not from gearcad; it is kept as {backup.name}"
        return backup

    def _make_folder(self, folder: Path) -> None:
        self._made += [path for path in (folder, *folder.parents) if not path.exists()][::-1]
        folder.mkdir(parents=True, exist_ok=True)

    def _remove_made_folders(self) -> None:
        for folder in reversed(self._made):
            with contextlib.suppress(OSError):  # it holds output
                folder.rmdir()


def _stays_inside(name: str) -> bool:
    return not re.search(r"[\\:\0]", name) and all(part not in ("", ".", "..") for part in name.split("/"))


@contextlib.contextmanager
def _signals_held() -> Iterator[None]:
    """Puts off Ctrl-C and termination until the block has ended."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    handlers = {
        number: signal.signal(number, lambda number, _: held.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
        if signal.getsignal(number) is not None
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])
