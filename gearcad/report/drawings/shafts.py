"""The drawing of a shaft, alone or with a pinion cut on it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from gearcad.drivetrain.hardware import LipSeal, LockNut
from gearcad.drivetrain.parts import Part
from gearcad.drivetrain.results import Results
from gearcad.drivetrain.rotors import Rotor, axial_span
from gearcad.elements.bearings import Bearing
from gearcad.elements.keyways import key_section
from gearcad.elements.shaft import Keyway, Shaft, Step
from gearcad.geometry.bevel import BevelGear
from gearcad.geometry.placement import Placement
from gearcad.geometry.toothed import Toothed
from gearcad.report.drawings import dimensions, symbols, tolerances
from gearcad.report.drawings.dimensions import DOWN, RIGHT, UP, Size, diameter, stack
from gearcad.report.drawings.gears import FINISH_NOTE, dimension_teeth, draw_helix, tip_fit
from gearcad.report.drawings.lettering import figure
from gearcad.report.drawings.marks import Block, Points, arc, xy
from gearcad.report.drawings.meridians import Round, joined, meridian_of, revolved
from gearcad.report.drawings.sections import Figure, outside, paint
from gearcad.report.drawings.sheet import Drawing
from gearcad.report.drawings.tables import notes
from gearcad.report.drawings.tolerances import ASSUMED, Fits
from gearcad.report.drawings.tooth_data import kind_of, material_text, tooth_notes, tooth_table
from gearcad.report.drawings.view import View
from gearcad.shapes.hardware.shafts import shaft_profile
from gearcad.shapes.tree import Corner, Profile, arc_of

_SAME = 1e-6
_SMALL_CHAMFER = 0.45  # and below: left to a note
# The diameter of the cone of a form A centre hole, by that of its pilot (ISO 6411).
_CENTRE_HOLES = {0.5: 1.06, 1.0: 2.12, 1.6: 3.35, 2.0: 4.25, 2.5: 5.3, 3.15: 6.7, 4.0: 8.5, 6.3: 13.2, 10.0: 21.2}
_SECTION_LETTERS = "CDEFGHJKLM"  # A and B are the datums
_SHARES = (0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9)


@dataclass(frozen=True)
class ShaftLine:
    """A shaft with what it carries. It is drawn in the frame of the gear that is cut on it, if there is one."""

    rotor: Rotor
    cut_on: Part[Any] | None

    @property
    def shaft(self) -> Shaft:
        return self.rotor.lead.item

    @property
    def gear(self) -> Round | None:
        return self.cut_on.item if self.cut_on else None

    @property
    def name(self) -> str:
        """That of its body."""
        return (self.cut_on or self.rotor.lead).name

    @property
    def frame(self) -> Placement:
        return (self.cut_on or self.rotor.lead).placement

    def z_of(self, part: Part[Any], z: float = 0.0) -> float:
        """Where a z of a part lies on the shaft."""
        return float(self.rotor.lead.placement.local(part.placement.point((0.0, 0.0, z)))[2])

    def x(self, z: float) -> float:
        """Where a z of the shaft lies in the drawing."""
        point = self.rotor.lead.placement.point((0.0, 0.0, z))
        return round(float(self.cut_on.placement.local(point)[2]), 9) if self.cut_on else z

    def in_teeth(self, x: float) -> bool:
        gear = self.gear
        return bool(gear and -_SAME <= x <= (gear.bore_length if isinstance(gear, BevelGear) else gear.width) + _SAME)

    def profile(self, centre_holes: bool = False) -> Profile:
        ends = self.x(0.0), self.x(self.shaft.length)
        shaft = replace(self.shaft, centre_holes=centre_holes and self.shaft.centre_holes)
        sense = math.copysign(1, ends[1] - ends[0])
        profile = shaft_profile(shaft, (self.in_teeth(ends[0]), self.in_teeth(ends[1])))
        return tuple(Corner(radius, ends[0] + sense * z, sense * bulge) for radius, z, bulge in profile)

    def half(self) -> Any:
        """The half section, with the teeth."""
        return joined([revolved(self.profile()), *([meridian_of(self.gear).whole] if self.gear else [])])

    def keyway(self, keyway: Keyway) -> Points:
        """Its outline, seen from above."""
        start, end = sorted((self.x(keyway.start), self.x(keyway.start + keyway.length)))
        return slot(start, end, key_section(self.shaft.step_at(keyway.start + keyway.length / 2).diameter).b)

    def steps(self) -> Iterator[tuple[Step, float, float, list[Part[Any]]]]:
        """Each step that can be seen, from and to which x, with the parts whose bore fits it."""
        for step, (start, end) in zip(self.shaft.steps, pairwise(self.shaft.stations), strict=True):
            low, high = sorted((self.x(start), self.x(end)))
            if not (self.in_teeth(low) and self.in_teeth(high)):
                fitting = (part for part in self.rotor.members if _bore(part) == step.diameter)
                spans = ((part, *axial_span(part, self.rotor.lead)[:2]) for part in fitting)
                yield step, low, high, [part for part, a, b in spans if a < end + _SAME and b > start - _SAME]


def slot(start: float, end: float, width: float) -> Points:
    """The outline of a round-ended key."""
    radius = width / 2
    ends = arc(end - radius, radius, -math.pi / 2, math.pi), arc(start + radius, radius, math.pi / 2, math.pi)
    return np.r_[ends[0], ends[1], ends[0][0]]


def _bore(part: Part[Any]) -> float | None:
    item = part.item
    if isinstance(item, LipSeal):
        return item.size.bore
    return item.bore if isinstance(item, Toothed | Bearing) or hasattr(item, "hub_length") else None


def shaft_drawing(line: ShaftLine, results: Results, name: str, material: str) -> Drawing:
    shaft, gear, fits, half = line.shaft, line.gear, Fits(), line.half()
    for step, _, _, parts in line.steps():
        if step.fit:
            fits.add(parts[0].name if parts else "seat", step.diameter, step.fit, "design")
    for keyway in shaft.keyways:
        fits.add("keyway", key_section(shaft.step_at(keyway.start + keyway.length / 2).diameter).b, "N9", ASSUMED, "")
    for groove in shaft.grooves:
        fits.add("groove", groove.diameter, "h12", ASSUMED)
        fits.add("groove", groove.width, "H13", ASSUMED, "")
    tip = tip_fit(gear, fits) if gear else ""

    def views(scale: float) -> Block:
        block = _side(View(scale, symmetric=True), line, half, tip)
        cuts = [
            _keyway_section(View(scale, f"{c}–{c}"), shaft, way)
            for way, c in zip(shaft.keyways, _SECTION_LETTERS, strict=False)
        ]
        if not cuts:
            return block
        row = cuts[0].moved(scale * min(line.x(way.start + way.length / 2) for way in shaft.keyways))
        for cut in cuts[1:]:
            row = row.beside(cut, 20)
        return block.above(row)

    criteria = results.drivetrain.criteria
    finish = f"Rz {figure(criteria.take('shaft_roughness'))}{'*' * (criteria.shaft_roughness is None)}"
    remarks = [f"Fillets and grooves {finish}, which the fatigue check counts on."]
    remarks.append(f"Chamfers without a size are at most {_SMALL_CHAMFER} × 45°.")
    if any(isinstance(part.item, LipSeal) for part in line.rotor.members):
        remarks.append("Grind the seal's track without lead.")
    remarks += [*(tooth_notes(gear) if gear else []), f"{tolerances.GENERAL_NOTE} {FINISH_NOTE}", tolerances.STAR_NOTE]
    panels = [*([tooth_table(line.cut_on, results)] if line.cut_on else []), *fits.tables(), notes(remarks)]
    kind, material = (f"{kind_of(gear)} on its shaft", material_text(gear)) if gear else ("Shaft", material)
    material += "*" * (not gear and shaft.steel is None and criteria.shaft_steel is None)
    # Short steps need room for their dimensions.
    return Drawing(name, kind, views, half.bounds[2] - half.bounds[0], 170, panels, material, 1)


def _side(view: View, line: ShaftLine, half: Any, tip: str) -> Block:
    shaft, gear, whole = line.shaft, line.gear, outside(half)
    if gear:
        whole = _broken_open(view, gear, whole)
    paint(view, [whole])
    left, _, right, _ = half.bounds
    view.axis(left, gear.apex_height if isinstance(gear, BevelGear) else right)
    _lengths(view, line, left, right)
    places = []
    for keyway in shaft.keyways:
        view.line(outline := line.keyway(keyway))
        start, end = outline.real.min(), outline.real.max()
        places += [Size(_shoulder_near(line, start), start), Size(start, end)]
    for groove in shaft.grooves:
        walls = [complex(line.x(z), groove.diameter / 2) for z in (groove.start, groove.start + groove.width)]
        # The wall that takes the thrust faces the shoulder that the circlip holds its part against.
        shoulder = _abutment(line, groove.start)
        places.append(Size(shoulder, max(walls, key=lambda wall: abs(wall.real - shoulder.real))))
    stack(view, UP, places)
    for keyway, letter in zip(shaft.keyways, _SECTION_LETTERS, strict=False):
        z = keyway.start + 0.3 * keyway.length
        edge = complex(line.x(z), shaft.step_at(z).diameter / 2)
        symbols.cutting_plane(view, edge, edge.conjugate(), RIGHT, letter)
    journals = [low for _, low, _, parts in line.steps() if any(isinstance(part.item, Bearing) for part in parts)]
    datum = "A–B" if len(journals) == 2 else ""
    for step, low, high, _ in sorted(line.steps(), key=lambda each: each[2] - each[1]):
        letter = "AB"[journals.index(low)] if datum and low in journals else ""
        places = [diameter(x, step.diameter, step.fit or "", letter) for x in _along(line, low, high)]
        dimensions.across(view, places)
    if gear:
        dimension_teeth(view, gear, tip, datum, None)
    _details(view, line, datum)
    return view.finish()


def _along(line: ShaftLine, low: float, high: float) -> list[float]:
    """Places on a step, clear of its grooves and of teeth, and if possible of keyways."""

    def spans(features: Any, length: str) -> list[list[float]]:
        return [sorted((line.x(each.start), line.x(each.start + getattr(each, length)))) for each in features]

    grooves, keyways = spans(line.shaft.grooves, "width"), spans(line.shaft.keyways, "length")
    places = [low + share * (high - low) for share in _SHARES]
    clear = [x for x in places if not line.in_teeth(x) and not any(a - 0.5 < x < b + 0.5 for a, b in grooves)]
    return sorted(clear or places, key=lambda x: any(a < x < b for a, b in keyways))


def _shoulders(line: ShaftLine) -> list[complex]:
    """The ends and the shoulders that can be seen, each at its outer edge."""
    edges: dict[float, float] = {}
    for step, low, high, _ in line.steps():
        for x in (low, high):
            edges[x] = max(edges.get(x, 0.0), step.diameter / 2)
    return [complex(x, radius) for x, radius in sorted(edges.items())]


def _shoulder_near(line: ShaftLine, x: float) -> complex:
    return max((edge for edge in _shoulders(line) if edge.real <= x + _SAME), key=lambda edge: edge.real)


def _abutment(line: ShaftLine, z: float) -> complex:
    """The shoulder beside a groove's step that rises the most; a groove's own step has at least one edge."""
    x, edges = line.x(z), _shoulders(line)
    return max(next(pair for pair in pairwise(edges) if pair[0].real <= x <= pair[1].real), key=lambda edge: edge.imag)


def _lengths(view: View, line: ShaftLine, left: float, right: float) -> None:
    """Each shoulder from the end that it is turned from. The thickest step, or a pinion's far face, is left over."""
    edges, gear = [edge.conjugate() for edge in _shoulders(line)], line.gear
    if gear:
        edges, parting = [edge for edge in edges if not line.in_teeth(edge.real)], 0.0
        faces = [complex(x, -gear.d_f / 2) for x in (0.0, gear.width)]
        if isinstance(gear, BevelGear):
            faces = [-1j * gear.blank.back[-1][0]]
    else:
        _, parting, _, _ = max(line.steps(), key=lambda each: each[0].diameter)
        faces = []
    first, last = (complex(x, min(edges, key=lambda edge: abs(edge.real - x)).imag) for x in (left, right))
    if isinstance(gear, BevelGear):
        last = complex(right, -gear.blank.front[0][0])
    sizes = [Size(first, edge) if edge.real <= parting + _SAME else Size(edge, last) for edge in edges]
    stack(view, DOWN, [*sizes, *(Size(*pair) for pair in pairwise([first, *faces])), Size(first, last)])


