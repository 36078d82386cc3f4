"""A download of submissions, as attempts of known students and files of nobody's."""

import io
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, tzinfo
from pathlib import Path

from grader.engine.errors import UserError
from grader.files.roster import Student

from . import listing
from .contents import MAX_BYTES, MAX_ZIP_DEPTH, latest_copies, read_attempt
from .file_names import is_work, is_zip, may_be_work
from .listing import Entry
from .owners import ClassIndex
from .sorting import Item, Sorter, count_people

MAX_DOWNLOAD_BYTES = 50_000_000_000  # of code and zips, unpacked
_MAX_INNER_DOWNLOAD_BYTES = 500_000_000  # a zipped download inside a zip is held in memory
_OTHER_ARCHIVES = (".rar", ".7z", ".tar", ".gz", ".tgz", ".bz2", ".xz")


@dataclass(frozen=True)
class Arrival:
    student: str
    origin: str  # the file or folder, by its path in the download
    submitted_at: datetime | None = None
    flagged_late: bool = False
    lms: dict[str, str] = field(default_factory=dict)  # empty for the plain form
    problem: str | None = None  # known without reading; `read` may find others
    entries: Sequence[Entry] = field(default=(), repr=False)

    def read(self) -> dict[str, bytes]:
        """The files to grade, while the batch is open. A UserError concerns this attempt only."""
        return read_attempt(self.entries)


@dataclass(frozen=True)
class Unmatched:
    file: str  # as a key of `mapping`, this gives the file an owner
    reason: str


@dataclass(frozen=True)
class Batch:
    layout: str  # plain, canvas, moodle, blackboard or brightspace; several are joined by +
    attempts: list[Arrival]  # by student, oldest first
    unmatched: list[Unmatched]
    unused_mappings: Set[str] = frozenset()  # the keys that name no file here


@contextmanager
def collect(
    path: Path | str,
    students: Sequence[Student],
    mapping: Mapping[str, str],
    *,
    only: str | None = None,
    timezone: tzinfo = UTC,
) -> Iterator[Batch]:
    """List the attempts in a file, folder or zip. `mapping` gives files' owners by staff's word.

    `only` says whose a single submission is, or picks one student from a download.
    """
    path, index = Path(path), ClassIndex(students)
    sorter = Sorter(index, mapping)
    with ExitStack() as stack:
        entries, container = _list(path, stack)
        items = sorter.sort([entry for entry in entries if not entry.refusal])
        refused = [Unmatched(entry.path, entry.refusal) for entry in entries if entry.refusal]
        if container:
            items = _unwrapped(items, sorter, refused, stack)
            items = _as_one_submission(path, items, entries, sorter, only) or items
        elif only:
            items = [replace(item, student=only, mapped=True) for item in items]
        _check_size(path, items)
        batch = _batch(items, refused, index, timezone)
        if only:
            batch = Batch(batch.layout, [a for a in batch.attempts if a.student == only], [])
            if not batch.attempts:
                raise UserError(
                    f"{path} holds nothing that is known to be {only}'s. Name their file itself, "
                    "or leave out --student to see what is unmatched."
                )
        yield replace(batch, unused_mappings=sorter.unused_mappings())


def _list(path: Path, stack: ExitStack) -> tuple[list[Entry], bool]:
    if path.is_dir():
        return listing.list_folder(path), True
    if not path.is_file():
        what = "is not an ordinary file" if path.exists() else "does not exist"
        raise UserError(f"{path} {what}. Name a file, a folder or a zip of submissions.")
    if path.suffix.lower() in _OTHER_ARCHIVES:
        raise UserError(f"{path} is not a zip. Unpack it, and name the folder.")
    file = stack.enter_context(path.open("rb"))
    if is_zip(path.name) or (not path.suffix and file.read(4) == b"PK\x03\x04"):
        return listing.list_zip(file, str(path), listing.MAX_ENTRIES), True
    return [listing.file_entry(path)], False


def _unwrapped(
    items: list[Item], sorter: Sorter, refused: list[Unmatched], stack: ExitStack
) -> list[Item]:
    """A download that was zipped again, or that lies alone in a folder."""
    current = items
    for _ in range(MAX_ZIP_DEPTH):
        work = [item for item in current if item.has_work]
        if len(work) != 1 or work[0].claimed or work[0].folder or not is_zip(work[0].name):
            break
        archive, entries = work[0].entries[0], []
        with suppress(UserError):
            if archive.size <= _MAX_INNER_DOWNLOAD_BYTES:
                file = stack.enter_context(io.BytesIO(archive.read()))
                entries = listing.list_zip(file, archive.path, listing.MAX_ENTRIES)
        current = [item for item in current if item is not work[0]]
        current += sorter.sort([entry for entry in entries if not entry.refusal])
        if count_people(current):
            refused += [Unmatched(entry.path, entry.refusal) for entry in entries if entry.refusal]
            return current
    return items


