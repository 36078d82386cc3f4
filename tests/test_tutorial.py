"""Follow docs/tutorial.md as a reader would: save its files, run its commands, read the replies."""

import html
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = Path(__file__).parents[1] / "docs" / "tutorial.md"
FDSP = "import sys, grader.cli; sys.exit(grader.cli.main())"
PROGRAMS = {"fdsp": [sys.executable, "-c", FDSP], "python": [sys.executable]}
STEP = re.compile(
    r"Save\s+this\s+as\s+`(?P<save>[^`]+)`:\n\n```\w+\n(?P<content>.*?)^```$"
    r"|^```console\n(?P<console>.*?)^```$"
    r"|Open\s+`(?P<open>[^`]+)`(?::\n\n(?P<quote>(?:>[^\n]*\n)+))?"
    r"|(?P<stray>^```)",
    re.DOTALL | re.MULTILINE,
)


def unprinted(shown, printed):
    """The first shown line that was not printed in its turn. Other lines may come between."""
    # Windows prints paths with backslashes, and a column's width depends on the other rows.
    lines = (" ".join(line.replace("\\", "/").split()) for line in printed.splitlines())
    for line in shown.splitlines():
        if line.strip() not in ("", "..."):
            pattern = ".*".join(map(re.escape, " ".join(line.split()).split("...")))
            if not any(re.fullmatch(pattern, candidate) for candidate in lines):
                return line
    return None


def run(command, shown, folder):
    """Run one command in `folder`, and return the folder that the reader is in afterwards."""
    program, *arguments = shlex.split(command)
    if program == "cd":
        return folder.joinpath(*arguments)
    if program == "mkdir":
        folder.joinpath(*arguments).mkdir()
        return folder
    done = subprocess.run(
        [*PROGRAMS[program], *arguments],
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    transcript = f"$ {command}\n{done.stdout}"
    assert done.returncode == (1 if "FAIL" in shown else 0), transcript
    assert unprinted(shown, done.stdout) is None, transcript
    return folder


def test_the_tutorial_works_as_written(tmp_path):
    folder, kinds = tmp_path, set()
    for step in STEP.finditer(PAGE.read_text(encoding="utf-8")):
        assert not step["stray"], "a block must be `console`, or follow 'Save this as `FILE`:'"
        kinds.add(step.lastgroup)
        if step["save"]:
            (folder / step["save"]).write_text(step["content"], encoding="utf-8")
        elif step["console"]:
            for entry in re.split(r"^\$ ", step["console"], flags=re.MULTILINE)[1:]:
                command, _, shown = entry.partition("\n")
                folder = run(command, shown, folder)
        else:
            page = (folder / step["open"]).read_text(encoding="utf-8")
            text = " ".join(html.unescape(re.sub(r"<[^>]*>", "", page)).split())
            for line in (step["quote"] or "").splitlines():
                assert line.lstrip("> ").replace("`", "") in text
    assert kinds == {"content", "console", "open", "quote"}


@pytest.mark.parametrize(
    ("shown", "missing"),
    [("a 1\nc 3", None), ("a ...\n...\nc  3", None), ("c 3\na 1", "a 1"), ("b", "b")],
)
def test_shown_lines_must_be_whole_and_in_order(shown, missing):
    assert unprinted(shown, "a 1\nb 2\nc 3\n") == missing
