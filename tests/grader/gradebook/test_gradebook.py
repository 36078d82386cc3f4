import hashlib
import math
import sqlite3
from contextlib import closing

import numpy as np
import pytest

from grader.engine.errors import UserError
from grader.engine.results import (
    Diagnosis,
    Example,
    ExerciseResult,
    Panel,
    Series,
    SubmissionResult,
)
from grader.files.roster import Student
from grader.gradebook import Change, Gradebook, database
from grader.gradebook.gradings import pack
from grader.gradebook.variants import Draw


@pytest.fixture
def path(tmp_path):
    return tmp_path / "gradebook.sqlite"


@pytest.fixture
def book(path):
    book = Gradebook(path, create=True)
    for id in ("s1", "s2"):
        book.put_student(Student(id, id.upper(), "", {}))
    yield book
    book.database.close()


def wrong(printed="", y=(1.0, None)):
    panel = Panel("stem", "", "k", "y", (Series("yours", (0.0, 1.0), y),))
    example = Example("f()", printed=printed, panels=(panel,))
    diagnosis = Diagnosis("gain", "Twice too big.", "gain", example=example)
    return SubmissionResult("graded", (ExerciseResult("e", "E", "failed", 0, 5, (), diagnosis),))


def test_an_attempt_keeps_its_bytes_and_the_hash_that_sha256sum_gives(book):
    id = book.attempts.add("hw", "s1", {"caf\udce9.py": b"\x00\xff"}, origin="caf\udce9.py")
    assert book.attempts.files(id) == {"caf?.py": b"\x00\xff"}
    assert book.attempts.get(id).digest == hashlib.sha256(b"\x00\xff").hexdigest()


def test_plots_are_loaded_only_on_request(book):
    id = book.attempts.add("hw", "s1", {}, origin="a")
    book.attempts.add_grading(id, pack(wrong(), "basis"))
    assert book.attempts.get(id, plots=True).grading.result == wrong()
    diagnosis = book.attempts.get(id).grading.result.exercises[0].diagnosis
    assert (diagnosis.message, diagnosis.example.panels) == ("Twice too big.", ())


@pytest.mark.parametrize("printed", ["fine", "half a pair \ud800"])
def test_odd_values_in_a_result_can_be_stored(printed):
    stored = pack(wrong(printed, (np.float64(2), math.inf)), "basis").unpack().result
    example = stored.exercises[0].diagnosis.example
    assert example.printed == printed.replace("\ud800", "?")
    assert example.panels[0].series[0].y == (2.0, math.inf)


def test_the_queue_is_fair_between_students_and_resumes(book):
    first, second, other = (book.attempts.add("hw", s, {}, origin="") for s in ("s1", "s1", "s2"))
    assert [book.attempts.claim().id, book.attempts.claim().id] == [first, other]
    assert book.attempts.claim() is None
    book.attempts.add_grading(first, pack(wrong(), "basis"))
    book.attempts.requeue_running()
    assert [book.attempts.claim().id, book.attempts.claim().id] == [other, second]  # in turns


@pytest.mark.parametrize(
    "statement",
    ["UPDATE variants SET params = '{}'", "DELETE FROM changes", "DELETE FROM attempts"],
)
def test_history_cannot_be_rewritten(book, statement):
    book.variants.add_draw("hw", "s1", "e", Draw("seed", {"f": 1}))
    book.changes.add("hw", Change("excuse", "s1", "ill"))
    book.attempts.add("hw", "s1", {}, origin="")
    with pytest.raises(sqlite3.IntegrityError):
        book.database.rows(statement)


def test_ctrl_c_undoes_the_whole_transaction(book):
    with pytest.raises(KeyboardInterrupt), book.transaction():
        book.attempts.add("hw", "s1", {"a.py": b"x"}, origin="a.py")
        raise KeyboardInterrupt
    assert book.attempts.of("hw") == []


def test_a_full_disk_is_explained_and_leaves_no_half_attempt(book):
    pages = book.database.rows("PRAGMA page_count")[0][0]
    book.database.rows(f"PRAGMA max_page_count = {pages + 2}")
    with pytest.raises(UserError, match="Free some disk space"):
        book.attempts.add("hw", "s1", {"a.py": b"x", "b.py": bytes(100_000)}, origin="s1")
    assert book.attempts.of("hw") == []
    assert book.database.rows("PRAGMA integrity_check") == [("ok",)]


def test_a_newer_format_is_refused(book, path):
    book.database.rows("PRAGMA user_version = 99")
    with pytest.raises(UserError, match=r"format 99.*Upgrade"):
        Gradebook(path)


def test_a_damaged_or_missing_file_is_explained(path):
    with pytest.raises(UserError, match="is missing"):
        Gradebook(path)
    path.write_bytes(b"not a database" * 100)
    with pytest.raises(UserError, match="Restore it from a backup"):
        Gradebook(path)


def test_a_migration_runs_after_a_backup_and_all_or_nothing(book, path, monkeypatch):
    steps, before = database.MIGRATIONS, len(database.MIGRATIONS)
    monkeypatch.setattr(database, "MIGRATIONS", [*steps, "CREATE TABLE t (x);\nNONSENSE;\n"])
    with pytest.raises(sqlite3.OperationalError):
        Gradebook(path)
    monkeypatch.setattr(database, "MIGRATIONS", [*steps, "CREATE TABLE t (x);\n"])
    with closing(Gradebook(path).database) as migrated:
        assert migrated.rows("PRAGMA user_version") == [(before + 1,)]
        assert migrated.rows("SELECT count(*) FROM students") == [(2,)]
    with closing(sqlite3.connect(path.with_suffix(f".format{before}.sqlite"))) as backup:
        assert backup.execute("PRAGMA user_version").fetchone() == (before,)
