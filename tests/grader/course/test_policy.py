from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from grader.course.assignment import Assignment, Record
from grader.course.marks.policy import entry_for
from grader.course.marks.term import term_entries
from grader.course.settings.schema import parse_assignment, parse_course
from grader.engine.protocol import Limits
from grader.engine.results import ExerciseResult, SubmissionResult
from grader.files.roster import Student
from grader.gradebook import Attempt, Change
from grader.gradebook.gradings import Grading
from grader.gradebook.variants import Draw, Snapshot

STUDENT = Student("s1", "One", "", {})
# The clocks go forward in Berlin on the night after this deadline.
DUE = datetime(2027, 3, 27, 16, tzinfo=UTC)
DAY = timedelta(days=1)
COURSE = """format = 1
timezone = "Europe/Berlin"
late = { percent_per_day = 10, grace_minutes = 15, max_days = 3 }
"""


def attempt(a=10, b=10, *, after=timedelta(0), status="graded", flagged=False):
    """Two exercises of 10 points. A score of None is a grader error."""
    exercises = tuple(
        ExerciseResult(id, id, "grader_error" if score is None else "partial", score or 0, 10)
        for id, score in (("a", a), ("b", b))
    )
    grading = Grading(SubmissionResult(status, exercises), "", DUE)
    at = None if after is None else DUE + after
    return Attempt(1, "hw", "s1", "", "", DUE, at, flagged, {}, None, "done", grading)


def change(kind, amount=None, exercise=None, *, student="s1", until=None):
    return Change(kind, student, "why", exercise, amount, until)


def entry(*history, settings="", points=10):
    text = f"""format = 1
    deadline = 2027-03-27T17:00:00
    exercises = [{{ id = "a", points = {points} }}, {{ id = "b", points = 10 }}]
    {settings}"""
    assignment = Assignment(
        "hw",
        parse_assignment(text, Path(), ZoneInfo("Europe/Berlin")),
        parse_course(COURSE, Path()),
        {id: Snapshot(id, id, "", Limits()) for id in "ab"},
    )
    numbered = [replace(item, id=number) for number, item in enumerate(history, 1)]
    attempts = tuple(item for item in numbered if isinstance(item, Attempt))
    changes = tuple(item for item in numbered if isinstance(item, Change))
    draws = dict.fromkeys("ab", Draw("", {}))
    return entry_for(assignment, Record(STUDENT, draws, attempts, changes))


@pytest.mark.parametrize(
    ("after", "score"),
    [
        (-DAY, 20),
        (timedelta(minutes=15), 20),
        (timedelta(minutes=15, seconds=1), 18),
        (DAY, 18),
        (DAY + timedelta(seconds=1), 16),
        (3 * DAY, 14),
        (3 * DAY + timedelta(seconds=1), 0),
    ],
)
def test_each_24_hours_begun_costs_a_share(after, score):
    found = entry(attempt(after=after))
    assert (found.score, found.late) == (score, score < 20)


def test_an_assignment_overrides_only_the_late_settings_that_it_gives():
    settings = "late = { percent_per_day = 0 }"
    assert entry(attempt(after=DAY), settings=settings).score == 20
    assert entry(attempt(after=4 * DAY), settings=settings).score == 0


def test_without_a_time_only_a_flag_makes_work_late():
    assert entry(attempt(after=None)).score == 20
    flagged = attempt(after=None, flagged=True)
    assert entry(flagged).score == 18
    assert entry(flagged, change("days_late", 3)).score == 14
    assert entry(flagged, change("days_late", 0)).score == 20
    assert entry(flagged, change("extend", until=DUE + DAY)).score == 20


def test_the_later_of_the_classs_and_the_students_extension_holds():
    own = change("extend", until=DUE + DAY)
    everyone = change("extend", student=None, until=DUE + 2 * DAY)
    assert entry(attempt(after=2 * DAY), own).score == 18
    assert entry(attempt(after=2 * DAY), everyone, own).score == 20


def test_last_or_best_attempt():
    history = (attempt(10, 9), attempt(10, 10, after=DAY), attempt(1, 1, after=DAY))
    assert entry(*history).score == 1.8
    best = entry(*history, settings='counts = "best"')
    assert (best.score, best.attempt, best.attempts) == (19, 1, 3)


@pytest.mark.parametrize("later", [attempt(0, 0, status="unreadable"), attempt(after=9 * DAY)])
def test_a_worthless_attempt_does_not_displace_a_real_one(later):
    found = entry(attempt(7, 7), later)
    assert found.score == 14
    assert "Attempt 1 of 2 counts" in found.adjustments[-1].text


def test_missing_and_excused_are_not_zero():
    assert (entry().status, entry().score, entry().max_score) == ("missing", None, 20)
    assert entry(change("extra", 2, student=None)).score is None
    assert entry(attempt(), change("excuse")).score is None
    assert entry(change("mark", 4, "a")).score == 4  # handed in on paper


def test_a_grader_error_leaves_no_mark_until_it_is_dealt_with():
    faulty = attempt(None, 10)
    assert (entry(faulty).score, entry(faulty).pending) == (None, True)
    assert entry(faulty, attempt(1, 1), settings='counts = "best"').score is None
    assert entry(faulty, attempt(1, 1)).score == 2
    assert entry(faulty, change("mark", 7, "a")).score == 17
    assert entry(faulty, change("drop", exercise="a")).score == 10


def test_a_queued_attempt_leaves_no_final_mark():
    found = entry(attempt(), replace(attempt(), grading=None))
    assert (found.score, found.pending) == (None, True)


def test_adjustments_add_up_from_the_automatic_mark_to_the_final_one():
    changes = (change("mark", 8, "a"), change("drop", exercise="b"), change("extra", 1.5))
    found = entry(attempt(2, 6, after=DAY), *changes)
    assert (found.score, found.max_score) == (8 * 0.9 + 1.5, 10)
    assert found.result.score + sum(a.points for a in found.adjustments) == pytest.approx(8.7)


def test_a_mark_for_the_whole_is_not_penalised_and_undo_restores_the_one_before():
    history = (attempt(after=DAY), change("mark", 12), change("mark", 19))
    assert entry(*history).score == 19
    assert entry(*history, change("undo", 3)).score == 12


def test_new_points_scale_the_stored_result():
    found = entry(attempt(5, 10), points=30)
    assert (found.score, found.max_score, found.result.exercises[0].score) == (25, 40, 15)


def test_the_term_counts_missing_work_once_due_and_leaves_out_excused_work():
    classmate = replace(entry(attempt()), id="s2")

    def total(second, now=DUE + DAY, others=(classmate,)):
        (term,) = term_entries([STUDENT], [[entry(attempt(5, 5))], [second, *others]], now)
        return term.score, term.max_score

    assert total(entry(attempt())) == (30, 40)
    assert total(entry()) == (10, 40)
    assert total(entry(), now=DUE - DAY) == (10, 20)
    assert total(entry(), others=()) == (10, 20)  # nobody's work has been graded yet
    assert total(entry(change("excuse"))) == (10, 20)
    assert total(entry(attempt(None))) == (None, 40)
