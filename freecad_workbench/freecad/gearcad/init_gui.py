"""Registers the workbench. The calculations are imported only when a command runs."""

from __future__ import annotations

from pathlib import Path

import FreeCADGui as Gui


class GearcadWorkbench(Gui.Workbench):
    MenuText = "gearcad"
    ToolTip = "Gears and reducers, rated as they stand"
    Icon = str(Path(__file__).parent / "icons" / "workbench.svg")

    def Initialize(self) -> None:
        from freecad.gearcad.gui.commands import TOOLBARS

        menu: list[str] = []
        for title, commands in TOOLBARS.items():
            for command in commands:
                Gui.addCommand(command.name, command)
            self.appendToolbar(title, [command.name for command in commands])
            menu += ["Separator", *(command.name for command in commands)]
        self.appendMenu("&gearcad", menu[1:])

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


Gui.addWorkbench(GearcadWorkbench())
