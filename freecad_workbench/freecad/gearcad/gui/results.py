"""The docked table of checks, and the colours that show their status on the parts."""

from __future__ import annotations

import html
from typing import Any

import FreeCAD as App
import FreeCADGui as Gui
from pivy import coin

from freecad.gearcad.gui.qt import QtCore, QtGui, QtWidgets
from freecad.gearcad.gui.shell import STATUS_COLOURS
from freecad.gearcad.objects import check
from freecad.gearcad.scene import Occurrence

_NAME = "gearcad checks"
_ORDER = ("error", "fail", "warn", "not checked", "pass", "assumed")
_COLUMNS = ("Status", "Part", "Check", "Value", "Limit", "Message")


class Dock(QtWidgets.QDockWidget):
    """Follows one Check object. Its colours lie over those of the parts, and are never saved."""

    def __init__(self) -> None:
        super().__init__(_NAME, objectName=_NAME)
        self.shown: tuple[str, str] | None = None
        self.tints: list[tuple[Any, Any]] = []
        self.summary, self.table = QtWidgets.QLabel(), QtWidgets.QTreeWidget(rootIsDecorated=False)
        self.passed = QtWidgets.QCheckBox("Show what passes", checked=True)
        self.colours = QtWidgets.QCheckBox("Colour the parts", checked=True)
        self.table.setHeaderLabels(list(_COLUMNS))
        self.table.setAlternatingRowColors(True)
        self.table.itemSelectionChanged.connect(self._select)
        head, body = QtWidgets.QHBoxLayout(), QtWidgets.QWidget()
        head.addWidget(self.summary, 1)
        for switch in (self.passed, self.colours):
            switch.toggled.connect(lambda _: self._fill())
            head.addWidget(switch)
        layout = QtWidgets.QVBoxLayout(body)
        layout.setContentsMargins(4, 2, 4, 2)
        layout.addLayout(head)
        layout.addWidget(self.table)
        self.setWidget(body)
        self.visibilityChanged.connect(lambda _: self._tint())
        check.listeners.append(self._refreshed)
        self._observer = _Observer(self)
        App.addDocumentObserver(self._observer)

    @property
    def obj(self) -> Any:
        document = App.listDocuments().get(self.shown[0]) if self.shown else None
        obj = document.getObject(self.shown[1]) if document and self.shown else None
        return obj if check.Check.of(obj) else None

    def follow(self, obj: Any) -> None:
        self.shown = (obj.Document.Name, obj.Name) if obj else None
        if obj and obj.Proxy.scene is None:
            obj.Proxy.evaluate(obj)
        self._fill()

    def _refreshed(self, obj: Any) -> None:
        if obj is self.obj:
            self._fill()

    def _rows(self) -> list[tuple[str, str, str, str, str, str]]:
        if (obj := self.obj) is None:
            return []
        if (results := obj.Proxy.results) is None:
            return [("error", "", "", "", "", fault) for fault in obj.Proxy.faults]
        rows = [
            (
                each.status,
                each.subject,
                each.id.replace("_", " "),
                _number(each.value),
                _number(each.limit),
                each.message,
            )
            for each in results.checks
        ]
        rows += [("not checked", "", "", "", "", text) for text in results.not_checked]
        rows += [
            ("assumed", each.subject, each.key, f"{_number(each.value)} {each.unit}", "", each.reason)
            for each in results.assumptions
        ]
        return sorted(rows, key=lambda row: _ORDER.index(row[0]))

    def _fill(self) -> None:
        rows, scrolled = self._rows(), self.table.verticalScrollBar().value()
        self.table.clear()
        for row in rows:
            if row[0] != "pass" or self.passed.isChecked():
                item = QtWidgets.QTreeWidgetItem(self.table, list(row))
                item.setToolTip(len(row) - 1, f"<p>{html.escape(row[-1])}</p>")
                if row[0] in STATUS_COLOURS:
                    item.setForeground(0, QtGui.QColor(STATUS_COLOURS[row[0]]))
        for column in range(len(_COLUMNS) - 1):
            self.table.resizeColumnToContents(column)
        self.table.verticalScrollBar().setValue(scrolled)
        counts = {status: sum(row[0] == status for row in rows) for status in _ORDER}
        self.summary.setText(
            " · ".join(
                f'<b style="color:{STATUS_COLOURS.get(status, "gray")}">{count} {status}</b>'
                for status, count in counts.items()
                if count
            )
            or "Run Check the assembly."
        )
        self._tint()

    def _parts(self, subject: str) -> list[Occurrence]:
        """A mesh's subject names its two gears."""
        scene = self.obj and self.obj.Proxy.scene
        parts = scene.parts if scene else []
        named = [each for each in parts if each.name == subject]
        return named or [p for p in parts if subject.startswith(f"{p.name} / ") or subject.endswith(f" / {p.name}")]

    def _select(self) -> None:
        if not (items := self.table.selectedItems()) or self.obj is None:
            return
        Gui.Selection.clearSelection()
        document, subject = self.obj.Document, items[0].text(1)
        parts = self._parts(subject)
        for root, *path in (each.instance.route for each in parts):
            Gui.Selection.addSelection(document.Name, root, "".join(f"{name}." for name in path))
        for obj in () if parts or not subject else document.getObjectsByLabel(subject):
            Gui.Selection.addSelection(obj)

    def _tint(self) -> None:
        for root, node in self.tints:
            if root.findChild(node) >= 0:
                root.removeChild(node)
            root.unref()
        self.tints = []
        results = self.obj and self.obj.Proxy.results
        if not results or self.isHidden() or not self.colours.isChecked():
            return
        statuses: dict[Any, list[str]] = {}
        for subject in {each.subject for each in results.checks}:
            status = check.worst(each.status for each in results.checks if each.subject == subject)
            for part in self._parts(subject):
                statuses.setdefault(part.instance.handle or part.instance.obj, []).append(status)
        for obj, found in statuses.items():
            node, root = coin.SoMaterial(), obj.ViewObject.RootNode
            node.diffuseColor.setValue(*QtGui.QColor(STATUS_COLOURS[check.worst(found)]).getRgbF()[:3])
            node.setOverride(True)
            root.ref()
            root.insertChild(node, 0)
            self.tints.append((root, node))


