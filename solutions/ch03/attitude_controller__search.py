import numpy as np
from scipy import optimize, signal

inertia = 20
period = 0.5
max_radius = 0.85
max_overshoot = 25
max_torque = 25


def attitude_controller():
    """Tune a proportional-derivative controller by simulation, until every limit has room."""
    g = period**2 / (2 * inertia)
    step = np.ones(100)

    def taps(gains):
        proportional, derivative = gains
        return np.array([proportional + derivative, -derivative]) / g

    def worst_share_of_a_limit(gains):
        forward = np.convolve(taps(gains), [0, g, g])
        loop = forward + np.array([1, -2, 1, 0])
        radius = max(abs(np.roots(loop)))
        overshoot = 100 * (max(signal.lfilter(forward, loop, step)) - 1)
        torque = max(abs(signal.lfilter(np.convolve(taps(gains), [1, -2, 1]), loop, step)))
        return max(radius / max_radius, overshoot / max_overshoot, torque / max_torque)

    best = optimize.minimize(worst_share_of_a_limit, [0.005, 0.1], method="Nelder-Mead")
    return taps(best.x), [1]
