"""Changing an assignment's settings file from a program, as a person would with an editor."""

from datetime import datetime

import tomlkit

from grader.course.folder import Course, exclusive
from grader.course.settings.schema import parse_assignment
from grader.course.settings.templates import wall_clock, with_values
from grader.files.text_files import read_text
from grader.files.writing import write_file


def change_settings(course: Course, name: str, **values: object) -> set[str]:
    """Set top-level settings, or unset them with None. Returns the keys that changed."""
    path = course.settings_path(name)
    with exclusive(course.folder, name):
        before = course.assignment(name).settings
        changed = {key: value for key, value in values.items() if value != getattr(before, key)}
        given = {
            key: wall_clock(value, course.zone) if isinstance(value, datetime) else value
            for key, value in changed.items()
            if value is not None
        }
        document = tomlkit.parse(with_values(read_text(path), **given))
        for key in changed.keys() - given.keys():
            del document[key]
        text = tomlkit.dumps(document)
        parse_assignment(text, path, course.zone)  # nothing is written that could not be read
        write_file(path, text.encode(), precious=True)
        course.gradebook.journal.settings_text.add(name, text)
    return set(changed)
