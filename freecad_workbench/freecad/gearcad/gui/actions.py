"""What each command does."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import FreeCAD as App
import FreeCADGui as Gui

from freecad.gearcad import api, motion
from freecad.gearcad.gui import shell
from freecad.gearcad.gui.part_panels import BearingPanel, LoadPanel, PartPanel, ShaftPanel
from freecad.gearcad.gui.qt import QtWidgets
from freecad.gearcad.gui.results import show_results
from freecad.gearcad.gui.set_panels import ReducerPanel, SetPanel
from freecad.gearcad.gui.turn_panel import TurnPanel
from freecad.gearcad.objects import parts
from freecad.gearcad.objects.check import Check
from freecad.gearcad.objects.load import Load
from freecad.gearcad.objects.meshed import MeshedSet, Pair, Planetary
from freecad.gearcad.scene import read_scene
from gearcad.errors import DesignError

_PANELS: dict[type[parts.Solid], type[PartPanel]] = {parts.Shaft: ShaftPanel, parts.Bearing: BearingPanel}


def run(action: Callable[[], None]) -> None:
    try:
        action()
    except DesignError as error:
        shell.tell(str(error))
    except shell.Cancelled:
        pass


def edit(obj: Any) -> bool:
    """Opens the panel of an object that has one."""
    kind: Any = type(obj.Proxy)
    if Check.of(obj):
        show_results(obj)
    elif Gui.Control.activeDialog():
        return False
    elif parts.Toothed.of(obj) or kind in _PANELS:
        run(lambda: _PANELS.get(kind, PartPanel)(kind, obj).show())
    elif MeshedSet.of(obj):
        run(lambda: SetPanel(kind, obj).show())
    elif Load.of(obj):
        run(lambda: LoadPanel(obj).show())
    else:
        return False
    return True


def gear() -> None:
    PartPanel(parts.Gear).show()


def rack() -> None:
    PartPanel(parts.Rack).show()


def bevel() -> None:
    PartPanel(parts.BevelGear).show()


def worm() -> None:
    PartPanel(parts.Worm).show()


def worm_wheel() -> None:
    PartPanel(parts.WormWheel).show()


def shaft() -> None:
    ShaftPanel(parts.Shaft).show()


def bearing() -> None:
    BearingPanel(parts.Bearing).show()


def pair() -> None:
    SetPanel(Pair).show()


def planetary() -> None:
    SetPanel(Planetary).show()


def load() -> None:
    LoadPanel().show()


def reducer() -> None:
    ReducerPanel().show()


def mesh() -> None:
    scene = read_scene(App.ActiveDocument)
    gears = [each for each in shell.selected_parts(scene) if parts.Toothed.of(each.obj)]
    if len(gears) != 2:
        raise DesignError("Select two gears: first the one that stays, then the one that moves.")
    with shell.undo_step(App.ActiveDocument, "Mesh two gears"):
        motion.mesh(scene, *gears)


def check() -> None:
    with shell.undo_step(App.ActiveDocument, "Check the assembly"):
        obj = api.add_check(App.ActiveDocument, shell.selected_container())
    show_results(obj)


def turn() -> None:
    TurnPanel(App.ActiveDocument, motion.Train(read_scene(App.ActiveDocument, shell.selected_container()))).show()


def stand_in() -> None:
    scene = read_scene(App.ActiveDocument, shell.selected_container())
    gears = {each.obj for each in shell.selected_parts(scene) or scene.parts if parts.Toothed.of(each.obj)}
    if not gears:
        raise DesignError("There is no gearcad gear here. Select one, or clear the selection for all.")
    toothless = not all(obj.StandIn for obj in gears)
    with shell.undo_step(App.ActiveDocument, "Teeth off" if toothless else "Teeth on"):
        for obj in gears:
            obj.StandIn = toothless


def import_design() -> None:
    path, _ = QtWidgets.QFileDialog.getOpenFileName(Gui.getMainWindow(), "Import a design", "", "Design file (*.toml)")
    if path:
        with shell.undo_step(doc := shell.document(), "Import a design"), shell.progress("Importing") as progress:
            api.import_design(doc, path, progress)
        shell.show_all()


def export_design() -> None:
    if path := _ask_name("Design file", "toml"):
        differences = api.export_design(App.ActiveDocument, path, _selected_one())
        if differences:
            listed = "\n".join(differences[:12] + ["..."] * (len(differences) > 12))
            shell.tell(f"{path.name} is written, but a design file cannot hold all of this document:\n\n{listed}")


def export_step() -> None:
    if path := _ask_name("STEP", "step", "stp"):
        api.export(App.ActiveDocument, path, _selected_one())


def export_stl() -> None:
    if path := _ask_name("STL", "stl"):
        api.export(App.ActiveDocument, path, _selected_one())


def report() -> None:
    if path := _ask_name("Report", "html", "htm"):
        api.save_report(App.ActiveDocument, path, shell.selected_container())


def _selected_one() -> Any:
    selection = Gui.Selection.getSelection()
    if len(selection) > 1:
        raise DesignError("Several objects are selected. Select one part or one Part, or none for the whole document.")
    if not selection:
        return None
    # A pick in the 3D view names the feature that shows a Body.
    parent = selection[0].getParentGeoFeatureGroup()
    return parent if parent is not None and parent.isDerivedFrom("PartDesign::Body") else selection[0]


def _ask_name(kind: str, *suffixes: str) -> Path | None:
    doc = App.ActiveDocument
    stem = re.sub(r'[\\/:*?"<>|]', "_", doc.Label)
    start = Path(doc.FileName).parent / f"{stem}.{suffixes[0]}"
    patterns = " ".join(f"*.{suffix}" for suffix in suffixes)
    name, _ = QtWidgets.QFileDialog.getSaveFileName(Gui.getMainWindow(), "Save", str(start), f"{kind} ({patterns})")
    if not name or name.lower().endswith(tuple(f".{suffix}" for suffix in suffixes)):
        return Path(name) if name else None
    path = Path(f"{name}.{suffixes[0]}")
    if path.exists():  # the dialog asked about another name
        raise DesignError(f"{path} exists already, and stays as it is; pick it by its full name to replace it")
    return path
