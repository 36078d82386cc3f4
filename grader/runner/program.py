"""A student's files as a whole: choose the definition of an answer, load it and call it."""

import ast
import importlib
import inspect
import itertools
import re
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from ..protocol import Failure, Frame, Outcome, Source, Task, TaskResult
from . import magics
from .bans import resolve_ban
from .failures import Cell, describe, place, summary
from .files import File
from .loader import Loader, module_path
from .parsing import Broken
from .plan import readings
from .steps import FUNCTIONS, Step

_MAX_NOTES = 8
_SPARE_COPY = re.compile(
    r"(?<![a-z])(?:copy|old|backup|bak|draft|scratch|untitled|tests?)(?![a-z])"
)
_SCALARS = {bool, int, float, complex, str, np.float64, np.complex128, np.int64}


class Answer:
    """One loaded answer. Call it only if `result.state` is "ran"."""

    def __init__(self, result: TaskResult, call: Callable[[Sequence[Any]], Outcome] | None = None):
        self.result = result
        self._call = call

    def call(self, arguments: Sequence[Any]) -> Outcome:
        if self._call is None:
            raise ValueError(f"An answer that is {self.result.state} cannot be called.")
        return self._call(arguments)


class Program:
    """Making one parses the files and runs nothing."""

    def __init__(
        self,
        sources: Sequence[Source],
        skip: Mapping[int, Failure] | None = None,
        on_step: Callable[[int | None], None] | None = None,
    ) -> None:
        """`skip` holds steps that must not be run again, each with what it did the last time."""
        self._skip = dict(skip or {})
        self._on_step = on_step or (lambda step: None)
        sources = sorted([*_written_files(sources), *sources], key=lambda source: source.name)
        own = {part for source in sources for part in module_path(source.name).split("/")}
        own -= {"numpy", "scipy", "matplotlib"}
        numbers = itertools.count()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self._files = _best_first([File(source, numbers, own) for source in sources])
        self._cells = {cell.label: cell for file in self._files for cell in file.cells}

    def load(self, task: Task) -> Answer:
        loader = Loader(self._files, self._cells, task.banned, self._skip, self._on_step)
        with loader.environment.running():
            return self._load(task, loader)

    def _load(self, task: Task, loader: Loader) -> Answer:
        name = task.function
        definitions = list(self._definitions(name))
        real = [(file, step) for file, step in definitions if not step.is_stub(name)]
        broken: list[tuple[Step, Failure]] = []
        for file, step in real:
            plans = readings(file, (step, name), loader.useless)
            function = loader.load(plans[min(task.reading, len(plans) - 1)]).get(name)
            if callable(function):
                where = self._locate(function, step, name)
                notes = [
                    f"The definition of {name} at {_place(bad, failure)} {summary(failure)}, "
                    f"so the one at {place(where)} was graded."
                    for bad, failure in broken
                ]
                notes += _rivals(name, file, real, loader)
                notes += _skipped(loader, [bad for bad, _ in broken])
                result = TaskResult("ran", (), None, where, len(plans), tuple(notes[:_MAX_NOTES]))
                return Answer(result, _Caller(function, task, loader, self._cells))
            # `dft = np.loadtxt("gone.txt")` fails too, but it never was a definition.
            if step in loader.failed and (len(definitions) == 1 or not _is_computed(step)):
                broken.append((step, loader.failed[step]))
        if broken:
            step, failure = broken[0]
            notes = _skipped(loader, [bad for bad, _ in broken])[:_MAX_NOTES]
            where = replace(step.where, function=name)
            failure = replace(failure, frames=failure.frames or (where,))
            return Answer(TaskResult("broken", (), failure, where, notes=tuple(notes)))
        for _, step in definitions:
            if step.is_stub(name):
                return Answer(TaskResult("stub", where=replace(step.where, function=name)))
        defined = sorted({function for file in self._files for function in file.functions()})
        return Answer(TaskResult("missing", defined=tuple(defined[:100])))

    def _definitions(self, name: str) -> Iterator[tuple[File, Step]]:
        """Every step that may define the function, in the order in which they are tried."""
        imported = []
        for file in self._files:
            for step in reversed(file.binders.get(name, ())):
                if file.is_library_import(step, name):
                    imported.append((file, step))  # more likely there to test the real answer
                elif step.may_bind_function(name):
                    yield file, step
        yield from imported

    def _locate(self, function: object, step: Step, name: str) -> Frame:
        if not isinstance(step.node, FUNCTIONS) and inspect.isfunction(function):
            code = function.__code__
            if code.co_filename in self._cells:
                return self._cells[code.co_filename].frame(code.co_firstlineno, name)
        return replace(step.where, function=name)


