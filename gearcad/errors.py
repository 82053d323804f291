"""The one exception that unusable input raises."""

from __future__ import annotations


class DesignError(ValueError):
    """Unusable input. Each of its faults names a key, its value and the way out."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(self.faults)

    def within(self, where: str) -> DesignError:
        """The same faults, each headed by the table or part that it belongs to."""
        return DesignError(*(f"{where}: {fault}" for fault in self.faults))
