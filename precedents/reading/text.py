"""From a user's file to its bytes or text: the one place for limits and encodings."""

import codecs
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from precedents.vocabulary.errors import PrecedentsError

LARGEST_FILE = 20 * 1024 * 1024
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TRY_INSTEAD = "Save the table as CSV or .xlsx, or copy it and paste it into `precedents check -`."


def read_stream(stream: BinaryIO, name: str) -> bytes:
    data = stream.read(LARGEST_FILE + 1)
    if len(data) > LARGEST_FILE:
        raise PrecedentsError(
            f"{name} is over the limit of 20 MB. Copy its tables into a smaller file."
        )
    return data


def read_bytes(path: Path) -> bytes:
    if path.is_dir():
        raise PrecedentsError(f"{path} is a folder. Name the files in it.")
    try:
        with path.open("rb") as stream:
            return read_stream(stream, str(path))
    except OSError as error:
        raise PrecedentsError(
            f"Can't read {path}: {error.strerror}. Check its name and permissions."
        ) from None


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


def decode(data: bytes, name: str) -> str:
    if data.lstrip()[:5] == b"%PDF-":
        raise PrecedentsError(
            f"{name} is a PDF. Copy the table from it and paste it into `precedents check -`,"
            " or convert it with `pdftotext -layout`."
        )
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise PrecedentsError(
            f"{name} is an old or password-protected Office file. Save it as a plain .xlsx or CSV."
        )
    text = _decoded(data)
    sample = text[:4_096]
    control = sum(char < " " and char not in "\t\n\r\f\v\x1a\x1b" for char in sample)
    if "\0" in sample or control > len(sample) / 20:
        raise PrecedentsError(f"{name} is a binary file, not a table. {_TRY_INSTEAD}")
    text = text.replace("\ufeff", "").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip():
        raise PrecedentsError(f"{name} is empty. {_TRY_INSTEAD}")
    return text


def _decoded(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    # UTF-16 with no mark: every other byte of Latin text is zero.
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        half = data[start:2_000:2]
        if half and half.count(0) > 0.7 * len(half):
            return data.decode(encoding, errors="replace")
    text = data.decode("utf-8", errors="replace")
    stray = text.count("\ufffd") - data.count("\ufffd".encode())
    if not stray or stray * 2 < len(text) - len(text.encode("ascii", "ignore")):
        return text  # UTF-8, with at worst a few stray bytes
    # Windows-1252 goes before any guess: a short table gives a detector too little to go on.
    with suppress(UnicodeDecodeError):
        return data.decode("cp1252")
    from charset_normalizer import from_bytes

    best = from_bytes(data).best()
    return str(best) if best else data.decode("latin-1")
