"""A whole reducer from a power and a speed, after Stoica and Leduc."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gearcad.sizing.design import Design, Sized


def size_reducer(design: Design, progress: Callable[[str], None] | None = None) -> Sized:
    """The design with every open choice filled in, and its drivetrain.

    Raises `DesignError` if no design passes. Where pinned values are in the way, the failing design is returned.
    """
    # A design imports this package for its tables, so the sizing cannot be imported before it is needed.
    from gearcad.sizing.reducer.rounds import size_in_rounds

    return size_in_rounds(design, progress or (lambda message: None))
