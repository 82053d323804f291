"""The panels of pairs, planetary sets and reducers. Given a pair or a planetary set, they edit it."""

from __future__ import annotations

from typing import Any

from freecad.gearcad import api
from freecad.gearcad.gui import shell
from freecad.gearcad.gui.form import Form
from freecad.gearcad.gui.panel import Outcome, Panel, sizes_of
from freecad.gearcad.gui.qt import QtWidgets
from freecad.gearcad.objects.meshed import MeshedSet, Pair
from freecad.gearcad.objects.reducer import TABLES
from gearcad.drivetrain.analysis import analyse
from gearcad.geometry.toothed import Toothed
from gearcad.schema import keys_of
from gearcad.sizing.design import Design
from gearcad.sizing.reducer.spec import StageGear
from gearcad.sizing.resolve import resolve

_FIRST_OWN = ("planets", "fixed", "centre_distance", "shaft_angle", "backlash", "shift_rule", "keep_clearance")
_FIRST_FOLLOWER = ("teeth", "width", "shift", "internal", "bore", "keyway")
_FIRST_LEADER = (
    "module",
    "teeth",
    "diameter",
    "hand",
    "width",
    "pressure_angle",
    "helix_angle",
    "shift",
    "bore",
    "keyway",
)
_PINION = {"module": 2.0, "teeth": 20, "width": 20.0}
_STARTS: dict[str, dict[str, Any]] = {
    "cylindrical": {"backlash": 0.1, "pinion": _PINION, "wheel": {"teeth": 41}},
    "bevel": {"backlash": 0.1, "pinion": _PINION | {"width": 10.0}, "wheel": {"teeth": 30}},
    "crossed": {
        "backlash": 0.1,
        "pinion": _PINION | {"helix_angle": 45.0},
        "wheel": {"teeth": 30, "helix_angle": 45.0},
    },
    "worm": {
        "backlash": 0.1,
        "pinion": {"module": 2.0, "teeth": 1, "diameter": 22.4, "width": 32.0},
        "wheel": {"teeth": 30, "width": 18.0},
    },
    "rack": {"backlash": 0.1, "pinion": _PINION, "wheel": {"teeth": 15}},
    "planetary": {"backlash": 0.1, "keep_clearance": True, "sun": _PINION | {"teeth": 24}, "planet": {"teeth": 24}},
}


class SetPanel(Panel):
    """What a later gear leaves open follows from the first."""

    def __init__(self, kind: type[MeshedSet], obj: Any = None) -> None:
        super().__init__(f"{'Edit' if obj else 'New'} {'pair' if kind is Pair else 'planetary set'}", kind.ICON)
        self.kind, self.obj = kind, obj
        self.type, self.tabs = QtWidgets.QComboBox(), QtWidgets.QTabWidget()
        self.type.addItems(list(keys_of(kind.SPEC)["type"].choices) if kind is Pair else ["planetary"])
        if obj and kind is Pair:
            self.type.setCurrentText(obj.Type)
        self.type.currentTextChanged.connect(lambda _: self._lay_out())
        self.fields.addWidget(self.type)
        self.fields.addWidget(self.tabs)
        self.type.setVisible(kind is Pair and obj is None)
        self._lay_out()

    def _lay_out(self) -> None:
        spec, name = self.kind.SPEC, self.type.currentText()
        start = self.obj.Proxy.given_keys(self.obj) if self.obj else _STARTS[name]
        while self.tabs.count():
            self.tabs.widget(0).deleteLater()
            self.tabs.removeTab(0)
        self.forms: dict[str, Form] = {}
        for role, table in zip(spec.MEMBERS, spec.gear_classes({"type": name}), strict=True):
            first = _FIRST_FOLLOWER + ("helix_angle",) * (name == "crossed") if self.forms else _FIRST_LEADER
            first = tuple(
                key for key in first if (key, name) not in (("helix_angle", "worm"), ("internal", "planetary"))
            )
            self.forms[role] = Form(keys_of(table).values(), first, start.get(role, {}), self.changed, optional=True)
            self.tabs.addTab(self.forms[role], role.title())
        own = [field.key for field in self.kind().fields() if field.key.name != "type"]
        self.own = Form(own, _FIRST_OWN, start, self.changed)
        self.tabs.addTab(self.own, "Mesh")
        self.changed()

    def design(self) -> Design:
        keys = self.own.values() | {role: form.values() for role, form in self.forms.items()}
        return Design.from_keys(
            {self.kind.TABLE: keys | ({"type": self.type.currentText()} if self.kind is Pair else {})}
        )

    def outcome(self) -> Outcome:
        drivetrain = resolve(self.design()).drivetrain
        results = analyse(drivetrain)
        sizes = sizes_of([mesh.geometry for mesh in results.meshes[:1]], ("a", "u", "eps_alpha", "backlash"))
        sizes += sizes_of(list(results.summaries.values()), ("ratio",))
        sizes += sizes_of(results.gears[: len(self.forms)], ("x", "d", "d_a"))
        return Outcome(drivetrain.parts_of(Toothed), sizes, results.checks)

    def apply(self) -> None:
        design = self.design()
        if self.obj is None:
            api.import_design(self.document, design)
        else:
            self.obj.Proxy.fill(self.obj, design, resolve(design), lambda message: None)


class ReducerPanel(Panel):
    """Sizing takes a moment, so it waits for OK."""

    _FIRST = (
        *("type", "output_power", "output_speed", "input_speed", "life", "application_factor", "bearing_type"),
        *("material", "accuracy_grade", "module", "helix_angle", "synchronous_speed", "ratio"),
    )

    def __init__(self) -> None:
        super().__init__("New reducer", "reducer", preview=False)
        duty = {"output_power": 7.5, "output_speed": 120.0, "input_speed": 480.0, "life": 20000.0}
        self.forms = {
            name: Form((f.key for f in fields), self._FIRST, duty, self.changed) for name, fields in TABLES.items()
        }
        gear_keys = [key for key in keys_of(StageGear).values() if key.name != "teeth"]
        self.gears = Form(gear_keys, self._FIRST, {}, self.changed, optional=True)
        self.drive = QtWidgets.QComboBox()
        self.drive.addItems(["Driven at the input speed", "Driven by a motor", "Driven by a motor and V-belts"])
        self.drive.currentIndexChanged.connect(lambda _: self._choose_drive())
        self.tabs = QtWidgets.QTabWidget()
        for title, form in {"Duty": self.forms["reducer"], "Gears": self.gears}.items():
            self.tabs.addTab(form, title)
        for name in ("motor", "belt"):
            self.tabs.addTab(self.forms[name], name.title())
        self.fields.addWidget(self.drive)
        self.fields.addWidget(self.tabs)
        self._choose_drive()

    def _choose_drive(self) -> None:
        drive = self.drive.currentIndex()
        self.forms["reducer"].fields["input_speed"].setEnabled(drive == 0)
        self.tabs.setTabEnabled(2, drive >= 1)
        self.tabs.setTabEnabled(3, drive >= 2)
        self.changed()

    def design(self) -> Design:
        drive = self.drive.currentIndex()
        tables = {name: form.values() for name, form in list(self.forms.items())[: drive + 1]}
        tables["reducer"] |= self.gears.values()
        if drive:
            tables["reducer"].pop("input_speed", None)
        return Design.from_keys(tables)

    def outcome(self) -> Outcome:
        self.design()
        return Outcome(sizes=[("Empty fields are sized or assumed; the report lists them.", "")])

    def apply(self) -> None:
        with shell.progress("Making the reducer") as progress:
            api.import_design(self.document, self.design(), progress)
