"""The assembly tree that CadQuery, STEP and GLB are all given."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from gearcad.geometry.placement import Placement

if TYPE_CHECKING:
    from gearcad.shapes.bodies import Body

Colour = tuple[float, float, float]  # sRGB, from 0 to 1


@dataclass
class Node:
    """A placed instance of a prototype, or else a group. Groups stand at the origin."""

    name: str
    prototype: str | None = None
    placement: Placement = Placement()
    children: list[Node] = field(default_factory=list)


def tree_of(bodies: Iterable[Body], title: str) -> Node:
    """The bodies under their groups. No two nodes share a name, since CadQuery finds them by it."""
    bodies = list(bodies)
    taken = {body.name for body in bodies}

    def group(path: tuple[str, ...]) -> Node:
        if path not in groups:
            name = path[-1] if path else title
            while name in taken:
                name += " assembly"
            taken.add(name)
            groups[path] = Node(name)
            if path:
                group(path[:-1]).children.append(groups[path])
        return groups[path]

    groups: dict[tuple[str, ...], Node] = {}
    root = group(())
    for body in bodies:
        group(tuple(body.group)).children.append(Node(body.name, body.prototype, body.placement))
    return root
