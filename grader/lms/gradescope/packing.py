"""The autograder's zip: two scripts, our code and the variants, without the course secret."""

import io
import re
import stat
import sys
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from importlib import metadata
from pathlib import Path

import msgspec

from grader.course import Course
from grader.course.assignment import Record
from grader.engine.errors import UserError
from grader.files.own_code import code_files
from grader.files.roster import Student
from grader.gradebook.changes import in_force
from grader.lms.marks import Export, notices

from .manifest import FILE_NAME, FORMAT, Manifest

_HERE = Path(__file__).resolve().parent


def autograder(course: Course, name: str) -> Export:
    assignment, records = course.assignment(name), list(course.records(name))
    holders = Counter(_email(record.student) for record in records)
    students, left_out = {}, []
    for record in records:
        email = _email(record.student)
        if not email or holders[email] > 1:
            left_out.append(("left out, having no email address of their own", record.student.id))
        elif not record.draws:
            left_out.append((f"left out until `fdsp assign {name}` is run", record.student.id))
        else:
            students[email] = _only_what_marking_needs(record)
    if not students:
        raise UserError(
            "Gradescope knows students by email address, and nobody with a handout has one. "
            "Load a class list with an email column, with `fdsp roster FILE`."
        )
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for script in ("setup.sh", "run_autograder"):
            _add(archive, script, _script(script), 0o755)
        _add(archive, "requirements.txt", "".join(f"{r}\n" for r in _requirements()).encode())
        _add(archive, FILE_NAME, msgspec.json.encode(Manifest(FORMAT, assignment, students)))
        for path, data in code_files("grader", "fdsp_course"):
            _add(archive, path, data)
    step = (
        "Upload it under Configure Autograder in a Gradescope programming assignment. It holds "
        "the reference answers, so keep it from students."
    )
    return Export(f"{name}-gradescope.zip", buffer.getvalue(), step, notices(left_out))


def _email(student: Student) -> str:
    addresses = (student.email, student.aliases.get("username", ""))
    return next((address.casefold() for address in addresses if "@" in address), "")


def _only_what_marking_needs(record: Record) -> Record:
    """Names, and the reasons for extensions, need not leave the course folder."""
    changes = [
        replace(change, reason="decided by staff", author="")
        for change in in_force(record.changes)
        if change.kind in ("extend", "days_late", "drop")
    ]
    return Record(Student(record.student.id), record.draws, changes=tuple(changes))


def _script(name: str) -> bytes:
    text = (_HERE / name).read_text(encoding="utf-8")  # which undoes a Windows checkout's CRLF
    return text.replace("@PYTHON@", f"{sys.version_info.major}.{sys.version_info.minor}").encode()


def _requirements() -> Iterator[str]:
    """Pinned to this installation's versions, so that both draw the same cases."""
    for requirement in metadata.requires("fdsp-course") or ():
        if "extra ==" not in requirement:
            name = re.split(r"[^\w.-]", requirement)[0]
            with suppress(metadata.PackageNotFoundError):  # Linux's own, on another system
                requirement = f"{name}=={metadata.version(name).partition('+')[0]}"
            yield requirement


def _add(archive: zipfile.ZipFile, name: str, data: bytes, mode: int = 0o644) -> None:
    member = zipfile.ZipInfo(name)
    member.create_system, member.external_attr = 3, (stat.S_IFREG | mode) << 16  # Unix
    archive.writestr(member, data, zipfile.ZIP_DEFLATED)
