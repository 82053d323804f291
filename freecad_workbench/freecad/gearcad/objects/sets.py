"""What pairs, planetary sets and reducers share: each makes parts from a design, and keeps them up to date."""

from __future__ import annotations

import contextlib
import json
import math
from collections.abc import Callable, Iterable
from typing import Any

import FreeCAD as App

from freecad.gearcad.objects.base import INTERNAL, Proxy, refuse_newer
from freecad.gearcad.properties import HIDDEN, ensure, put
from freecad.gearcad.scene import DROPPED
from gearcad.drivetrain.parts import Drivetrain
from gearcad.errors import DesignError
from gearcad.files.records import from_record, to_record
from gearcad.sizing.design import Design, Sized

Progress = Callable[[str], None]


class PartSet(Proxy):
    """Each member has a `Role`, its name in the design, so that its label is free to change."""

    _settling = False

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        ensure(obj, "Members", "LinkListGlobal", "gearcad", "the parts that it keeps up to date", HIDDEN)
        ensure(obj, "Seen", "String", "gearcad", "the values that the parts were last made from", INTERNAL)
        ensure(obj, "Notes", "String", "gearcad", "what the sizing assumed and calculated", INTERNAL)
        ensure(obj, "Title", "String", "gearcad", "the title of the report", 0)

    def fill(self, obj: Any, design: Design, sized: Sized, progress: Progress) -> None:
        """Takes over a design, and makes its parts."""
        raise NotImplementedError

    def settle(self, obj: Any) -> None:
        """Makes the parts anew if what they were made from has changed."""
        raise NotImplementedError

    def rebuild(self, obj: Any) -> None:
        if not self._settling:
            self._settling = True
            try:
                self.settle(obj)
            finally:
                self._settling = False

    def settle_quietly(self, obj: Any) -> None:
        """Ahead of the recompute. The set reports its faults itself, when its turn comes."""
        with contextlib.suppress(DesignError):
            refuse_newer(obj)
            self.rebuild(obj)

    def members(self, obj: Any) -> dict[str, Any]:
        return {member.Role: member for member in obj.Members}

    def enlist(self, obj: Any, member: Any, role: str) -> None:
        if "Role" not in member.PropertiesList:
            member.addProperty("App::PropertyString", "Role", "gearcad", "its name in the design", INTERNAL)
        member.Role = role
        obj.Members = [*obj.Members, member]

    def drop(self, obj: Any, members: Iterable[Any]) -> None:
        for member in list(members):
            obj.Members = [each for each in obj.Members if each is not member]
            member.Role, member.Label = DROPPED, f"{member.Name} (dropped)"
            for group in (each for each in member.InList if member in getattr(each, "Group", ())):
                group.Group = [each for each in group.Group if each is not member]
            obj.Document.removeObject(member.Name)

    def seen(self, obj: Any) -> dict[str, Any]:
        return json.loads(obj.Seen or "{}")

    def remember(self, obj: Any, drivetrain: Drivetrain, **seen: Any) -> None:
        put(obj, "Seen", json.dumps(seen))
        put(obj, "Notes", to_record((drivetrain.assumptions, drivetrain.calculations)))

    def notes(self, obj: Any) -> tuple[Any, Any]:
        """The assumptions and the calculations of the sizing."""
        return from_record(obj.Notes) if obj.Notes else ((), ())


class _Observer:
    """Parts that are added or removed in the middle of a recompute would be left for the next one."""

    def slotBeforeRecomputeDocument(self, document: Any) -> None:
        for obj in document.findObjects("App::FeaturePython"):
            if PartSet.of(obj) and "Touched" in obj.State:
                obj.Proxy.settle_quietly(obj)


App.addDocumentObserver(_Observer())


def same(first: Any, second: Any, tolerance: float = 1e-11) -> bool:
    """Whether plain data is equal, but for the last digits, which a saved document does not keep."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(same(first[key], second[key], tolerance) for key in first)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(same(a, b, tolerance) for a, b in zip(first, second, strict=True))
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=tolerance, abs_tol=tolerance)
    return bool(first == second)
