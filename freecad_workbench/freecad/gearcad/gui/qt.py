"""Qt 5 or 6, through FreeCAD's PySide package."""

from PySide import QtCore, QtGui

try:
    from PySide import QtWidgets
except ImportError:  # FreeCAD 0.20 has the widgets in QtGui
    QtWidgets = QtGui

__all__ = ["QtCore", "QtGui", "QtWidgets"]
