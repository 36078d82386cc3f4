"""Amplify

Write `amplify(x)`, which multiplies the signal by {{ gain }}.
"""

from grader.authoring import Exercise

exercise = Exercise(section="1.1", difficulty=1, points=10)


@exercise.parameters
def draw(rng):
    return {"gain": rng.number(2, 900)}


@exercise.check("positive samples", weight=3)
def positive(rng, p, size):
    return (rng.numbers(1, 2, size),)


@exercise.check("negative samples", weight=2)
def negative(rng, p, size):
    return (rng.numbers(-2, -1, size),)


@exercise.reference
def amplify(p, x):
    """Return x times the gain."""
    return [p.gain * sample for sample in x]
