"""Nyquist frequency

A signal is sampled at {{ fs }} Hz. What is the highest frequency that it can hold?
"""

from grader.authoring import Exercise, Number

exercise = Exercise(section="1.2", kind="answer", compare=Number(), points=5)


@exercise.parameters
def draw(rng):
    return {"fs": round(10 ** rng.number(2, 7), 2)}


@exercise.reference
def nyquist(p):
    """Return the frequency in Hz."""
    return p.fs / 2
