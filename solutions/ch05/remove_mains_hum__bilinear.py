import numpy as np
from scipy import signal

fs = 800
lines = [50, 150]
width = 4


def remove_mains_hum():
    """`iirnotch` carries an analog notch of quality Q over by the bilinear transformation."""
    sections = [np.concatenate(signal.iirnotch(f, Q=f / width, fs=fs)) for f in lines]
    return signal.sos2tf(sections)
