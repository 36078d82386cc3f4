"""nbgrader and Otter, each in an environment of its own, grading and writing feedback."""

import json
import shutil
import sqlite3
import subprocess
import sys
import textwrap
from abc import ABC, abstractmethod
from contextlib import closing
from importlib.metadata import version
from pathlib import Path

from nbformat.v4 import new_code_cell, new_markdown_cell

from .meter import BenchError, Cost, measure
from .peer_assignment import questions, write_notebook
from .students import Student, verify

_POINTS = 10


class Peer(ABC):
    name: str
    release: str

    def __init__(self, build: Path) -> None:
        self.environment, self.folder = build / "envs" / self.name, build / self.name
        self.template = self.folder / "template"
        self.questions = questions()
        self._install()
        shutil.rmtree(self.folder, ignore_errors=True)
        self.template.mkdir(parents=True)
        self._author()

    def grade(self, students: list[Student]) -> Cost:
        """From a course that has graded nothing."""
        course = self.folder / "course"
        shutil.rmtree(course, ignore_errors=True)
        shutil.copytree(self.template, course)
        cost = self._grade(course, students)
        verify(self.name, students, {s.id: self._full_marks(course, s) for s in students})
        return cost

    def _install(self) -> None:
        """Student code gets the same libraries as with us."""
        wanted = [f"{self.name}=={self.release}", "ipykernel"]
        wanted += [f"{name}=={version(name)}" for name in ("numpy", "scipy", "matplotlib")]
        stamp = self.environment / "installed.txt"
        if stamp.exists() and stamp.read_text(encoding="utf-8").split() == wanted:
            return
        print(f"Installing {wanted[0]} in {self.environment}", file=sys.stderr)
        pip = [str(self.environment / "bin" / "python"), "-m", "pip", "install", "--quiet"]
        for command in ([sys.executable, "-m", "venv", str(self.environment)], pip + wanted):
            if subprocess.run(command, check=False).returncode:
                raise BenchError(f"{' '.join(command)} failed.")
        stamp.write_text("\n".join(wanted), encoding="utf-8")

    def _run(self, folder: Path, program: str, *arguments: str) -> Cost:
        programs = self.environment / "bin"
        own = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR")  # not the user's settings
        variables = {name: str(self.folder / name.lower()) for name in own}
        variables["PATH"] = f"{programs}:/usr/bin:/bin"
        return measure([programs / program, *arguments], folder, variables=variables)

    @abstractmethod
    def _author(self) -> None: ...

    @abstractmethod
    def _grade(self, course: Path, students: list[Student]) -> Cost: ...

    @abstractmethod
    def _full_marks(self, course: Path, student: Student) -> set[str]: ...


class Nbgrader(Peer):
    name, release = "nbgrader", "0.9.6"

    def _author(self) -> None:
        def role(id: str, *, grade: bool) -> dict[str, object]:
            flags = {"grade": grade, "locked": grade, "solution": not grade, "task": False}
            points = {"points": _POINTS} if grade else {}
            return {"nbgrader": {"grade_id": id, "schema_version": 3, **flags, **points}}

        cells = []
        for q in self.questions:
            stub = f"def {q.signature}:\n    ### BEGIN SOLUTION\n    pass\n    ### END SOLUTION"
            test = f"### BEGIN HIDDEN TESTS\n{q.test}\n### END HIDDEN TESTS"
            cells += [
                new_markdown_cell(q.statement),
                new_code_cell(stub, metadata=role(f"{q.function}_answer", grade=False)),
                new_code_cell(test, metadata=role(q.function, grade=True)),
            ]
        write_notebook(self.template / "source" / "hw" / "hw.ipynb", cells)
        settings = 'c = get_config()\nc.CourseDirectory.course_id = "dsp"\n'
        (self.template / "nbgrader_config.py").write_text(settings, encoding="utf-8")
        self._run(self.template, "nbgrader", "generate_assignment", "hw")

    def _grade(self, course: Path, students: list[Student]) -> Cost:
        for student in students:
            target = course / "submitted" / student.id / "hw" / "hw.ipynb"
            student.hand_in(course / "release" / "hw" / "hw.ipynb", target)
        grading = self._run(course, "nbgrader", "autograde", "hw")
        return grading.then(self._run(course, "nbgrader", "generate_feedback", "hw"))

    def _full_marks(self, course: Path, student: Student) -> set[str]:
        if not (course / "feedback" / student.id / "hw" / "hw.html").exists():
            raise BenchError(f"nbgrader wrote no feedback for {student.id}.")
        query = """
            SELECT cell.name, grade.auto_score FROM grade
            JOIN base_cell cell ON cell.id = grade.cell_id
            JOIN submitted_notebook notebook ON notebook.id = grade.notebook_id
            JOIN submitted_assignment work ON work.id = notebook.assignment_id
            WHERE work.student_id = ?"""
        with closing(sqlite3.connect(course / "gradebook.db")) as database:
            scores = dict(database.execute(query, [student.id]))
        return {q.id for q in self.questions if scores[q.function] == _POINTS}


class Otter(Peer):
    name, release = "otter-grader", "7.0.0"

    # What `otter run` does for one file, in a loop, so that Otter starts up only once.
    _BATCH = textwrap.dedent("""
        import sys
        from otter.run import main
        for folder in sys.argv[1:]:
            main(f"{folder}/hw.ipynb", autograder="autograder.zip", output_dir=folder, no_logo=True)
    """)

    def _author(self) -> None:
        (self.template / "tests").mkdir()
        cells = []
        for q in self.questions:
            test = (
                "from otter.test_files import test_case\n"
                f"OK_FORMAT = False\nname = {q.function!r}\n"
                f"@test_case(points={_POINTS}, hidden=True)\ndef test({q.function}):\n"
                f"{textwrap.indent(q.test, '    ')}\n"
            )
            (self.template / "tests" / f"{q.function}.py").write_text(test, encoding="utf-8")
            stub = f"def {q.signature}:\n    raise NotImplementedError"
            cells += [new_markdown_cell(q.statement), new_code_cell(stub)]
        write_notebook(self.template / "hw.ipynb", cells)
        settings = json.dumps({"show_hidden": True})  # or students would get no feedback
        (self.template / "otter_config.json").write_text(settings, encoding="utf-8")
        self._run(self.template, "otter", "generate", "--output-path", "autograder.zip")

    def _grade(self, course: Path, students: list[Student]) -> Cost:
        for student in students:
            student.hand_in(course / "hw.ipynb", course / student.id / "hw.ipynb")
        return self._run(course, "python", "-c", self._BATCH, *(s.id for s in students))

    def _full_marks(self, course: Path, student: Student) -> set[str]:
        tests = json.loads((course / student.id / "results.json").read_bytes())["tests"]
        scores = {test["name"]: test.get("score") for test in tests}
        return {q.id for q in self.questions if scores.get(q.function) == _POINTS}


PEERS: dict[str, type[Peer]] = {"nbgrader": Nbgrader, "otter": Otter}
