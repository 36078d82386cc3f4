import os
import stat
import zipfile

import pytest

from grader.engine.errors import UserError
from grader.files.intake import batch, contents, listing, unpack_upload


def test_paths_and_links_in_a_zip_are_not_followed(tmp_path, zipped, take):
    link = zipfile.ZipInfo("s02.py")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    outside = ["../s03.py", "/s03.py", "C:/s03.py", "s01/../../s03.py"]
    path = tmp_path / "all.zip"
    path.write_bytes(zipped({"s01\\hw1.py": "a", link: "s01/hw1.py"} | dict.fromkeys(outside, "x")))
    found = take(path)
    assert found.work == {"s01": {"hw1.py": b"a"}}
    assert found.unmatched.keys() == {"s02.py", *outside}
    assert list(tmp_path.iterdir()) == [path]
    assert unpack_upload("a.zip", path.read_bytes()) == {"hw1.py": b"a"}


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs links and pipes")
def test_links_and_pipes_in_a_folder_are_not_followed(tmp_path, take):
    inbox = tmp_path / "inbox"
    inbox.mkdir()
    (tmp_path / "solution.py").write_bytes(b"private")
    (inbox / "s01.py").symlink_to(tmp_path / "solution.py")
    (inbox / "s02").symlink_to(tmp_path)
    os.mkfifo(inbox / "s03.py")
    (inbox / "004.py").write_bytes(b"a")
    found = take(inbox)
    assert found.work == {"004": {"004.py": b"a"}}
    assert found.unmatched.keys() == {"s01.py", "s02", "s03.py"}
    with pytest.raises(UserError, match="not an ordinary file"):
        take(inbox / "s03.py")


def test_one_bad_file_spoils_only_its_own_attempt(download, zipped):
    good = zipped({"hw1.py": b"x = 1\n" * 50})
    found = download(
        {
            "s01.zip": good[:40],
            "s02.zip": good[:38] + b"\xff" * 4 + good[42:],
            "s03/hw1.py": b"a",
            "s03/figures.zip": b"not a zip",
        }
    )
    assert "cut short" in found.work["s01"]
    assert "damaged" in found.work["s02"]
    assert found.work["s03"] == {"hw1.py": b"a"}


def test_a_zip_that_cannot_be_unpacked_safely_says_why(zipped):
    locked = bytearray(zipped({"hw1.py": b"a"}))
    locked[locked.index(b"PK\x01\x02") + 8] |= 1
    with pytest.raises(UserError, match="password"):
        unpack_upload("a.zip", bytes(locked))
    member = zipfile.ZipInfo("hw1.py")
    member.compress_type = zipfile.ZIP_BZIP2
    with pytest.raises(UserError, match="Deflate"):
        unpack_upload("a.zip", zipped({member: b"a"}))


def test_nesting(zipped):
    data = zipped({"b.zip": zipped({"c.zip": zipped({"hw1.py": b"a"})})})
    assert unpack_upload("a.zip", data) == {"hw1.py": b"a"}
    with pytest.raises(UserError, match="nested more than 3 deep"):
        unpack_upload("a.zip", zipped({"a.zip": data}))


@pytest.mark.parametrize(
    ("module", "limit", "value"),
    [(contents, "MAX_BYTES", 5000), (contents, "MAX_FILES", 9), (contents, "MAX_ZIP_ENTRIES", 9)],
)
def test_an_attempts_limits(download, zipped, monkeypatch, module, limit, value):
    monkeypatch.setattr(module, limit, value)
    many = zipped({f"m{n}.py": b"#" * 1000 for n in range(10)})
    found = download({"s01.zip": many, "s02/a.py": b"a", "s02/talk.wav": b"\0" * 9000})
    assert "Hand in only" in found.work["s01"] or "more than 9 files" in found.work["s01"]
    assert found.work["s02"] == {"a.py": b"a"}


@pytest.mark.parametrize(
    ("module", "limit"), [(listing, "MAX_ENTRIES"), (batch, "MAX_DOWNLOAD_BYTES")]
)
def test_a_downloads_limits(download, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(UserError, match="more than"):
        download({"s01.py": b"a", "s02.py": b"b", "s03.py": b"c"})


def test_a_path_that_is_no_download(tmp_path, take):
    (tmp_path / "all.zip").write_bytes(b"<html>Please log in")
    (tmp_path / "all.7z").write_bytes(b"7z")
    for name, message in {"all.zip": "not a zip", "all.7z": "Unpack it", "x": "not exist"}.items():
        with pytest.raises(UserError, match=message):
            take(tmp_path / name)
