"""The one place where a user's file becomes text, however an editor or a spreadsheet saved it."""

from __future__ import annotations

import codecs
import locale
import os
import re
import unicodedata
import warnings
from pathlib import Path

from gearcad.errors import DesignError

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or another zipped document",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"{\\rtf": "rich text",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed",
}
_WESTERN_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)}


class EncodingGuessed(UserWarning):
    """A file that does not say how it is encoded was read in a Windows code page."""


def read_text(path: str | os.PathLike[str], most_bytes: int) -> str:
    """The file's text, with `\\n` for every line end. Raises `DesignError`, without the file's name."""
    try:
        with open(path, "rb") as file:
            data = file.read(most_bytes + 1)
    except FileNotFoundError:
        raise DesignError("there is no such file; check its name and its folder") from None
    except (OSError, ValueError) as error:
        cause = "it is a folder" if os.path.isdir(path) else getattr(error, "strerror", None) or error
        raise DesignError(f"cannot be read ({cause}); give a readable text file") from None
    if len(data) > most_bytes:
        raise DesignError(f"is larger than the limit of {most_bytes / 1e6:g} MB; check the name, or shorten the file")
    text = _decoded(data, Path(path).name)
    if "\0" in text:
        raise DesignError("is not a text file; save it as plain text in UTF-8")
    # Joined files hold further marks, DOS ends a file with Ctrl-Z, and macOS stores accents apart from their letters.
    text = unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a"))
    return re.sub(r"\r\r?\n|\r", "\n", text)


def _decoded(data: bytes, name: str) -> str:
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise DesignError(f"is {what}; save it as plain text (a table as CSV)")
    marked = next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise DesignError(f"is damaged {encoding.upper()} at byte {error.start}; save it again as UTF-8") from None
        line = data.count(b"\n", 0, error.start) + 1
    # On Windows, the user's own code page is the best guess.
    page = locale.getencoding() if os.name == "nt" and locale.getencoding() != "cp65001" else "cp1252"
    if b"\0" not in data:
        warnings.warn(
            f"{name}: line {line} is not UTF-8, so it was read as Windows-{page.removeprefix('cp')}; "
            "if a name looks wrong, save the file as UTF-8",
            EncodingGuessed,
            stacklevel=2,
        )
    if page != "cp1252":
        return data.decode(page, errors="replace")
    # Text that was pasted together may hold both encodings.
    return data.decode("utf-8", errors="surrogateescape").translate(_WESTERN_BYTES)


def _unmarked_utf16(data: bytes) -> str | None:
    """Keys and numbers are ASCII, so in UTF-16 most bytes on one side are zero."""
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) * 4 <= len(data):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
