"""What every calculation hands back: traceable values, checks and assumptions."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

Status = Literal["pass", "warn", "fail"]
Origin = Literal["computed", "given", "assumed"]
T = TypeVar("T")


@dataclass(frozen=True)
class Value:
    """One line of a calculation. A value that each gear of a mesh has is a tuple of two."""

    value: Any
    unit: str
    meaning: str
    clause: str
    origin: Origin


@dataclass
class Sheet:
    """The values of one subject by symbol, in the order in which a checker would follow them."""

    name: str
    values: dict[str, Value] = field(default_factory=dict)

    def add(self, symbol: str, value: T, unit: str, meaning: str, clause: str = "", origin: Origin = "computed") -> T:
        """Records the value and returns it, so that a formula and its record are one line."""
        self.values[symbol] = Value(value, unit, meaning, clause, origin)
        return value

    def __getitem__(self, symbol: str) -> Any:
        return self.values[symbol].value

    def __contains__(self, symbol: str) -> bool:
        return symbol in self.values


@dataclass(frozen=True)
class Check:
    """A value held against its limit. Unless it passes, the message says what would mend it."""

    id: str
    subject: str
    value: float | None
    limit: float | None
    status: Status
    message: str


@dataclass(frozen=True)
class Assumption:
    """A value that nobody gave. `key` is the design-file key that overrides it."""

    subject: str
    key: str
    value: Any
    unit: str
    reason: str


@dataclass
class Findings:
    """Collects the checks and assumptions of an analysis, and what it left unchecked."""

    checks: list[Check] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)

    def at_least(
        self, id: str, subject: str, value: float, limit: float, what: str, mend: str, otherwise: Status = "fail"
    ) -> bool:
        """Checks `value >= limit`. `what` names the quantity; `mend` is shown when it falls short."""
        return self._compare(Check(id, subject, value, limit, otherwise, what), value >= limit, "at least", mend)

    def at_most(
        self, id: str, subject: str, value: float, limit: float, what: str, mend: str, otherwise: Status = "fail"
    ) -> bool:
        """Checks `value <= limit`. `what` names the quantity; `mend` is shown when it is exceeded."""
        return self._compare(Check(id, subject, value, limit, otherwise, what), value <= limit, "at most", mend)

    def flag(self, id: str, subject: str, status: Status, message: str) -> None:
        """Records a finding that has no figure."""
        self.checks.append(Check(id, subject, None, None, status, message))

    def assume(self, subject: str, key: str, value: T, unit: str, reason: str) -> T:
        """Records the assumption, once, and returns its value."""
        assumption = Assumption(subject, key, value, unit, reason)
        if assumption not in self.assumptions:
            self.assumptions.append(assumption)
        return value

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.status == "fail"]

    def _compare(self, check: Check, holds: bool, bound: str, mend: str) -> bool:
        message = f"{check.message} is {check.value:.5g}; it should be {bound} {check.limit:.5g}."
        status: Status = "pass" if holds else check.status
        self.checks.append(
            Check(check.id, check.subject, check.value, check.limit, status, message if holds else f"{message} {mend}")
        )
        return holds
