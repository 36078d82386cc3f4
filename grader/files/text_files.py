"""Text files that staff edit: settings, exercises and solutions."""

import codecs
from pathlib import Path

from grader.engine.errors import UserError


def read_text(path: Path) -> str:
    """Decode a file as any usual editor may have saved it."""
    data = path.read_bytes()
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        raise UserError(f"{path} is not UTF-8 text. Save it again as UTF-8.") from None
