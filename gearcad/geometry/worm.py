"""Cylindrical worms, and the keys that they share with their wheels. Angles of properties are in radians."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from gearcad.errors import DesignError
from gearcad.geometry import allowances
from gearcad.geometry.basic_rack import BasicRack, RackName, named_rack, rounded_down, rounded_up
from gearcad.geometry.bevel_blank import refuse_long_bore_chamfer
from gearcad.geometry.blank import Body, hub_diameter_for
from gearcad.geometry.flank import Flank, Piece
from gearcad.geometry.toothed import THINNEST, Bored
from gearcad.geometry.worm_thread import FlankForm, Rounding, Thread, rounding_for
from gearcad.roots import root_between
from gearcad.schema import key

MOST_STARTS = 20
# Each turn of a thread is 24 faces or more.
MOST_PITCHES = 200


@dataclass(frozen=True, kw_only=True)
class Wormed(Bored):
    """A worm or its wheel. `module` is the worm's axial one, which is the wheel's transverse one."""

    module: float = key(None, help="axial module of the worm", unit="mm", at_least=0.05, at_most=200)
    pressure_angle: float = key(20.0, help="axial for ZA, normal for ZI", unit="°", at_least=5, at_most=45)
    flank_form: FlankForm = key("ZA", help="ZA is straight in the axial section, ZI is involute", aliases=("form",))
    hand: Literal["right", "left"] | None = key(None, help="of the worm and its wheel; right when absent")
    helix_angle: float | None = key(
        None, help="the lead angle or its complement; its sign gives the hand", unit="°", above=-90, below=90
    )
    basic_rack: RackName | BasicRack | None = key(None, help="ISO 53 rack A to D, or a table of proportions")
    tip_reduction: float = key(0.0, help="k: shortens the tip, times the module", at_least=-2, at_most=3)
    hub_offset: float | None = key(None, help="z at which the hub starts; centred when absent", unit="mm")
    thickness_tolerance: float | None = key(None, help="how much thinner a tooth may be made", unit="µm", at_least=0)
    thickness_fit: str | None = key(None, help='DIN 3967 series such as "cd25", in place of allowance and tolerance')

    @property
    def worm_size(self) -> tuple[int, float]:
        """The starts and the reference diameter of the worm."""
        raise NotImplementedError

    @property
    def d(self) -> float:
        raise NotImplementedError

    @property
    def d_f(self) -> float:
        raise NotImplementedError

    @property
    def lead_sign(self) -> int:
        """+1 for a right hand, −1 for a left one."""
        return -1 if self.hand == "left" or (self.helix_angle or 0.0) < 0 else 1

    @property
    def hand_name(self) -> str:
        return "right" if self.lead_sign > 0 else "left"

    @property
    def gamma(self) -> float:
        """The lead angle of the worm on its reference cylinder."""
        starts, diameter = self.worm_size
        return math.atan2(self.module * starts, diameter)

    @cached_property
    def rack(self) -> BasicRack:
        return named_rack(self.basic_rack)

    @cached_property
    def allowances(self) -> tuple[float, float]:
        """The upper and lower normal thickness allowances in mm. They move the flanks and leave the root."""
        return allowances.thickness_limits(
            self.d, self.thickness_allowance, self.thickness_tolerance, self.thickness_fit
        )

    def thread_with(self, allowance: float) -> Thread:
        """The worm's thread with a normal thickness allowance."""
        starts, diameter = self.worm_size
        s_x = math.pi * self.module / 2 + allowance / math.cos(self.gamma)
        return Thread(self.flank_form, starts, self.module, diameter / 2, math.radians(self.pressure_angle), s_x)

    @property
    def alpha_n(self) -> float:
        return self.thread_with(0.0).alpha_n

    @property
    def body(self) -> Body:
        if not (self.hub_diameter or self.hub_length):
            return Body(0.0, 0.0, self.width)
        hub = self.hub_diameter or min(hub_diameter_for(self.bore or 0.0), (self.hole_diameter + self.d_f) / 2)
        length = self.hub_length or self.width
        start = (self.width - length) / 2 if self.hub_offset is None else self.hub_offset
        return Body(hub, start, start + length)

    def _refuse_contrary_helix(self) -> None:
        if self.helix_angle is None:
            return
        lead = math.degrees(self.gamma)
        if min(abs(abs(self.helix_angle) - angle) for angle in (lead, 90 - lead)) > 0.1:
            raise DesignError(
                f"helix_angle = {self.helix_angle:g} contradicts the lead angle of {lead:.3f}° that the worm's "
                'diameter gives; leave it out, and give hand = "left" or "right"'
            )
        if self.hand and (self.hand == "left") != (self.helix_angle < 0):
            raise DesignError(f'hand = "{self.hand}" contradicts helix_angle = {self.helix_angle:g}; keep one of them')

    def _refuse_impossible_body(self, room: float) -> None:
        """`room` is the diameter of the flat end faces."""
        self._validate_bore(room, "root circle" if room >= self.d_f else "end chamfer")
        refuse_long_bore_chamfer(self, self.hub_length or self.width)
        if not self.hub_length:
            for name in ("hub_diameter", "hub_offset"):
                if getattr(self, name) is not None:
                    raise DesignError(f"{name} = {getattr(self, name):g} needs a hub_length; give one, or leave it out")
            return
        body = self.body
        if body.hub_diameter > room - 2 * THINNEST:
            raise DesignError(
                f"hub_diameter = {body.hub_diameter:g} reaches the root or the end chamfer; "
                f"use at most {rounded_down(room - 2 * THINNEST, 2)} mm"
            )
        self._validate_bore(body.hub_diameter, "hub")
        if body.hub_start > 1e-9 or body.hub_end < self.width - 1e-9:
            raise DesignError(
                f"hub_length = {self.hub_length:g} from z = {body.hub_start:g} must cover z = 0 to {self.width:g}; "
                "use a longer hub, or another hub_offset"
            )


