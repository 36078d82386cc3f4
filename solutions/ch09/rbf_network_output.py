import numpy as np

d = 3
x_bounds = [0, 1]
y_bounds = [-2, 2]


def bumps(value, bounds):
    """G for each grid point along one axis. At most two of them are not zero."""
    points, spacing = np.linspace(*bounds, d, retstep=True)
    z = (value - points) / spacing
    return np.where(np.abs(z) <= 1, (1 + np.cos(np.pi * z)) / 2, 0)


def rbf_network_output(u, w):
    """Reshaped, w has a row for each q1 and a column for each q0."""
    return bumps(u[1], y_bounds) @ w.reshape(d, d) @ bumps(u[0], x_bounds)
