"""Import paths that a release offered, and that keep working although the code has moved.

Nothing in the project imports them. Each is a stand-in that hands out the objects of today.
"""

import importlib.util
import sys
from contextlib import suppress
from importlib.machinery import ModuleSpec
from types import ModuleType

# An old module: where its names are now. A package's other modules moved with it, to the first.
_MOVED = {
    "bank": ("exercise", "exercise.bank", "exercise.declaration"),
    "bank.catalogue": ("exercise.bank",),
    "bank.draws": ("exercise.random_numbers",),
    "bank.exercise": ("exercise.declaration",),
    "bank_files": ("exercise.bank_files",),
    "cases": ("exercise.cases", "exercise.parameters"),
    "compare": ("engine.compare",),
    "demo": ("cli.synthetic_class",),
    "diagnose": ("engine.diagnose", "engine.marking.diagnosis"),
    "errors": ("engine.errors",),
    "handout": ("pages.handout",),
    "intake": ("files.intake",),
    "marking": ("engine.marking",),
    "marking.marker": ("engine.marking.marker", "engine.marking.scoring"),
    "marking.problem": ("engine.problem",),
    "protocol": ("engine.protocol",),
    "report": ("pages.report",),
    "report.text": ("engine.display.text",),
    "results": ("engine.results",),
    "roster": ("files.roster",),
    "runner": ("engine.confined.runner",),
    "sandbox": ("engine.sandbox",),
    "selfcheck": ("engine.selfcheck",),
    "sources": ("engine.sources",),
    "spreadsheet": ("files.spreadsheet",),
    "statement": ("exercise.statement", "engine.kinds.answer"),
    "text_files": ("files.text_files",),
    "variant": ("exercise.variant", "exercise.parameters"),
    "wire": ("engine.protocol.wire",),
}
_RENAMED = {
    "cases": {"fingerprint": "inputs_key"},
    "intake": {"Attempt": "Arrival"},
    "wire": {"TooLarge": "ValueTooLarge"},
}


def install() -> None:
    # First, or a folder that an upgrade left with only its __pycache__ would pass for the package.
    sys.meta_path.insert(0, _OldPaths())


def _homes(name: str) -> tuple[str, ...]:
    package, _, old = name.partition(".")
    top, _, rest = old.partition(".")
    if package != __package__ or top not in _MOVED:
        return ()
    if old in _MOVED:
        return tuple(f"{package}.{new}" for new in _MOVED[old])
    moved_along = f"{package}.{_MOVED[top][0]}.{rest}"
    with suppress(ModuleNotFoundError):  # what it would lie in is not a package
        if importlib.util.find_spec(moved_along):
            return (moved_along,)
    return ()


class _OldPaths:
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if _homes(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """The usual kind."""

    def exec_module(self, module: ModuleType) -> None:
        names = vars(module)
        for home in map(importlib.import_module, _homes(module.__name__)):
            names |= {name: value for name, value in vars(home).items() if name[0] != "_"}
        for old, new in _RENAMED.get(module.__name__.partition(".")[2], {}).items():
            names[old] = names[new]
