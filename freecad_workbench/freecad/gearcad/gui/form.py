"""A form for a table of keys. A number may be typed with a unit, and an empty field is left open."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from freecad.gearcad.gui.qt import QtCore, QtWidgets
from freecad.gearcad.properties import AUTO, from_text, property_type, to_text
from gearcad.schema import Key

# What an arrow key adds to a field, by a word of its key.
_STEPS = {"shift": 0.05, "module": 0.25, "backlash": 0.05, "allowance": 0.01, "chamfer": 0.1, "reduction": 0.05}


class Form(QtWidgets.QWidget):
    """The `first` keys stand in that order; the others unfold on request.

    `lists` offers choices for a text. In an `optional` form, what is left open is solved rather than defaulted.
    """

    def __init__(
        self,
        keys: Iterable[Key],
        first: Sequence[str],
        values: Mapping[str, Any],
        changed: Callable[[], None],
        lists: Mapping[str, Sequence[str]] | None = None,
        optional: bool = False,
    ) -> None:
        super().__init__()
        self._keys, self._changed, self._optional = {key.name: key for key in keys}, changed, optional
        self._shown: dict[str, tuple[Any, Any]] = {}
        self.fields: dict[str, Any] = {}
        self.more = QtWidgets.QWidget()
        main, more = QtWidgets.QFormLayout(), QtWidgets.QFormLayout(self.more)
        names = [name for name in first if name in self._keys] + [name for name in self._keys if name not in first]
        for name in names:
            key, value = self._keys[name], values.get(name)
            self.fields[name] = self._field(key, value, (lists or {}).get(name))
            self.fields[name].setMinimumWidth(48)
            self._shown[name] = self._content(name), value
            label = QtWidgets.QLabel(name[0].upper() + name[1:].replace("_", " ") + (key.unit and f" ({key.unit})"))
            label.setWordWrap(len(label.text()) > 22)
            for widget in (label, self.fields[name]):
                widget.setToolTip(key.help)
            (main if name in first else more).addRow(label, self.fields[name])
        layout = QtWidgets.QVBoxLayout(self)
        layout.addLayout(main)
        if more.rowCount():
            unfold = QtWidgets.QToolButton(text=f"{more.rowCount()} more", checkable=True, autoRaise=True)
            unfold.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
            unfold.setArrowType(QtCore.Qt.DownArrow)
            unfold.toggled.connect(self.more.setVisible)
            layout.addWidget(unfold)
            layout.addWidget(self.more)
        self.more.hide()
        layout.addStretch()
        for each in (layout, main, more):
            each.setContentsMargins(0, 2, 0, 0)
            each.setSpacing(3)

    def values(self) -> dict[str, Any]:
        """The keys that are given. A field that was not touched keeps every digit of its value."""
        values = {}
        for name, key in self._keys.items():
            content, (shown, value) = self._content(name), self._shown[name]
            if content != shown:
                value = content if isinstance(content, bool) else None if content == AUTO else from_text(key, content)
            if value is not None:
                values[name] = value
        return values

    def _content(self, name: str) -> Any:
        field = self.fields[name]
        if isinstance(field, QtWidgets.QCheckBox):
            return field.isChecked()
        return field.currentText() if isinstance(field, QtWidgets.QComboBox) else field.text()

    def _field(self, key: Key, value: Any, choices: Sequence[str] | None) -> Any:
        kind, default = property_type(key), None if key.required else key.default
        if kind == "Bool":
            field = QtWidgets.QCheckBox(checked=bool(default if value is None else value))
            field.toggled.connect(lambda _: self._changed())
        elif kind == "Enumeration" or choices:
            field = QtWidgets.QComboBox(editable=bool(choices))
            field.addItems([AUTO] * (default is None and not key.required))
            field.addItems(list(choices or key.choices or ("true", "false")))
            if (start := default if value is None else value) is not None:
                field.setCurrentText(to_text(start))
            field.currentTextChanged.connect(lambda _: self._changed())
        else:
            step = next((step for word, step in _STEPS.items() if word in key.name), 1.0)
            field = _Number(step, default) if kind != "String" else QtWidgets.QLineEdit()
            hint = AUTO if self._optional or key.default is None else "needed" if key.required else _text(default)
            field.setText("" if value is None else _text(value))
            field.setPlaceholderText(hint)
            field.textChanged.connect(lambda _: self._changed())
        return field


def _text(value: Any) -> str:
    return f"{value:.8g}" if isinstance(value, float) else to_text(value)


class _Number(QtWidgets.QLineEdit):
    """Steps with the up and down keys."""

    def __init__(self, step: float, default: float | None) -> None:
        super().__init__()
        self._step, self._default = step, default or 0.0

    def keyPressEvent(self, event: Any) -> None:
        way = 1 if event.key() == QtCore.Qt.Key_Up else -1 if event.key() == QtCore.Qt.Key_Down else 0
        try:
            number = float(self.text() or self._default)
        except ValueError:
            way = 0
        if way:
            self.setText(f"{round(number + way * self._step, 8):g}")
        else:
            super().keyPressEvent(event)
