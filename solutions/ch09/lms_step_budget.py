r0 = 2.0
r1 = 1.2
mu = 0.003


def lms_step_budget():
    """R = [[r0, r1], [r1, r0]] has the eigenvectors [1, 1] and [1, -1]."""
    smallest, largest = r0 - abs(r1), r0 + abs(r1)
    # The factor 1 - 2 mu lambda must stay above -1 for both eigenvalues.
    mu_max = 1 / largest
    # (1 - 2 mu lambda)^(2k) is about exp(-4 mu lambda k).
    tau = 1 / (4 * mu * smallest)
    misadjustment = mu * (smallest + largest)
    return mu_max, tau, misadjustment
