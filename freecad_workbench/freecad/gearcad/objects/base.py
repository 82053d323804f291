"""What every gearcad object has: properties that complete themselves, a schema number, and no other state."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar, Self

import FreeCAD as App

from freecad.gearcad import properties
from freecad.gearcad.properties import HIDDEN, OUTPUT, Field
from gearcad.errors import DesignError

# The n-th takes an object from schema n to n + 1. A property that is merely new needs none.
MIGRATIONS: list[Callable[[Any], None]] = []
DERIVED = properties.READ_ONLY | OUTPUT
INTERNAL = HIDDEN | OUTPUT


class Stateless:
    """A proxy that saves nothing, by the hooks of FreeCAD before and after 0.21.2."""

    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        return None

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: Any) -> None:
        return None


class Proxy(Stateless):
    ICON: ClassVar[str]
    # Editing either of two such properties clears the other.
    RIVALS: ClassVar[tuple[tuple[str, str], ...]] = ()

    @classmethod
    def create(cls, document: Any, label: str, type: str = "App::FeaturePython") -> Any:
        obj = document.addObject(type, cls.__name__)
        obj.Label = label
        with properties.writing():
            obj.Proxy = cls()
            obj.Proxy.add_properties(obj)
        _show(obj)
        return obj

    @classmethod
    def of(cls, obj: Any) -> Self | None:
        """The object's own proxy if it is of this class. A link would hand on that of its target."""
        if obj is None or not obj.TypeId.endswith("::FeaturePython"):
            return None
        return obj.Proxy if isinstance(obj.Proxy, cls) else None

    def fields(self) -> tuple[Field, ...]:
        return ()

    def add_properties(self, obj: Any) -> None:
        """Adds those that the object lacks."""
        tooltip = "the version of this object's properties"
        properties.ensure(obj, "Schema", "Integer", "gearcad", tooltip, INTERNAL, len(MIGRATIONS) + 1)
        present = set(obj.PropertiesList)
        for field in self.fields():
            field.add_to(obj, present)

    def rebuild(self, obj: Any) -> None:
        """Brings the object up to date with its properties, or raises `DesignError` and leaves it as it was."""

    def edited(self, obj: Any, name: str) -> None:
        """The user has changed a property."""
        for field in self.fields():
            if field.name == name and field.switch:
                properties.put(obj, field.switch, False)
        for rivals in self.RIVALS:
            if name in rivals and getattr(obj, name):
                properties.put(obj, rivals[rivals[0] == name], 0)

    def execute(self, obj: Any) -> None:
        try:
            refuse_newer(obj)
            self.rebuild(obj)
        except DesignError as error:
            message = str(error)
        else:
            return
        # FreeCAD marks an object only for an exception, and prints its traceback. Raised here, that is one line.
        raise ValueError(message)

    def onChanged(self, obj: Any, name: str) -> None:
        if name not in ("Shape", "Placement", "Proxy") and properties.by_user(obj):
            self.edited(obj, name)

    def onDocumentRestored(self, obj: Any) -> None:
        touched = "Touched" in obj.State
        with properties.writing():
            for migrate in MIGRATIONS[obj.Schema - 1 :]:
                migrate(obj)
                obj.Schema += 1
            self.add_properties(obj)
        _show(obj)
        if not touched:
            obj.purgeTouched()


def refuse_newer(obj: Any) -> None:
    if obj.Schema > len(MIGRATIONS) + 1:
        raise DesignError(f"it was saved by a newer gearcad, with Schema = {obj.Schema}; upgrade the workbench")


def _show(obj: Any) -> None:
    """A document that was made without a window has no view providers yet."""
    if App.GuiUp and obj.ViewObject is not None:
        from freecad.gearcad.objects.view import View

        if not isinstance(obj.ViewObject.Proxy, View):
            View.give_to(obj)
