fs = 1000
f0 = 2870
phase_deg = 40


def aliased_tone():
    """The samples do not change when a multiple of fs is taken off the frequency."""
    nearest_multiple = round(f0 / fs) * fs
    # f0 lies below that multiple, so what is left is negative. cos(-u) = cos(u) makes it
    # positive, and turns the phase round with it.
    f_alias = nearest_multiple - f0
    phase_alias = -phase_deg
    f_next = nearest_multiple + f_alias
    return f_alias, phase_alias, f_next
