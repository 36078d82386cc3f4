import math

fs = 4000
f_pass = 600
f_stop = 830
delta_p = 0.002
attenuation_db = 40


def plan_window():
    """One ripple has to serve both bands, so the tighter limit decides."""
    delta = min(delta_p, 10 ** (-attenuation_db / 20))
    width = (f_stop - f_pass) / fs
    # The rectangular window's ripple of 8% is more than any of these specifications allows.
    table = [("hann", 0.0063, 3.1), ("hamming", 0.0022, 3.3), ("blackman", 0.00017, 5.5)]
    window, factor = next((name, factor) for name, ripple, factor in table if ripple <= delta)
    m = 2 * math.ceil(factor / width / 2)
    m_kaiser = math.ceil((-20 * math.log10(delta) - 8) / (14.35 * width))
    return window, m, m_kaiser