class _Observer:
    """An undo changes the document without a recompute."""

    def __init__(self, dock: Dock) -> None:
        self.dock = dock

    def slotUndoDocument(self, document: Any) -> None:
        if self.dock.shown and self.dock.shown[0] == document.Name:
            if obj := self.dock.obj:
                obj.Proxy.evaluate(obj)
            self.dock._fill()

    slotRedoDocument = slotUndoDocument

    def slotDeletedObject(self, obj: Any) -> None:
        if (obj.Document.Name, obj.Name) == self.dock.shown:
            self.dock.follow(None)

    def slotDeletedDocument(self, document: Any) -> None:
        if self.dock.shown and self.dock.shown[0] == document.Name:
            self.dock.follow(None)


def _number(value: Any) -> str:
    return "" if value is None else f"{value:.5g}" if isinstance(value, float) else str(value)


_docks: list[Dock] = []


def show_results(obj: Any) -> Dock:
    if not _docks:
        _docks.append(Dock())
        window, bottom = Gui.getMainWindow(), QtCore.Qt.BottomDockWidgetArea
        docks = window.findChildren(QtWidgets.QDockWidget)
        beside = [dock for dock in docks if dock.isVisible() and window.dockWidgetArea(dock) == bottom]
        window.addDockWidget(bottom, _docks[0])
        if beside:  # its messages need the whole width
            window.tabifyDockWidget(beside[0], _docks[0])
    _docks[0].show()
    _docks[0].raise_()
    _docks[0].follow(obj)
    return _docks[0]
