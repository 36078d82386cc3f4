import math

fs = 25
latency_ms = 30
idle = 0.45
afterwards = "holds"


def level(x, k):
    if k < 0:
        return idle
    if k < len(x):
        return x[k]
    return x[-1] if afterwards == "holds" else idle


def hold_staircase(x, t):
    """The sample on show is the last one to have arrived, so round down."""
    return [level(x, math.floor((time - latency_ms / 1000) * fs)) for time in t]
