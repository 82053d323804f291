"""How far the real load on a shaft line exceeds the nominal one."""

from __future__ import annotations

from dataclasses import dataclass

from gearcad.rating.duty import Load


@dataclass(frozen=True)
class LoadFactors:
    """`levels` hold a torque and a speed, times the nominal ones, and a share of the life. `peak` is a torque too."""

    K_A: float = 1.0
    levels: tuple[tuple[float, float, float], ...] = ((1.0, 1.0, 1.0),)
    peak: float = 0.0

    @classmethod
    def of(cls, load: Load | None) -> LoadFactors:
        if load is None:
            return cls()
        return cls(load.K_A, load.levels or cls.levels, (load.peak_torque or 0.0) / load.T)

    @property
    def strength(self) -> float:
        """The factor for shafts, keys and couplings, which must endure the highest level for good."""
        return self.K_A * max(torque for torque, _, _ in self.levels)

    @property
    def static(self) -> float:
        return max(self.strength, self.peak)

    @property
    def speed(self) -> float:
        return max(speed for _, speed, _ in self.levels)

    def life(self, exponent: float, belted: bool) -> float:
        """The factor on a bearing's load that does the spectrum's damage at the nominal speed (Palmgren-Miner).

        Belts keep their tension at part load, so on a `belted` shaft no level counts as less than nominal.
        """
        damage = sum(share * speed * max(torque, float(belted)) ** exponent for torque, speed, share in self.levels)
        return self.K_A * damage ** (1 / exponent)
