"""The panels of single parts and of the load. Given an object, they edit it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from freecad.gearcad import properties
from freecad.gearcad.gui import shell
from freecad.gearcad.gui.form import Form
from freecad.gearcad.gui.panel import Outcome, Panel, sizes_of
from freecad.gearcad.gui.qt import QtWidgets
from freecad.gearcad.objects import parts
from freecad.gearcad.objects.load import TABLES, Load
from freecad.gearcad.scene import read_scene
from gearcad.drivetrain.analysis import describe_gear
from gearcad.drivetrain.parts import Part
from gearcad.elements.bearings import bearings
from gearcad.findings import Findings
from gearcad.schema import Key, keys_of

FIRST_GEAR_KEYS = (
    *("module", "teeth", "mate_teeth", "diameter", "worm_diameter", "worm_starts", "hand", "width"),
    *("pressure_angle", "shaft_angle", "helix_angle", "shift", "internal", "bore", "keyway", "material"),
)
_STARTS: dict[type[parts.Solid], tuple[str, dict[str, Any]]] = {
    parts.Gear: ("gear", {"module": 2.0, "teeth": 20, "width": 20.0}),
    parts.Rack: ("rack", {"module": 2.0, "teeth": 20, "width": 20.0}),
    parts.BevelGear: ("bevel gear", {"module": 2.0, "teeth": 20, "mate_teeth": 30, "width": 10.0}),
    parts.Worm: ("worm", {"module": 2.0, "teeth": 1, "diameter": 22.4, "width": 32.0}),
    parts.WormWheel: ("worm wheel", {"module": 2.0, "teeth": 30, "worm_diameter": 22.4, "width": 18.0}),
    parts.Bearing: ("bearing", {"designation": "6204"}),
    parts.Shaft: (
        "shaft",
        {"steps": [{"diameter": d, "length": length} for d, length in ((20.0, 20.0), (25.0, 60.0), (20.0, 20.0))]},
    ),
}


class PartPanel(Panel):
    """A new shaft or bearing goes onto the axis of the selected part."""

    FIRST: Sequence[str] = FIRST_GEAR_KEYS

    def __init__(self, kind: type[parts.Solid], obj: Any = None) -> None:
        self.label, values = _STARTS[kind]
        super().__init__(f"{'Edit' if obj else 'New'} {self.label}", kind.ICON)
        self.kind, self.obj, self.start = kind, obj, obj.Proxy.keys(obj) if obj else values
        self.parent, self.axis = shell.active_parent(), None
        if not issubclass(kind, parts.Toothed):
            self.axis = next(iter(shell.selected_parts(read_scene(self.document))), None)
            if self.parent is not None and self.parent.isDerivedFrom("PartDesign::Body"):
                self.parent = None
        self.keys = Form((field.key for field in kind().fields()), self.FIRST, self.start, self.changed, self.lists())
        self.fields.addWidget(self.keys)
        if obj is not None:
            bound = {name.lstrip(".") for name, _ in obj.ExpressionEngine}
            for field in (each for each in kind().fields() if each.name in bound):
                self.keys.fields[field.key.name].setEnabled(False)

    def lists(self) -> Mapping[str, Sequence[str]]:
        return {}

    def values(self) -> dict[str, Any]:
        return self.keys.values()

    def item(self) -> Any:
        return self.kind.TABLE.from_keys(self.values())

    def outcome(self) -> Outcome:
        part, findings = Part(self.label, self.item()), Findings()
        sheet = describe_gear(part, findings)
        return Outcome([part], sizes_of([sheet], getattr(self.kind, "SIZES", ())), findings.checks)

    def apply(self) -> None:
        if self.obj is not None:
            self.obj.Proxy.set_item(self.obj, self.item())
            return
        obj = parts.add_part(self.document, self.item(), self.label.replace(" ", "_"), self.parent)
        if self.axis:
            obj.Placement = obj.getGlobalPlacement().inverse() * self.axis.placement
        if self.parent is not None and (below := getattr(obj, "BaseFeature", None)):
            below.Visibility = False


class BearingPanel(PartPanel):
    FIRST = ("designation", "thrust", "envelope")

    def lists(self) -> Mapping[str, Sequence[str]]:
        return {"designation": [each.designation for each in bearings()]}

    def outcome(self) -> Outcome:
        item = self.item()
        sizes = [
            ("Type", item.type),
            ("d × D × width", f"{item.bore:g} × {item.outer_diameter:g} × {item.width:g} mm"),
            ("C / C0", f"{item.dynamic_rating / 1000:g} / {item.static_rating / 1000:g} kN"),
        ]
        return Outcome([Part(self.label, item)], sizes)


class ShaftPanel(PartPanel):
    FIRST = ("steel", "chamfer", "centre_holes")

    def __init__(self, kind: type[parts.Solid], obj: Any = None) -> None:
        super().__init__(kind, obj)
        tabs, self.tables = QtWidgets.QTabWidget(), {}
        for name, row in parts.Shaft.ROWS.items():
            self.tables[name] = _Rows(list(keys_of(row).values()), self.start.get(name, ()), self)
            tabs.addTab(self.tables[name], name.title())
        self.fields.insertWidget(0, tabs)

    def values(self) -> dict[str, Any]:
        return super().values() | {name: table.rows() for name, table in self.tables.items()}

    def outcome(self) -> Outcome:
        item = self.item()
        return Outcome([Part(self.label, item)], [("Length", f"{item.length:g} mm")])


class _Rows(QtWidgets.QTableWidget):
    """A table that always ends in an empty row. A row that is emptied is left out."""

    def __init__(self, keys: list[Key], rows: Sequence[Mapping[str, Any]], panel: Panel) -> None:
        super().__init__(len(rows) + 1, len(keys))
        self._keys, self._panel = keys, panel
        self.setHorizontalHeaderLabels([key.name.title() for key in keys])
        self.horizontalHeader().setSectionResizeMode(QtWidgets.QHeaderView.Stretch)
        for column, key in enumerate(keys):
            self.horizontalHeaderItem(column).setToolTip(key.help + (key.unit and f", in {key.unit}"))
            for number, row in enumerate(rows):
                self.setItem(number, column, QtWidgets.QTableWidgetItem(properties.to_text(row.get(key.name, ""))))
        self.cellChanged.connect(self._edited)

    def rows(self) -> list[dict[str, str]]:
        cells = ([self.item(row, column) for column in range(len(self._keys))] for row in range(self.rowCount()))
        rows = (
            {k.name: c.text() for k, c in zip(self._keys, row, strict=True) if c and c.text().strip()} for row in cells
        )
        return [row for row in rows if row]

    def _edited(self, row: int, column: int) -> None:
        if row == self.rowCount() - 1:
            self.insertRow(row + 1)
        self._panel.changed()


class LoadPanel(Panel):
    """A new load drives the first selected part, and leaves at the second."""

    _FIRST = ("torque", "power", "speed", "application_factor", "life", "method", "viscosity", "shaft_steel")

    def __init__(self, obj: Any = None) -> None:
        super().__init__("Edit load" if obj else "New load", Load.ICON, preview=False)
        self.obj, self.ends = obj, shell.selected_parts(read_scene(self.document))[:2]
        tabs, self.forms = QtWidgets.QTabWidget(), []
        for group, table in TABLES.items():
            start = {"torque": 20.0, "speed": 1000.0, "life": 20000.0}
            start = properties.read(obj, properties.fields_of(table, group)) if obj else start
            self.forms.append(Form(keys_of(table).values(), self._FIRST, start, self.changed))
            tabs.addTab(self.forms[-1], group.split()[0])
        self.fields.addWidget(tabs)

    def tables(self) -> list[Any]:
        return [table.from_keys(form.values()) for table, form in zip(TABLES.values(), self.forms, strict=True)]

    def outcome(self) -> Outcome:
        load = self.tables()[0]
        ends = [(end, each.name) for end, each in zip(("Input", "Output"), self.ends, strict=False)]
        return Outcome(sizes=[*ends, ("Torque", f"{load.T:.5g} N·m"), ("Power", f"{load.P:.5g} kW")])

    def apply(self) -> None:
        obj = self.obj or Load.create(self.document, "load")
        obj.Proxy.set_tables(obj, *self.tables())
        for end, each in zip(("Input", "Output"), self.ends, strict=False):
            setattr(obj, end, each.instance.handle if each.instance.linked else each.obj)
