import math

fs_in = 32000
fs_out = 48000
m = 60


def converter_specification():
    """The filter runs at L fs_in, and may pass only what both rates can hold."""
    common = math.gcd(fs_in, fs_out)
    L = fs_out // common
    M = fs_in // common
    filter_rate = L * fs_in
    cutoff = min(fs_in, fs_out) / 2 / filter_rate
    delay_ms = 1000 * (m / 2) / filter_rate
    return L, M, cutoff, delay_ms
