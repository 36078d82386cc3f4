r"""Linear, time-invariant, causal?

Convolution describes only systems that are linear and time-invariant, and only a causal system can
run in real time. Here are six blocks from a signal chain. Their inputs $x$ are real, and $k$ runs
over all the integers.

{% for block in blocks %}{{ loop.index }}. `y(k) = {{ block }}`
{% endfor %}
A system is *linear* if the input $a x_1 + b x_2$ always gives $a y_1 + b y_2$, for any real $a$ and
$b$. It is *time-invariant* if delaying any input by any number of samples only delays the output by
as many. It is *causal* if no $y(k)$ depends on an input sample later than $k$.

Answer `linear`, `invariant` and `causal`, each with a list of six values in the order above: 1 if
the block has the property, and 0 if it has not.
"""

import functools

import numpy as np

from fdsp_course import systems
from grader.authoring import Exercise, Integers, Parts, require

exercise = Exercise(
    section="2.3",
    kind="answer",
    difficulty=2,
    minutes=15,
    points=9,
    compare=Parts(
        linear=Integers("which blocks are linear"),
        invariant=Integers("which blocks are time-invariant"),
        causal=Integers("which blocks are causal"),
    ),
)

# N is a digit from 2 to 9, drawn for each block. It changes no property, so the probes take 3.
OFFSET = {
    "x(k) + N": lambda x, k: x(k) + 3,
    "x(k+N) - 1": lambda x, k: x(k + 3) - 1,
    "x(k-N) + k": lambda x, k: x(k - 3) + k,
}
VARYING_GAIN = {
    "k x(k-N)": lambda x, k: k * x(k - 3),
    "cos(k+N) x(k)": lambda x, k: np.cos(k + 3) * x(k),
    "(-1)^k x(k+N)": lambda x, k: (-1) ** k * x(k + 3),
    "k x(k)^N": lambda x, k: k * x(k) ** 3,
}
WARPED_TIME = {"x(Nk)": lambda x, k: x(3 * k), "x(N0-k)": lambda x, k: x(30 - k)}
OTHERS = {
    "x(k) - x(k-N)": lambda x, k: x(k) - x(k - 3),
    "x(k+1) - N x(k-1)": lambda x, k: x(k + 1) - 3 * x(k - 1),
    "|x(k-N)|": lambda x, k: abs(x(k - 3)),
    "x(k) x(k-N)": lambda x, k: x(k) * x(k - 3),
    "max(x(k), x(k+N))": lambda x, k: np.maximum(x(k), x(k + 3)),
}
EXAMPLE = {"x(k-1) + x(k)": lambda x, k: x(k - 1) + x(k), "2^x(k+1)": lambda x, k: 2 ** x(k + 1)}


@exercise.parameters
def draw(rng):
    if rng.simple:  # the statement's example must classify none of the student's own blocks
        return {"blocks": list(EXAMPLE), "_forms": list(EXAMPLE)}
    forms = rng.sample([*OFFSET, *VARYING_GAIN, *WARPED_TIME, *OTHERS], 6)
    require(all(2 <= count <= 4 for count in np.sum([probe(form) for form in forms], axis=0)))
    return {"blocks": [f.replace("N", str(rng.integer(2, 9))) for f in forms], "_forms": forms}


@functools.cache
def probe(form):
    rule, k = (OFFSET | VARYING_GAIN | WARPED_TIME | OTHERS | EXAMPLE)[form], np.arange(64)
    return systems.classify_system(lambda x: rule(lambda i: np.interp(i, k, x, 0, 0), k))


@exercise.reference
def classify_blocks(p):
    """Fill in the three lists."""
    return tuple(np.array([probe(form) for form in p._forms], dtype=int).T)


def granted(p, which, group):
    answers = classify_blocks(p)
    answers[which][[form in group for form in p._forms]] = 1
    return answers


@exercise.mistake(
    "You call a block linear that adds a term of its own. What must a linear system give for an "
    "input of zeros?"
)
def offset_called_linear(p):
    return granted(p, 0, OFFSET)


@exercise.mistake(
    "You call a block time-invariant whose gain depends on k. When the input is delayed, is that "
    "gain delayed with it?"
)
def varying_gain_called_invariant(p):
    return granted(p, 1, VARYING_GAIN)


@exercise.mistake(
    "You call a block time-invariant that speeds up or reverses its input. Follow one impulse "
    "through it, and then a later one."
)
def warped_time_called_invariant(p):
    return granted(p, 1, WARPED_TIME)
