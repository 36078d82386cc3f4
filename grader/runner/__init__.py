"""Find a student's answers and call them. This is the code that runs inside the sandbox.

A file is parsed into steps (`parsing`, `steps`), a plan picks those that one answer needs (`plan`),
and a loader runs them (`loader`) with builtins and imports of the task's own (`environment`).
"""

from .bans import resolve_ban
from .failures import TimeLimit
from .program import Answer, Program, warm_up

__all__ = ["Answer", "Program", "TimeLimit", "resolve_ban", "warm_up"]
