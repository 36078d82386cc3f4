import math

fs = 16000
f0 = 4000
order = 3
cutoff = 4800


def image_rejection():
    """Divide the tone's gain by the image's, for each stage; in dB the stages add."""
    f_image = fs - f0
    # The sine is the same at both frequencies, so only the hold's 1/f is left.
    hold_db = 20 * math.log10(f_image / f0)
    tone, image = (1 + (f / cutoff) ** (2 * order) for f in (f0, f_image))
    return f_image, hold_db, hold_db + 10 * math.log10(image / tone)
