import numpy as np

low = -40
high = 120
bits = 6
rule = "nearest"


def quantize_sensor(x):
    """Count steps from the bottom of the range, make the count whole, and limit it."""
    q = (high - low) / 2**bits
    steps = (x - low) / q
    if rule == "nearest":
        steps += 0.5
    codes = np.clip(np.floor(steps), 0, 2**bits - 1)
    return codes, low + q * codes
