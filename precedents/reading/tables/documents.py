"""Cutting a long text into the stretches that may be tables, each with its caption."""

import re
from collections.abc import Iterator, Sequence

from precedents.reading.tables.delimited import text_grid
from precedents.reading.tables.grid import Grid
from precedents.reading.tables.options import ReadOptions

DOCUMENT_WORDS = 250  # of prose: with more, a text is a document and not a table with notes
_NUMBERED = r"(?:Table|Figure|Exhibit)\s+(?:[A-Z]{1,2}[\s.]?)?\d+(?:[.-]\s?\d+)*"
_CAPTION = re.compile(rf"^[\s#*_]*(?:<b>|\$.*\$\s*)?({_NUMBERED}(?:\s*[:.–—-]|\s+[A-Z]|\s*$).*)")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_CAPTION_REACH = 8


def is_prose(line: str) -> bool:
    if len(line) < 60 or re.search(r"\S(?:\t|\s{3})\s*\S|\|.*\|", line) or line[0] == "\t":
        return False
    words = len(line.split())
    numbers = len(_NUMBER.findall(line))
    return words >= 10 and numbers < words / 4 and not re.search(r"\d%?[,; ] ?-?\d\S*\s*$", line)


def prose_words(lines: Sequence[str]) -> int:
    return sum(len(line.split()) for line in lines if is_prose(line))


def locator_in(caption: str) -> str:
    """ "Table A4. 11: Overall WACC" is at "Table A4.11"."""
    match = re.search(_NUMBERED, caption)
    if not match:
        return ""
    word, *number = match[0].split()
    return f"{word} {''.join(number)}"


def text_grids(lines: Sequence[str], is_document: bool, options: ReadOptions) -> Iterator[Grid]:
    caption, caption_at, start = "", 0, 0
    for at, line in enumerate([*lines, "# the end"]):
        titled = _CAPTION.match(line) if len(line) < 300 else None
        heading = re.match(r"#{1,6} (.*)", line)
        if not (titled or heading or (is_document and is_prose(line))):
            continue
        stretch = lines[start:at]
        if sum(bool(_NUMBER.search(each)) for each in stretch) > is_document:
            grid = text_grid(stretch, start + 1, options)
            grid.caption = caption if start - caption_at <= _CAPTION_REACH else ""
            caption = ""
            yield grid
        if match := titled or heading:
            caption, caption_at = " ".join(re.sub(r"\*\*|</?b>", "", match[1]).split()), at
        start = at + 1
