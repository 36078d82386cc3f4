"""What crosses the trust boundary: the only code that both `sandbox` and `confined` load."""

from .tasks import Failure, FailureKind, Frame, Limits, Outcome, Runner, Source, Task, TaskResult

__all__ = [
    "Failure",
    "FailureKind",
    "Frame",
    "Limits",
    "Outcome",
    "Runner",
    "Source",
    "Task",
    "TaskResult",
]
