"""The course's SQLite gradebook. It stores facts; `grader.course` works marks out from them."""

import json
from datetime import datetime
from pathlib import Path

from grader.files.roster import Student

from .attempts import Attempt, Attempts
from .changes import Change, Changes
from .database import Database, stamp, storable
from .links import Links
from .variants import Variants

__all__ = ["Attempt", "Change", "Gradebook"]


class Gradebook:
    def __init__(self, path: Path, *, create: bool = False) -> None:
        self.database = Database(path, create=create)
        self.transaction = self.database.transaction
        self.variants = Variants(self.database)
        self.attempts = Attempts(self.database)
        self.changes = Changes(self.database)
        self.links = Links(self.database)

    def students(self, *, enrolled: bool = True, id: str | None = None) -> list[Student]:
        """The class in order of id, or those who have left it."""
        query = "SELECT id, name, email, aliases FROM students WHERE enrolled = ?"
        if id is None:
            rows = self.database.rows(f"{query} ORDER BY id", enrolled)
        else:
            rows = self.database.rows(f"{query} AND id = ?", enrolled, storable(id))
        return [Student(id, name, email, json.loads(aliases)) for id, name, email, aliases in rows]

    def put_student(self, student: Student, *, enrolled: bool = True) -> None:
        self.database.put(
            "students",
            id=student.id,
            name=student.name,
            email=student.email,
            aliases=json.dumps(student.aliases),
            enrolled=enrolled,
        )

    def revision(self, assignment: str) -> int:
        """Grows with every attempt, grading and change by staff, and is 0 before the first."""
        return self.database.rows(
            "SELECT count(DISTINCT a.id) + count(g.id)"
            " + (SELECT count(*) FROM changes WHERE assignment = ?)"
            " FROM attempts a LEFT JOIN gradings g ON g.attempt = a.id WHERE assignment = ?",
            assignment,
            assignment,
        )[0][0]

    def note(self, assignment: str, topic: str, text: str) -> None:
        """Add to the journal, unless this is already its last word on the topic."""
        with self.transaction():
            if self.last_note(assignment, topic) != text:
                self.database.insert(
                    "journal", assignment=assignment, topic=topic, text=text, noted_at=stamp()
                )

    def notes(self, assignment: str, topic: str) -> list[tuple[datetime, str]]:
        rows = self.database.rows(
            "SELECT noted_at, text FROM journal WHERE assignment = ? AND topic = ? ORDER BY id",
            assignment,
            topic,
        )
        return [(datetime.fromisoformat(at), text) for at, text in rows]

    def last_note(self, assignment: str, topic: str) -> str | None:
        notes = self.notes(assignment, topic)
        return notes[-1][1] if notes else None

    def remember(self, assignment: str, topic: str, name: str, value: str) -> None:
        self.database.put("memos", assignment=assignment, topic=topic, name=name, value=value)

    def recall(self, assignment: str, topic: str, name: str) -> str | None:
        query = "SELECT value FROM memos WHERE assignment = ? AND topic = ? AND name = ?"
        rows = self.database.rows(query, assignment, topic, name)
        return rows[0][0] if rows else None

    def memos(self, assignment: str, topic: str) -> dict[str, str]:
        query = "SELECT name, value FROM memos WHERE assignment = ? AND topic = ?"
        return dict(self.database.rows(query, assignment, topic))
