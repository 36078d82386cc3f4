"""The platform behind the `fdsp` command. Exercise files import `grader.authoring`."""

from . import _old_paths

_old_paths.install()
