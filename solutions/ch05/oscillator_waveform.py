import numpy as np

cosines = [1.0, 0.5, -0.3]
sines = [0.4, -0.8, 0.2]


def oscillator_waveform(c, s, n):
    states = [(1, 0)]
    while len(states) < n:
        x1, x2 = states[-1]
        states.append((c * x1 - s * x2, s * x1 + c * x2))
    x1, x2 = np.transpose(states)

    T = [x1, 2 * x1**2 - 1, 4 * x1**3 - 3 * x1]  # T_1, T_2, T_3
    U = [np.ones(n), 2 * x1, 4 * x1**2 - 1]  # U_0, U_1, U_2
    return x1, x2, np.dot(cosines, T) + x2 * np.dot(sines, U)