def _as_one_submission(
    path: Path, items: list[Item], entries: list[Entry], sorter: Sorter, only: str | None
) -> list[Item] | None:
    """A folder or zip that is itself one student's work, such as `s01.zip`."""
    whole = sorter.item((path.resolve().name,), [], folder=path.is_dir())
    claimed = [item for item in items if item.claimed and item.has_work]
    if not entries or any(item.label or item.student != whole.student for item in claimed):
        return None
    if claimed and only not in (None, whole.student):
        return None
    if only:
        whole = replace(whole, student=only, mapped=True)
    return [replace(whole, entries=entries, folder=True)] if whole.claimed else None


def _check_size(path: Path, items: Sequence[Item]) -> None:
    sizes = (e.size for item in items for e in item.entries if may_be_work(e.parts[-1]))
    if sum(size for size in sizes if size <= MAX_BYTES) > MAX_DOWNLOAD_BYTES:
        raise UserError(
            f"{path} unpacks to more than {MAX_DOWNLOAD_BYTES // 10**9} GB. Grade it in parts."
        )


def _batch(items: list[Item], refused: list[Unmatched], index: ClassIndex, zone: tzinfo) -> Batch:
    owners = index.owners(item.label for item in items if item.label)
    # Staff's word on one file holds for all that came from the same account.
    said = {(i.label.lms, i.label.person): i.student for i in items if i.label and i.mapped}
    layouts = sorted({item.label.lms for item in items if item.label})
    piles: dict[str, dict[tuple[str, ...], list[Item]]] = defaultdict(lambda: defaultdict(list))
    unmatched = list(refused)
    for item in items:
        student, label, reason = item.student, item.label, ""
        if label:
            account = label.lms, label.person
            student = student or said.get(account) or owners[account].student
            reason = owners[account].reason
            if student == owners[account].student:
                label = replace(label, details=label.details | owners[account].details)
                item = replace(item, label=label)
            if student and label.time_text and not label.time and account not in said:
                reason = f"The time {label.time_text!r} cannot be read. --map takes it as on time."
                student = None
        if student:
            key = (label.lms, label.person, label.time_text) if label else ()
            piles[student][key].append(item)
        elif not _is_lms_paperwork(item, layouts):
            remedy = "Rename it after the student's id, or say whose it is with --map."
            reason = reason or f"Its name is no student's id.{index.hint(item.name)} {remedy}"
            unmatched.append(Unmatched(item.path, reason))
    attempts = []
    for student, by_attempt in sorted(piles.items()):
        attempts += _attempts(student, list(by_attempt.values()), zone, unmatched)
    unmatched.sort(key=lambda stray: stray.file)
    return Batch("+".join(layouts) or "plain", attempts, unmatched)


def _is_lms_paperwork(item: Item, layouts: Sequence[str]) -> bool:
    if item.label:
        return item.label.lms == "blackboard" and not item.label.file
    return "brightspace" in layouts and item.name == "index.html"


def _attempts(
    student: str, piles: list[list[Item]], zone: tzinfo, unmatched: list[Unmatched]
) -> list[Arrival]:
    """A report that was handed in on its own afterwards must not replace the code."""
    with_work = [pile for pile in piles if any(item.has_work for item in pile)]
    for pile in piles:
        for item in pile:
            stray = pile not in with_work or not (item.label or item.folder or item.has_work)
            if with_work and stray and not _is_lms_paperwork(item, ()):
                reason = f"It is not a script or notebook. The other work of {student} counts."
                unmatched.append(Unmatched(item.path, reason))
    attempts = [_attempt(student, pile, zone) for pile in with_work or piles]
    # What staff put beside an LMS's files is their last word.
    last = datetime.max.replace(tzinfo=UTC)
    return sorted(attempts, key=lambda a: (not a.lms, a.submitted_at or last, a.origin))


def _attempt(student: str, pile: list[Item], zone: tzinfo) -> Arrival:
    pile = [item for item in pile if not _is_lms_paperwork(item, ())] or pile
    if pile[0].label is None:
        pile = _latest_plain(pile)
    main = next((item for item in pile if item.has_work), pile[0])
    entries = [entry for item in pile for entry in item.entries]
    if not (label := main.label):
        return Arrival(student, main.path, entries=entries)
    problem = None
    if _is_lms_paperwork(main, ()):
        problem = "No file was attached to the attempt. Hand in your .ipynb or .py file."
    return Arrival(
        student,
        main.path,
        label.time and label.time.replace(tzinfo=zone).astimezone(UTC),
        any(item.label and item.label.late for item in pile),
        {"lms": label.lms} | label.details,
        problem,
        entries,
    )


def _latest_plain(pile: list[Item]) -> list[Item]:
    """Of `s01.py` and `s01 (2).py`, or `s01/` and `s01 (2)/`, only the latest."""
    pile = [item for item in pile if item.has_work] or pile
    stand_ins = {}
    for item in pile:
        work = [entry for entry in item.entries if is_work(entry.parts[-1])] or item.entries
        path = f"{item.path}.folder" if item.folder else item.path
        size, modified = sum(e.size for e in work), max(e.modified for e in work)
        stand_ins[Entry(tuple(path.split("/")), size, modified, io.BytesIO)] = item
    return [stand_ins[entry] for entry in latest_copies(stand_ins)]
