"""The root finder, against SciPy's."""

import math

import pytest
from scipy.optimize import brentq

from gearcad.roots import root_between


@pytest.mark.parametrize(
    "function",
    [
        math.sin,
        lambda x: x**9 - 1e-3,
        lambda x: math.exp(20 * x) - 7,
        lambda x: x - 2,
        lambda x: math.copysign(1, x - 0.3),
    ],
)
def test_it_finds_the_root_in_about_as_few_steps(function):
    calls = []
    found = root_between(lambda x: calls.append(x) or function(x), -1, 2)
    expected, result = brentq(function, -1, 2, full_output=True)
    assert found == pytest.approx(expected, abs=1e-11)
    assert len(calls) <= result.function_calls + 6


def test_a_bracket_without_a_root_is_refused():
    with pytest.raises(ValueError, match="sign"):
        root_between(math.cos, 0, 1)
