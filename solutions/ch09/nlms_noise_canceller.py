import numpy as np

m = 2
alpha = 0.25
delta = 0.05


def nlms_noise_canceller(primary, reference):
    """The filter can explain only the noise in `primary`, so its error is the speech."""
    w = np.zeros(m + 1)
    u = np.zeros(m + 1)
    cleaned, steps = [], []
    for desired, sample in zip(primary, reference, strict=True):
        u = np.append(sample, u[:-1])
        error = desired - w @ u
        mu = alpha / (delta + u @ u)
        w += 2 * mu * error * u
        cleaned.append(error)
        steps.append(mu)
    return cleaned, steps
