"""The assignment, right answers in several styles, and the slips that make them wrong.

`$y`, `$k`, `$i` and `$t` stand for names that each student chooses.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Answers:
    signature: str
    styles: tuple[str, ...]  # function bodies
    slips: tuple[tuple[str, str], ...]  # right text and wrong text, in any style that has it
    trial: str  # how a student tries the function out
    scipy: str  # and what they compare it with

    @property
    def function(self) -> str:
        return self.signature.partition("(")[0]


# Each list of slips has known mistakes, then relations to the right answer (a gain, a length, a
# conjugate), then values that nothing explains, then exceptions.
ASSIGNMENT = {
    "ch02/linear_convolution": Answers(
        "linear_convolution(h, x)",
        (
            """
            $y = np.zeros(len(h) + len(x) - 1)
            for $i in range(len(h)):
                for $k in range(len(x)):
                    $y[$i + $k] += h[$i] * x[$k]
            return $y""",
            """
            $y = []
            for $k in range(len(h) + len(x) - 1):
                $t = 0.0
                for $i in range(len(h)):
                    if 0 <= $k - $i < len(x):
                        $t += h[$i] * x[$k - $i]
                $y.append($t)
            return $y""",
            """
            x = np.asarray(x)
            $y = np.zeros(len(h) + len(x) - 1)
            for $i, $t in enumerate(h):
                $y[$i : $i + len(x)] += $t * x
            return $y""",
        ),
        (
            ("] += h", "] = h"),
            ("enumerate(h)", "enumerate(h[::-1])"),
            ("0 <= $k", "-len(x) <= $k"),
            ("return $y", "return $y[:-1]"),
            ("return $y", "return $y[::-1]"),
            ("h[$i] * x", "h[$i] + x"),
            ("+= $t * x", "+= $t * x * $i"),
            ("in range(len(x))", "in range(len(x) + 1)"),
        ),
        "linear_convolution(np.array([1.0, 2, 3]), np.array([1.0, 0, -1, $n]))",
        "signal.convolve([1, 2, 3], [1, 0, -1, $n])",
    ),
    "ch04/dft": Answers(
        "dft(x)",
        (
            """
            N = len(x)
            $k = np.arange(N)
            $t = np.exp(-2j * np.pi * np.outer($k, $k) / N)
            return $t @ x""",
            """
            N = len(x)
            $y = np.zeros(N, dtype=complex)
            for $i in range(N):
                for $k in range(N):
                    $y[$i] += x[$k] * np.exp(-2j * np.pi * $i * $k / N)
            return $y""",
            """
            N = len(x)
            $k = np.arange(N)
            return [np.sum(x * np.exp(-2j * np.pi * $i * $k / N)) for $i in range(N)]""",
        ),
        (
            ("-2j", "-1j"),
            ("] += x", "] = x"),
            ("-2j", "2j"),
            ("@ x", "@ x / N"),
            ("dtype=complex", "dtype=float"),
            ("$i * $k", "($i + $k)"),
            ("-2j", "-2"),
            ("np.pi", "pi"),
        ),
        "np.abs(dft(np.cos(np.arange(16) / $n)))",
        "signal.periodogram(np.cos(np.arange(16) / $n))[1]",
    ),
    "ch02/difference_equation": Answers(
        "difference_equation(b, a, x)",
        (
            """
            $y = np.zeros(len(x))
            for $k in range(len(x)):
                $t = sum(b[$i] * x[$k - $i] for $i in range(min(len(b), $k + 1)))
                $t -= sum(a[$i] * $y[$k - $i] for $i in range(1, min(len(a), $k + 1)))
                $y[$k] = $t / a[0]
            return $y""",
            """
            $y = []
            for $k in range(len(x)):
                $t = 0
                for $i in range(len(b)):
                    if $k >= $i:
                        $t += b[$i] * x[$k - $i]
                for $i in range(1, len(a)):
                    if $k >= $i:
                        $t -= a[$i] * $y[$k - $i]
                $y.append($t / a[0])
            return np.array($y)""",
            """
            inputs, outputs = np.zeros(len(b)), np.zeros(len(a))
            $y = np.empty(len(x))
            for $k, $t in enumerate(x):
                inputs = np.concatenate(([$t], inputs[:-1]))
                $y[$k] = (np.dot(b, inputs) - np.dot(a[1:], outputs[:-1])) / a[0]
                outputs = np.concatenate(([$y[$k]], outputs[:-1]))
            return $y""",
        ),
        (
            ("$t -=", "$t +="),
            (" / a[0]", ""),
            ("return $y", "return -$y"),
            ("np.array($y)", "np.array([0] + $y[:-1])"),
            ("* $y[$k - $i]", "* x[$k - $i]"),
            ("inputs[:-1]", "inputs[1:]"),
            ("range(1, len(a))", "range(len(a))"),
        ),
        "difference_equation(np.array([1.0, $n]), np.array([1, -0.5]), np.ones(20))",
        "signal.lfilter([1, $n], [1, -0.5], np.ones(20))",
    ),
    "ch03/frequency_response": Answers(
        "frequency_response(b, a, f, fs)",
        (
            """
            $t = np.exp(-2j * np.pi * f / fs)
            $y = np.polyval(b[::-1], $t) / np.polyval(a[::-1], $t)
            return $y""",
            """
            $y = []
            for $k in f:
                $t = np.exp(2j * np.pi * $k / fs)
                top = sum(b[$i] * $t ** -$i for $i in range(len(b)))
                bottom = sum(a[$i] * $t ** -$i for $i in range(len(a)))
                $y.append(top / bottom)
            return np.array($y)""",
            """
            def evaluate($t):
                $k = np.arange(len($t))
                return np.exp(-2j * np.pi * np.outer(f / fs, $k)) @ $t

            return evaluate(b) / evaluate(a)""",
        ),
        (
            ("2j * np.pi", "1j * np.pi"),
            ("[::-1]", ""),
            ("-2j", "2j"),
            ("return $y", "return np.abs($y)"),
            ("top / bottom", "top - bottom"),
            ("/ evaluate(a)", "* evaluate(a)"),
            ("** -$i", "^ -$i"),
        ),
        "np.abs(frequency_response(np.array([1.0, $n]), np.ones(1), np.arange(50.0), 100))",
        "np.abs(signal.freqz([1, $n], 1, np.arange(50.0), fs=100)[1])",
    ),
    "ch06/windowed_lowpass": Answers(
        "windowed_lowpass(m, f0, fs)",
        (
            """
            $i = np.arange(m + 1)
            $t = 0.54 - 0.46 * np.cos(2 * np.pi * $i / m)
            $y = $t * 2 * f0 / fs * np.sinc(2 * f0 / fs * ($i - m / 2))
            return $y""",
            """
            $y = np.zeros(m + 1)
            for $i in range(m + 1):
                $k = $i - m // 2
                if $k == 0:
                    $t = 2 * f0 / fs
                else:
                    $t = np.sin(2 * np.pi * f0 / fs * $k) / (np.pi * $k)
                $y[$i] = $t * (0.54 - 0.46 * np.cos(2 * np.pi * $i / m))
            return $y""",
            """
            $t = 2 * f0 / fs
            $k = np.arange(-m // 2, m // 2 + 1)
            return list($t * np.sinc($t * $k) * np.hamming(m + 1))""",
        ),
        (
            ("return $y", "return $y / $y.sum()"),
            (" * np.hamming(m + 1)", ""),
            ("$i / m", "$i / (m + 1)"),
            ("$t * 2 * f0", "$t * f0"),
            ("in range(m + 1)", "in range(m)"),
            ("0.54 - 0.46", "0.54 + 0.46"),
            ("np.hamming(m + 1)", "np.hamming(m)"),
        ),
        "windowed_lowpass(20, $n, 1000)",
        "signal.firwin(21, $n, fs=1000, scale=False)",
    ),
}
