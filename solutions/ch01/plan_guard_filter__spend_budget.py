import math

from scipy import signal

f_pass = 1000
loss_db = 0.5
rejection_db = 60
mw_per_order = 4
mw_per_khz = 3
budget_mw = 39


def plan_guard_filter():
    """Spend on speed whatever the filter leaves of the budget, and ask SciPy if that will do."""
    for order in range(1, 13):
        fs = 1000 * (budget_mw - order * mw_per_order) / mw_per_khz
        edges = 2 * math.pi * f_pass, 2 * math.pi * (fs - f_pass)
        needed, corner = signal.buttord(*edges, loss_db, rejection_db, analog=True)
        if needed <= order:
            return needed, corner / (2 * math.pi), fs
    raise ValueError("the budget is too small")
