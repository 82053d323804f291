"""The keys that every kind of gear shares."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from gearcad.elements.keyways import key_section
from gearcad.errors import DesignError
from gearcad.geometry.basic_rack import rounded_down, rounded_up
from gearcad.geometry.placement import Array
from gearcad.schema import Keyed, key

MOST_TEETH = 5000
# The thinnest wall or narrowest face that is modelled, in mm: a hundred times the solids' tolerance.
THINNEST = 0.005


@dataclass(frozen=True, kw_only=True)
class MaterialKeys(Keyed):
    """A gear material as the user gives it. `gearcad.rating.materials` fills in the rest."""

    name: str | None = key(None, help="a common name to start from, or a label")
    treatment: str | None = key(None, help="ISO 6336-5 class such as V, Eh or IF, or a word such as nitrided")
    quality: Literal["ML", "MQ", "ME"] = key("MQ", help="ISO 6336-5 material quality")
    sigma_Hlim: float | None = key(None, help="endurance limit for contact", unit="MPa", at_least=10, at_most=5000)
    sigma_Flim: float | None = key(None, help="endurance limit for bending", unit="MPa", at_least=1, at_most=2000)
    hardness_HB: float | None = key(None, help="flank hardness, Brinell", at_least=50, at_most=1000)
    hardness_HV: float | None = key(None, help="flank hardness, Vickers", at_least=50, at_most=1200)
    hardness_HRC: float | None = key(None, help="flank hardness, Rockwell C", at_least=20, at_most=68)
    yield_strength: float | None = key(None, help="yield or 0.2 % proof stress", unit="MPa", at_least=10, at_most=3000)
    elastic_modulus: float | None = key(None, help="Young's modulus E", unit="MPa", at_least=100, at_most=1e6)
    poisson_ratio: float | None = key(None, help="Poisson's ratio", at_least=0, at_most=0.5)
    density: float | None = key(None, help="density", unit="kg/m³", at_least=100, at_most=25000)

    def _validate(self) -> None:
        scales = [name for name in ("hardness_HB", "hardness_HV", "hardness_HRC") if getattr(self, name)]
        if len(scales) > 1:
            raise DesignError(f"{' and '.join(scales)} each set the hardness; keep one of them")


@dataclass(frozen=True, kw_only=True)
class Toothed(Keyed):
    """Anything with teeth. Angles in keys are in degrees; the ISO symbols of the subclasses are in radians."""

    module: float = key(None, help="normal module; or give diametral_pitch", unit="mm", at_least=0.05, at_most=200)
    diametral_pitch: float | None = key(None, help="teeth an inch, in place of module", at_least=0.127, at_most=508)
    teeth: int = key(help="number of teeth; a worm's starts", at_least=1, at_most=MOST_TEETH)
    width: float = key(help="face width", unit="mm", at_least=0.05, at_most=10000)
    pressure_angle: float = key(20.0, help="normal pressure angle", unit="°", at_least=5, at_most=45)
    thickness_allowance: float = key(0.0, help="change of the normal tooth thickness; negative thins", unit="mm")
    accuracy_grade: int | None = key(None, help="ISO 1328-1 grade", at_least=0, at_most=12)
    flank_roughness: float | None = key(None, help="Rz of the flanks", unit="µm", above=0, at_most=200)
    root_roughness: float | None = key(None, help="Rz of the root", unit="µm", above=0, at_most=200)
    material: str | MaterialKeys | None = key(None, help="a common name such as 42CrMo4, or a table of properties")

    def _validate(self) -> None:
        if self.diametral_pitch is not None:
            module = 25.4 / self.diametral_pitch
            if self.module is not None and not math.isclose(self.module, module):
                raise DesignError(
                    f"module = {self.module:g} contradicts diametral_pitch = {self.diametral_pitch:g}; keep one of them"
                )
            object.__setattr__(self, "module", module)
        if self.module is None:
            raise DesignError("module is missing; give it in mm, or give diametral_pitch")

    def tooth_phase(self, point: Array) -> float:
        """Where a local point lies among the teeth, in pitches: whole at a tooth's centre, half at a space's.

        It grows by `teeth` for each turn about +Z. All meshing, turning and power flow follow from it.
        """
        return self.teeth * (math.atan2(point[1], point[0]) - self.twist(point[2])) / math.tau

    def twist(self, z: float) -> float:
        """The angle about +Z, in radians, of the first tooth's centre at height z."""
        return 0.0


@dataclass(frozen=True, kw_only=True)
class Bored(Toothed):
    """A gear that can sit on a shaft. Its keyway lies on +X."""

    bore: float | None = key(None, help="diameter of the bore", unit="mm", at_least=0.05)
    keyway: bool = key(False, help="a DIN 6885 keyway in the bore")
    bore_chamfer: float = key(0.0, help="45° chamfer at both ends of the bore", unit="mm", at_least=0)
    hub_diameter: float | None = key(None, help="outer diameter of the hub", unit="mm", above=0)
    hub_length: float | None = key(None, help="overall length of the hub", unit="mm", at_least=0.05, at_most=20000)

    @property
    def hole_diameter(self) -> float:
        """The diameter of the circle that holds the bore and its keyway."""
        if not (self.bore and self.keyway):
            return self.bore + 2 * self.bore_chamfer if self.bore else 0.0
        section = key_section(self.bore)
        return math.hypot(self.bore + 2 * section.t2, section.b)

    def _validate_bore(self, room: float, what: str) -> None:
        """Refuses a bore or keyway that breaks through `what`, whose diameter is `room`."""
        if self.keyway and not self.bore:
            raise DesignError("keyway = true needs a bore; give bore, or leave the keyway out")
        if self.bore_chamfer and not (self.bore and self.bore_chamfer >= THINNEST):
            raise DesignError(f"bore_chamfer = {self.bore_chamfer:g} needs a bore, and at least {THINNEST} mm")
        try:
            needed = self.hole_diameter + 2 * THINNEST
        except DesignError as error:
            raise error.within(f"keyway = true with bore = {self.bore:g}") from None
        if self.bore and self.keyway and self.bore_chamfer > (depth := key_section(self.bore).t2 - THINNEST):
            raise DesignError(
                f"bore_chamfer = {self.bore_chamfer:g} is deeper than the keyway; use at most {depth:g} mm"
            )
        if self.bore and needed > room:
            raise DesignError(
                f"bore = {self.bore:g}{' with its keyway' if self.keyway else ''} breaks through the {what} "
                f"(Ø{room:.3f} mm); use a bore below {rounded_down(room - needed + self.bore, 2)} mm, "
                f"or a {what} above Ø{rounded_up(needed, 2)} mm"
            )
