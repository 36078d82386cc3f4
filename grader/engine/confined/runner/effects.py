"""Which names a statement may change without assigning to them: `xs.append(1)`, `setup()`."""

import ast
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from .blocks import DEFINITIONS, FUNCTIONS, IMPORTS, Block, statements
from .parsing import Broken

# Any other method counts as changing its object only when its result is thrown away.
_CHANGING_METHODS = {"append", "extend", "insert", "pop", "popleft", "setdefault", "update", "add"}
_CHANGE_AN_ARGUMENT = {
    *("fill_diagonal", "copyto", "put", "put_along_axis", "putmask", "place", "shuffle", "at"),
    *("setattr", "heappush", "heapify", "insort"),
}


@dataclass
class Effects:
    changed: set[str] = field(default_factory=set)  # objects changed in place
    assigned: set[str] = field(default_factory=set)  # through `global`
    called: set[str] = field(default_factory=set)
    passed: list[tuple[str, set[str]]] = field(default_factory=list)  # function, its arguments
    stored: set[str] = field(default_factory=set)
    parameters: set[str] = field(default_factory=set)
    changes_arguments: bool = False


def root(node: ast.AST) -> str:
    """`table` for `table[i].real`; empty for something with no name."""
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Starred):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""


def _held(node: ast.expr) -> set[str]:
    """The names whose objects an expression is, is part of, or lists."""
    if isinstance(node, ast.Tuple | ast.List | ast.Dict):
        parts = node.values if isinstance(node, ast.Dict) else node.elts
        return set().union(*map(_held, parts))
    return {root(node)} - {""}


def _widened(effects: Effects, aliases: dict[str, set[str]]) -> Effects:
    effects.changed.discard("")
    for name in effects.changed & aliases.keys():
        effects.changed |= aliases[name]
    return effects


class EffectFinder:
    """Follows calls into the functions and classes of one file."""

    def __init__(self, blocks: Sequence[Block], libraries: Collection[str]) -> None:
        self._libraries = libraries  # `plt.plot(x)` changes nothing that an answer could need
        self._aliases: dict[str, set[str]] = {}
        self._summaries: dict[str, Effects] = {}
        self._definitions: dict[str, list[ast.AST]] = {}
        for block in blocks:
            if not isinstance(block.node, Broken):
                for part in statements(block.node):
                    if isinstance(part, DEFINITIONS):
                        self._definitions.setdefault(part.name, []).append(part)

    def of(self, block: Block) -> Effects:
        """Call this on the blocks in order, since `row = table[0]` is remembered."""
        node = block.node
        if isinstance(node, (Broken, *IMPORTS)):
            return Effects()
        if isinstance(node, DEFINITIONS):
            decorators = [getattr(d, "func", d) for d in node.decorator_list]
            # `@table.register` files the function in `table`.
            owners = {root(d) for d in decorators if isinstance(d, ast.Attribute)}
            effects = Effects(owners.difference(self._libraries), called=set(map(root, decorators)))
        else:
            if isinstance(node, ast.Assign):
                for name in block.binds - _held(node.value):
                    self._aliases.pop(name, set()).discard(name)
            effects = self._walk(node, self._aliases)
        self._follow_calls(effects)
        return _widened(effects, self._aliases)

    def _follow_calls(self, effects: Effects) -> None:
        for name in list(effects.called & self._definitions.keys()):
            inner = self._summary(name)
            effects.changed |= inner.changed
            effects.assigned |= inner.assigned
            effects.called |= inner.called
        for name, arguments in effects.passed:
            if name in self._definitions and self._summary(name).changes_arguments:
                effects.changed |= arguments

    def _summary(self, name: str) -> Effects:
        if name in self._summaries:
            return self._summaries[name]
        summary = self._summaries[name] = Effects()
        for definition in self._definitions[name]:
            effects = self._walk(definition, {})
            self._follow_calls(effects)
            local = effects.parameters | (effects.stored - effects.assigned)
            summary.changed |= effects.changed - local
            summary.assigned |= effects.assigned
            summary.called |= effects.called
            if isinstance(definition, FUNCTIONS) and effects.changed & effects.parameters:
                summary.changes_arguments = True
        return summary

    def _walk(self, top: ast.AST, aliases: dict[str, set[str]]) -> Effects:
        effects = Effects()
        pending = [top]
        while pending:
            node = pending.pop()
            if isinstance(node, ast.Name):
                if isinstance(node.ctx, ast.Store):
                    effects.stored.add(node.id)
                continue
            if not node._fields or isinstance(node, ast.Constant):
                continue
            pending += ast.iter_child_nodes(node)
            if isinstance(node, ast.arg):
                effects.parameters.add(node.arg)
            elif isinstance(node, ast.Call):
                self._note_call(node, effects)
            elif isinstance(node, ast.Attribute | ast.Subscript):
                if not isinstance(node.ctx, ast.Load):
                    effects.changed.add(root(node))
            elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
                method = node.value.func
                if isinstance(method, ast.Attribute) and root(method) not in self._libraries:
                    effects.changed.add(root(method))
            elif isinstance(node, ast.AugAssign):
                effects.changed.add(root(node.target))
            elif isinstance(node, ast.Global):
                effects.assigned.update(node.names)
            elif isinstance(node, ast.Assign):
                self._link(aliases, node.targets, node.value)
            elif isinstance(node, ast.For) and root(getattr(node.iter, "func", node)) != "range":
                for source in getattr(node.iter, "args", [node.iter]):  # zip(a, b), enumerate(a)
                    self._link(aliases, [node.target], source)
        return _widened(effects, aliases)

    def _link(self, aliases: dict[str, set[str]], targets: list[ast.expr], value: ast.expr) -> None:
        """Put names that may share an object in one group: to change one is to change them all."""
        sources = _held(value).difference(self._libraries)
        if sources or len(targets) > 1:
            group = sources.union(*map(_held, targets))
            group = group.union(*(aliases.get(name, ()) for name in group))
            aliases.update(dict.fromkeys(group, group))

    def _note_call(self, call: ast.Call, effects: Effects) -> None:
        owner = root(call.func)
        name = call.func.attr if isinstance(call.func, ast.Attribute) else owner
        effects.called.add(owner)
        arguments = [*call.args, *(keyword.value for keyword in call.keywords)]
        effects.passed.append((name, set(map(root, arguments))))
        effects.changed.update(root(k.value) for k in call.keywords if k.arg == "out")
        if name in _CHANGE_AN_ARGUMENT and call.args:
            effects.changed.add(root(call.args[0]))
        elif name in _CHANGING_METHODS and name != owner and owner not in self._libraries:
            effects.changed.add(owner)
