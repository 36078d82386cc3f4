import csv
import io

import pytest

from grader.files.spreadsheet import as_text, csv_bytes, format_points


@pytest.mark.parametrize("text", ["=1+1", "+1", "-2+3", "@SUM(A1)", "\t=1", "  =1", "\r=1", "＝1"])
def test_formulas_stay_text(text):
    assert as_text(text) == "'" + text


@pytest.mark.parametrize("text", ["", "Anne-Marie", "a@example.org", "007", "O'Neil"])
def test_other_text_is_untouched(text):
    assert as_text(text) == text


@pytest.mark.parametrize(
    ("points", "text"),
    [
        (10.0, "10"),
        (0, "0"),
        (-1e-9, "0"),
        (0.1 + 0.2, "0.3"),
        (10 / 3, "3.3333"),
        (1e7, "10000000"),
    ],
)
def test_points_read_as_people_write_them(points, text):
    assert format_points(points) == text


def test_numbers_stay_numbers_and_none_is_blank():
    data = csv_bytes([["=A1", -2.5, None, 'a,"b"\nc']])
    assert list(csv.reader(io.StringIO(data.decode()))) == [["'=A1", "-2.5", "", 'a,"b"\nc']]


def test_the_byte_order_mark_comes_only_when_excel_needs_it():
    assert csv_bytes([["id"]]) == b"id\r\n"
    assert csv_bytes([["é"]]) == b"\xef\xbb\xbf\xc3\xa9\r\n"
    assert csv_bytes([["é"]], bom=False) == b"\xc3\xa9\r\n"
