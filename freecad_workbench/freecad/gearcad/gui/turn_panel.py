"""Turns the train with a slider."""

from __future__ import annotations

from typing import Any

import FreeCADGui as Gui

from freecad.gearcad.gui.qt import QtCore, QtGui, QtWidgets
from freecad.gearcad.motion import Train
from freecad.gearcad.objects.view import ICONS

_REACH = 720  # degrees either way; the number field goes further


class TurnPanel:
    def __init__(self, document: Any, train: Train) -> None:
        self.document, self.train = document, train
        self.form = QtWidgets.QWidget(objectName="gearcad panel")
        self.form.setWindowTitle("Turn the train")
        self.form.setWindowIcon(QtGui.QIcon(str(ICONS / "turn.svg")))
        self.form.panel = self  # for scripts that drive it
        self.slider = QtWidgets.QSlider(QtCore.Qt.Horizontal, minimum=-_REACH, maximum=_REACH)
        self.angle = QtWidgets.QDoubleSpinBox(minimum=-1e6, maximum=1e6, suffix=" °", keyboardTracking=False)
        self.slider.valueChanged.connect(self.angle.setValue)
        self.angle.valueChanged.connect(self._turn)
        layout = QtWidgets.QFormLayout(self.form)
        layout.addRow(self.slider)
        layout.addRow("Angle of the input", self.angle)

    def show(self) -> None:
        self.document.openTransaction("Turn the train")
        Gui.Control.showDialog(self)

    def _turn(self, degrees: float) -> None:
        self.slider.blockSignals(True)
        self.slider.setValue(round(degrees))
        self.slider.blockSignals(False)
        self.train.turn_to(degrees)

    def accept(self) -> bool:
        return self._close(keep=True)

    def reject(self) -> bool:
        return self._close(keep=False)

    def _close(self, keep: bool) -> bool:
        Gui.Control.closeDialog()
        try:
            if keep:
                self.document.recompute()
                self.document.commitTransaction()
            else:
                self.document.abortTransaction()
                self.document.recompute()
        except ReferenceError:  # it was closed while the panel stood open
            pass
        return True
