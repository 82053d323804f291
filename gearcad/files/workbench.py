"""Copies the FreeCAD workbench, with the gearcad package that it runs on, into the user's Mod folder."""

from __future__ import annotations

import hashlib
import json
import os
import re
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from gearcad.errors import DesignError

_PACKAGE = Path(__file__).resolve().parents[1]
# Lists what was installed, so that an upgrade removes nothing else.
_MANIFEST = ".gearcad-installed.json"


@dataclass(frozen=True)
class Installed:
    """The add-on's folders, and the files in them that were moved out of the way."""

    folders: tuple[Path, ...]
    kept: tuple[Path, ...]

    def __str__(self) -> str:
        lines = [f"The workbench is in {folder}" for folder in self.folders]
        lines += [f"A file of yours was in the way, and is kept as {path}" for path in self.kept]
        return "\n".join([*lines, "Restart FreeCAD, and choose the gearcad workbench."])


def install() -> Installed:
    """Installs or upgrades the add-on for every FreeCAD of this user."""
    files = _addon_files()
    folders = [folder / "Mod" / "gearcad" for folder in user_folders()]
    try:
        manifests = [_manifest(folder) for folder in folders]
        kept = [path for each in zip(folders, manifests, strict=True) for path in _copy(files, *each)]
    except OSError as error:
        raise DesignError(
            f"{error.filename} cannot be written ({error.strerror}); "
            "mend that, or name FreeCAD's user folder in FREECAD_USER_HOME"
        ) from None
    return Installed(tuple(folders), tuple(kept))


def user_folders() -> list[Path]:
    """The folders that `FreeCAD.getUserAppDataDir()` gives. From 1.1 on, that is a `v1-1` folder where one exists."""
    if named := os.environ.get("FREECAD_USER_DATA") or os.environ.get("FREECAD_USER_HOME"):
        roots = [Path(named).absolute()]
    elif sys.platform == "win32":
        roots = [Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming") / "FreeCAD"]
    elif sys.platform == "darwin":
        roots = [Path.home() / "Library/Application Support/FreeCAD"]
    else:
        roots = [Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "FreeCAD"]
        sandboxes = ("snap/freecad/common", ".var/app/org.freecad.FreeCAD/data/FreeCAD")
        roots += [folder for name in sandboxes if (folder := Path.home() / name).is_dir()]
    versioned = [each for root in roots for each in sorted(root.glob("v*")) if re.fullmatch(r"v\d+-\d+", each.name)]
    return roots + [folder for folder in versioned if folder.is_dir()]


def _addon_files() -> dict[str, Path]:
    """Each file by its path in the add-on. A clone has the workbench beside the package; a wheel, in gearcad_addon."""
    root = _PACKAGE.parent if (_PACKAGE.parent / "freecad_workbench").is_dir() else _PACKAGE.parent / "gearcad_addon"
    if not (root / "package.xml").is_file():
        raise DesignError(f"the workbench is missing from {root}; install gearcad again")
    files = {name: root / name for name in ("package.xml", "LICENSE")}
    for folder in (root / "freecad_workbench", _PACKAGE):
        found = (path for path in folder.rglob("*") if path.is_file())
        named = {path.relative_to(folder.parent).as_posix(): path for path in found}
        files |= {name: path for name, path in named.items() if "__pycache__" not in name and "/." not in name}
    return files


def _manifest(folder: Path) -> dict[str, str]:
    """The digest of each file that an earlier install wrote. Refuses a folder that is somebody else's."""
    if not folder.is_symlink() and (not folder.exists() or (folder.is_dir() and not any(folder.iterdir()))):
        return {}
    try:
        return dict(json.loads((folder / _MANIFEST).read_text(encoding="utf-8")))
    except (FileNotFoundError, NotADirectoryError, ValueError, TypeError):
        raise DesignError(
            f"{folder} was not installed by this command, and stays as it is; "
            "update it with git or the Addon Manager, or move it away and try again"
        ) from None


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _copy(files: dict[str, Path], folder: Path, manifest: dict[str, str]) -> list[Path]:
    """Builds the new add-on aside, with all that the user added to the old one, and then swaps the two."""
    folder, kept = folder.resolve(), []
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".gearcad-", dir=folder.parent) as aside:
        new, old = Path(aside, "new"), Path(aside, "old")
        for name, source in files.items():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, new / name)
        (new / _MANIFEST).write_text(json.dumps({name: _digest(new / name) for name in files}), encoding="utf-8")
        for path in sorted(folder.rglob("*")):
            name = path.relative_to(folder).as_posix()
            if name == _MANIFEST or "__pycache__" in name:
                continue
            if not path.is_symlink() and (path.is_dir() or manifest.get(name) == _digest(path)):
                continue
            free = name
            while os.path.lexists(new / free) or (free != name and os.path.lexists(folder / free)):
                free += ".bak"
            (new / free).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(path, new / free, follow_symlinks=False)
            kept += [folder / free] if free != name else []
        if folder.exists():
            folder.rename(old)
        try:
            new.rename(folder)
        except OSError:
            if old.exists():
                old.rename(folder)
            raise
    return kept
