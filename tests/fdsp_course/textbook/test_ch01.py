import numpy as np
import pytest
from numpy.testing import assert_allclose

from fdsp_course import textbook as book


def test_f_freqs():
    h, f = book.f_freqs([1], [1, np.sqrt(2), 1], 3, 1 / np.pi)
    assert_allclose(h, [1, -0.7071067811865475j, -0.1764705882352941 - 0.1663780661615406j])
    assert_allclose(f * np.pi, [0, 0.5, 1])


def test_f_quant_codes():
    assert book.f_quant([-0.5, 0.5], 1, 0).tolist() == [0, 1]
    assert book.f_quant([-0.5, 0.5], 1, 1).tolist() == [-1, 0]
    with pytest.raises(ValueError, match="qtype must be one of 0, 1"):
        book.f_quant(1, 1, 2)


def test_bits_come_least_significant_first():
    b, d, y = book.f_adc(2.891, 10, 5)
    assert (b.tolist(), d, y) == ([0, 0, 0, 1, 0, 1, 0, 0, 1, 1], 296, 2.890625)
    assert book.f_dac(b, 10, 5) == y
    with pytest.raises(ValueError, match="b must be N = 9 long"):
        book.f_dac(b, 9, 5)


def test_the_bits_truncate_while_the_code_rounds():
    b, d, y = book.f_adc(1.2, 4, 5)
    assert (book.f_dac(b, 4, 5), d, y) == (0.625, 2, 1.25)


def test_f_clip():
    assert book.f_clip([-3, 0, 3], -1, 2).tolist() == [-1, 0, 2]


def test_one_seed_fixes_both_generators():
    book.f_randinit(7)
    rng = np.random.default_rng(7)
    assert book.f_randu(5, 1, -1, 2).tolist() == rng.uniform(-1, 2, 5).tolist()
    assert book.f_randg(2, 3, 1, 4).tolist() == rng.normal(1, 4, (2, 3)).tolist()
