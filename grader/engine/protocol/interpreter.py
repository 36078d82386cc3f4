"""What the sandbox and the interpreter that it starts must agree on."""

from dataclasses import dataclass
from pathlib import Path

PACKAGE_FOLDER = Path(__file__).resolve().parents[2]  # holds `engine`
RUN = b"\xff"  # any other request is the number of a signal for the running child
NEEDS_FULL = 113  # a light child's exit code. Forging it only repeats the run, once.


@dataclass(frozen=True)
class Settings:
    hide: list[str]
    preload: bool
    run_as: tuple[int, int] | None
    light: bool = False  # without SciPy and Matplotlib; see `sandbox.interpreter_choice`
