"""The files that `fdsp new` writes: a small working exercise to change into one's own."""

import keyword
import re
from pathlib import Path
from string import Template

from grader.engine.errors import UserError

_EXERCISE = Template('''\
r"""Add an echo

A wall sends every sound back {{ delay }} samples later, scaled by {{ gain }}:

$$$$y(k) = x(k) + {{ gain }}\\, x(k - {{ delay }}).$$$$

Write `$name(x)`, which returns as many samples of $$y$$ as `x` has. `x` is a real
NumPy vector, and the signal is zero before it starts.
"""

import numpy as np

from fdsp_course import systems
from grader.authoring import Exercise, Samples

exercise = Exercise(section="$section", difficulty=1, minutes=10, points=10, compare=Samples())


@exercise.parameters
def draw(rng):
    return {"delay": rng.integer(2, 5), "gain": rng.number(0.2, 0.9, digits=2)}


def echo(x, delay, gain):
    return systems.filter_signal(np.r_[1, np.zeros(delay - 1), gain], [1], x)


@exercise.reference
def $name(p, x):
    """Return x with its echo."""
    return echo(x, p.delay, p.gain)


@exercise.check("long signals", weight=2)
def long_signals(rng, p, size):
    return rng.signal(p.delay + size)


@exercise.check("signals that end just after the echo starts")
def short_signals(rng, p, size):
    return rng.signal(p.delay + 1)


@exercise.mistake("The echo comes one sample late. Which input sample belongs to y(k)?")
def late_echo(p, x):
    return echo(x, p.delay + 1, p.gain)


@exercise.mistake("The echo has echoes of its own. Do you read from x, or from y?")
def echo_fed_back(p, x):
    return systems.filter_signal([1], np.r_[1, np.zeros(p.delay - 1), -p.gain], x)


@exercise.mistake("The end of x turns up at the start: `x[-1]` is the last sample, not zero.")
def negative_index_wraps(p, x):
    return x + p.gain * np.roll(x, p.delay)
''')

_SOLUTION = Template("""\
import numpy as np

# The grader puts each student's own numbers here.
delay = 3
gain = 0.5


def $name(x):
    y = np.array(x, dtype=float)
    y[delay:] += gain * x[:-delay]
    return y
""")

# The template's own names, which the new function must not replace.
_TAKEN = set(re.findall(r"(?:def|import|as) (\w+)", _EXERCISE.template))
_TAKEN |= {"exercise", "delay", "gain", "float"}


def write_scaffold(folder: Path, id: str) -> tuple[Path, Path]:
    """Write the exercise and its solution into the bank in `folder`, and return their paths."""
    if len(id) > 100 or not re.fullmatch(r"([a-z0-9][a-z0-9_-]*/)*[a-z](_?[a-z0-9])*", id):
        raise UserError(
            f"{id!r} cannot be an exercise id. Use lower-case letters, digits and single "
            "underscores, as in ch02/my_echo."
        )
    name = id.rpartition("/")[2]
    if keyword.iskeyword(name) or name in _TAKEN:
        name = f"my_{name}"
    chapter = re.match(r"ch0*(\d+)/", id)
    fields = {"name": name, "section": f"{chapter[1]}.1" if chapter else "2.4"}
    paths = folder / "exercises" / f"{id}.py", folder / "solutions" / f"{id}.py"
    for path in paths:
        if path.exists():
            raise UserError(f"{path} exists already. Choose another id, or edit that file.")
    for path, template in zip(paths, (_EXERCISE, _SOLUTION), strict=True):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(template.substitute(fields), encoding="utf-8")
    return paths
