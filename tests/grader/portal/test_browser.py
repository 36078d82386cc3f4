"""Whole journeys in headless Chromium, against a real server."""

from contextlib import ExitStack
from datetime import timedelta

import pytest

pytestmark = pytest.mark.browser

DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  const options = {dataTransfer, bubbles: true, cancelable: true};
  for (const type of ["dragover", "drop"])
    document.body.dispatchEvent(new DragEvent(type, options));
}"""


@pytest.fixture
def visit(browser, server):
    """Follow someone's link from a mail on another site. Afterwards, check what the pages did."""
    requests, complaints = [], []

    def visit(who, **options):
        page = stack.enter_context(browser.new_context(**options)).new_page()
        page.set_default_timeout(90_000)
        page.goto(f"data:text/html,<a href='{server.link(who)}'>Your link</a>")
        page.on("request", requests.append)
        page.on("pageerror", complaints.append)
        page.on("dialog", lambda dialog: (complaints.append(dialog), dialog.dismiss()))
        page.on("console", lambda said: "Policy" in said.text and complaints.append(said.text))
        press(page, "Your link")
        page.wait_for_selector("h1")
        assert "token" not in page.url
        return page

    with ExitStack() as stack:
        yield visit
    assert not complaints
    assert all(request.url.startswith(f"{server.address}/") for request in requests)
    assert not any(request.headers.get("referer") for request in requests)


def tab_to(page, text):
    """With the keyboard alone."""
    for _ in range(40):
        page.keyboard.press("Tab")
        if text in page.evaluate(
            "[document.activeElement].map(e => [e.id, e.innerText?.trim()])[0]"
        ):
            return
    raise AssertionError(f"Tab never reaches {text}")


def press(page, text):
    tab_to(page, text)
    page.keyboard.press("Enter")


def follow(page, text):
    with page.expect_navigation():
        press(page, text)


def test_a_student_drops_a_file_on_a_phone_and_sees_feedback_without_a_reload(server, visit):
    page = visit("s3", viewport={"width": 360, "height": 740})
    follow(page, "hw1")
    page.evaluate("window.neverReloaded = true")
    page.evaluate(DROP, ["notes.pdf", "%PDF"])
    page.wait_for_selector("#notice >> text=no answer file")
    page.evaluate(DROP, ["<b>first.py", server.answer("s3", "gain * abs(s)").decode()])
    page.wait_for_selector("#feedback >> text=Fix this first: Amplify")
    assert page.locator("#feedback svg").count() and not page.inner_text("#notice")
    assert page.evaluate("document.activeElement.id") == "feedback"
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.evaluate(DROP, ["second.py", server.answer("s3").decode()])
    page.wait_for_selector("#feedback >> text=Every check passed")
    assert "Attempt 2 Counts" in page.inner_text("#history")
    assert page.evaluate("window.neverReloaded")


@pytest.mark.long
def test_a_student_needs_neither_a_mouse_nor_javascript(server, visit):
    page = visit("s1", java_script_enabled=False)
    follow(page, "hw1")
    with page.expect_download() as download:
        press(page, "Download the handout")
    assert download.value.suggested_filename == "hw1.zip"
    tab_to(page, "file")
    slow = server.answer("s1", first="import time; time.sleep(0.05)")
    page.set_input_files("#file", {"name": "hw1.py", "mimeType": "text/plain", "buffer": slow})
    follow(page, "Hand in")
    page.wait_for_selector("#feedback >> text=Every check passed")
    follow(page, "Sign out")
    assert page.goto(server.address).status == 401


@pytest.mark.long
def test_staff_watch_work_arrive_mark_it_and_export(server, visit):
    server.set(deadline=timedelta(days=1))
    page = visit("ada")
    follow(page, "hw1")
    server.upload("s2", server.answer("s2", "gain * abs(s)"))
    page.wait_for_selector("tr:has-text('Synthetic Two'):has-text('11 / 15')")
    page.click("#students >> text=Synthetic Two")
    code, report = (page.locator(f"#work > .{part}") for part in ("code", "report"))
    assert "gain * abs(s)" in code.inner_text() and "For staff only" in report.inner_text()
    assert code.bounding_box()["y"] == report.bounding_box()["y"]

    press(page, "Mark by hand")
    for typed in ("Amp", "9", "Only the sign"):
        page.keyboard.press("Tab")
        page.keyboard.type(typed)
    follow(page, "Save")
    assert server.score("s2") == 14

    page.goto(f"{server.address}/staff/assignments/hw1/export")
    follow(page, "Prepare the file")
    with page.expect_download() as download:
        press(page, "Download hw1.csv")
    assert ",graded,14,15," in download.value.path().read_text(encoding="utf-8")


@pytest.mark.long
def test_staff_regrade_what_is_out_of_date(server, visit):
    server.result("s2", server.upload("s2", server.answer("s2")))
    server.edit("# seconds = 3", "seconds = 4", "course.toml")
    page = visit("ada")
    page.goto(f"{server.address}/staff/assignments/hw1/students/s2")
    follow(page, "Regrade")
    page.wait_for_selector("#news >> text=results were out of date: 1.")
    with server.open() as course:
        latest = course.attempts("hw1", "s2")[-1]
        assert len(course.gradebook.attempts.gradings(latest.id)) == 2
