"""A slice of the stability sweep."""

import pytest
from stability import outcome, random_gear

SEEDS = range(24)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_gear_is_sound_or_refused(seed):
    assert outcome(seed) in ("built", "refused"), random_gear(seed)