class _Caller:
    def __init__(
        self, function: Callable[..., Any], task: Task, loader: Loader, cells: Mapping[str, Cell]
    ) -> None:
        self._function, self._task, self._loader, self._cells = function, task, loader, cells

    def __call__(self, arguments: Sequence[Any]) -> Outcome:
        environment = self._loader.environment
        bans = environment.bans
        value = failure = bans.broken = None
        with environment.running(keep_prints=self._task.keep_prints) as console:
            try:
                try:
                    arguments = [_snapshot(argument, {}, np.inf) for argument in arguments]
                    bans.active = True
                    value = self._function(*arguments)
                finally:
                    bans.active = False
                with suppress(RecursionError):  # too deep to be sent, which the sandbox reports
                    value = _snapshot(value, {}, self._task.limits.output_mb << 20)
            except BaseException as error:
                failure = self._cause(error) or describe(error, self._cells)
        if bans.broken is not None:
            failure, bans.broken = describe(bans.broken, self._cells), None
        return Outcome(None if failure else value, failure, console.text)

    def _cause(self, error: BaseException) -> Failure | None:
        """When a name is missing because its definition failed, that is what to report."""
        if not isinstance(error, NameError | AttributeError | ImportError):
            return None
        quoted = re.match(r"(?:name|cannot import name|module .* attribute) '(\w+)'", str(error))
        for step, failure in self._loader.failed.items():
            if quoted and quoted[1] in step.binds:
                if failure.kind == "syntax":
                    return failure
                missing = describe(error, self._cells)
                why = f"the statement that sets it, at {place(step.where)}, {summary(failure)}"
                return replace(missing, message=f"name '{quoted[1]}' is not defined: {why}")
        return None


def _snapshot(value: Any, copies: dict[int, Any], largest: float) -> Any:
    """A copy that later calls cannot change. An array too large to be sent is left as it is."""
    if isinstance(value, np.ndarray):
        return value.copy(order="K") if value.nbytes <= largest else value
    if id(value) in copies:
        return copies[id(value)]
    if isinstance(value, dict):
        copy: Any = {key: _snapshot(item, copies, largest) for key, item in value.items()}
    elif isinstance(value, list | tuple):
        plain = _SCALARS.issuperset(map(type, value))
        items = value if plain else [_snapshot(item, copies, largest) for item in value]
        copy = list(items) if isinstance(value, list) else tuple(items)
    else:
        return value
    copies[id(value)] = copy
    return copy


def _written_files(sources: Sequence[Source]) -> list[Source]:
    """The modules that `%%writefile` cells would have saved, unless they were handed in too."""
    written = {}
    for source in sources:
        for text in source.cells if source.notebook else ():
            if text.startswith("%%") and (name := magics.written_file(text.split("\n", 1))):
                written[name] = Source(name, (text.partition("\n")[2],))
    names = {source.name for source in sources}
    return [source for name, source in written.items() if name not in names]


def _best_first(files: list[File]) -> list[File]:
    """Main files before helpers and spare copies, then the fullest, then the last by name."""

    def merit(file: File) -> tuple[object, ...]:
        stem = module_path(file.name).rpartition("/")[2]
        helper = any(stem in other.imports for other in files if other is not file)
        spare = bool(_SPARE_COPY.search(file.name.lower()))
        numbered = re.sub(r"\d+", lambda digits: digits[0].zfill(9), module_path(file.name))
        depth = file.name.count("/")
        return not spare, not helper, -depth, len(file.functions()), file.notebook, numbered

    return sorted(files, key=merit, reverse=True) if len(files) > 1 else files


def _is_computed(step: Step) -> bool:
    """Whether it is something other than a `def`, a lambda, an alias or an import."""
    if isinstance(step.node, ast.Assign):
        return not isinstance(step.node.value, ast.Lambda | ast.Name | ast.Attribute)
    return not (step.declares or isinstance(step.node, Broken) or "def " in step.text)


def _place(step: Step, failure: Failure) -> str:
    return place(failure.frames[0] if failure.kind == "syntax" and failure.frames else step.where)


def _skipped(loader: Loader, reported: list[Step]) -> list[str]:
    notes = (
        f"The statement at {_place(step, failure)} was skipped: it {summary(failure)}."
        for step, failure in loader.failed.items()
        if step not in reported
    )
    return list(dict.fromkeys(notes))


def _rivals(name: str, used: File, real: list[tuple[File, Step]], loader: Loader) -> list[str]:
    others = sorted(
        {file.name for file, step in real if isinstance(step.node, FUNCTIONS)} - loader.files_used
    )
    if not others:
        return []
    return [f"{name} is also defined in {', '.join(others)}; the one in {used.name} was graded."]


_WARM_UP = """\
import numpy as np
table = []
for k in range(2):
    table.append(k)
def first(x):
    return np.sum(x) + tabel[0] if x else table
"""


def warm_up() -> None:
    """Do once, before forking, what every submission would otherwise pay for."""
    for module in ("scipy.signal", "scipy.fft", "scipy.fftpack", "scipy.linalg", "numpy.fft"):
        with suppress(ImportError, ValueError):
            importlib.import_module(module)
            resolve_ban(module)
    # Python specialises a function's bytecode only after it has run a few times.
    for _ in range(10):
        source = Source("warm.ipynb", ("%time 1\ndef broken(:", _WARM_UP), notebook=True)
        answer = Program([source]).load(Task("first", (), ("numpy.convolve",)))
        answer.call(([],))
        answer.call(([1],))
