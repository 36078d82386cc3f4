"""Values as a person reads them, and as Python to paste."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..compare import Comparator, Decibels, Leaf, Matrix, Phase, Sections, WrongForm
from ..compare.base import peak


def number(value: complex, digits: int = 5, scale: float | None = None) -> str:
    """Rounded, with what is only rounding noise beside `scale` shown as 0."""
    value = complex(value)
    noise = 1e-12 * (scale or 0.0) or 1e-12 * peak(np.array([value]))
    real, imag = (0.0 if abs(part) <= noise else part for part in (value.real, value.imag))
    if not imag:
        return _real(real, digits)
    if not real:
        return f"{_real(imag, digits)}j"
    return f"{_real(real, digits)}{'-' if imag < 0 else '+'}{_real(abs(imag), digits)}j"


def _real(value: float, digits: int) -> str:
    return f"{value:.0f}" if 10**digits <= abs(value) < 1e15 else f"{value:.{digits}g}"


def brief(value: Any, digits: int = 5, most: int = 12) -> str:
    """An argument or a plain value, with the middle of a long one left out."""
    if isinstance(value, str):
        return f'"{value[:60]}"'
    if isinstance(value, bool) or value is None:
        return str(value)
    if isinstance(value, np.generic):
        return brief(value.item(), digits)
    if isinstance(value, int | float | complex):
        return number(complex(value), digits) if abs(value) < 1e300 else str(value)[:20]
    if isinstance(value, dict):
        pairs = list(value.items())[:most]
        return "{" + ", ".join(f"{brief(k)}: {brief(v, digits, most)}" for k, v in pairs) + "}"
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return brief(value.item(), digits)
    flat = isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind in "fc"
    scale = peak(value) if flat else None
    inner = most if flat else max(most // 2, 2)

    def items(part: Any) -> list[str]:
        return [number(v, digits, scale) if flat else brief(v, digits, inner) for v in part]

    if len(value) <= most:
        return "[" + ", ".join(items(value)) + "]"
    shown = [*items(value[: max(most - 4, 1)]), "...", *items(value[-2:])]
    return f"[{', '.join(shown)}] ({len(value)} values)"


def result(compare: Comparator, value: Any, digits: int = 5) -> str:
    """A value in standard form; one of several parts is given with its name."""
    texts = []
    for leaf in compare.leaves(value):
        if isinstance(leaf.value, WrongForm):
            text = str(leaf.value).replace("`", "")
        elif _is_one_number(leaf):
            text = brief(leaf.value[0], digits)
        elif isinstance(leaf.compare, Matrix | Sections):
            text = "[" + ", ".join(brief(row, digits, 8) for row in leaf.value[:4])
            text += "]" if len(leaf.value) <= 4 else f", ...] ({len(leaf.value)} rows)"
        elif getattr(leaf.compare, "analog", False):
            text = brief(leaf.value.tolist(), digits)  # small beside the others, yet not noise
        else:
            text = brief(leaf.value, digits)
        texts.append(f"{leaf.name} = {text}" if leaf.name else text)
    return ", ".join(texts)


def _is_one_number(leaf: Leaf) -> bool:
    if isinstance(leaf.compare, Phase | Decibels):
        return leaf.value.size == 1
    return getattr(leaf.compare, "scalar", False)


def expected_result(compare: Comparator, value: Any, digits: int = 5) -> str:
    text = result(compare, value, digits)
    has_phase = any(isinstance(leaf.compare, Phase) for leaf in compare.leaves(value))
    return text.replace("nan", "any") if has_phase else text


def source(value: Any) -> str:
    """Python that makes exactly this argument."""
    if isinstance(value, np.ndarray):
        return f"np.array({source(value.tolist())})"
    if isinstance(value, list):
        return "[" + ", ".join(map(source, value)) + "]"
    if isinstance(value, tuple):
        return "(" + ", ".join(map(source, value)) + ",)"
    if isinstance(value, complex):
        return f"{value.real!r}{value.imag:+}j"
    if isinstance(value, np.generic):
        return source(value.item())
    return (
        f"float('{value}')" if isinstance(value, float) and not np.isfinite(value) else repr(value)
    )


def snippet(function: str, names: Sequence[str], arguments: Sequence[Any]) -> str:
    """A call to paste. The values stand inside it, so that it rebinds none of the givens."""
    if not arguments:
        return f"print({function}())"
    lines = ["import numpy as np", "", f"print({function}("]
    for name, argument in zip(names, arguments, strict=True):
        text = source(argument) + ","
        wrapped = [text] if isinstance(argument, str) else _wrap(text)
        wrapped[-1] += f"  # {name}"
        lines += ["    " + line for line in wrapped]
    return "\n".join([*lines, "))"])


def _wrap(text: str) -> list[str]:
    return textwrap.wrap(
        text, 76, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
    )


def inputs(names: Sequence[str], arguments: Sequence[Any]) -> str:
    pairs = zip(names, arguments, strict=True)
    return ", ".join(f"`{name} = {brief(value, 12, most=40)}`" for name, value in pairs)


def count(n: int, noun: str) -> str:
    return f"{'one' if n == 1 else n} {noun}{'' if n == 1 else 's'}"
