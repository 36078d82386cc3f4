gain = 2


def amplify(x):
    return [gain * sample for sample in x]
