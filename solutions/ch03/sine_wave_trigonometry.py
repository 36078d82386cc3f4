import math

fs = 8000
f = 1200
drive = "cos"
weight = -2.0
delay = 2


def sine_wave_trigonometry():
    """cos(u - v) = cos u cos v + sin u sin v, and sin(u - v) = sin u cos v - cos u sin v."""
    w = 2 * math.pi * f / fs
    # The half-angle identities turn 1 + cos w and sin w into these.
    sum_gain, sum_phase = 2 * math.cos(w / 2), -w / 2
    # For either input, G cos(phase) and G sin(phase) come out as:
    along = 1 + weight * math.cos(w * delay)
    across = -weight * math.sin(w * delay)
    c, s = (across, along) if drive == "sin" else (along, -across)
    gain, phase = math.hypot(c, s), math.atan2(across, along)
    return sum_gain, math.degrees(sum_phase), c, s, gain, math.degrees(phase)
