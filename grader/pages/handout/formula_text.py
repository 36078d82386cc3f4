r"""A LaTeX formula spelt out in plain text, for a comment or a terminal.

pylatexenc cannot do this job, because it drops the grouping and so changes the mathematics:
\frac{s}{s^2 + 1} comes out as s/s^2 + 1, z^{n-1} as z^n-1, and \tfrac12 as 12.
"""

import functools
import itertools
import re
import unicodedata
from xml.etree.ElementTree import Element

from .formulas import WIDE_GAPS, parse_formula

_RELATIONS = set("=<>≤≥≈≠←→⇒⇔↔∈∝≡×·⋅∗⋆")
_SIGNS = set("+−±")
_ACCENTS = {"^": "hat", "¯": "bar", "―": "bar", "‾": "bar", "~": "tilde", "˙": "dot", "→": "vec"}
_SCRIPTS = {
    **dict.fromkeys(("msub", "munder"), "_"),
    **dict.fromkeys(("msup", "mover"), "^"),
    **dict.fromkeys(("msubsup", "munderover"), "_^"),
}
_BARS = re.compile(r"\|([^|]*)\|")
_WIDE_GAP = "\t"  # between formulas that share a line
_PLAIN = str.maketrans({"−": "-", "∑": "sum", "∏": "product", "∫": "integral", "\xa0": " "})
# What needs no brackets round it: a number, a symbol, H(z), or something already in brackets.
_ATOM = re.compile(r"[\d.]+|.(_\w+)?|[A-Za-z]?(_\w+)?\([^()]*\)|\|[^|]*\|")


@functools.lru_cache(maxsize=4096)
def formula_text(latex: str, display: bool) -> str:
    """In a display, each row of a table and each of several long formulas gets its own line."""
    text = re.sub(r" +", " ", _text(parse_formula(latex, display)).translate(_PLAIN))
    text = re.sub(r"(?<=[(\[]) | (?=[)\],;]|\.(?!\d))", "", text).strip()
    text = _BARS.sub(lambda pair: f"|{pair[1].strip(' ')}|", text).replace("/ sqrt", "/sqrt")
    gap = "\n" if display and len(text) > 72 else "   "
    return re.sub(rf"\s*{_WIDE_GAP}\s*", gap, text)


def _grouped(node: Element, sign: str = "") -> str:
    """In brackets if need be. `sign` is the _ or ^ before a script."""
    text = _text(node).strip()
    if sign and not any(part.tag == "mtext" for part in node.iter()):
        text = text.replace(" ", "")
    is_word = text.isalpha() and text.isascii() and (sign == "_" or len([*node.itertext()]) == 1)
    if sign == "^" and re.match(r"\w+\(", text):  # e^j(a + b) would read as a product
        return f"({text})"
    return text if is_word or _ATOM.fullmatch(text) else f"({text})"


def _text(node: Element) -> str:
    tag, text = node.tag, node.text or ""
    if tag == "mfrac":
        bar = " choose " if node.get("linethickness") == "0" else "/"
        return f"{_grouped(node[0])}{bar}{_grouped(node[1])}"
    if tag == "msqrt":
        return f" sqrt({_row(node)})"
    if tag == "mroot":
        return f"({_text(node[0])})^(1/{_grouped(node[1])})"
    if tag == "mover" and (accent := _ACCENTS.get(node[1].text or "")):
        return f"{_grouped(node[0])}_{accent} "
    if tag in _SCRIPTS:
        scripts = zip(_SCRIPTS[tag], node[1:], strict=True)
        text = "".join(sign + _grouped(part, sign) for sign, part in scripts)
        text = re.sub(r"\^\(?([′″∘])\)?", r"\1", text).replace("∘", "°")
        return f"{_row([node[0]], closed=False).rstrip()}{text} "
    if tag == "mtable":
        rows = ("  ".join(_text(cell).strip() for cell in row) for row in node)
        return f";{_WIDE_GAP}".join(rows)
    if tag == "mspace":
        width = node.get("width", "")
        return _WIDE_GAP if width in WIDE_GAPS else " " * ("negative" not in width)
    if len(node):
        return _row(node)
    word = text.translate(_PLAIN)  # a sum or an integral becomes a word too
    if text in _RELATIONS or (tag in ("mi", "mo") and len(word) > 1 and word.isalpha()):
        return f" {text} "
    if tag == "mi" and text > "\uffff":  # a bold or script letter, which most fonts lack
        return unicodedata.normalize("NFKC", text)
    return ", " if text == "," else text


def _cases(table: Element) -> str:
    """As {1 if k = 0; 0 otherwise}, with the sentence's punctuation after the brace."""
    rows = []
    for row in table:
        value, *rest = (_text(cell).strip() for cell in row)
        condition = " ".join(rest)
        needs_if = condition and not re.match(r"(if|for|when|otherwise|else\w*)\b", condition)
        rows.append(f"{value.rstrip(',')} {'if ' if needs_if else ''}{condition}".strip())
    text = "; ".join(row.rstrip(",;.") for row in rows)
    return f"{{{text}}}{rows[-1][len(rows[-1].rstrip(',;.')) :]}"


def _row(nodes: Element | list[Element], *, closed: bool = True) -> str:
    """`closed` is false where something, such as a power, applies to the end of the row."""
    text, parts = "", [_text(node) for node in nodes]
    for index, (brace, table) in enumerate(itertools.pairwise(nodes)):
        if brace.text == "{" and table.tag == "mtable" and parts[index + 2 : index + 3] != ["}"]:
            parts[index : index + 2] = "", _cases(table)
    for index, (node, part) in enumerate(zip(nodes, parts, strict=True)):
        before, after = text.strip()[-1:], "".join(parts[index + 1 :]).strip()[:1]
        while node.tag in ("mrow", "mstyle") and len(node) == 1:
            node = node[0]
        if node.tag == "mfrac":
            alone = after in {*",.;)]|", *_RELATIONS, *_SIGNS} if after else closed
            is_argument = before == "/" or re.search(r"[a-z]{2}(_\w+)? +$", text)
            part = f" {part} " if alone and not is_argument else f" ({part}) "
        elif part in _SIGNS and before and before not in {*"([,", *_RELATIONS}:
            part = f" {part} "
        elif before == ")" and part[:1].isalnum():
            part = f" {part}"
        elif part.startswith(("(", "/")) and before.isalnum() and not text.endswith(_WIDE_GAP):
            text = text.rstrip(" ") if not re.search(r"\^\w+ $", text) else text
        text += part
    return text
