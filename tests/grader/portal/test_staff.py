import csv
import io
import json
import re
from datetime import UTC, datetime

import pytest

from grader.portal import background

HW = "/staff/assignments/hw1"
RULES = {
    "opens": "2027-02-25T09:00",
    "deadline": "2027-03-04T17:00:30",
    "max_attempts": "3",
    "counts": "best",
    "feedback": "after_deadline",
}


@pytest.fixture
def staff(site):
    """s1 has 15, s2 has 11, and s3 has handed in nothing."""
    site.visitor("s1").upload(site.answer("s1"))
    site.visitor("s2").upload(site.answer("s2", "gain * abs(s)"))
    site.grade()
    return site.visitor("ada")


def test_the_overview_has_news_only_when_something_has_happened(site, staff):
    assert "2 of 3 students have handed in" in staff.text(HW)
    assert "commonest mistakes Amplify" in staff.text(HW)
    version = re.search(r'data-watch="(\w+)"', staff.get(HW).text)[1]
    assert staff.get(f"{HW}?since={version}").status_code == 204
    site.visitor("s3").upload(b"x = 1")
    assert "1 in the queue" in staff.text(f"{HW}?since={version}")
    assert "in the queue" in staff.text(f"{HW}/students/s3")


def test_each_kind_of_change_moves_the_mark_and_can_be_undone(site, staff):
    site.set(deadline=datetime(2020, 1, 1, tzinfo=UTC))
    site.edit("# percent_per_day = 10", "percent_per_day = 10")
    steps = [
        ({"kind": "days_late", "amount": "1"}, 9.9),
        ({"kind": "extend", "until": "2999-01-01T12:00"}, 11),
        ({"kind": "mark", "exercise": "own/amplify", "amount": "8.5"}, 13.5),
        ({"kind": "extra", "amount": "-1"}, 12.5),
        ({"kind": "drop", "exercise": "own/nyquist"}, 7.5),
        ({"kind": "excuse"}, None),
        ({"kind": "undo", "amount": "6"}, 7.5),
        ({"kind": "undo", "amount": "3"}, 5),
        ({"kind": "comment", "exercise": ""}, 5),
        ({"kind": "ignore", "amount": "2"}, None),
    ]
    for form, mark in steps:
        response = staff.post(f"{HW}/students/s2/changes", reason="We spoke", **form)
        assert (response.status_code, site.score("s2")) == (303, mark), form
    assert '"We spoke" (ada, ' in staff.text(f"{HW}/students/s2")
    page = site.visitor("s2").text("/assignments/hw1")
    assert "We spoke" in page and "Extended" in page and "set this attempt aside" in page
    assert site.score("s1") == 0


@pytest.mark.parametrize(
    ("form", "words"),
    [
        ({"kind": "mark", "amount": "99"}, "out of range"),
        ({"kind": "mark", "amount": "nan"}, "out of range"),
        ({"kind": "mark", "amount": "7,5"}, "such as 7.5"),
        ({"kind": "days_late", "amount": "9" * 400}, "whole number"),
        ({"kind": "extend", "until": "Friday"}, "is not a time"),
        ({"kind": "ignore", "amount": "1"}, "not their attempt"),
    ],
)
def test_a_refused_change_comes_back_with_what_was_typed(site, staff, form, words):
    response = staff.post(f"{HW}/students/s2/changes", reason="A long explanation", **form)
    assert response.status_code == 400 and words in response.text
    assert ">A long explanation</textarea>" in response.text
    assert site.score("s2") == 11


def test_rules_go_into_the_settings_file_and_keep_its_comments(site):
    staff, path = site.visitor("ada"), site.folder / "assignments" / "hw1.toml"
    site.edit("format = 1", "# my own remark\nformat = 1")
    untouched = path.read_bytes()
    for slip in ({"opens": "2028-01-01"}, {"max_attempts": "0"}, {"deadline": ""}, {"counts": "x"}):
        refused = staff.post(f"{HW}/settings", **RULES | slip)
        assert (refused.status_code, path.read_bytes()) == (400, untouched)
        assert "Nothing was saved" in refused.text
    blank = dict.fromkeys(RULES, "") | {"counts": "last", "feedback": "immediate"}
    filled = (datetime(2027, 3, 4, 16, 0, 30, tzinfo=UTC), 3, "best")  # Berlin is an hour ahead
    for form, expected in ((RULES, filled), (blank, (None, None, "last")), (RULES, filled)):
        assert staff.post(f"{HW}/settings", **form).status_code == 303
        with site.open() as course:
            rules = course.assignment("hw1").settings
        assert (rules.deadline, rules.max_attempts, rules.counts) == expected
    assert 'value="2027-03-04T17:00:30"' in staff.get(f"{HW}/settings").text
    assert "# my own remark" in path.read_text(encoding="utf-8")


def test_an_export_says_who_is_blank_and_then_downloads(staff):
    page = staff.get(f"{HW}/export?to=csv&column=&missing_as_zero=on").text
    link = re.search(r'href="([^"]*download)"', page)[1].replace("&amp;", "&")
    rows = csv.DictReader(io.StringIO(staff.get(link).data.decode("utf-8-sig")))
    assert {row["id"]: row["score"] for row in rows} == {"s1": "15", "s2": "11", "s3": "0"}
    assert re.search(r"handed in nothing.*: s3", staff.text(f"{HW}/export?to=xlsx"))
    assert staff.get(f"{HW}/export?to=gradescope&download").status_code == 400


def test_the_results_folder_and_the_handouts_catch_up_by_themselves(site, staff, monkeypatch):
    monkeypatch.setattr(background, "QUIET_SECONDS", 0.2)
    results, sheet = (
        site.folder / "results/hw1/results.json",
        site.folder / "handouts/hw1/s3/hw1.py",
    )
    site.background_jobs.start()
    try:
        site.wait_for(results.exists)
        assert [s["score"] for s in json.loads(results.read_bytes())["students"]] == [15, 11, None]
        staff.post(f"{HW}/settings", **RULES)
        site.wait_for(lambda: b"2027-03-04 17:00" in sheet.read_bytes())
    finally:
        site.background_jobs.stop()
