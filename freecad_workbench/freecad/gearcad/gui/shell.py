"""What commands and panels ask of FreeCAD's window: the selection, undo steps, messages and progress."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator
from typing import Any

import FreeCAD as App
import FreeCADGui as Gui

from freecad.gearcad.gui.qt import QtCore, QtWidgets
from freecad.gearcad.scene import Occurrence, Scene

# Readable on light and dark themes alike.
STATUS_COLOURS = {"pass": "#3a9d55", "warn": "#d98a00", "fail": "#dc3c32", "error": "#dc3c32"}


class Cancelled(Exception):
    """The user has pressed Cancel."""


def document() -> Any:
    return App.ActiveDocument or App.newDocument()


@contextlib.contextmanager
def undo_step(doc: Any, name: str) -> Iterator[None]:
    """All changes within the block are one step, or none if it fails."""
    doc.openTransaction(name)
    try:
        yield
        doc.recompute()
    except BaseException:
        doc.abortTransaction()
        raise
    doc.commitTransaction()


def tell(message: str) -> None:
    """A message box, in which users' labels stay plain text."""
    box = QtWidgets.QMessageBox(QtWidgets.QMessageBox.Warning, "gearcad", message, parent=Gui.getMainWindow())
    box.setTextFormat(QtCore.Qt.PlainText)
    box.exec_()


@contextlib.contextmanager
def progress(title: str) -> Iterator[Callable[[str], None]]:
    """A function that shows its text in a dialog, and raises `Cancelled` once Cancel has been pressed."""
    dialog = QtWidgets.QProgressDialog(title, "Cancel", 0, 0, Gui.getMainWindow())
    label = QtWidgets.QLabel(title)
    label.setTextFormat(QtCore.Qt.PlainText)
    dialog.setLabel(label)
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(380)
    dialog.setWindowModality(QtCore.Qt.ApplicationModal)
    dialog.show()

    def report(message: str) -> None:
        dialog.setLabelText(message)
        QtWidgets.QApplication.processEvents()
        if dialog.wasCanceled():
            raise Cancelled

    try:
        yield report
    finally:
        dialog.close()
        dialog.deleteLater()


def selected_parts(scene: Scene) -> list[Occurrence]:
    """In the order of their selection, each where it was picked: a gear in a linked Part is that link's."""
    picks = [
        (pick.Object.Name, *(name for name in path.split(".")[:-1] if not name.startswith(";")))
        for pick in Gui.Selection.getSelectionEx("", 0)
        for path in pick.SubElementNames or ("",)
    ]
    found: list[Occurrence] = []
    for pick in picks:
        here = [each for each in scene.parts if _within(each.instance.route, pick)]
        part = next((each for each in here if each.obj.Name in pick), here[0] if here else None)
        part = part or scene.find(App.ActiveDocument.getObject(pick[-1]))
        if part and not any(part is each for each in found):
            found.append(part)
    return found


def _within(route: tuple[str, ...], pick: tuple[str, ...]) -> bool:
    """A pick may also name the folders on the way, and the features within."""
    return all(name in pick for name in route)


def selected_container() -> Any:
    """The one selected Part or Assembly, or None."""
    selection = Gui.Selection.getSelection()
    return selection[0] if len(selection) == 1 and selection[0].isDerivedFrom("App::Part") else None


def active_parent() -> Any:
    """The active Body or Part, into which a new part goes."""
    view = Gui.ActiveDocument and Gui.ActiveDocument.ActiveView
    if not hasattr(view, "getActiveObject"):
        return None
    return view.getActiveObject("pdbody") or view.getActiveObject("part")


def show_all() -> None:
    view = Gui.ActiveDocument and Gui.ActiveDocument.ActiveView
    if hasattr(view, "fitAll"):
        view.fitAll()
