r"""Half a spectrum is enough

A wireless sensor takes $N = {{ n }}$ real samples and computes their DFT,
$X(i) = \sum_k x(k)\, e^{-j 2\pi i k/N}$. To save power it sends only bins 0 to {{ n // 2 }}:

{% for part in real %}- $X({{ loop.index0 }}) = {{ part }}{% if imaginary[loop.index0] %} {{
imaginary[loop.index0] | signed }}j{% endif %}$
{% endfor %}
Use the properties of the DFT, and no inverse transform in full, to work out with pen and paper

- `missing`: the bin $X({{ n - i }})$, as a complex number such as `2 - 3j`;
- `first`: the sample $x(0)$;
- `power`: the average power $\frac{1}{N}\sum_k x(k)^2$;
- `delayed`: bin {{ i }} of the DFT of $y(k) = x((k - {{ delay }}) \bmod N)$, also complex.
"""

import numpy as np

from fdsp_course import spectral
from grader.authoring import Exercise, Number, Parts, require

exercise = Exercise(
    section="4.3",
    kind="answer",
    difficulty=2,
    minutes=15,
    points=8,
    compare=Parts(
        missing=Number("the missing bin", tolerance=0.005),
        first=Number("the first sample", tolerance=0.005),
        power=Number("the average power", tolerance=0.005),
        delayed=Number("the bin of the delayed signal", tolerance=0.005),
    ),
)


@exercise.parameters
def draw(rng):
    n = rng.choice([6, 8])
    real, imaginary = (
        [rng.sign() * rng.integer(2, 9) for _ in range(n // 2 + 1)] for _ in range(2)
    )
    imaginary[0] = imaginary[-1] = 0
    require(2 * sum(real) != real[0] + real[-1])
    i, delay = rng.integer(1, n // 2 - 1), rng.integer(1, n - 1)
    return {"n": n, "real": real, "imaginary": imaginary, "i": i, "delay": delay}


def sent(p):
    return np.array(p.real) + 1j * np.array(p.imaginary)


@exercise.reference
def half_a_spectrum(p):
    """Fill in the four values."""
    bins = spectral.complete_spectrum(sent(p), p.n)
    x = spectral.inverse_dft(bins).real
    return bins[p.n - p.i], x[0], np.mean(x**2), spectral.delay_spectrum(bins, p.delay)[p.i]


@exercise.mistake("Your missing bin is a plain copy of its mirror image. Could x then be real?")
def not_conjugated(p):
    return sent(p)[p.i], *half_a_spectrum(p)[1:]


@exercise.mistake("You count bin N/2 twice. Which bin is its mirror image?")
def middle_bin_twice(p):
    missing, first, power, delayed = half_a_spectrum(p)
    return missing, first + p.real[-1] / p.n, power + (p.real[-1] / p.n) ** 2, delayed


@exercise.mistake(
    "Your power is the energy of x. Parseval's identity has one factor 1/N, and the average "
    "another."
)
def energy_for_power(p):
    missing, first, power, delayed = half_a_spectrum(p)
    return missing, first, power * p.n, delayed


@exercise.mistake(
    "Your `delayed` is turned the wrong way, which advances x. A delay makes the phase lag."
)
def advanced(p):
    return *half_a_spectrum(p)[:3], sent(p)[p.i] * np.exp(2j * np.pi * p.i * p.delay / p.n)
