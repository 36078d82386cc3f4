import numpy as np

fs = 2000
threshold = 0.5


def detect_tones(x):
    """Walk up the bins. A loud one starts a new run unless it follows on from the last."""
    n = len(x)
    amplitude = 2 * abs(np.fft.fft(x)) / n
    runs = []
    for i in range(1, (n + 1) // 2):
        if amplitude[i] > threshold:
            if runs and runs[-1][-1] == i - 1:
                runs[-1].append(i)
            else:
                runs.append([i])
    peaks = np.array([run[np.argmax(amplitude[run])] for run in runs])
    return peaks * fs / n, amplitude[peaks]
