import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from fdsp_course import spectral


@pytest.mark.parametrize("decimation", ["time", "frequency"])
@pytest.mark.parametrize("n", [1, 2, 8, 256])
def test_butterflies_give_the_dft_and_leave_the_input_alone(n, decimation):
    x = np.random.default_rng(n).normal(size=(n, 2)) @ [1, 1j]
    x.flags.writeable = False
    bins = spectral.radix2_fft(x, decimation=decimation)
    assert_allclose(bins, np.fft.fft(x))
    assert_allclose(spectral.radix2_inverse_fft(bins), x)


def test_bit_reversal():
    assert spectral.bit_reversed_order(8).tolist() == [0, 4, 2, 6, 1, 5, 3, 7]
    assert spectral.bit_reversed_order(64).tolist() == [int(f"{i:06b}"[::-1], 2) for i in range(64)]
    with pytest.raises(ValueError, match=r"power of two \(pad to 8\)"):
        spectral.radix2_fft(np.ones(6))


def test_operation_counts():
    assert spectral.dft_flops(1024) == (1048576, 5120)
    assert spectral.convolution_flops(512) == (524288, 65540)
    assert spectral.correlation_flops(1024) == (525312, 143366)
    counts = [spectral.convolution_flops(length) for length in (32, 64)]
    assert [fast < direct for direct, fast in counts] == [False, True]
    assert spectral.overlap_add_plan(12, 70) == (6, 32, 13)
    assert spectral.overlap_add_plan(12, 72).blocks == 6


@pytest.mark.parametrize("convolve", [spectral.fast_convolution, spectral.overlap_add])
def test_example_4_8(convolve):
    k = np.arange(512)
    y = convolve(0.98**k * np.sin(np.pi * k / 24), k**2 * 0.99**k * np.cos(np.pi * k / 48))
    assert (y.size, abs(y).argmax()) == (1023, 195)
    assert_allclose(y[[2, 100, 195]], [0.1263653731995662, 34759.41822797181, 52232.55819431578])


@given(st.integers(1, 20), st.integers(1, 600), st.none() | st.integers(1, 40), st.booleans())
def test_every_route_gives_the_direct_sum(taps, samples, block, is_complex):
    rng = np.random.default_rng(samples)
    h, x = rng.normal(size=taps) * (1 + 1j if is_complex else 1), rng.normal(size=samples)
    for y in spectral.fast_convolution(h, x), spectral.overlap_add(h, x, block=block):
        assert_allclose(y, np.convolve(h, x), atol=1e-10, strict=True)
    short, long = sorted([h, x], key=len)
    expected = np.correlate(long, short, "full")[short.size - 1 :] / long.size
    assert_allclose(spectral.fast_correlation(long, short), expected, atol=1e-10)
