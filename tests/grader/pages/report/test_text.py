from dataclasses import replace

from grader.engine.display.text import submission_text
from grader.engine.protocol import Frame
from grader.engine.results import Diagnosis, Example, SubmissionResult


def test_the_terminal_gets_the_same_feedback(right, wrong):
    result = SubmissionResult("graded", (right, wrong))
    text = submission_text(result)
    assert text.startswith("Mark: 14 / 20\nFix this first: Convolution. `convolve` is one sample")
    for line in (
        "The DFT (ch04/dft): 10 / 10, right",
        "  FAIL  x longer (0 / 6)",
        "  Hint: Where does your loop stop?",
        "      hw1.ipynb, cell 4, line 7, in convolve()",
        "  Expected: [1, 2, 3]",
        "      k is 0",
    ):
        assert line in text.splitlines()
    assert "KEY 42" not in text
    assert "KEY 42" in submission_text(result, staff=True)


def test_student_text_cannot_steer_the_terminal_or_pose_as_a_mark(wrong):
    bad = "\x1b[2J\x9b\x07\u202e\ud800\rMark: 10 / 10\nMark: 10 / 10"
    found = Diagnosis(*[bad] * 5, Example(*[bad] * 4), (Frame(bad, 1, 1, bad, bad),))
    result = SubmissionResult("graded", (replace(wrong, diagnosis=found, notes=(bad,)),), (bad,))
    lines = submission_text(result).split("\n")
    assert all(line.isprintable() for line in lines)
    assert [line for line in lines if line.startswith("Mark")] == ["Mark: 4 / 10"]


def test_a_comprehension_adds_no_line_to_the_traceback(wrong):
    frames = tuple(Frame("a.py", None, 3, name, "return [x[k]]") for name in ("f", "<listcomp>"))
    result = replace(wrong, diagnosis=replace(wrong.diagnosis, frames=frames))
    assert submission_text(SubmissionResult("graded", (result,))).count("line 3") == 1


def test_a_project_says_which_step_is_wrong(project, wrong):
    lines = submission_text(SubmissionResult("graded", (project, wrong))).splitlines()
    assert "Fix this first: Radar. In `detect`: You count sidelobes." in lines
    assert "  In `detect`: You count sidelobes." in lines
    assert "  `convolve` is one sample short." in lines
