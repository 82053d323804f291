"""The limits and coefficients to which shafts, keys, bearings, couplings, belts and the oil are held."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from gearcad.elements.steels import steel
from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.schema import Keyed, key, keys_of

_TEXT = "Stoica and Leduc"
_PRACTICE = "common practice; no source is held"
# For each key: the value that stands in for it, and why.
_FALLBACKS: dict[str, tuple[Any, str]] = {
    "shaft_steel": ("C45", "a common shaft steel"),
    "shaft_roughness": (6.3, "fine turning"),
    "sharp_corner": (0.2, "a turning tool's nose, where a step has no fillet"),
    "groove_radius": (0.1, "the corner of a circlip groove, as a share of its width"),
    "end_shear": (12.0, f"{_TEXT} ch. 2 give 10 to 12 MPa"),
    "fatigue_method": ("soderberg", "the more cautious of the two"),
    "fatigue_safety": (1.5, f"{_TEXT} eq. 13.12 give 1.3 to 1.5 for known loads, else up to 2.5"),
    "torsion_cycle": ("pulsating", f"the usual case of {_TEXT} eq. 13.7"),
    "bending_allowance": (0.09, f"of R_m, in place of a missing table of {_TEXT}; {_PRACTICE}"),
    "torsion_weight": (None, f"in place of a missing table of {_TEXT}; {_PRACTICE}"),
    "deflection_per_module": (0.03, _PRACTICE),
    "deflection_per_span": (0.0003, _PRACTICE),
    "gear_slope": (0.001, _PRACTICE),
    "ball_slope": (0.003, _PRACTICE),
    "tapered_slope": (0.001, _PRACTICE),
    "twist": (1.0, _PRACTICE),
    "critical_speed_margin": (1.5, f"the bearings are taken as rigid; {_PRACTICE}"),
    "key_pressure": (90.0, f"{_TEXT} eq. 9.1 give 90 to 120 MPa"),
    "key_shear": (60.0, f"{_TEXT} eq. 9.2 give 60 to 80 MPa"),
    "bearing_life": (20000.0, f"{_TEXT} ch. 11 give 12 000 to 20 000 h"),
    "static_safety": (1.5, _PRACTICE),
    "bearing_lubricant": ("oil", "splashed from the gears"),
    "ball_f0": (14.0, "the middle of the built-in catalogue's values"),
    "coupling_factor": (1.0, f"{_TEXT} eq. 12.1, for general use"),
    "flange_friction": (0.15, f"{_TEXT} eq. 12.3 give 0.15 to 0.2"),
    "thread_friction": (0.15, f"{_TEXT} eq. 12.5 give 0.1 to 0.15"),
    "bolt_tension": (90.0, f"{_TEXT} eq. 12.7 give 90 to 120 MPa"),
    "bolt_shear": (60.0, f"{_TEXT} eq. 12.8 give 60 to 80 MPa"),
    "belt_factor": (1.0, f"{_TEXT} eq. 3.6"),
    "belt_pull": (2.0, f"{_TEXT} eq. 3.9 give 1.5 to 2"),
    "belt_speed": (30.0, f"{_TEXT} ch. 3"),
    "belt_frequency": (40.0, f"{_TEXT} eq. 3.7 give 40 Hz for woven belts and 80 Hz for corded ones"),
    "belt_count": (6, f"{_TEXT} ch. 3"),
    "mesh_friction": (None, f"the middle of the range of {_TEXT} eq. 15.3"),
    "viscosity_rule": (500.0, f"in place of a missing chart of {_TEXT}; {_PRACTICE}"),
    "oil_per_power": (0.35, f"{_TEXT} ch. 14 give 0.35 to 0.7 l/kW"),
    "heat_transfer": (15.0, f"{_TEXT} eq. 15.5 give 12 to 18 W/(m²·K) without a fan"),
    "fan_heat_transfer": (30.0, _PRACTICE),
    "ambient_temperature": (20.0, f"{_TEXT} eq. 15.5"),
    "oil_temperature": (85.0, f"{_TEXT} 15.2 give 80 to 90 °C"),
}


def _limit(help: str, unit: str = "") -> Any:
    return key(None, help=help, unit=unit, at_least=1e-9)


@dataclass(frozen=True, kw_only=True)
class Criteria(Keyed):
    """The `[criteria]` table. Each key that is left out takes a value that the results list as assumed."""

    shaft_steel: str | None = key(None, help="DIN 743 steel of a shaft that names none")
    shaft_roughness: float | None = key(None, help="Rz at shoulders and grooves", unit="µm", at_least=1, at_most=200)
    sharp_corner: float | None = _limit("radius of a shoulder that has no fillet", "mm")
    groove_radius: float | None = _limit("corner radius of a circlip groove, over its width")
    end_shear: float | None = _limit("torsional stress that sizes a shaft end", "MPa")
    fatigue_method: Literal["soderberg", "serensen"] | None = key(None, help="which fatigue safety is checked")
    fatigue_safety: float | None = _limit("least fatigue safety of a shaft")
    torsion_cycle: Literal["steady", "pulsating", "alternating"] | None = key(None, help="how the torque varies")
    bending_allowance: float | None = _limit("allowed combined stress of a shaft, over its tensile strength")
    torsion_weight: float | None = _limit("α, the weight of the torque in the combined stress")
    deflection_per_module: float | None = _limit("largest deflection at a gear, over its module")
    deflection_per_span: float | None = _limit("largest deflection between the bearings, over their span")
    gear_slope: float | None = _limit("largest slope of a shaft at a gear, in radians")
    ball_slope: float | None = _limit("largest slope in a ball bearing, in radians")
    tapered_slope: float | None = _limit("largest slope in a tapered roller bearing, in radians")
    twist: float | None = _limit("largest twist of a shaft, in degrees a metre")
    critical_speed_margin: float | None = _limit("least first critical speed, over the running speed")
    key_pressure: float | None = _limit("allowed pressure on a key's flank", "MPa")
    key_shear: float | None = _limit("allowed shear stress in a key", "MPa")
    bearing_life: float | None = _limit("least life of the bearings, in place of the drive's life", "h")
    static_safety: float | None = _limit("least static safety of a bearing")
    bearing_lubricant: Literal["oil", "grease"] | None = key(None, help="which limiting speed the bearings have")
    ball_f0: float | None = _limit("f0 of a ball bearing whose catalogue gives none")
    coupling_factor: float | None = _limit("service factor C_s of the coupling")
    flange_friction: float | None = _limit("friction between a coupling's flanges")
    thread_friction: float | None = key(None, help="friction in the threads of its bolts", above=0, at_most=1)
    bolt_tension: float | None = _limit("allowed stress of a coupling bolt in a clearance hole", "MPa")
    bolt_shear: float | None = _limit("allowed shear stress of a fitted coupling bolt", "MPa")
    belt_factor: float | None = _limit("service factor c_f of the belts")
    belt_pull: float | None = key(None, help="pull of the belts, over their tangential force", at_least=1, at_most=10)
    belt_speed: float | None = key(None, help="highest belt speed", unit="m/s", above=0, at_most=42)
    belt_frequency: float | None = _limit("most bends of a belt in a second")
    belt_count: int | None = key(None, help="most belts side by side", at_least=1, at_most=40)
    mesh_friction: float | None = key(None, help="friction between the tooth flanks", above=0, at_most=0.3)
    viscosity_rule: float | None = _limit("k of the oil's viscosity k/√v at 40 °C, with v in m/s", "mm²/s")
    oil_per_power: float | None = _limit("litres of oil for each kW")
    heat_transfer: float | None = _limit("heat transfer from the housing, in W/(m²·K)")
    fan_heat_transfer: float | None = _limit("the same with a fan")
    ambient_temperature: float | None = key(None, help="temperature of the air", unit="°C", at_least=-40, at_most=100)
    oil_temperature: float | None = key(None, help="highest oil temperature", unit="°C", at_least=20, at_most=150)

    def _validate(self) -> None:
        if self.shaft_steel is not None:
            steel(self.shaft_steel, "shaft_steel")
        ambient, oil = self.take("ambient_temperature"), self.take("oil_temperature")
        if oil <= ambient:
            raise DesignError(f"oil_temperature = {oil:g} must be above ambient_temperature = {ambient:g}")

    def take(self, name: str, findings: Findings | None = None, fallback: Any = None) -> Any:
        """The key's value. If it is left out, its usual one or `fallback`, which `findings` record as assumed."""
        given = getattr(self, name)
        if given is not None:
            return given
        usual, reason = _FALLBACKS[name]
        value = usual if fallback is None else fallback
        if findings is not None:
            entry = keys_of(Criteria)[name]
            findings.assume("criteria", f"criteria.{name}", value, entry.unit, f"{entry.help}: {reason}")
        return value


USUAL = Criteria()
