fs = 1000
f0 = 130
amplitude = 3.0
L = 4


def upsampling_images():
    """The spectrum still repeats every fs, so there is a line at each i fs - f0 and i fs + f0."""
    f_lowest = fs - f0
    # Half the new rate is a multiple of fs if L is even, and lies midway between two if L is odd.
    last_multiple = L // 2 * fs
    f_highest = last_multiple + f0 if L % 2 else last_multiple - f0
    # At the kept samples the L cosines are in step, and add up to the original.
    each_volts = amplitude / L
    return f_lowest, f_highest, each_volts
