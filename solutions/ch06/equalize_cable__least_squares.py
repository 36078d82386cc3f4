import numpy as np
from scipy import linalg

channel = [0.3, 1, 0.05, -0.1]
delay = 41
max_order = 80


def equalize_cable():
    """In time: the taps whose convolution with the channel is nearest to a delayed impulse."""
    convolution = linalg.convolution_matrix(channel, max_order + 1)
    impulse = np.zeros(len(convolution))
    impulse[delay] = 1
    return np.linalg.lstsq(convolution, impulse)[0]