def _details(view: View, line: ShaftLine, datum: str) -> None:
    for groove in line.shaft.grooves:
        x = line.x(groove.start + groove.width / 2)
        text = f"{figure(groove.width)} H13* × Ø{figure(groove.diameter)} h12*"
        symbols.note(view, [complex(x, groove.diameter / 2)], UP, text)
    profile = line.profile()
    for a, b in pairwise((*profile, profile[0])):
        if line.in_teeth(a.y) and line.in_teeth(b.y):
            continue
        if a.bulge:
            centre, spoke, sweep = arc_of(a, b)
            points = [
                centre,
                *(centre + spoke * cmath.rect(1.0, share * sweep) for share in (0.5, 0.3, 0.7, 0.15, 0.85)),
            ]
            centre, *tips = (complex(point.imag, point.real) for point in points)
            places = [(centre, tip) for tip in tips]
            dimensions.radius(view, [*places, *((centre.conjugate(), tip.conjugate()) for centre, tip in places)])
        elif abs(a.x - b.x) > _SMALL_CHAMFER and abs(a.y - b.y) > _SAME:
            middle = complex(a.y + b.y, a.x + b.x) / 2
            toward = complex(math.copysign(0.4, (a.x - b.x) * (b.y - a.y)), -1)
            symbols.note(view, [middle.conjugate()], toward, f"{figure(abs(a.x - b.x), 2)} × 45°")
    for step, low, high, parts in line.steps():
        if not step.fit:
            continue
        top = [complex(x, step.diameter / 2) for x in _along(line, low, high)]
        kinds = {type(part.item) for part in parts}
        symbols.roughness(
            view, top, UP, "Ra 0.4*" if LipSeal in kinds else "Ra 0.8*" if Bearing in kinds else "Ra 1.6*"
        )
        if datum and parts and Bearing not in kinds and (limits := tolerances.limits_of("h6", step.diameter)):
            symbols.runout(view, top, UP, -limits[1], datum, "*")
    for part in (part for part in line.rotor.members if isinstance(part.item, LockNut)):
        _thread(view, line, part)
    pilots = [corner for corner in line.profile(centre_holes=True) if corner not in profile and corner.x > 0]
    for end in (line.x(0.0), line.x(line.shaft.length)):
        if radii := [corner.x for corner in pilots if abs(corner.y - end) < line.shaft.length / 2]:
            pilot = round(2 * min(radii), 2)
            text = f"ISO 6411-A {figure(pilot)}/{figure(_CENTRE_HOLES.get(pilot, 2 * max(radii)))}"
            symbols.note(view, [end], complex(math.copysign(1, end - line.x(line.shaft.length / 2)), 0.0), text)


