import numpy as np
import pytest
from scipy.signal import lfilter


@pytest.fixture
def black_box():
    """The plant of Example 9.3, as (b, a)."""
    return [2, -3, -1, 0, 4, 5, -8], [1, -1.6, 1.75, -1.436, 0.6814, -0.1134, -0.0648]


@pytest.fixture
def experiment():
    """Input uniform on [-1, 1] and a plant's response to it."""

    def run(b, a=1, n=1000, seed=0):
        x = np.random.default_rng(seed).uniform(-1, 1, n)
        return x, lfilter(b, a, x)

    return run
