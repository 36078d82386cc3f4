fs = 8000


def nyquist():
    return fs / 2
