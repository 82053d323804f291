"""The commands, by toolbar. Each runs the function of its name in `actions`."""

from __future__ import annotations

import importlib.util
import sys
from dataclasses import dataclass
from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui

from freecad.gearcad.gui.qt import QtWidgets

_ICONS = Path(__file__).parents[1] / "icons"


@dataclass(frozen=True)
class Command:
    action: str
    text: str
    tooltip: str
    needs_document: bool = True

    @property
    def name(self) -> str:
        return "gearcad_" + self.action.title().replace("_", "")

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": str(_ICONS / f"{self.action}.svg"), "MenuText": self.text, "ToolTip": self.tooltip}

    def IsActive(self) -> bool:
        return not Gui.Control.activeDialog() and (App.ActiveDocument is not None or not self.needs_document)

    def Activated(self) -> None:
        if lack := _lack():
            QtWidgets.QMessageBox.warning(Gui.getMainWindow(), "gearcad", lack)
            return
        from freecad.gearcad.gui import actions

        actions.run(getattr(actions, self.action))


def _lack() -> str:
    if sys.version_info[:2] < (3, 11):  # noqa: UP036 (FreeCAD brings its own Python)
        return "gearcad needs Python 3.11, and this FreeCAD has an older one; use FreeCAD 1.0 or later."
    missing = [name for name in ("numpy", "scipy") if importlib.util.find_spec(name) is None]
    return f"FreeCAD's Python lacks {' and '.join(missing)}; install it, and restart FreeCAD." if missing else ""


TOOLBARS = {
    "gearcad parts": (
        Command("gear", "Gear", "A spur, helical or double helical gear, or a ring", False),
        Command("rack", "Rack", "A straight or helical rack", False),
        Command("bevel", "Bevel gear", "A straight bevel gear", False),
        Command("worm", "Worm", "A cylindrical worm", False),
        Command("worm_wheel", "Worm wheel", "A throated wheel that fits its worm", False),
        Command("pair", "Pair", "Two gears of any kind that stay in mesh", False),
        Command("planetary", "Planetary set", "Sun, planets, ring and carrier that stay in mesh", False),
        Command("shaft", "Shaft", "A stepped shaft, on the axis of the selected part", False),
        Command("bearing", "Bearing", "A catalogue bearing, on the axis of the selected part", False),
        Command("load", "Load", "The torque and speed that drive the selected gear or shaft"),
        Command("reducer", "Reducer", "A whole reducer from its power and speeds", False),
    ),
    "gearcad assembly": (
        Command("mesh", "Mesh two gears", "Places and phases the second selected gear against the first"),
        Command("check", "Check the assembly", "Rates the gears, shafts, keys and bearings as they stand"),
        Command("turn", "Turn the train", "Turns the input with a slider, and the rest with it"),
        Command("stand_in", "Teeth on or off", "Switches the selected gears, or all, to toothless stand-ins and back"),
    ),
    "gearcad files": (
        Command("import_design", "Import a design...", "Builds the parts of a design file", False),
        Command("export_design", "Export the design...", "Writes a design file for the command line"),
        Command("export_step", "Export STEP...", "Writes the selected object, or all solids, as STEP"),
        Command("export_stl", "Export STL...", "Writes the selected object, or all solids, as STL"),
        Command("report", "Save the report...", "Writes the calculation report as HTML"),
    ),
}
