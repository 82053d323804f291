"""Commented design files to start from."""

from __future__ import annotations

import os
from importlib import resources
from pathlib import Path

from gearcad.errors import DesignError
from gearcad.files.folder import write_file
from gearcad.schema import shown, suggestion


def kinds() -> list[str]:
    names = (entry.name for entry in resources.files(__name__).iterdir())
    return sorted(name.removesuffix(".toml") for name in names if name.endswith(".toml"))


def _known(kind: str) -> str:
    name = kind.lower().replace("_", "-").removesuffix(".toml")
    if name not in kinds():
        raise DesignError(
            f"there is no template {shown(kind)}{suggestion(kind, kinds()) or ';'} choose from {', '.join(kinds())}"
        )
    return name


def template(kind: str) -> str:
    return (resources.files(__name__) / f"{_known(kind)}.toml").read_text(encoding="utf-8")


def write_template(kind: str, path: Path | None = None) -> Path:
    """Writes the template to `path`, or as KIND.toml into that folder or the current one, but never over a file."""
    path = path or Path()
    target = path / f"{_known(kind)}.toml" if os.path.isdir(path) else path
    if os.path.lexists(target):
        raise DesignError(f"{target} exists already, and stays as it is; choose another name with -o")
    write_file(target, template(kind).encode())
    return target
