r"""From words to volts

A waveform generator has a bipolar DAC of $N = {{ bits }}$ bits with the reference
$V_r = {{ reference }}$ V. Its $2^N$ levels are evenly spaced, one step $q$ apart, from $-V_r$ up to
$V_r - q$. One of them is exactly 0 V.

{% if coding == "offset binary" %}The words are in **offset binary**: read as an unsigned number, a
word counts the steps up from $-V_r$.{% else %}The words are in **two's complement**: a word counts
the steps from 0 V, and its most significant bit has the weight $-2^{N-1}$ where an unsigned number
would have $+2^{N-1}$.{% endif %} Each word arrives with its **{{ first_bit }} significant bit
first**.

Write `bipolar_dac(words)`, which returns the voltage for each word. `words` is a 2-D NumPy array of
zeros and ones, with one word of $N$ bits in each row.
"""

import numpy as np

from fdsp_course import sampling
from grader.authoring import Exercise, require

exercise = Exercise(section="1.6.1", difficulty=1, minutes=10)


@exercise.parameters
def draw(rng):
    return {
        "bits": rng.integer(4, 8),
        "reference": rng.integer(4, 48) / 4,
        "coding": rng.choice(["offset binary", "two's complement"]),
        "first_bit": rng.choice(["most", "least"]),
    }


def most_significant_first(p, words):
    return words if p.first_bit == "most" else words[:, ::-1]


def top_bit(p):
    return most_significant_first(p, np.eye(1, p.bits, dtype=int))


@exercise.reference
def bipolar_dac(p, words):
    """Return one voltage for each row of words."""
    offset_binary = words if p.coding == "offset binary" else words ^ top_bit(p)
    return [sampling.dac(word, p.reference) for word in most_significant_first(p, offset_binary)]


@exercise.check("random words", weight=2, sizes=(3, 5, 9), small=(2, 3, 4))
def random_words(rng, p, size):
    words = rng.integers(0, 1, size * p.bits).reshape(size, p.bits)
    require((words != words[:, ::-1]).any() and np.ptp(bipolar_dac(p, words)) > 0)
    return words


@exercise.check("both ends of the range, and both sides of zero", sizes=(4, 5), small=(2, 3, 4))
def extremes(rng, p, size):
    top = top_bit(p)[0]
    words = [top, 1 - top, 0 * top, top | 1, rng.integers(0, 1, p.bits)]
    return np.array(rng.sample(words[: max(size, 4)], size))


@exercise.mistake("You read each word from the wrong end. Which bit comes first?")
def bit_order(p, words):
    return bipolar_dac(p, words[:, ::-1])


@exercise.mistake(
    "Your voltages have the top bit inverted, which is what tells offset binary from two's "
    "complement. Which word means 0 V in your coding?"
)
def other_coding(p, words):
    return bipolar_dac(p, words ^ top_bit(p))


@exercise.mistake(
    "Your voltages cover only half the range. The 2^N steps must span from -Vr to +Vr."
)
def step_halved(p, words):
    return np.divide(bipolar_dac(p, words), 2)


@exercise.mistake(
    "Your highest level is +Vr, so none is at 0 V. The highest should be one step short of it."
)
def reaches_the_reference(p, words):
    return np.add(bipolar_dac(p, words), p.reference) / (1 - 0.5**p.bits) - p.reference
