"""From a table's bytes to its text. A code page is accepted only if no other could be meant."""

import codecs
import re
import unicodedata
from contextlib import suppress
from itertools import pairwise

from grader.engine.errors import UserError

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1254", "cp1257", "mac_roman", "cp1251", "cp1253"),
    *("cp932", "gbk", "cp949", "cp950", "cp1255", "cp1256", "cp874"),
)
_PUNCTUATION = "\xa0‘’“”–—·・\u3000"
_ONE_SCRIPT = {"HIRAGANA": "CJK", "KATAKANA": "CJK", "IDEOGRAPHIC": "CJK"}
_REMEDY = 'or save the file as "CSV UTF-8" or .xlsx.'


def decode(data: bytes, label: str, encoding: str | None) -> str:
    """What the file says about itself outranks `encoding`."""
    encoding = _marked(data) or encoding
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise UserError(
            f"{encoding!r} is not an encoding. Give --encoding a name such as cp1252."
        ) from None
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        if encoding:
            raise UserError(
                f"{label} is not valid {encoding} at byte {start}. Give the right --encoding, "
                f"{_REMEDY}"
            ) from None
        text = "\0" if b"\0" in data else _only_reading(data, label)
    text = text.lstrip("\ufeff").rstrip("\0\x1a") if text != "\0" else text
    if "\0" in text:
        raise UserError(f"{label} is not a text table. Save it as CSV or .xlsx.")
    return text


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Even in other scripts, the separators leave zeros on one side of UTF-16's pairs.
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 10 and min(even, odd) < max(even, odd) / 5:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _only_reading(data: bytes, label: str) -> str:
    readings: dict[str, str] = {}  # text: the first code page that gives it
    for page in _CODE_PAGES:
        with suppress(UnicodeError):
            text = data.decode(page)
            if text not in readings and all(map(_could_be_written, set(_foreign_words(text)))):
                readings[text] = page
    if len(readings) == 1:
        return next(iter(readings))
    if not readings:
        line = next(n for n, raw in enumerate(data.splitlines(), 1) if not _is_utf8(raw))
        raise UserError(
            f"{label}, line {line}: the text is not UTF-8, and its code page cannot be told. "
            f"Give --encoding (cp1252 for Western Windows), {_REMEDY}"
        )
    (first, page), (second, other) = list(readings.items())[:2]
    lines = zip(first.splitlines(), second.splitlines(), strict=False)
    line, pair = next((n, pair) for n, pair in enumerate(lines, 1) if pair[0] != pair[1])
    words = zip(*map(_foreign_words, pair), strict=False)
    one, two = next((both for both in words if both[0] != both[1]), pair)
    raise UserError(
        f"{label}, line {line}: the text is not UTF-8, and could read {one[:40]!r} ({page}) or "
        f"{two[:40]!r} ({other}). Give its code page, as in --encoding {page}, {_REMEDY}"
    )


def _is_utf8(raw: bytes) -> bool:
    return raw.decode("utf-8", "ignore").encode() == raw


def _foreign_words(text: str) -> list[str]:
    words = re.split(rf"[\0-@\[-`{{-\x7f{_PUNCTUATION}]+", text)
    return [word for word in words if not word.isascii()]


def _could_be_written(word: str) -> bool:
    """The wrong code page gives symbols, mixed scripts, or capitals inside a word."""
    if not all(unicodedata.category(letter)[0] in "LM" for letter in word):
        return False
    scripts = {re.split("[ -]", unicodedata.name(letter, ""))[0] for letter in word}
    if len({_ONE_SCRIPT.get(script, script) for script in scripts}) > 1:
        return False
    if scripts == {"LATIN"} and re.search(r"[^\0-\x7f]{4}", word):
        return False
    return not any(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(word))
