import math

top_speed = 300
fs1 = 50
seen1 = -12.5
fs2 = 60
seen2 = 7.5
fs3 = 70


def apparent(speed, fs):
    """Whole turns between flashes cannot be seen."""
    return speed - fs * round(speed / fs)


def strobe_shaft_speed():
    """List the speeds that fit the first reading, and find the one that fits the second."""
    speed = seen1 % fs1
    while abs(apparent(speed, fs2) - seen2) > 0.01 and speed < top_speed:
        speed += fs1
    # The mark stands still if it makes a whole number of turns between flashes.
    turns = math.ceil(speed / fs3)
    return speed, apparent(speed, fs3), speed / turns
