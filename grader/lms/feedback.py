"""Students' reports in a zip, named so that Canvas or Moodle hands each to its owner."""

import io
import re
import zipfile

from grader.course import Course
from grader.engine.errors import UserError

from .marks import Column, Notice, lms_details, notices

_KEYS = {"canvas": "prefix", "moodle": "participant"}


def feedback_zip(course: Course, column: Column, lms: str) -> tuple[bytes, list[Notice]]:
    from grader.pages.report import student_page

    name = column.name
    known = lms_details(course, name, lms, _KEYS[lms])
    if not known:
        raise UserError(
            f"No work in {name} came from {lms.title()}, which takes feedback only under the "
            f"names that it gave. Run `fdsp grade {name}` on its download first."
        )
    buffer, left_out = io.BytesIO(), []
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for student, entry in column.entries.items():
            if entry.pending:
                left_out.append(("left out until they have a mark", student))
            elif student not in known:
                left_out.append((f"left out, having no file from {lms.title()}", student))
            elif not course.feedback_released(name, student):
                left_out.append(("left out, as feedback waits for their deadline", student))
            else:
                page = student_page(course.entry(name, student))
                archive.writestr(_file_name(known[student]), page.encode("utf-8", "replace"))
    return buffer.getvalue(), notices(left_out)


def _file_name(details: dict[str, str]) -> str:
    if details["lms"] == "canvas":
        return f"{details['prefix']}_feedback.html"
    # Moodle needs the participant second among the underscores, and skips a leading . or ~.
    name = re.sub(r"[_/\\]", " ", details["name"]).lstrip(".~ ") or "Participant"
    return f"{name}_{details['participant']}_assignsubmission_file_feedback.html"
