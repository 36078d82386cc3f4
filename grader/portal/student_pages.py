"""A student's pages. No address names a student: each shows the work of whoever is signed in."""

import functools
import json
import logging
import secrets
import threading

from flask import Blueprint, abort, redirect, render_template, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from ..course.distributing import handout_zip
from ..errors import UserError
from ..handout import statement_html
from ..protocol import Limits
from ..report import feedback_fragment
from ..statement import statement_markdown, stub_source
from ..variant import Variant
from . import access, times, uploads
from .context import MAX_ID, assignment_named, course, unchanged
from .standing import Standing

pages = Blueprint("student", __name__)

_log = logging.getLogger(__name__)
_ATTEMPT = f"/assignments/<name>/attempts/<int(max={MAX_ID}):id>"
_NO_ATTEMPT = "You have no such attempt."
_exercise_code = threading.Lock()  # authors need not think of threads


@pages.get("/")
def home() -> ResponseReturnValue:
    student = access.person().student
    if student is None:
        return redirect(url_for("staff.home"))
    standings, unavailable = [], []
    for name in reversed(course().assignments()):
        try:
            standings.append(Standing(course(), course().assignment(name), student))
        except UserError as error:
            _log.error("%s", error)
            unavailable.append(name)
    return render_template("home.html", standings=standings, unavailable=unavailable)


@pages.get("/assignments/<name>")
@pages.get(_ATTEMPT)
def assignment(name: str, id: int | None = None) -> ResponseReturnValue:
    """With the feedback on one attempt: by default, the latest."""
    standing = _open_standing(name)
    shown = next(reversed(standing.receipts), None)
    if id is not None:
        shown = standing.receipt(id) or abort(404, _NO_ATTEMPT)
    version = f"{len(standing.receipts)}-{sum(r.state == 'done' for r in standing.receipts)}"
    if unchanged(version):
        return "", 204
    entry = shown and standing.entry_of(shown, plots=True)
    if standing.entry and not shown and (standing.entry.adjustments or standing.entry.excused):
        entry = standing.entry  # marked by hand, or excused, without an attempt
    return render_template(
        "assignment.html",
        standing=standing,
        shown=shown,
        report=entry and feedback_fragment(entry),
        version=version,
        form_id=secrets.token_urlsafe(12),
        max_bytes=uploads.MAX_UPLOAD_BYTES,
        too_large=uploads.TOO_LARGE,
    )


@pages.post("/assignments/<name>/attempts")
def hand_in(name: str) -> ResponseReturnValue:
    attempt = uploads.receive(name)
    return redirect(url_for(".assignment", name=name, id=attempt.id, _anchor="feedback"), 303)


@pages.get(f"{_ATTEMPT}/download")
def download(name: str, id: int) -> ResponseReturnValue:
    own = Standing(course(), assignment_named(name), access.student()).receipt(id)
    attempt = course().gradebook.attempts.get(id) if own else None
    return uploads.download(attempt or abort(404, _NO_ATTEMPT))


@pages.get("/assignments/<name>/exercises")
def exercises(name: str) -> ResponseReturnValue:
    standing = _open_standing(name)
    parts = [(v, *typeset(v)) for v in course().variants(name, standing.student.id)]
    return render_template("exercises.html", standing=standing, parts=parts)


@pages.get("/assignments/<name>/handout.zip")
def handout(name: str) -> ResponseReturnValue:
    student = _open_standing(name).student
    return uploads.attachment(f"{name}.zip", handout_zip(course(), name, student.id))


def _open_standing(name: str) -> Standing:
    student = access.student()
    standing = Standing(course(), assignment_named(name), student)
    if not standing.is_open and (opens := standing.assignment.settings.opens):
        abort(403, f"{standing.assignment.title} opens on {times.when(opens)}. Come back then.")
    if not standing.has_handout:
        abort(404, f"You have no handout for {standing.assignment.title} yet. Ask your instructor.")
    return standing


def typeset(v: Variant) -> tuple[Markup, str]:
    """The statement and the stub."""
    return _typeset(v.exercise, v.source, v.seed, json.dumps(v.params), v.points, v.limits)


@functools.lru_cache(maxsize=4096)
def _typeset(
    exercise: str, source: str, seed: str, params: str, points: float, limits: Limits
) -> tuple[Markup, str]:
    variant = Variant(exercise, source, seed, json.loads(params), points, limits)
    with _exercise_code:
        return statement_html(statement_markdown(variant)), stub_source(variant).rstrip()
