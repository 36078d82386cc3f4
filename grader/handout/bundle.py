"""Write check.py: a short readable program, the grader's portable modules, and the public cases."""

import base64
import functools
import json
import zlib
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_STARTER = _PACKAGE / "selfcheck" / "standalone.py"
# Nothing here knows any exercise. The bank, the drawing of cases and the library stay behind.
_PORTABLE = (
    *(f"{name}.py" for name in ("errors", "protocol", "results", "sources", "wire")),
    *(f"{name}/*.py" for name in ("compare", "diagnose", "marking", "runner", "sandbox")),
    *(f"report/{name}.py" for name in ("axes", "plot", "plot_marks", "text", "wording")),
    "selfcheck/*.py",
)


def check_script(assignment_name: str, public_cases: bytes) -> str:
    return (
        _starter()
        .replace('ASSIGNMENT = ""', f"ASSIGNMENT = {assignment_name!a}", 1)
        .replace('_CASES = ""', f"_CASES = {_packed(public_cases, 1)}", 1)
        .replace('_MODULES = ""', f"_MODULES = {_modules()}", 1)
    )


def _packed(data: bytes, level: int) -> str:
    return f'"""\n{base64.encodebytes(zlib.compress(data, level)).decode()}"""'


@functools.cache
def _starter() -> str:
    return _STARTER.read_text(encoding="utf-8")


@functools.cache
def _modules() -> str:
    paths = {path for pattern in _PORTABLE for path in _PACKAGE.glob(pattern)} - {_STARTER}
    modules = {p.relative_to(_PACKAGE).as_posix(): p.read_text(encoding="utf-8") for p in paths}
    modules |= {"__init__.py": "", "report/__init__.py": ""}
    return _packed(json.dumps(modules, sort_keys=True).encode(), 6)
