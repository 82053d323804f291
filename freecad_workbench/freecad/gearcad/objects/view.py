"""The view provider of every gearcad object."""

from __future__ import annotations

import zipfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from pivy import coin

from freecad.gearcad.objects.base import Proxy, Stateless

ICONS = Path(__file__).parents[1] / "icons"


class View(Stateless):
    @classmethod
    def give_to(cls, obj: Any) -> None:
        document = obj.Document
        if document.Restoring and not any(Proxy.of(each) and each.ViewObject.Proxy for each in document.Objects):
            _show_as_saved(document)
        visible = obj.Visibility
        obj.ViewObject.Proxy = cls()
        if hasattr(obj, "Colour"):
            obj.ViewObject.ShapeColor = obj.Colour[:3]
            obj.ViewObject.Deviation = min(obj.ViewObject.Deviation, 0.2)  # or the teeth of a large wheel look flat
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


def _show_as_saved(document: Any) -> None:
    """FreeCAD hides every object of a file that was saved without a window, whatever that file says."""
    if not zipfile.is_zipfile(document.FileName):
        return
    with zipfile.ZipFile(document.FileName) as file:
        if "GuiDocument.xml" in file.namelist():
            return
        saved = ElementTree.fromstring(file.read("Document.xml"))
    origins = document.findObjects("App::Origin")
    helpers = {*origins, *(each for origin in origins for each in origin.OriginFeatures)}
    for entry in saved.iterfind("ObjectData/Object"):
        obj, shown = document.getObject(entry.get("name")), entry.find("*/Property[@name='Visibility']/Bool")
        if obj is not None and obj not in helpers and shown is not None:
            obj.ViewObject.Visibility = obj.Visibility = shown.get("value") == "true"
