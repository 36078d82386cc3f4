import numpy as np

fs_mhz = 10
start_mhz = 1.0
stop_mhz = 4.0
deviations = 4.0
guard = 3
scan_seconds = 4.0


def radar_chirp(m):
    """A frequency that is linear in k integrates to a phase that is quadratic."""
    k = np.arange(m)
    slope = (stop_mhz - start_mhz) / (m - 1)
    return np.sin(2 * np.pi * (start_mhz * k + slope * k**2 / 2) / fs_mhz)


def matched_output(y, x):
    return np.correlate(y, x, "valid") / np.linalg.norm(x)


def echo_lags(z, sigma):
    strong = np.flatnonzero(z > deviations * sigma)
    return [k for k in strong if z[k] == z[max(k - guard, 0) : k + guard + 1].max()]


def target_motion(lags):
    """The delay covers the way there and back."""
    metres = 3e8 * lags / (fs_mhz * 1e6) / 2
    seconds = (len(lags) - 1) * scan_seconds
    return metres[-1] / 1000, (metres[0] - metres[-1]) / seconds
