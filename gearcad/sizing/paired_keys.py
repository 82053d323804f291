"""What bevel, worm and crossed pairs share in filling in their keys."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from gearcad.errors import DesignError
from gearcad.findings import Findings
from gearcad.geometry import iso4467
from gearcad.schema import shown
from gearcad.sizing.closed import Keys, module_of
from gearcad.sizing.specs import PairSpec


def require(members: Mapping[str, Keys], *names: str) -> None:
    """Refuses members that lack a module or one of these keys."""
    faults = [
        f"{member}: {name} is missing; give it"
        for member, keys in members.items()
        for name in ("module", *names)
        if not (module_of(keys) if name == "module" else name in keys)
    ]
    if faults:
        raise DesignError(*faults)


def by_iso_4467(spec: PairSpec, total: float, z_v1: int, z_v2: int, findings: Findings) -> tuple[float, float]:
    """The shifts of the virtual spur gears."""
    increasing, lam = spec.shift_rule == "iso4467-increasing", spec.shift_lambda
    if lam is None:
        usual = iso4467.LAMBDA_INCREASING if increasing != (z_v1 > z_v2) else iso4467.LAMBDA_REDUCING
        lam = findings.assume("pair", "shift_lambda", usual, "", "the middle of the range of ISO/TR 4467 3.2.3")
    return iso4467.distribute(total, z_v1, z_v2, 0.0, increasing, lam)


def impose(members: Mapping[str, Keys], member: str, **values: Any) -> None:
    """Sets keys that follow from the pair, and refuses a contrary value of the user's."""
    for name, value in values.items():
        if (given := members[member].setdefault(name, value)) != value:
            raise DesignError(
                f"{member}: {name} = {shown(given)} contradicts the pair, which has {shown(value)}; leave it out"
            )
