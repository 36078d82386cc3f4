"""The platform behind the `fdsp` command. Exercise files import `grader.authoring`."""