@dataclass(frozen=True, kw_only=True)
class Worm(Wormed):
    """A worm along +Z, from z = 0 to its length `width`. At z = 0 a thread is centred on +X.

    >>> round(math.degrees(Worm(module=3, teeth=2, diameter=23.719, width=48).gamma), 3)
    14.196
    """

    teeth: int = key(help="number of starts", at_least=1, at_most=MOST_STARTS, aliases=("starts",))
    diameter: float = key(help="reference diameter of the worm", unit="mm", above=0, at_most=10000)
    end_chamfer: float = key(0.0, help="45° chamfer on the ends of the thread", unit="mm", at_least=0)
    friction: float | None = key(None, help="coefficient of friction when running", above=0, at_most=0.5)
    static_friction: float | None = key(None, help="coefficient of friction at rest", above=0, at_most=0.5)

    def _validate(self) -> None:
        super()._validate()
        refuse_thin_worm("diameter", self.diameter, self.module, self.rack)
        self._refuse_contrary_helix()
        if self.width > MOST_PITCHES * self.p_x:
            raise DesignError(
                f"width = {self.width:g} is more than {MOST_PITCHES} pitches; "
                f"use at most {rounded_down(MOST_PITCHES * self.p_x, 1)} mm, and a hub_length for the rest"
            )
        self._refuse_impossible_tip()
        room = self.d_a - 2 * max(self.h, self.end_chamfer)
        longest = min(self.width / 2, self.d_a / 2) - 2 * THINNEST
        if self.end_chamfer and not THINNEST <= self.end_chamfer <= longest:
            raise DesignError(
                f"end_chamfer = {self.end_chamfer:g} does not fit; use 0, or from {THINNEST} to "
                f"{rounded_down(longest)} mm"
            )
        self._refuse_impossible_body(room if self.end_chamfer > self.h else self.d_f)

    def _refuse_impossible_tip(self) -> None:
        r_form = self.fillet.r_form
        if self.d_a / 2 < max(r_form, self.thread.r_b) + 2 * THINNEST:
            raise DesignError(f"tip_reduction = {self.tip_reduction:g} leaves no flank; use a smaller one")
        if self.s_an >= THINNEST:
            return

        def spare(radius: float) -> float:
            return self.normal_thickness(radius) - 2 * THINNEST

        cause = f"pressure_angle = {self.pressure_angle:g} and thickness_allowance = {self.allowances[0]:g}"
        if spare(r_form) <= 0:
            raise DesignError(f"{cause} leave the thread no thickness; use an allowance nearer 0")
        least = self.rack.addendum - (root_between(spare, r_form, self.d_a / 2) - self.d / 2) / self.module
        raise DesignError(
            f"at {cause} the thread comes to a point before its tip; "
            f"use a tip_reduction of at least {rounded_up(least)}"
        )

    @property
    def worm_size(self) -> tuple[int, float]:
        return self.teeth, self.diameter

    @property
    def d(self) -> float:
        return self.diameter

    @property
    def d_a(self) -> float:
        return self.d + 2 * self.module * (self.rack.addendum - self.tip_reduction)

    @property
    def d_f(self) -> float:
        return self.d - 2 * self.module * self.rack.dedendum

    @property
    def h(self) -> float:
        return (self.d_a - self.d_f) / 2

    @property
    def p_x(self) -> float:
        return math.pi * self.module

    @property
    def p_z(self) -> float:
        """The lead."""
        return self.p_x * self.teeth

    @cached_property
    def thread(self) -> Thread:
        return self.thread_with(self.allowances[0])

    @cached_property
    def fillet(self) -> Rounding:
        return rounding_for(self.thread, self.d_f / 2, self.rack, isinstance(self.basic_rack, str))

    def normal_thickness(self, radius: float) -> float:
        return 2 * float(self.thread.half_thickness(radius)) * math.cos(math.atan2(self.thread.p, radius))

    @property
    def s_an(self) -> float:
        return self.normal_thickness(self.d_a / 2)

    @property
    def flank(self) -> Flank:
        """The flank in the transverse section, from the root circle to the tip circle."""
        thread, fillet = self.thread, self.fillet
        turn = math.pi / 2 - thread.angle(fillet.r_form)

        def rounded(u: Any) -> tuple[Any, Any]:
            radius, half = fillet.point(turn * u)
            return radius, half / thread.p

        def even_in_radius(low: float, high: float) -> Piece:
            return Piece("involute", lambda u: (r := low + (high - low) * u, thread.half_thickness(r) / thread.p))

        def even_in_roll(low: float, high: float) -> Piece:
            start, end = thread.roll(low), thread.roll(high)
            return Piece(
                "involute",
                lambda u: (
                    r := thread.r_b * np.hypot(1, start + (end - start) * u),
                    thread.half_thickness(r) / thread.p,
                ),
            )

        if self.flank_form == "ZA":
            return Piece("fillet", rounded), even_in_radius(fillet.r_form, self.d_a / 2)
        radial = [even_in_radius(fillet.r_form, thread.r_b)] if fillet.r_form < thread.r_b else []
        return Piece("fillet", rounded), *radial, even_in_roll(fillet.r_form, self.d_a / 2)

    def twist(self, z: Any) -> Any:
        return self.lead_sign * z / self.thread.p


def refuse_thin_worm(name: str, diameter: float, module: float, rack: BasicRack) -> None:
    least = 2 * module * max(rack.dedendum, rack.addendum) + max(0.2 * module, 4 * THINNEST)
    if diameter < least:
        raise DesignError(
            f"{name} = {diameter:g} leaves the worm no core at module = {module:g}; "
            f"use at least {rounded_up(least, 2)} mm, and better {6 * module:g} mm or more"
        )
