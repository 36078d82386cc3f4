r"""The tones that zeros make

A test tone of {{ f0 }} Hz and amplitude {{ amplitude }} V is sampled at {{ fs }} Hz. An up-sampler
puts {{ L - 1 }} zeros after each sample, which raises the rate by $L = {{ L }}$. The lowpass filter
that should follow has been left out by mistake.

Between 0 and half the new rate, a spectrum analyser now shows the tone itself and several others,
its images, all of one amplitude. Work out

- `f_lowest`: the frequency of the lowest image, in Hz (the tone itself does not count);
- `f_highest`: the frequency of the highest image in that range, in Hz;
- `each_volts`: the amplitude of each of these cosines, in V.
"""

from fdsp_course import multirate
from grader.authoring import Exercise, Number, Parts

exercise = Exercise(
    section="8.2",
    kind="answer",
    difficulty=1,
    minutes=10,
    points=6,
    compare=Parts(
        f_lowest=Number("the lowest image in Hz", tolerance=0, absolute=0.5),
        f_highest=Number("the highest image in Hz", tolerance=0, absolute=0.5),
        each_volts=Number("the amplitude of each cosine in V", tolerance=0.005),
    ),
)


@exercise.parameters
def draw(rng):
    fs = rng.integer(800, 2400, step=100)
    return {
        "fs": fs,
        "f0": rng.integer(50, fs // 2 - 50, step=10),
        "amplitude": rng.number(1, 6, 1),
        "L": rng.integer(3, 8),
    }


@exercise.reference
def upsampling_images(p):
    """Fill in the three values."""
    tones = multirate.image_frequencies(p.f0, p.fs, p.L)
    return tones[1], tones[-1], p.amplitude / p.L


@exercise.mistake(
    "You shift only the tone's positive frequency. A cosine also has a line at -f0, and that one "
    "repeats too."
)
def mirror_images_missed(p):
    return p.fs + p.f0, (p.L - 1) // 2 * p.fs + p.f0, p.amplitude / p.L


@exercise.mistake("Your highest image lies above half the new rate, outside the range asked for.")
def beyond_half_the_rate(p):
    return p.fs - p.f0, p.L * p.fs - p.f0, p.amplitude / p.L


@exercise.mistake(
    "Your frequencies are right. But the cosines must add up to the original samples where these "
    "were kept, and there are several of them now."
)
def amplitude_unchanged(p):
    return *upsampling_images(p)[:2], p.amplitude


@exercise.mistake(
    "Your frequencies are right. You share the tone's power among the cosines, but the zeros have "
    "lowered the mean power as well."
)
def power_shared(p):
    return *upsampling_images(p)[:2], p.amplitude / p.L**0.5
