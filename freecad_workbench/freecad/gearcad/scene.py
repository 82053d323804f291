"""Where each solid of a document stands, through Parts, Bodies, Links, arrays and Assemblies."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import FreeCAD as App

from freecad.gearcad.objects.base import Proxy
from freecad.gearcad.objects.parts import Solid
from gearcad.errors import DesignError

# The role of a part that its set has dropped. FreeCAD removes it only once the recompute is over.
DROPPED = "dropped"
# The properties by which a Boolean, a fillet or a compound takes the place of other objects.
_OPERANDS = ("Base", "Tool", "Shapes", "Links")


@dataclass(frozen=True)
class Instance:
    """One appearance of an object with a shape. `placement` is global.

    Changing the Placement of `handle` moves it. `route` leads from a root object down to it, for selection.
    """

    obj: Any
    name: str
    placement: Any
    handle: Any
    handle_local: Any
    handle_global: Any
    route: tuple[str, ...]
    linked: bool = False
    scaled: bool = False


@dataclass(frozen=True)
class Occurrence:
    """One appearance of a gearcad part: an instance itself, or a feature or an operand within one."""

    obj: Any
    name: str
    placement: Any
    instance: Instance

    def move_to(self, placement: Any) -> None:
        """Gives it this global placement, counted from where everything stood when the scene was read."""
        handle, frame = self.instance.handle, self.instance.handle_global
        if handle is None:
            raise DesignError(f"{self.name} is an element of an array; show the array's elements, or use links")
        local = self.instance.handle_local * frame.inverse() * placement * self.placement.inverse() * frame
        if getattr(handle, "MapMode", "Deactivated") != "Deactivated" and not _is_link(handle):
            handle.AttachmentOffset = handle.AttachmentOffset * handle.Placement.inverse() * local
        handle.Placement = local


@dataclass
class Scene:
    """`spares` are parts that only serve as the source of links. `others` are loads, pairs, reducers and checks."""

    instances: list[Instance] = field(default_factory=list)
    parts: list[Occurrence] = field(default_factory=list)
    spares: list[Occurrence] = field(default_factory=list)
    others: list[Any] = field(default_factory=list)

    def find(self, obj: Any) -> Occurrence | None:
        """The part that an object is, shows or holds."""
        shown = (each for each in self.parts if obj in (each.instance.handle, each.instance.obj, each.obj))
        return min(shown, key=lambda each: each.instance.handle is not obj and each.instance.linked, default=None)

    def original(self, obj: Any) -> Occurrence | None:
        """The object where it stands itself, even if only its links count."""
        own = (each for each in self.parts + self.spares if each.obj is obj and not each.instance.linked)
        return next(own, None) or self.find(obj)


def read_scene(document: Any, scope: Any = None) -> Scene:
    """The whole document, or only what the container `scope` holds."""
    return _Walk(document).scene(scope)


def _is_link(obj: Any) -> bool:
    return obj.TypeId.startswith(("App::LinkElement", "App::LinkPython")) or obj.TypeId == "App::Link"


def _children(obj: Any) -> list[Any] | None:
    """What a container holds in its own frame; None for any other object."""
    if obj.isDerivedFrom("App::LinkGroup"):
        return list(obj.ElementList)
    return list(obj.Group) if obj.isDerivedFrom("App::Part") else None


def _operands(obj: Any) -> dict[str, list[Any]]:
    if not obj.isDerivedFrom("Part::Feature") or Solid.of(obj):
        return {}
    found: dict[str, list[Any]] = {}
    for name in ("Group", "BaseFeature") if obj.isDerivedFrom("PartDesign::Body") else _OPERANDS:
        value = getattr(obj, name, None)
        found[name] = [each for each in (value if isinstance(value, list) else [value]) if hasattr(each, "TypeId")]
    if any(feature.Name.startswith("Clone") for feature in found.get("Group", ())[:1]):
        del found["BaseFeature"]  # a clone stands beside its original
    return found


class _Walk:
    def __init__(self, document: Any) -> None:
        self.objects = document.Objects
        self.held, self.used, self.sources, self.assembled = (set[Any]() for _ in range(4))
        self.found: list[tuple[Instance, bool]] = []
        self.others: list[Any] = []
        for obj in self.objects:
            self.held.update(_children(obj) or ())
            self.used.update(each for operands in _operands(obj).values() for each in operands)
            if _is_link(obj):
                self.held.update(getattr(obj, "ElementList", ()))
                if not _is_own(obj):
                    self.sources.add(obj.getLinkedObject(False))
            if obj.isDerivedFrom("App::Part") and obj.TypeId.startswith("Assembly::"):
                self.assembled.update(each.LinkedObject for each in obj.Group if hasattr(each, "LinkedObject"))

    def scene(self, scope: Any) -> Scene:
        for obj in self.objects:
            if obj not in self.held and obj not in self.used:
                self.visit(obj, App.Placement(), (), "", False, False)
        scene = Scene(others=[each for each in self.others if scope is None or each in scope.OutListRecursive])
        taken = set[str]()
        for instance, spare in self.found:
            spare = spare or (scope is not None and scope.Name not in instance.route)
            inside = list(_parts_in(instance.obj, instance.placement))
            for obj, placement in inside:
                # A link or an element lends its name to the one part that it shows.
                name = obj.Label if not instance.linked else instance.name if len(inside) == 1 else ""
                name = _free(name or f"{instance.name}.{obj.Label}", set() if spare else taken)
                (scene.spares if spare else scene.parts).append(Occurrence(obj, name, placement, instance))
            if not spare:
                scene.instances.append(instance)
        scene.parts.sort(key=_rank)
        if scope is not None:
            # A load that stands outside belongs to the scope if it drives one of its parts.
            loads = (each for each in self.others if hasattr(each, "Input") and each not in scene.others)
            scene.others += [
                each for each in loads if (scene.find(each.Input) if each.Input else each not in self.held)
            ]
        return scene

    def visit(self, obj: Any, frame: Any, route: tuple[str, ...], prefix: str, spare: bool, scaled: bool) -> None:
        if getattr(obj, "Role", "") == DROPPED:
            return
        if Proxy.of(obj) and not Solid.of(obj) and obj not in self.others:
            self.others.append(obj)
        local = getattr(obj, "Placement", None)
        if local is None:
            return
        spare = spare or (not prefix and (obj in self.assembled or (obj in self.sources and not obj.Visibility)))
        place = frame * local
        start = Instance(obj, prefix + obj.Label, place, obj, local, place, (*route, obj.Name), bool(prefix), scaled)
        self.follow(start, prefix, spare)

    def follow(self, instance: Instance, prefix: str, spare: bool) -> None:
        obj = instance.obj
        if (children := _children(obj)) is not None:
            used = {each for child in children for operands in _operands(child).values() for each in operands}
            for child in children:
                if child not in used and child not in self.used:
                    self.visit(child, instance.placement, instance.route, prefix, spare, instance.scaled)
        elif _is_link(obj):
            self.follow_link(instance, spare)
        elif _operands(obj).get("Base") and getattr(obj, "PlacementList", None):
            self.follow_array(instance, obj.Base, App.Placement(), spare)  # a Draft array
        elif obj.isDerivedFrom("Part::Feature"):
            self.found.append((instance, spare))

    def follow_link(self, instance: Instance, spare: bool) -> None:
        link = instance.obj
        if elements := getattr(link, "ElementList", ()):
            for element in elements:
                place, route = instance.placement * element.Placement, (*instance.route, element.Name)
                name = f"{instance.name}.{elements.index(element) + 1}"
                self.follow(Instance(element, name, place, element, element.Placement, place, route), "", spare)
            return
        linked = link.LinkedObject
        target = linked[0] if isinstance(linked, tuple) else linked
        if target is None:
            return
        # With LinkTransform, the link's placement comes on top of its target's; without, it replaces it.
        within = getattr(target, "Placement", App.Placement()) if link.LinkTransform else App.Placement()
        if isinstance(linked, tuple):
            path = linked[1] if isinstance(linked[1], str) else linked[1][0]
            within = within * target.Placement.inverse() * target.getSubObject(path, retType=3)
            target = target.getSubObject(path, retType=1)
        instance = replace(instance, scaled=instance.scaled or (link.ScaleVector - App.Vector(1, 1, 1)).Length > 1e-9)
        if getattr(link, "ElementCount", 0):
            self.follow_array(instance, target, within, spare)
        else:
            shown = replace(instance, obj=target, placement=instance.placement * within, linked=True)
            self.follow(shown, f"{instance.name}.", spare)

    def follow_array(self, instance: Instance, target: Any, within: Any, spare: bool) -> None:
        for number, place in enumerate(instance.obj.PlacementList):
            name, placement = f"{instance.name}.{number + 1}", instance.placement * place * within
            route = (*instance.route, str(number))
            element = replace(instance, obj=target, name=name, placement=placement, handle=None, route=route)
            self.follow(replace(element, linked=True), f"{name}.", spare)


def _parts_in(obj: Any, placement: Any) -> Iterator[tuple[Any, Any]]:
    """The gearcad parts that an object is made of, each with its global placement."""
    if Solid.of(obj):
        yield obj, placement
    elif obj.isDerivedFrom("PartDesign::FeatureBase"):
        # A clone, or the base of a Body. Its own placement replaces that of the original.
        if obj.BaseFeature is not None:
            yield from _parts_in(obj.BaseFeature.getLinkedObject(True), placement)
    else:
        operands = _operands(obj)
        operands.pop("BaseFeature", None)
        if obj.isDerivedFrom("Part::Cut"):
            operands.pop("Tool", None)
        for operand in (each for found in operands.values() for each in found):
            if hasattr(operand, "Placement") and not getattr(operand, "Suppressed", False):
                yield from _parts_in(operand.getLinkedObject(True), placement * operand.Placement)


def _rank(part: Occurrence) -> int:
    """Parts are listed as they were made. A link of the user's takes the place of its source."""
    shown = part.instance.handle or part.obj
    return int((shown if _is_own(shown) or shown.Document is not part.obj.Document else part.obj).ID)


def _is_own(link: Any) -> bool:
    """Whether a set has made this link. Any link hands on the properties of its source."""
    return _is_link(link) and any(link in getattr(user, "Members", ()) for user in link.InList)


def _free(name: str, taken: set[str]) -> str:
    free = next(each for n in range(1, len(taken) + 2) if (each := name if n == 1 else f"{name} ({n})") not in taken)
    taken.add(free)
    return free