def _thread(view: View, line: ShaftLine, nut: Part[LockNut]) -> None:
    """From the end of its step to the face on which the nut bears."""
    face, back = (line.x(line.z_of(nut, z)) for z in (0, nut.item.width))
    _, low, high, _ = next(each for each in line.steps() if each[1] < (face + back) / 2 < each[2])
    end, radius = low if back < face else high, nut.item.thread / 2
    view.line([complex(face, radius), complex(face, -radius)])
    for side in (1j, -1j):
        view.line(np.array([end, face]) + side * (radius - max(0.9, 0.7 / view.scale)), "THIN")
    text = f"M{figure(nut.item.thread)} fine × {figure(abs(face - end))} long, pitch to suit the nut"
    symbols.note(view, [complex((end + face) / 2, radius)], UP, text)


def _broken_open(view: View, gear: Round, whole: Figure) -> Figure:
    """A local section through one tooth, so that the root is seen."""
    meridian = meridian_of(gear)
    pitch = [meridian.pitch, meridian.pitch.conj()]
    teeth = meridian.teeth
    root = teeth.intersection(meridian.body.buffer(1e-5)).convex_hull
    depth = min(max(0.8 * gear.h, 3.5 / view.scale), 0.55 * root.bounds[1])
    opened = root.buffer(depth, quad_segs=6) & whole.shadow
    view.draw(opened.boundary & whole.shadow.buffer(-1e-3) - teeth.buffer(1e-3), "THIN")
    view.hatch(opened - teeth.buffer(1e-4), spacing=1.5)
    view.draw(teeth.boundary & whole.shadow.buffer(-1e-3))
    draw_helix(view, gear, -0.2j * gear.d_f)
    return replace(whole, edges=whole.edges - (opened | teeth), pitch=pitch)


def _keyway_section(view: View, shaft: Shaft, keyway: Keyway) -> Block:
    """Seen from the left, with the keyway, which faced the viewer, on the right."""
    size = shaft.step_at(keyway.start + keyway.length / 2).diameter
    key = key_section(size)
    floor = size / 2 - key.t1
    gap = math.asin(key.b / size)
    rim = np.r_[arc(0j, size / 2, gap, math.tau - 2 * gap), floor - 0.5j * key.b, floor + 0.5j * key.b]
    paint(view, [Figure([shapely.Polygon(xy(rim))])])
    view.cross(0j, size)
    stack(view, RIGHT, [Size(rim[0], rim[-3], "<> N9*")])
    stack(view, DOWN, [Size(-size / 2, rim[-2], f"<> +0/-{figure(tolerances.keyway_depth_tolerance(size, 't1'))}")])
    return view.finish()
