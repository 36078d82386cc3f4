r"""Where does the transform converge?

A filter that works on a stored record may look ahead as well as back, so its impulse response
runs both ways:

$$x(k) = {{ g[0] }}\,({{ c[0] }})^k {{ g[1] | signed }}\,({{ c[1] }})^k
\ \text{ for } k \ge 0, \qquad
x(k) = {{ h[0] }}\,({{ d[0] }})^k {{ h[1] | signed }}\,({{ d[1] }})^k
\ \text{ for } k \le -1.$$

Its Z-transform $X(z) = \sum_k x(k)\, z^{-k}$, summed over all integers $k$, converges in a ring.
Sum the geometric series with pen and paper, and give

- `inner` and `outer`: the two radii of the ring;
- `value`: $X(z)$ at $z = {{ z0 }}$, which lies in the ring.
"""

from fdsp_course import zdomain
from grader.authoring import Exercise, Number, Parts, require

exercise = Exercise(
    section="3.2",
    kind="answer",
    difficulty=1,
    minutes=12,
    points=6,
    compare=Parts(
        inner=Number("the inner radius", tolerance=0.005),
        outer=Number("the outer radius", tolerance=0.005),
        value=Number("the value of X", tolerance=0.005),
    ),
)


@exercise.parameters
def draw(rng):
    g, h = ([rng.sign() * rng.integer(2, 6) for _ in range(2)] for _ in range(2))
    c = rng.sample([rng.number(0.1, 0.45, 2), -rng.number(0.55, 0.9, 2)], 2)
    d = rng.sample([rng.sign() * rng.number(1.5, 2.4, 1), rng.sign() * rng.number(2.8, 5, 1)], 2)
    z0 = rng.sign() * rng.choice([1.1, 1.2, 1.25])
    every = terms(g, c, z0) + terms([-weight for weight in h], d, z0)
    require(abs(sum(every)) > 0.3 * sum(map(abs, every)))
    return {"g": g, "c": c, "h": h, "d": d, "z0": z0}


def terms(weights, poles, z):
    return [weight * z / (z - pole) for weight, pole in zip(weights, poles, strict=True)]


@exercise.reference
def two_sided_transform(p):
    """Fill in the three values."""
    value = sum(terms(p.g, p.c, p.z0)) - sum(terms(p.h, p.d, p.z0))
    return *zdomain.region_of_convergence(p.c, p.d), value


@exercise.mistake(
    "Your ring is too wide: in parts of it one of the four series diverges. X exists only where "
    "all of them converge."
)
def union_of_regions(p):
    return min(map(abs, p.c)), max(map(abs, p.d)), two_sided_transform(p)[2]


@exercise.mistake(
    "Your inner radius overlooks the negative base. Does the sign of its ratio decide whether a "
    "geometric series converges?"
)
def sign_counted(p):
    return max(p.c), *two_sided_transform(p)[1:]


@exercise.mistake(
    "You use the causal pair z/(z - d) for the terms with k < 0 as well. Write out that series "
    "from k = -1 and sum it."
)
def anticausal_sign(p):
    return *two_sided_transform(p)[:2], sum(terms(p.g + p.h, p.c + p.d, p.z0))


@exercise.mistake("Your series for the left-hand part includes k = 0. Which is its first term?")
def origin_counted_twice(p):
    inner, outer, value = two_sided_transform(p)
    return inner, outer, value + sum(p.h)
