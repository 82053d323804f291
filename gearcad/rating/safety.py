"""The safety factors of a calculation: under a steady load, a spectrum or a peak, and the load that uses them up."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable

from gearcad.rating import life
from gearcad.rating.methods.base import Calculation, per_gear
from gearcad.rating.methods.iso6336 import Iso6336Of2006
from gearcad.rating.working import Pair, Working
from gearcad.roots import root_between

_Strength = Callable[[Working, Pair], Pair]
# The factors that belong to one number of cycles, and so say nothing of the static strength.
_LIFE_FACTORS = ("Z_NT", "Y_NT", "Z_L", "Z_v", "Z_R", "Z_W", "Y_deltarelT", "Y_RrelT", "Y_X")
# The rated load is sought within this many times the load, either way.
_WIDEST_SEARCH = 1e9


class Fatigue:
    """The fatigue safeties of a prepared calculation. Strengths do not depend on the torque, and are found once."""

    def __init__(self, calculation: Calculation, w: Working) -> None:
        self.calculation, self.w = calculation, w
        self.levels = calculation.duty.load.levels
        calculation.load(w)
        if self.levels:
            speed = sum(speed * share for _, speed, share in self.levels)
            cycles = w.put("N_L", calculation.cycles(w["L_h"], speed))
            self._shares = [level_speed * share / speed for _, level_speed, share in self.levels]
            self._curves = {speed: self._curves_at(speed) for speed in {speed for _, speed, _ in self.levels}}
        else:
            cycles = w.put("N_L", calculation.cycles(w["L_h"]))
        w["sigma_HG"], w["sigma_FG"] = calculation.pitting_strength(w, cycles), calculation.bending_strength(w, cycles)

    def record(self) -> None:
        """Puts the safeties at the duty's load into the working."""
        w = self.w
        loadings = self._loadings(1.0) if self.levels else None
        for mode, kind in enumerate("HF"):
            limit, stress, least = w[f"sigma_{kind}G"], w[f"sigma_{kind}"], w[f"S_{kind}min"]
            w[f"sigma_{kind}P"] = limit[0] / least, limit[1] / least
            if loadings is None:
                w[f"S_{kind}"] = limit[0] / stress[0], limit[1] / stress[1]
                continue
            w.put(f"S_{kind}", tuple(map(life.miner_safety, loadings[mode])), "ISO 6336-6: Miner's rule")
            w[f"D_{kind}"] = tuple(life.damage(loading, least) for loading in loadings[mode])
            w[f"sigma_{kind}_max"] = tuple(max(level[0] for level in loading) for loading in loadings[mode])

    def margin(self, torque: float) -> float:
        """The least safety over its minimum, at so many times the duty's torque."""
        w = self.w
        if self.levels:
            S_H, S_F = (min(map(life.miner_safety, loadings)) for loadings in self._loadings(torque))
        else:
            self.calculation.load(other := w.fork(), torque)
            S_H, S_F = (min(w[f"sigma_{k}G"][i] / other[f"sigma_{k}"][i] for i in (0, 1)) for k in "HF")
        return min(S_H / w["S_Hmin"], S_F / w["S_Fmin"])

    def load_reserve(self) -> float:
        """The factor on the torque at which the first safety reaches its minimum (ISO 9084 4.1.1), or 0 if none."""

        def spare(log_torque: float) -> float:
            return math.log(self.margin(math.exp(log_torque)))

        start = spare(0.0)
        near, far = 0.0, 2.2 * start
        while start * spare(far) > 0:
            if abs(far) > math.log(_WIDEST_SEARCH):
                return math.inf if start > 0 else 0.0
            near, far = far, far + math.copysign(min(abs(far) + 0.1, 4.0), start)
        return math.exp(root_between(spare, near, far, xtol=1e-8)) if start else 1.0

    def _curves_at(self, speed: float) -> list[tuple[life.Curve, life.Curve]]:
        calculation, w = self.calculation, self.w.fork()
        calculation.load(w, 1.0, speed)

        def curves(mode: int, strength: _Strength) -> tuple[life.Curve, life.Curve]:
            def curve(index: int) -> life.Curve:
                knees = calculation.knees(calculation.pair.members[index])[mode]
                # Given factors can make a strength rise with the cycles, which no material does.
                limits = itertools.accumulate((strength(w, (N, N))[index] for N in knees), min)
                return list(zip(knees, limits, strict=True))

            return per_gear(curve)

        return [curves(0, calculation.pitting_strength), curves(1, calculation.bending_strength)]

    def _loadings(self, torque: float) -> list[list[list[tuple[float, float, life.Curve]]]]:
        """For pitting and bending, and for each gear: the stress, the cycles and the strength of every level."""
        loadings: list[list[list[tuple[float, float, life.Curve]]]] = [[[], []], [[], []]]
        w = self.w.fork()
        for (level, speed, _), share in zip(self.levels, self._shares, strict=True):
            self.calculation.load(w, torque * level, speed)
            for (mode, symbol), i in itertools.product(enumerate(("sigma_H", "sigma_F")), (0, 1)):
                loadings[mode][i].append((w[symbol][i], w["N_L"][i] * share, self._curves[speed][mode][i]))
        return loadings


def record_static_safety(calculation: Calculation, w: Working, peak: float) -> None:
    """The safeties under `peak` times the torque, which stands for K_A (ISO 9084 5.4).

    ISO 9084 has no static strength of its own, and takes that of ISO 6336.
    """
    at_peak = w.fork()
    at_peak.given = {symbol: value for symbol, value in w.given.items() if symbol not in _LIFE_FACTORS}
    at_peak["K_A"] = 1.0
    calculation.load(at_peak, peak)
    if not isinstance(calculation, Iso6336Of2006):
        calculation = Iso6336Of2006(calculation.pair, calculation.duty, calculation.options)
    for kind, strength in (("H", calculation.pitting_strength), ("F", calculation.bending_strength)):
        stress, limit = at_peak[f"sigma_{kind}"], strength(at_peak, (1.0, 1.0))
        w[f"sigma_{kind}_static"], w[f"sigma_{kind}G_static"] = stress, limit
        w[f"S_{kind}_static"] = limit[0] / stress[0], limit[1] / stress[1]
