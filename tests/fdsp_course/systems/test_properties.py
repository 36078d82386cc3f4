import numpy as np
import pytest
import scipy.signal

from fdsp_course import systems


@pytest.mark.parametrize(
    ("system", "linear", "invariant", "causal"),
    [
        (lambda x: scipy.signal.lfilter([1, 2], [1, -0.9], x), True, True, True),
        (np.cumsum, True, True, True),
        (np.zeros_like, True, True, True),
        (lambda x: x + 1, False, True, True),
        (np.abs, False, True, True),
        (lambda x: x.clip(-5, 5), False, True, True),
        (lambda x: x * (-1) ** np.arange(x.size), True, False, True),
        (lambda x: systems.central_difference(x, 1), True, True, False),
        (lambda x: x[::-1], True, False, False),
        (lambda x: np.multiply(x, 2, out=x), True, True, True),
    ],
)
def test_known_systems(system, linear, invariant, causal):
    assert systems.classify_system(system) == (linear, invariant, causal)


def test_the_output_must_match_the_input_in_length():
    with pytest.raises(ValueError, match="as long as its input"):
        systems.classify_system(np.diff)
