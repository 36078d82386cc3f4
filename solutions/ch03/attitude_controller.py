import numpy as np

inertia = 20
period = 0.5
max_radius = 0.85


def attitude_controller():
    """Pole placement: two poles just inside the limit, which spares torque, and a quick third."""
    g = period**2 / (2 * inertia)
    slow = max_radius - 0.02
    _, c1, c2, c3 = np.poly([slow, slow, 0.2])
    # Match (z + a1)(z - 1)^2 + g (b0 z + b1)(z + 1) with that polynomial, power by power.
    equations = [[1, g, 0], [-2, g, g], [1, 0, g]]
    a1, b0, b1 = np.linalg.solve(equations, [c1 + 2, c2 - 1, c3])
    return [b0, b1], [1, a1]
