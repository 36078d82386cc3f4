"""The names that each LMS gives to the files and folders of its bulk download."""

import re
from collections.abc import Container
from dataclasses import dataclass, field
from datetime import datetime

from grader.files.roster.columns import squash

_MOODLE = re.compile(r"(.*?)_(\d+)_assignsubmission_([a-z0-9]+)(?:_(.*))?", re.S)
_BLACKBOARD = re.compile(r"(.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)", re.S)
_BRIGHTSPACE = re.compile(
    r"(\d+)-\d+ - (.+?) - ((?:(?! - ).)*\d{4}(?:(?! - ).)*)(?: - (.+))?", re.S
)
_CANVAS_ANONYMOUS = re.compile(r"((late_)?anon_([a-z0-9]+)_(\d+))_(.+)", re.I | re.S)
_CANVAS_IDS = re.compile(r"(?=(_late)?_(\d+)_(?:(\d+)_(.+)|((?:text|link)\.html))$)", re.I | re.S)
# English, French, Spanish, Portuguese, Dutch and German, by how each name begins.
_MONTHS = (
    *("jan ene", "feb fev", "mar maa mrt", "apr avr abr", "may mai mei", "jun juin"),
    *("jul juil", "aug aou ago", "sep set", "oct out okt", "nov", "dec dic dez"),
)


@dataclass(frozen=True)
class Label:
    lms: str
    person: str  # the LMS's own id; for Blackboard, "<assignment>_<username>"
    names: tuple[str, ...]  # what else it calls them
    file: str  # the student's own name for the file; empty for a folder or a receipt
    time_text: str = ""  # tells one attempt from another
    time: datetime | None = None  # on the course's clock
    late: bool = False
    details: dict[str, str] = field(default_factory=dict)  # what returning feedback needs


def parse_label(name: str, canvas_ids: Container[str] = ()) -> Label | None:
    """The pattern that starts first wins, as the student's own file name can look like anything."""
    labels = (_moodle(name), _blackboard(name), _brightspace(name), _canvas(name, canvas_ids))
    found = [label for label in labels if label]
    # An assignment called "Lab_1_2" makes any name look like one of Canvas's.
    if len(found) > 1 and found[-1].lms == "canvas" and found[-1].person not in canvas_ids:
        found.pop()
    return max(found, key=lambda label: len(label.file), default=None)


def _moodle(name: str) -> Label | None:
    if not (found := _MOODLE.fullmatch(name)):
        return None
    details = {"participant": found[2], "name": found[1]}
    return Label("moodle", found[2], tuple(found[1].split("_")), found[4] or "", details=details)


def _blackboard(name: str) -> Label | None:
    if not (found := _BLACKBOARD.fullmatch(name)):
        return None
    try:
        time = datetime.strptime(found[2], "%Y-%m-%d-%H-%M-%S")
    except ValueError:
        time = None
    return Label("blackboard", found[1], (), found[3] or "", found[2], time)


def _brightspace(name: str) -> Label | None:
    if not (found := _BRIGHTSPACE.fullmatch(name)):
        return None
    names = tuple(found[2].split(" - "))
    return Label("brightspace", found[1], names, found[4] or "", found[3], _local_time(found[3]))


def _canvas(name: str, known: Container[str]) -> Label | None:
    anonymous = _CANVAS_ANONYMOUS.fullmatch(name)
    if anonymous and anonymous[3] not in known:
        details = {"prefix": anonymous[1]}
        late = bool(anonymous[2])
        return Label("canvas", anonymous[3], (), anonymous[5], late=late, details=details)
    # Both the student's name and the file's may hold numbers between underscores.
    splits = [found for found in _CANVAS_IDS.finditer(name) if " " not in name[: found.start()]]
    if not splits:
        return None
    found = next((split for split in splits if split[2] in known), splits[0])
    file = found[4] or found[5]
    details = {"user_id": found[2]} | ({"prefix": name[: found.end(3)]} if found[3] else {})
    return Label(
        "canvas", found[2], (name[: found.start()],), file, late=bool(found[1]), details=details
    )


def _local_time(text: str) -> datetime | None:
    """`Mar 4, 2026 905 PM`, `4 mars 2026 2105` or `2026-03-04 2105`. Never 03-04-2026."""
    clock = re.search(r"\s(\d{1,2})\s?[:_.h]?\s?(\d\d)\s*(?:([ap])\.?\s?m\.?)?$", text, re.I)
    if not clock:
        return None
    hour, date = int(clock[1]), text[: clock.start()]
    if clock[3]:
        hour = hour % 12 + (12 if clock[3].lower() == "p" else 0)
    numbers = re.findall(r"\d+", date)
    words = [squash(word) for word in re.findall(r"[^\W\d]+", date)]
    months = [
        month
        for month, starts in enumerate(_MONTHS, 1)
        if any(word.startswith(tuple(starts.split())) for word in words)
    ]
    try:
        if len(months) == 1:
            day, year = sorted(map(int, numbers))
            month = months[0]
        else:
            year, month, day = map(int, numbers)
        return datetime(year, month, day, hour, int(clock[2])) if 1990 < year < 3000 else None
    except (ValueError, OverflowError):
        return None
