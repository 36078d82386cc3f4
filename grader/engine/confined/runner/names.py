"""Which global names a compiled statement reads and binds.

The compiler has already worked out every scope, and its bytecode is several times quicker to scan
than the syntax tree is to walk.
"""

import ast
import re
import sys
from dataclasses import dataclass, field
from opcode import opmap
from types import CodeType

_LOAD_GLOBAL = opmap["LOAD_GLOBAL"]
_GLOBAL_SHIFT = int(sys.version_info >= (3, 11))
_LOADS = {_LOAD_GLOBAL, opmap["LOAD_NAME"], opmap.get("LOAD_FROM_DICT_OR_GLOBALS", _LOAD_GLOBAL)}
_STORES = {opmap["STORE_NAME"], opmap["STORE_GLOBAL"]}
_IMPORT = opmap["IMPORT_NAME"]
_EXTENDED = opmap["EXTENDED_ARG"]
_WANTED = re.compile(b"[%s]" % re.escape(bytes(sorted({*_LOADS, *_STORES, _IMPORT}))))
_AT_ONCE = ("<listcomp>", "<setcomp>", "<dictcomp>")
_IS_FUNCTION = 0x2  # CO_NEWLOCALS: not set for a class body


@dataclass
class Names:
    now: set[str] = field(default_factory=set)  # read while the statement runs
    later: set[str] = field(default_factory=set)  # read when a function that it makes is called
    bound: set[str] = field(default_factory=set)
    mentioned: set[str] = field(default_factory=set)  # attributes and imported names too
    imports: set[str] = field(default_factory=set)


def names_in(code: CodeType) -> Names:
    names = Names()
    _scan(code, names, names.now, names.bound)
    names.now.discard("__name__")
    return names


def _scan(code: CodeType, names: Names, reads: set[str], bound: set[str] | None) -> None:
    raw, table = code.co_code, code.co_names
    names.mentioned.update(table)
    for match in _WANTED.finditer(raw[::2]):
        at = 2 * match.start()
        operation, argument = raw[at], raw[at + 1]
        if at and raw[at - 2] == _EXTENDED:
            argument |= raw[at - 1] << 8
        name = table[argument >> _GLOBAL_SHIFT if operation == _LOAD_GLOBAL else argument]
        if operation == _IMPORT:
            names.imports.add(name)
        elif operation in _STORES:
            if bound is not None:
                bound.add(name)
        elif bound is None or name not in bound:
            reads.add(name)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            if constant.co_name in _AT_ONCE or not constant.co_flags & _IS_FUNCTION:
                inner: set[str] = set()
                _scan(constant, names, inner, set())
                reads |= inner - (bound or set())
            else:
                _scan(constant, names, names.later, None)
        elif isinstance(constant, str) and ("eval" in table or "globals" in table):
            reads.update(re.findall(r"[^\W\d]\w*", constant))


@dataclass(frozen=True)
class Use:
    """How code treats a name, which tells a function or module from data that shadows it."""

    called: bool
    attributes: frozenset[str]

    def fits(self, value: object) -> bool:
        if self.called:
            return callable(value)
        return all(hasattr(value, attribute) for attribute in self.attributes)


def use_of(name: str, statement: ast.AST) -> Use:
    called, attributes = False, set()
    for node in ast.walk(statement):
        if isinstance(node, ast.Call):
            functions = [node.func, *(k.value for k in node.keywords if k.arg in ("key", "dtype"))]
            callee = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
            if callee in ("map", "astype"):
                functions += node.args[:1]
            called = called or any(getattr(part, "id", "") == name for part in functions)
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == name:
            attributes.add(node.attr)
    return Use(called, frozenset(attributes))
