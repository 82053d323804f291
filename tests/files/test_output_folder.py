import errno
import json
import os
import signal
from pathlib import Path

import pytest
from command_line import contents

from gearcad import DesignError
from gearcad.files.folder import MANIFEST, OutputFolder, file_stems, write_file

FIRST = {"a.txt": b"1", "parts/b.txt": b"1", "parts/old.txt": b"1"}
SECOND = {"a.txt": b"2", "parts/b.txt": b"2", "more/c.txt": b"2"}


def write(folder, files, inputs=(), group="all"):
    with OutputFolder(folder, inputs) as output:
        output.renew(group)
        for name, content in files.items():
            output.add(name, content, group)
    return output


def files_in(folder):
    return {name: content for name, content in contents(folder).items() if content and name != MANIFEST}


def test_a_second_run_replaces_its_own_files_and_drops_its_stale_ones(tmp_path):
    write(tmp_path, FIRST)
    write(tmp_path, {"other.txt": b"0"}, group="other")
    (tmp_path / "parts/mine.txt").write_bytes(b"mine")
    assert not write(tmp_path, SECOND).notes
    assert files_in(tmp_path) == SECOND | {"parts/mine.txt": b"mine", "other.txt": b"0"}


def test_edited_and_foreign_files_are_kept(tmp_path):
    write(tmp_path, FIRST)
    (tmp_path / "more").mkdir()
    for name in ("a.txt", "a.txt.bak", "parts/old.txt", "more/c.txt"):
        (tmp_path / name).write_text(name)
    assert len(write(tmp_path, SECOND).notes) == 2
    assert files_in(tmp_path) == SECOND | {
        "a.txt.bak": b"a.txt.bak",
        "a.txt.bak2": b"a.txt",
        "parts/old.txt": b"parts/old.txt",
        "more/c.txt.bak": b"more/c.txt",
    }


@pytest.mark.parametrize("failing", range(9))
def test_a_failure_at_any_move_leaves_the_earlier_output_whole(tmp_path, monkeypatch, failing):
    write(tmp_path, FIRST)
    before, calls, replace = contents(tmp_path), iter(range(99)), os.replace

    def flaky(source, target):
        if next(calls) == failing:
            raise OSError(errno.EACCES, "denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", flaky)
    if failing < 8:
        with pytest.raises(DesignError, match="read-only"):
            write(tmp_path, SECOND)
        assert contents(tmp_path) == before
    else:
        write(tmp_path, SECOND)
        assert files_in(tmp_path) == SECOND


def test_ctrl_c_waits_until_the_files_are_in_place(tmp_path, monkeypatch):
    write(tmp_path, FIRST)
    replace = os.replace
    monkeypatch.setattr(os, "replace", lambda *paths: (signal.raise_signal(signal.SIGINT), replace(*paths)))
    with pytest.raises(KeyboardInterrupt):
        write(tmp_path, SECOND)
    assert files_in(tmp_path) == SECOND


def test_an_interrupted_first_run_leaves_no_folder(tmp_path):
    with pytest.raises(KeyboardInterrupt), OutputFolder(tmp_path / "new/out") as output:
        output.add("a.txt", b"1", "all")
        raise KeyboardInterrupt
    assert contents(tmp_path) == {}


def test_a_full_disk_is_named_and_costs_nothing(tmp_path, monkeypatch):
    write(tmp_path, FIRST)
    before = contents(tmp_path)

    def half_written(path, content):
        path.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", half_written)
    for attempt in (lambda: write(tmp_path, SECOND), lambda: write_file(tmp_path / "a.txt", b"2")):
        with pytest.raises(DesignError, match=r"a\.txt: the disk is full"):
            attempt()
        assert contents(tmp_path) == before


def test_an_input_is_neither_overwritten_nor_dropped_as_stale(tmp_path):
    write(tmp_path, FIRST)
    (tmp_path / "link").symlink_to(tmp_path / "a.txt")
    with pytest.raises(DesignError, match="is an input"):
        write(tmp_path, SECOND, [tmp_path / "link"])
    with pytest.raises(DesignError, match="is an input"):
        write_file(tmp_path / "link", b"2", [tmp_path / "a.txt"])
    write(tmp_path, {"parts/b.txt": b"2"}, [tmp_path / "a.txt"])
    assert (tmp_path / "a.txt").read_bytes() == b"1"


def test_nothing_outside_the_folder_is_touched(tmp_path):
    write(tmp_path, {"a.txt": b"1"})
    entry = json.loads((tmp_path / MANIFEST).read_text())["a.txt"]
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / MANIFEST).write_text(json.dumps({"../a.txt": entry, str(tmp_path / "a.txt"): entry}))
    (tmp_path / "out/a.txt").symlink_to(tmp_path / "a.txt")
    write(tmp_path / "out", SECOND)
    with pytest.raises(DesignError, match="outside"):
        write(tmp_path / "out", {"../a.txt": b"2"})
    assert (tmp_path / "a.txt").read_bytes() == b"1"


def test_files_and_folders_in_the_way_are_named(tmp_path):
    (tmp_path / "file").write_text("mine")
    (tmp_path / "out/a.txt").mkdir(parents=True)
    with pytest.raises(DesignError, match="a file stands where a folder"):
        write(tmp_path / "file", FIRST)
    with pytest.raises(DesignError, match="a folder stands where a file"):
        write(tmp_path / "out", FIRST)
    assert contents(tmp_path) == {"file": b"mine", "out": False, "out/a.txt": False}


def test_every_name_gets_its_own_harmless_file():
    names = [
        "a/b",
        "a_b",
        "A_B",
        "a_b-2",
        "..",
        ".",
        "",
        "/etc/x",
        "C:\\x",
        "con",
        "é" * 300,
        "é" * 301,
        "x\n\0",
        "齿轮 1",
    ]
    stems = file_stems(names)
    assert len({stem.casefold() for stem in stems.values()}) == len(names)
    assert all(
        stem[0] != "." and len(stem.encode()) < 200 and not set(stem) & set("/\\:\n\0") for stem in stems.values()
    )
    assert [stems[name] for name in ("a_b", "a_b-2", "齿轮 1", "con")] == ["a_b", "a_b-2", "齿轮 1", "_con"]
