"""A slice of the stability sweep."""

import pytest
from stability import outcome, random_gear

# The last three are bevel gears whose back cone OCCT meshes only if its seam lies at u = 0.
SEEDS = [*range(24), 214, 932, 1995]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_gear_is_sound_or_refused(seed):
    assert outcome(seed) in ("built", "refused"), random_gear(seed)
