"""LaTeX formulas as MathML, which browsers draw without a script."""

import copy
import functools
import html
import itertools
import re
from collections.abc import Iterable
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from grader.engine.errors import GraderFault

_ARITY = {"mfrac": 2, "msub": 2, "msup": 2, "mroot": 2, "msubsup": 3, "munderover": 3}
WIDE_GAPS = ("1em", "2em")  # \quad and \qquad
_UNSPACED = set("|‖/()[].")
_BEFORE_A_SIGN = set("([{,;/=<>≤≥≈≠→·⋅×")  # after these, + and - have only one operand
# The converter knows these layouts only by other names.
_ALIASES = {"{aligned}": "{align*}", "{align}": "{align*}", "{gathered}": "{matrix}"}


@functools.lru_cache(maxsize=4096)
def parse_formula(latex: str, display: bool) -> Element:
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
    """Formulas that share a display become separate elements, which a phone can stack."""
    tree = copy.deepcopy(parse_formula(latex, display))
    for node in list(tree.iter()):
        _adapt(node)
    pieces = [tree]
    if display and len(tree) == 1 and tree[0].tag == "mrow":
        groups = itertools.groupby(tree[0], lambda node: node.get("width") in WIDE_GAPS)
        pieces = [_element("math", nodes, tree.attrib) for is_gap, nodes in groups if not is_gap]
    return "".join(tostring(p, encoding="unicode", short_empty_elements=False) for p in pieces)


def _element(tag: str, children: Iterable[Element], attributes: dict[str, str]) -> Element:
    element = Element(tag, attributes)
    element.extend(children)
    return element


def _adapt(node: Element) -> None:
    """Mend what Chromium, which has only MathML Core, would draw unlike TeX."""
    if node.tag == "mo" and node.text in _UNSPACED:
        node.attrib |= {"lspace": "0", "rspace": "0"}
    if node.tag == "mover" and node[1].text == "―":  # it would not stretch over the whole base
        node.tag, node.attrib = "mrow", {"class": "overline"}
        del node[1]
    if node.tag == "msup" and node[1].text in ("′", "″"):  # the glyph is raised already
        node.tag = "mrow"
    if node.tag == "mrow" and len(node) > 3:
        # A matrix's brackets would grow as tall as anything else in the row.
        for index in range(len(node) - 2, 0, -1):
            three = node[index - 1 : index + 2]
            if [part.tag for part in three] == ["mo", "mtable", "mo"]:
                node[index - 1 : index + 2] = [_element("mrow", three, {})]
    if node.tag == "mrow":
        _space_signs(node)
        _space_functions(node)


def _space_signs(row: Element) -> None:
    """Chromium spaces every sign inside a row as if it stood between two terms."""
    for before, sign in itertools.pairwise(row):
        if sign.text in ("+", "−", "±"):
            sign.tag = "mo"  # the converter takes ± for a letter
            if before.text in _BEFORE_A_SIGN:
                sign.set("form", "prefix")


def _space_functions(row: Element) -> None:
    for index in range(len(row) - 2, -1, -1):
        name, after = row[index : index + 2]
        base = name[0] if name.tag in ("msub", "msup") else name
        if base.tag != "mi" or len(base.text or "") < 2:
            continue
        if after.text not in ("(", "["):
            name.set("class", "function")
        elif index and (row[index - 1].tag not in ("mo", "mspace") or row[index - 1].text == ")"):
            row.insert(index, Element("mspace", width="0.167em"))
