import numpy as np
import pytest
from numpy.testing import assert_allclose

from fdsp_course.textbook import f_pds, f_specgram, f_window


def test_window_codes():
    expected = [np.ones(9), np.hanning(9), np.hamming(9), np.blackman(9)]
    assert_allclose([f_window(code, 8) for code in range(4)], expected, atol=1e-15)
    with pytest.raises(ValueError, match="from 0 to 3"):
        f_window(4, 8)


def test_example_4_19():
    g, f, t = f_specgram(np.ones(32000), 256, 8000, 2)
    assert (g.shape, f.size, t.size) == ((249, 256), 128, 249)
    assert (f[1], t[1], g[0, 0]) == pytest.approx((31.25, 0.016, 0.54 * 256))


def test_example_4_22():
    t = np.arange(1024) / 1024
    x = np.sin(2 * np.pi * 200 * t) - np.sqrt(2) * np.cos(2 * np.pi * 331 * t)
    s, f, power = f_pds(x, 1024, 256, 1024, 1, 1)
    assert_allclose(s[[50, 82, 83]], [16.000000001312923, 15.05710750161822, 29.511936023774712])
    assert (f[83], power, s.mean()) == pytest.approx((332, 1.5, 0.5625))


def test_bartlett_pads_and_ignores_the_window():
    s, _, power = f_pds([1, 1], 4, 2, 1, 3, 0)
    assert (s.tolist(), power) == ([1, 0], 1)
    with pytest.raises(ValueError, match="divisor"):
        f_pds([1, 1], 5, 2, 1, 0, 0)
