"""STEP AP214 with names, colours and millimetres.

OCCT translates each solid once. The products round it are written here, so that the same text serves the part's
own file and the assembly's, and so that any name survives.
"""

from __future__ import annotations

import contextlib
import datetime
import io
import re
import threading
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from gearcad.cad.tree import Colour, Node
from gearcad.geometry.placement import Placement

if TYPE_CHECKING:
    import cadquery as cq

_REFERENCE = re.compile(rb"#(\d+)")
_SOLID = re.compile(rb"^#(\d+) = (?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)", re.MULTILINE)
_UNCERTAINTY = re.compile(rb"LENGTH_MEASURE\(([^)]*)\)")
_ONE_AT_A_TIME = threading.Lock()  # OCCT's settings and printers are global


class SolidText:
    """The entities of one solid, which are numbered from `first` to `last` and begin with the solid itself."""

    def __init__(self, solid: cq.Solid) -> None:
        whole = _translated(solid)
        start = _SOLID.search(whole)
        context = whole.rfind(b" = ( GEOMETRIC_REPRESENTATION_CONTEXT(3)")
        if not start or context < 0:
            raise RuntimeError("OCCT wrote no solid to STEP")
        end = whole.rindex(b"#", 0, context)
        self.first, self.last = int(start[1]), int(whole[end + 1 : context]) - 1
        self.text = whole[start.start() : end]
        self.uncertainty = max(map(float, _UNCERTAINTY.findall(whole, end)))

    def numbered_from(self, first: int) -> bytes:
        if first == self.first:
            return self.text
        pieces, shift = _REFERENCE.split(self.text), first - self.first
        pieces[1::2] = [b"#%d" % (int(number) + shift) for number in pieces[1::2]]
        return b"".join(pieces)


def _translated(solid: cq.Solid) -> bytes:
    from OCP.IFSelect import IFSelect_RetDone
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    text = io.BytesIO()
    with _ONE_AT_A_TIME, _quiet(), _settings():
        writer = STEPControl_Writer()
        if writer.Transfer(solid.wrapped, STEPControl_AsIs, False) != IFSelect_RetDone:
            raise RuntimeError("OCCT could not translate a solid to STEP")
        writer.WriteStream(text)
    return text.getvalue()


@contextlib.contextmanager
def _settings() -> Iterator[None]:
    """OCCT's settings belong to the whole process, so a script's own come back afterwards."""
    from OCP.Interface import Interface_Static
    from OCP.STEPControl import STEPControl_Controller

    STEPControl_Controller.Init_s()  # declares the settings
    ours = {
        "xstep.cascade.unit": "MM",
        "write.step.unit": "MM",
        "write.step.assembly": "Off",
        "write.surfacecurve.mode": "On",
    }
    theirs = {name: Interface_Static.CVal_s(name) for name in ours}
    try:
        for name, value in ours.items():
            Interface_Static.SetCVal_s(name, value)
        yield
    finally:
        for name, value in theirs.items():
            Interface_Static.SetCVal_s(name, value)


@contextlib.contextmanager
def _quiet() -> Iterator[None]:
    """Keeps OCCT's statistics off standard output."""
    from OCP.Message import Message, Message_Fail

    levels = [(printer, printer.GetTraceLevel()) for printer in Message.DefaultMessenger_s().Printers()]
    try:
        for printer, _ in levels:
            printer.SetTraceLevel(Message_Fail)
        yield
    finally:
        for printer, level in levels:
            printer.SetTraceLevel(level)


def step(root: Node, parts: Mapping[str, tuple[Sequence[SolidText], Colour]]) -> bytes:
    """The file for a tree whose leaves name their solids in `parts`. The root may itself be a part."""
    file = _File([solid for solids, _ in parts.values() for solid in solids])
    products = {name: file.part(name, solids, colour) for name, (solids, colour) in parts.items()}

    def product_of(node: Node) -> tuple[str, str]:
        if node.prototype is not None:
            return products[node.prototype]
        return file.assembly(node.name, [(child, product_of(child)) for child in node.children])

    product_of(root)
    return file.content(root.name)


