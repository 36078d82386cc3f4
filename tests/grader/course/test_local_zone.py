"""A new course takes the computer's time zone."""

import runpy
import sys
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
import tzlocal

from grader.course import Course
from grader.course.enrolment import start_course


@pytest.fixture
def zone_on_windows(monkeypatch, tmp_path):
    """Runs tzlocal's own code for Windows, against a stand-in for the registry."""

    def start(key_name):
        registry = SimpleNamespace(
            HKEY_LOCAL_MACHINE=None,
            ConnectRegistry=MagicMock(),
            OpenKey=MagicMock(),
            QueryInfoKey=lambda key: (0, 1),
            EnumValue=lambda key, index: ("TimeZoneKeyName", key_name),
        )
        monkeypatch.delenv("TZ", raising=False)
        monkeypatch.setitem(sys.modules, "winreg", registry)
        windows = runpy.run_module("tzlocal.win32")
        monkeypatch.setattr(tzlocal, "get_localzone_name", windows["get_localzone_name"])
        start_course(tmp_path)
        with Course(tmp_path) as course:
            return course.zone.key

    return start


@pytest.mark.parametrize(
    ("key_name", "zone"),
    [
        ("W. Europe Standard Time", "Europe/Berlin"),
        ("Tokyo Standard Time", "Asia/Tokyo"),
        ("No Such Time", "UTC"),
    ],
)
def test_a_course_on_windows(zone_on_windows, key_name, zone):
    assert zone_on_windows(key_name) == zone
