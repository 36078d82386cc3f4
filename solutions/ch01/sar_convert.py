bits = 6
v_min = -5
v_max = 5


def sar_convert(x):
    """A binary search. Outside the range every trial succeeds, or none does, so it saturates."""
    y = v_min
    step = (v_max - v_min) / 2
    word, trace = [], []
    for _ in range(bits):
        bit = int(y + step <= x)
        y += bit * step
        word.append(bit)
        trace.append(y)
        step /= 2
    return word, trace
