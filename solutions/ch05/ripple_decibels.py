import math

delta_p = 0.05
delta_s = 0.08
needed_db = 70


def ripple_decibels():
    """In series the gains multiply, so the losses in decibels add."""
    Ap = -20 * math.log10(1 - delta_p)
    As = -20 * math.log10(delta_s)
    modules = math.ceil(needed_db / As)
    return Ap, As, modules, 1 - (1 - delta_p) ** modules
