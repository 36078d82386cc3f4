"""LaTeX formulas as MathML for a browser, and as one line of text for a comment."""

import functools
import html
import re
import unicodedata
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from ..errors import GraderFault

_ARITY = {"mfrac": 2, "msub": 2, "msup": 2, "mroot": 2, "msubsup": 3, "munderover": 3}
_RELATIONS = set("=<>≤≥≈≠→⇒⇔↔∈∝≡×·⋅∗⋆")
_ACCENTS = {"^": "hat", "¯": "bar", "―": "bar", "‾": "bar", "~": "tilde", "˙": "dot", "→": "vec"}
_PLAIN = str.maketrans({"−": "-", "∑": "sum", "∏": "product", "∫": "integral", "\xa0": " "})
_ATOM = re.compile(r"[\w.∞*′]+|\w*\([^()]*\)|\|[^|]*\|")
# The converter knows these layouts only by other names.
_ALIASES = {"{aligned}": "{align*}", "{align}": "{align*}", "{gathered}": "{matrix}"}


@functools.lru_cache(maxsize=4096)
def _parse(latex: str, display: bool) -> Element:
    """Raises `GraderFault` where the converter would pass on what it does not understand."""
    try:
        source = latex
        for name, known in _ALIASES.items():
            source = source.replace(name, known)
        _check_pairs(source)
        tree = convert_to_element(source, display="block" if display else "inline")
        for node in tree.iter():
            if node.text and (unknown := re.search(r"\\[A-Za-z]+|^&$", node.text)):
                raise ValueError(f"{unknown[0]} is not supported there")
            if len(node) != _ARITY.get(node.tag, len(node)):
                raise ValueError("a fraction or an index lacks a part")
            node.text = node.text and html.unescape(node.text)
            for name in ("href", "style", "xmlns"):
                node.attrib.pop(name, None)
    except Exception as error:  # the converter's errors share no base class
        reason = str(error) or type(error).__name__
        raise GraderFault(f"The formula ${latex}$ cannot be typeset: {reason}.") from error
    return tree


def _check_pairs(latex: str) -> None:
    bare = re.sub(r"\\[\\{}]", "", latex)
    if bare.count("{") != bare.count("}"):
        raise ValueError("its braces do not pair up")
    for name in re.findall(r"\\begin\{(.*?)\}", bare):
        if not re.fullmatch(r"[pbBvV]?matrix\*?|smallmatrix|cases|array|split|align\*", name):
            raise ValueError(f"the environment {name} is not supported")


@functools.lru_cache(maxsize=4096)
def formula_mathml(latex: str, display: bool) -> str:
    return tostring(_parse(latex, display), encoding="unicode", short_empty_elements=False)


@functools.lru_cache(maxsize=4096)
def formula_text(latex: str, display: bool) -> str:
    text = re.sub(r" +", " ", _text(_parse(latex, display)).translate(_PLAIN))
    return re.sub(r"(?<=[(\[]) | (?=[)\],])", "", text).strip()


def _grouped(node: Element, *, tight: bool = False) -> str:
    text = _text(node).strip()
    if tight and not any(part.tag == "mtext" for part in node.iter()):
        text = text.replace(" ", "")
    mixed = re.fullmatch(r"[\d.]+[^\W\d]\w*|[^\W\d]*[^\x00-\x7f]\w+", text)  # 2N or πk: a product
    return text if _ATOM.fullmatch(text) and not mixed else f"({text})"


def _text(node: Element) -> str:
    tag, text = node.tag, node.text or ""
    if tag == "mfrac":
        if node.get("linethickness") == "0":
            return f"{_text(node[0])} choose {_text(node[1])}"
        return f" ({_grouped(node[0])}/{_grouped(node[1])}) "
    if tag == "msqrt":
        return f" sqrt({_row(node)})"
    if tag == "mroot":
        return f"{_grouped(node[0])}^(1/{_grouped(node[1])})"
    if tag == "mover" and (accent := _ACCENTS.get(node[1].text or "")):
        return f"{_grouped(node[0])}_{accent}"
    if tag in ("msub", "munder", "msup", "mover", "msubsup", "munderover"):
        signs = "^" if tag in ("msup", "mover") else "_^"
        scripts = (s + _grouped(n, tight=True) for s, n in zip(signs, node[1:], strict=False))
        return _text(node[0]).rstrip() + "".join(scripts).replace("^′", "′") + " "
    if tag == "mtable":
        return "; ".join(" ".join(map(_text, row)).strip() for row in node)
    if tag == "mspace":
        return "" if node.get("width", "").startswith(("-", "negative")) else " "
    if len(node):
        return _row(node)
    if text in _RELATIONS:
        return f" {text} "
    if tag == "mi" and len(text) == 1 and ord(text) > 0xFFFF:  # bold or script, which fonts lack
        return unicodedata.normalize("NFKC", text)
    if tag in ("mi", "mo") and len(text) > 1 and text.isalpha():
        return f" {text} "
    return ", " if text == "," else text


def _row(node: Element) -> str:
    text = ""
    for part in map(_text, node):
        if (
            part in ("+", "−", "±")
            and text.strip()
            and text.strip()[-1] not in {*"([,", *_RELATIONS}
        ):
            part = f" {part} "
        elif part.startswith(("(", "/")) and not part.endswith(" "):
            text = text.rstrip() if text.rstrip()[-1:].isalnum() else text
        text += part
    return text
