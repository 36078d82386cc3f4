r"""The parallel form

On a processor with several multipliers, sections side by side run faster than sections in a row.
A filter of order $n$ with distinct poles $p_i$ expands into partial fractions,

$$H(z) = \frac{b_0 + \dots + b_n z^{-n}}{1 + a_1 z^{-1} + \dots + a_n z^{-n}}
= R_0 + \sum_{i=1}^{n} \frac{R_i}{1 - p_i z^{-1}}.$$

The two terms of a conjugate pair add up to one section with real coefficients,

$$\frac{c_0 + c_1 z^{-1}}{1 + d_1 z^{-1} + d_2 z^{-2}},$$

and a real pole gives one with $c_1 = d_2 = 0$.

Write `parallel_sections(b, a)`, which returns the `constant` $R_0$ and the `sections`, a row
`[c0, c1, d1, d2]` for each. `b` and `a` are real NumPy vectors of one length, with `a[0] = 1` and
$n \ge 2$. No pole is zero, and at most one is real.
"""

import numpy as np

from fdsp_course import iir
from grader.authoring import Exercise, Matrix, Number, Parts, require

exercise = Exercise(
    section="7.7.2",
    difficulty=3,
    minutes=30,
    compare=Parts(constant=Number("the constant"), sections=Matrix("sections", any_row_order=True)),
)


@exercise.reference
def parallel_sections(p, b, a):
    """Return (constant, sections), with a row [c0, c1, d1, d2] for each section."""
    numerators, denominators, constant = iir.to_parallel(b, a)
    return constant, np.hstack([numerators[:, :2], denominators[:, 1:]])


def system(rng, order):
    poles, b = rng.roots(order, 0.5, 0.9), rng.signal(order + 1)
    require(np.sum(poles.imag == 0) == order % 2)
    return b, np.poly(poles).real.round(6)


@exercise.check("conjugate pairs", weight=2, parts=["sections"], sizes=(2, 4, 6), small=(2, 4))
def pairs(rng, p, size):
    return system(rng, size)


@exercise.check("a real pole among them", weight=2, parts=["sections"], sizes=(3, 5), small=(3, 5))
def real_pole(rng, p, size):
    return system(rng, size)


@exercise.check("the constant", parts=["constant"], sizes=(2, 3, 4), small=(2, 3))
def constant_term(rng, p, size):
    return system(rng, size)


@exercise.mistake(
    "Your constant is H at z = infinity, where each section still gives its c0. At which z do all "
    "the sections vanish?"
)
def constant_at_infinity(p, b, a):
    return b[0], parallel_sections(p, b, a)[1]


@exercise.mistake(
    "Only your c1 is wrong, by its sign. Put the two fractions over their common denominator again."
)
def c1_negated(p, b, a):
    constant, sections = parallel_sections(p, b, a)
    return constant, sections * [1, -1, 1, 1]


@exercise.mistake(
    "Your c1 multiplies each residue by its own pole. Over a common denominator, a residue meets "
    "the other pole of the pair."
)
def conjugate_missing(p, b, a):
    constant, sections = parallel_sections(p, b, a)
    c0, c1, d1, d2 = sections.T
    return constant, np.column_stack([c0, np.where(d2 == 0, 0, c0 * d1 - c1), d1, d2])


@exercise.mistake(
    "You treat the real pole as a pair with itself. It has only one term in the expansion."
)
def real_pole_paired(p, b, a):
    constant, sections = parallel_sections(p, b, a)
    return constant, [
        [c0, c1, d1, d2] if d2 else [2 * c0, 2 * c0 * d1, 2 * d1, d1**2]
        for c0, c1, d1, d2 in sections
    ]
