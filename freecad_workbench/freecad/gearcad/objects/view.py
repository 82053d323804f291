"""The view provider of every gearcad object."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from pivy import coin

from freecad.gearcad.objects.base import Stateless

ICONS = Path(__file__).parents[1] / "icons"


class View(Stateless):
    @classmethod
    def give_to(cls, obj: Any) -> None:
        visible = obj.Visibility
        obj.ViewObject.Proxy = cls()
        if hasattr(obj, "Colour"):
            obj.ViewObject.ShapeColor = obj.Colour[:3]
            # FreeCAD's 28° makes a fillet or a flank visibly flat, and its 0.5 % is coarse on a large wheel.
            obj.ViewObject.Deviation = 0.1
            obj.ViewObject.LineWidth = 1
        obj.ViewObject.Visibility = visible

    def attach(self, view: Any) -> None:
        self.view = view
        if not hasattr(view, "ShapeColor"):
            # With nothing to display, the tree would grey the object out.
            view.addDisplayMode(coin.SoGroup(), "Standard")

    def getDisplayModes(self, view: Any) -> list[str]:
        return [] if hasattr(view, "ShapeColor") else ["Standard"]

    def getIcon(self) -> str:
        return str(ICONS / f"{getattr(self.view.Object.Proxy, 'ICON', 'part')}.svg")

    def doubleClicked(self, view: Any) -> bool:
        from freecad.gearcad.gui import actions

        return actions.edit(view.Object)