class _File:
    """Entities are referred to as "#12". A product is its definition and its shape's representation."""

    def __init__(self, solids: Sequence[SolidText]) -> None:
        self._texts: list[bytes] = []
        self._entities: list[str] = []
        self._solids: dict[SolidText, str] = {}
        # The largest solid keeps its numbers, which saves rewriting it.
        solids = sorted(solids, key=lambda solid: -len(solid.text))
        self._next = solids[0].first
        for solid in solids:
            self._solids[solid] = f"#{self._next}"
            self._texts.append(solid.numbered_from(self._next))
            self._next += solid.last - solid.first + 1
        self._application = self.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
        self.add(
            f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{self._application})"
        )
        self._units = (
            self.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))"),
            self.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"),
            self.add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"),
        )
        self._origins: dict[str, str] = {}

    def add(self, entity: str) -> str:
        self._entities.append(f"#{self._next} = {entity};\n")
        self._next += 1
        return f"#{self._next - 1}"

    def part(self, name: str, solids: Sequence[SolidText], colour: Colour) -> tuple[str, str]:
        items, context = [self._solids[solid] for solid in solids], self._context(max(s.uncertainty for s in solids))
        style = self.add(f"COLOUR_RGB('',{_reals(colour)})")
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        ):
            style = self.add(wrapper.format(style))
        styled = ",".join(self.add(f"STYLED_ITEM('color',({style}),{item})") for item in items)
        self.add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({styled}),{context})")
        return self._product(name, "ADVANCED_BREP_SHAPE_REPRESENTATION", items, context)

    def assembly(self, name: str, members: Sequence[tuple[Node, tuple[str, str]]]) -> tuple[str, str]:
        frames = [self._frame(node.placement) for node, _ in members]
        definition, shape = self._product(name, "SHAPE_REPRESENTATION", frames, self._context(1e-7))
        for frame, (node, (inner_definition, inner_shape)) in zip(frames, members, strict=True):
            usage = self.add(
                f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{self._next}',{_string(node.name)},'',{definition},{inner_definition},$)"
            )
            placed = self.add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{usage})")
            move = self.add(f"ITEM_DEFINED_TRANSFORMATION('','',{self._origins[inner_shape]},{frame})")
            relation = self.add(
                f"(REPRESENTATION_RELATIONSHIP('','',{inner_shape},{shape}) "
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) SHAPE_REPRESENTATION_RELATIONSHIP())"
            )
            self.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{placed})")
        return definition, shape

    def content(self, name: str) -> bytes:
        now = datetime.datetime.now().isoformat(timespec="seconds")
        header = (
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('gearcad model'),'2;1');\n"
            f"FILE_NAME({_string(name)},'{now}',(''),(''),'Open CASCADE STEP processor','gearcad','');\n"
            "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
        )
        ending = "".join(self._entities) + "ENDSEC;\nEND-ISO-10303-21;\n"
        return b"".join([header.encode("ascii"), *self._texts, ending.encode("ascii")])

    def _product(self, name: str, kind: str, items: Sequence[str], context: str) -> tuple[str, str]:
        label, origin = _string(name), self._frame(Placement())
        discipline = self.add(f"PRODUCT_CONTEXT('',{self._application},'mechanical')")
        product = self.add(f"PRODUCT({label},{label},'',({discipline}))")
        self.add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        version = self.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        stage = self.add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{self._application},'design')")
        definition = self.add(f"PRODUCT_DEFINITION('design','',{version},{stage})")
        shape = self.add(f"{kind}({label},({','.join([origin, *items])}),{context})")
        defined_shape = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({defined_shape},{shape})")
        self._origins[shape] = origin
        return definition, shape

    def _frame(self, placement: Placement) -> str:
        origin = self.add(f"CARTESIAN_POINT('',({_reals(placement.origin)}))")
        z_axis, x_axis = (self.add(f"DIRECTION('',({_reals(axis)}))") for axis in (placement.z_axis, placement.x_axis))
        return self.add(f"AXIS2_PLACEMENT_3D('',{origin},{z_axis},{x_axis})")

    def _context(self, uncertainty: float) -> str:
        accuracy = self.add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({_reals([uncertainty])}),{self._units[0]},"
            "'distance_accuracy_value','confusion accuracy')"
        )
        return self.add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy})) "
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({','.join(self._units)})) REPRESENTATION_CONTEXT('','3D'))"
        )


def _reals(values: Sequence[float]) -> str:
    return ",".join(f"{value:.15E}" for value in values)


def _string(text: str) -> str:
    r"""A string of ISO 10303-21, which is pure ASCII.

    >>> print(_string("Müller's"))
    'M\X2\00FC\X0\ller''s'
    """

    def escaped(match: re.Match[str]) -> str:
        return f"\\X2\\{match[0].encode('utf-16-be').hex().upper()}\\X0\\"

    printable = "".join(c if c.isprintable() else " " for c in text)
    return "'" + re.sub(r"[^ -~]+", escaped, printable.replace("\\", "\\\\").replace("'", "''")) + "'"
