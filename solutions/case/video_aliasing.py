import numpy as np

frame_rate = 24
diameter = 0.65
spokes = 5

kmh_at_one_rev = 3.6 * np.pi * diameter


def smallest(value, period):
    """What is left after taking off the nearest whole number of periods."""
    return value - period * np.round(value / period)


def valve_angles(speed_kmh, count):
    rotation = -speed_kmh / kmh_at_one_rev
    return 360 * rotation * np.arange(count) / frame_rate


def seen_rotation(rotations):
    """A rotation of frame_rate / spokes moves each spoke to its neighbour's place, unseen."""
    return smallest(rotations, frame_rate / spokes)


def rotation_from_frames(angles):
    degrees_a_frame = smallest(np.diff(angles), 360 / spokes).mean()
    return degrees_a_frame / 360 * frame_rate


def frozen_speeds(top_kmh):
    lowest = kmh_at_one_rev * frame_rate / spokes
    return np.arange(lowest, top_kmh, lowest)
