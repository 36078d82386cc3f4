"""Filling marks and comments into the grading worksheet that an instructor got from Moodle."""

import csv
import html
import io
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from grader.course import Course
from grader.engine.errors import UserError
from grader.files.intake.owners import ClassIndex
from grader.files.roster.columns import find_columns, squash
from grader.files.roster.tables import read_tables
from grader.files.spreadsheet import as_text, format_points
from grader.pages.report.entry import StudentEntry

from .marks import Column, Notice, lms_details, notices, scaled

_OUR_COMMENT = re.compile(r"(<p>)?Mark: [\d.]+ of [\d.]+\.")
_PARTICIPANT = re.compile(r"\D+(\d+)")


def fill(
    course: Course, column: Column, path: Path, encoding: str | None, heading: str | None
) -> tuple[bytes, list[Notice]]:
    """`heading` names the grade column of a worksheet in another language."""
    header, *rows = _read(path, encoding, heading or "Grade")
    headings = [squash(cell) for cell in header]
    grade = headings.index(squash(heading or "Grade"))
    most = headings.index("maximumgrade") if "maximumgrade" in headings else grade + 1
    comments = headings.index("feedbackcomments") if "feedbackcomments" in headings else None
    key = _identifier_column(header)
    owners = _owners(course, column.name, header, rows)
    if not any(owners):
        raise UserError(
            f"Nobody in {path} is in this class. Download the worksheet of {column.name}."
        )
    remarks = []
    for row, student in zip(rows, owners, strict=True):
        if student is None:
            remarks.append(("rows of nobody certain in this class were left alone", row[key]))
            continue
        entry = column.entries[student]
        maximum = _number(row[most] if most < len(row) else "", path)
        if (score := scaled(entry, maximum)) is None:
            continue
        if maximum != entry.max_score:
            remarks.append((f"scaled to the worksheet's maximum of {row[most]}", student))
        if score > maximum:
            remarks.append(("cut to the maximum, as Moodle skips a higher grade", student))
        row[grade] = f"{min(score, maximum):.2f}".replace(".", "," if "," in row[most] else ".")
        if comments is not None:
            if not row[comments].strip() or _OUR_COMMENT.match(row[comments]):
                row[comments] = _comment(entry)
            else:
                remarks.append(("the comment already in the worksheet was kept", student))
    absent = sorted(column.entries.keys() - set(owners))
    remarks += [("not in the worksheet", student) for student in absent]
    buffer = io.StringIO()
    # Moodle writes "-" for "never modified", and needs it back as it was.
    safe = [[cell if cell == "-" else as_text(cell) for cell in row] for row in (header, *rows)]
    csv.writer(buffer).writerows(safe)
    return buffer.getvalue().encode("utf-8-sig"), notices(remarks)


def _read(path: Path, encoding: str | None, heading: str) -> list[list[str]]:
    for table in read_tables(path, encoding):
        rows = [cells for _, cells in table.rows]
        for start, header in enumerate(rows[:50]):
            if squash(heading) in map(squash, header) and not table.damage:
                rows = [row + [""] * (len(header) - len(row)) for row in rows[start:]]
                key = _identifier_column(header)
                if any(_PARTICIPANT.fullmatch(row[key].strip()) for row in rows[1:]):
                    return rows
    raise UserError(
        f"{path} has no participants with a column {heading!r}. Use the assignment's \"Download "
        'grading worksheet"; if it is not in English, name its grade column with --column.'
    )


def _identifier_column(header: Sequence[str]) -> int:
    """Moodle puts it first, whatever the language calls it."""
    return next((n for n, cell in enumerate(header) if squash(cell) == "identifier"), 0)


def _number(text: str, path: Path) -> float:
    if not re.fullmatch(r"\d+([.,]\d+)?", text.strip()):
        raise UserError(
            f"{path} gives the maximum grade as {text[:40]!r}. In Moodle, set the assignment's "
            "grade type to Point and download the worksheet again."
        )
    return float(text.replace(",", "."))


def _owners(
    course: Course, name: str, header: Sequence[str], rows: Sequence[Sequence[str]]
) -> list[str | None]:
    students = {student.id: student for student in course.students()}
    index, columns = ClassIndex(list(students.values())), find_columns(header)
    participants = {s.aliases.get("moodle_participant"): s.id for s in students.values()}
    for student, details in lms_details(course, name, "moodle", "participant").items():
        if student in students:
            participants[details["participant"]] = student

    def owner(cells: Mapping[str, str], identifier: str) -> str | None:
        for role in ("email", "sis_id", "username"):
            if len(found := index.known_as(cells.get(role, ""))) == 1:
                return next(iter(found))
        if (number := _PARTICIPANT.fullmatch(identifier)) and number[1] in participants:
            return participants[number[1]]
        named = index.named(cells.get("name", ""))
        # A namesake with another address is somebody else.
        named = {id for id in named if not (cells.get("email") and students[id].email)}
        return named.pop() if len(named) == 1 else None

    key = _identifier_column(header)
    owners = [
        owner({role: row[n].strip() for role, n in columns.items()}, row[key].strip())
        for row in rows
    ]
    claims = Counter(owners)
    return [student if claims[student] == 1 else None for student in owners]


def _comment(entry: StudentEntry) -> str:
    """Moodle shows comments as HTML."""

    def out_of(score: float | None, most: float) -> str:
        return f"{format_points(score or 0.0)} of {format_points(most)}."

    lines = [f"Mark: {out_of(entry.score, entry.max_score)}"]
    if entry.status != "graded":
        lines += entry.result.notes if entry.result else ["Nothing was handed in."]
    lines += [
        f"{mark.title}: {out_of(mark.score, mark.max_score)}"
        for mark in entry.exercises
        if mark.score is not None and not mark.dropped
    ]
    lines += [adjustment.text for adjustment in entry.adjustments]
    return "<br>".join(html.escape(line, quote=False) for line in lines)
