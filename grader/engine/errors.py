"""The two ways in which a command ends early."""


class UserError(Exception):
    """Bad usage or input. The message is one line that names the cause and the remedy (exit 2)."""


class GraderFault(Exception):
    """A fault of ours or of an exercise, which must never become a student's zero (exit 1)."""
