"""Find a student's answers and call them.

A file is parsed into blocks (`parsing`, `blocks`), `plan` picks those that one answer needs, and
`loader` runs them with builtins and imports of the task's own (`environment`).
"""

from .bans import resolve_ban
from .failures import TimeLimit
from .program import Answer, Program, warm_up

__all__ = ["Answer", "Program", "TimeLimit", "resolve_ban", "warm_up"]
