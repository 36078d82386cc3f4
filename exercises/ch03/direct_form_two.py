r"""One delay line for poles and zeros

A microcontroller with little memory must run the filter

$$H(z) = \frac{B(z)}{A(z)} = \frac{ {{ b | poly }} }{ {{ a | poly }} }.$$

The signal flow graph called direct form II splits it in two. The input passes through the poles
first, $U(z) = X(z)/A(z)$, and then through the zeros, $Y(z) = B(z)\,U(z)$. Both halves look back
only at $u$, so they share one delay line. The designer must watch $u$ as well as $y$,
because it can overflow when $y$ does not.

Turn the two halves into difference equations, and write `direct_form_two(x)`, which returns `u`
and `y`, each as long as `x`. The delay line starts at zero. `x` is a real NumPy vector of one
sample or more.
"""

import numpy as np

from fdsp_course import iir, zdomain
from grader.authoring import FILTERING, Exercise, Parts, Samples, require

exercise = Exercise(
    section="3.6",
    difficulty=1,
    minutes=15,
    compare=Parts(u=Samples("inner signal"), y=Samples("output")),
    banned=FILTERING,
)


@exercise.parameters
def draw(rng):
    a = rng.polynomial(rng.integer(2, 3), 0.5, 0.9).round(2)
    b = rng.signal(rng.integer(2, 4)).round(1)
    require(abs(a).min() >= 0.1 and zdomain.pole_radius(a) < 0.95 and b[0] != 1)
    return {"b": b, "a": a}


@exercise.reference
def direct_form_two(p, x):
    """Return (u, y): the signal that enters the delay line, and the output."""
    return zdomain.flow_graph_signals(p.b, p.a, x)[:2]


@exercise.check("the inner signal u", weight=2, parts=["u"], small=(4, 5, 6))
def inner(rng, p, size):
    return rng.signal(size)


@exercise.check("the output y", weight=2, parts=["y"], small=(4, 5, 6))
def output(rng, p, size):
    return rng.signal(size)


@exercise.check("inputs of one or two samples", sizes=(1, 2), small=(1, 2))
def short(rng, p, size):
    return rng.signal(size)


@exercise.mistake(
    "Your feedback has the wrong sign. Write A(z) U(z) = X(z) as a difference equation and solve "
    "it for u(k)."
)
def feedback_sign(p, x):
    return zdomain.flow_graph_signals(p.b, [1, *-np.array(p.a[1:])], x)[:2]


@exercise.mistake(
    "Your output is right, but your u has passed through the zeros, as in direct form I. Which "
    "half comes first here?"
)
def zeros_first(p, x):
    return iir.direct_form_1(p.b, p.a, x)[::-1]


@exercise.mistake("Your u is right, but you apply b to the input. Which signal do the zeros get?")
def taps_on_input(p, x):
    return direct_form_two(p, x)[0], np.convolve(p.b, x)[: len(x)]


@exercise.mistake(
    "You feed back past outputs. In this form the feedback comes from the delay line: what does "
    "that hold?"
)
def output_fed_back(p, x):
    loop = np.convolve([0, *p.a[1:]], p.b)
    return zdomain.flow_graph_signals(p.b, [1, *loop[1:]], x)[:2]


@exercise.mistake(
    "Your u is right, but b[0] and b[1] both multiply u(k). Do you shift the delay line before you "
    "have formed y(k)?"
)
def shifted_too_early(p, x):
    return zdomain.flow_graph_signals([p.b[0] + p.b[1], *p.b[2:]], p.a, x)[:2]
