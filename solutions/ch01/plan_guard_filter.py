f_pass = 1000
loss_db = 0.5
rejection_db = 60
mw_per_order = 4
mw_per_khz = 3


def tightest_plan(order):
    """The loss limit fixes the lowest cutoff, and the rejection then fixes the lowest rate."""
    cutoff = f_pass / (10 ** (loss_db / 10) - 1) ** (1 / (2 * order))
    f_stop = cutoff * (10 ** (rejection_db / 10) - 1) ** (1 / (2 * order))
    # fs - f_pass is the lowest frequency that folds into the band.
    return order, cutoff, f_stop + f_pass


def plan_guard_filter():
    """Work out the tightest plan for every order, and keep the cheapest."""
    plans = [tightest_plan(order) for order in range(1, 13)]
    return min(plans, key=lambda plan: mw_per_order * plan[0] + mw_per_khz * plan[2] / 1000)
