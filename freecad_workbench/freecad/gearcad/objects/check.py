"""The Check object, which follows the document."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import FreeCAD as App

from freecad.gearcad.objects.base import DERIVED, Proxy
from freecad.gearcad.properties import ensure, put
from freecad.gearcad.reading import check_scene
from freecad.gearcad.scene import Scene, read_scene
from gearcad.drivetrain.results import Results
from gearcad.errors import DesignError

# Each is called with a Check object that has just been brought up to date.
listeners: list[Callable[[Any], None]] = []
# The least value of these checks, by the property that shows it.
_LEAST = {
    "LeastPittingSafety": ("pitting", "the least S_H; 0 if no gear is rated"),
    "LeastBendingSafety": ("bending", "the least S_F; 0 if no gear is rated"),
    "LeastBearingLife": ("bearing_life", "the shortest life of a bearing, in h; 0 if none is rated"),
}


class Check(Proxy):
    """It depends on every object, even on one that is added later, so it is refreshed after each recompute."""

    ICON = "check"
    results: Results | None = None
    scene: Scene | None = None
    faults: tuple[str, ...] = ()

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        ensure(obj, "Scope", "LinkHidden", "Check", "the Part or Assembly that is checked; else the whole document")
        ensure(obj, "Collisions", "Bool", "Check", "looks for solids that the gears would hit", default=True)
        ensure(obj, "Status", "String", "Results", "pass, warn or fail; or error, if it cannot be checked", DERIVED)
        ensure(obj, "Findings", "StringList", "Results", "every check that does not pass", DERIVED)
        for name, (_, tooltip) in _LEAST.items():
            ensure(obj, name, "Float", "Results", tooltip, DERIVED)

    def evaluate(self, obj: Any) -> None:
        """Checks the document, and changes nothing in it."""
        self.results, self.scene, self.faults = None, None, ()
        try:
            self.scene = read_scene(obj.Document, obj.Scope)
            self.results = check_scene(self.scene, obj.Collisions)
        except DesignError as error:
            self.faults = error.faults
        except Exception as error:  # whatever goes wrong, an earlier "pass" must not stand
            self.faults = (f"gearcad failed on this document ({type(error).__name__}: {error}); please report it",)

    def refresh(self, obj: Any) -> None:
        self.evaluate(obj)
        checks = self.results.checks if self.results else []
        findings = [f"{each.status}: {each.subject}: {each.message}" for each in checks if each.status != "pass"]
        touched = "Touched" in obj.State
        put(obj, "Status", worst(each.status for each in checks) if self.results else "error")
        put(obj, "Findings", [*self.faults, *findings])
        for name, (id, _) in _LEAST.items():
            put(obj, name, float(min((each.value or 0.0 for each in checks if each.id == id), default=0.0)))
        if not touched:
            obj.purgeTouched()
        for listener in listeners:
            listener(obj)


def worst(statuses: Iterable[str]) -> str:
    return max(statuses, key=("pass", "warn", "fail").index, default="pass")


def checks_in(document: Any) -> list[Any]:
    return [obj for obj in document.findObjects("App::FeaturePython") if Check.of(obj)]


class _Observer:
    def slotRecomputedDocument(self, document: Any) -> None:
        for obj in checks_in(document):
            obj.Proxy.refresh(obj)


App.addDocumentObserver(_Observer())
