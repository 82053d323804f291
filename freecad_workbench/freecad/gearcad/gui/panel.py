"""The task panel that every object is made in. The document changes only on OK."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import FreeCADGui as Gui

from freecad.gearcad.gui import shell
from freecad.gearcad.gui.preview import Preview
from freecad.gearcad.gui.qt import QtCore, QtGui, QtWidgets
from freecad.gearcad.objects.view import ICONS
from gearcad.drivetrain.parts import Part
from gearcad.errors import DesignError
from gearcad.findings import Check, Sheet

# Typing is followed after this many milliseconds of rest.
_REST = 200
# So many findings stand above the fields, and the others below.
_ABOVE = 2


@dataclass(frozen=True)
class Outcome:
    """What the values in a panel would give."""

    parts: Sequence[Part[Any]] = ()
    sizes: Sequence[tuple[str, str]] = ()
    checks: Sequence[Check] = ()


class Panel:
    def __init__(self, title: str, icon: str, preview: bool = True) -> None:
        self.title, self.document = title, shell.document()
        self.form = QtWidgets.QWidget(objectName="gearcad panel")
        self.form.setWindowTitle(title)
        self.form.setWindowIcon(QtGui.QIcon(str(ICONS / f"{icon}.svg")))
        self.form.panel = self  # for scripts that drive it
        self.preview, self.notes, self.fields = Preview(), QtWidgets.QLabel(wordWrap=True), QtWidgets.QVBoxLayout()
        self.sizes = QtWidgets.QLabel(wordWrap=True)
        for label in (self.notes, self.sizes):
            label.setTextFormat(QtCore.Qt.RichText)
            label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
        layout = QtWidgets.QVBoxLayout(self.form)
        layout.addWidget(self.preview)
        layout.addWidget(self.notes)
        layout.addLayout(self.fields)
        layout.addWidget(self.sizes)
        layout.setContentsMargins(2, 4, 2, 4)
        self.preview.setVisible(preview)
        self._timer = QtCore.QTimer(self.form, singleShot=True, interval=_REST)
        self._timer.timeout.connect(self.refresh)

    def outcome(self) -> Outcome:
        """Raises `DesignError` for unusable values."""
        raise NotImplementedError

    def apply(self) -> None:
        """Changes the document."""
        raise NotImplementedError

    def show(self) -> None:
        self.refresh()
        Gui.Control.showDialog(self)

    def changed(self) -> None:
        self._timer.start()

    def refresh(self) -> None:
        try:
            outcome = self.outcome()
            self.preview.show_parts(outcome.parts)
        except DesignError as error:
            self._show_faults(error)
            return
        rows = "".join(
            f"<tr><td>{html.escape(a)}&nbsp;&nbsp;</td><td>{html.escape(b)}</td></tr>" for a, b in outcome.sizes
        )
        named = len(outcome.parts) > 1
        firsts: dict[str, Check] = {}
        for check in (each for each in outcome.checks if each.status != "pass"):
            firsts.setdefault(check.message, check)  # like gears have like findings
        notes = [
            _note(check.status, f"{check.subject}: {check.message}" if named else check.message)
            for check in sorted(firsts.values(), key=lambda check: check.status != "fail")
        ]
        self._say("".join(notes[:_ABOVE]), f"<table>{rows}</table>{''.join(notes[_ABOVE:])}")

    def accept(self) -> bool:
        self._timer.stop()
        try:
            name = self.document.Name
        except ReferenceError:  # it was closed while the panel stood open
            return self.reject()
        first = not self.document.Objects
        try:
            self.outcome()
            with shell.undo_step(self.document, self.title):
                self.apply()
        except DesignError as error:
            self._show_faults(error)
            return False
        except shell.Cancelled:
            return False
        Gui.setActiveDocument(name)
        if first:
            shell.show_all()
        return self.reject()

    def reject(self) -> bool:
        self._timer.stop()
        Gui.Control.closeDialog()
        return True

    def _show_faults(self, error: DesignError) -> None:
        self.preview.show_parts(())
        self._say("".join(_note("fail", fault) for fault in error.faults), "")

    def _say(self, notes: str, sizes: str) -> None:
        self.notes.setText(notes)
        self.notes.setVisible(bool(notes))
        self.sizes.setText(sizes)


def _note(status: str, text: str) -> str:
    return f'<p style="color:{shell.STATUS_COLOURS[status]}; margin:3px 0">{html.escape(text)}</p>'


def sizes_of(sheets: Sequence[Sheet], symbols: Iterable[str]) -> list[tuple[str, str]]:
    """The meaning and the values of each symbol that one of the sheets has."""
    rows = []
    for symbol in symbols:
        if lines := [sheet.values[symbol] for sheet in sheets if symbol in sheet and sheet[symbol] is not None]:
            values = (
                number for line in lines for number in (line.value if isinstance(line.value, tuple) else [line.value])
            )
            text = " / ".join(f"{round(value, 3) + 0.0:g}" for value in values if value is not None)
            meaning = re.split("[,;]", lines[0].meaning)[0]
            rows.append((meaning[0].upper() + meaning[1:], f"{text} {lines[0].unit}"))
    return rows
