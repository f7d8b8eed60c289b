"""Text whose cells are parted by commas, semicolons, tabs or bars, or aligned by spaces."""

import csv
import html
import re
from collections.abc import Sequence

from precedents.reading.tables.aligned import aligned_rows
from precedents.reading.tables.grid import Grid
from precedents.reading.tables.numbers import read_cell
from precedents.reading.tables.options import ReadOptions

_SEPARATORS = "\t;|,"
_SAMPLE = 120
_ENDS_IN_A_NUMBER = re.compile(r"\s[-−(]?\d+$")
_RULE = re.compile(r"[\s|:+=_-]*[-=_]{3}[\s|:+=_-]*|\|[\s|:-]*-[\s|:-]*")
_TAG = re.compile(r"</?(?:b|i|u|em|strong|span|sub)\b[^<>]{0,200}>|\*\*|__|`", re.IGNORECASE)
_FOOTNOTE = re.compile(r"<sup>.{0,20}?</sup>", re.IGNORECASE)


def text_grid(lines: Sequence[str], first_line: int, options: ReadOptions) -> Grid:
    """Split by whichever separator yields the most labels beside numbers."""
    lines = ["" if at == 0 and re.fullmatch(r'"?sep=."?', x) else x for at, x in enumerate(lines)]
    sample = [line[:20_000] for line in lines if line.strip()][:_SAMPLE]
    present = [each for each in _SEPARATORS if any(each in line for line in sample)]
    scores = {each: _score(_split(sample, each)[0], options) for each in present}
    best = max(present, key=scores.__getitem__, default=None)
    by_spaces = _score(aligned_rows([_unmarked(x[:400]) for x in sample], options), options)
    if best and scores[best] >= (by_spaces[0], 0):
        rows, starts = _split(lines, best)
    else:
        kept = [at for at, line in enumerate(lines) if not _RULE.fullmatch(line)]
        rows, starts = aligned_rows([_unmarked(lines[at]) for at in kept], options), kept
    return Grid(rows, [first_line + start for start in starts])


def _unmarked(text: str) -> str:
    """Markdown, and text made from PDFs, may carry emphasis and raised footnote marks."""
    if not re.search("[<*_&`]", text):
        return text
    return html.unescape(re.sub(r"<br ?/?>", " ", _TAG.sub("", _FOOTNOTE.sub("", text))))


def _split(lines: Sequence[str], separator: str) -> tuple[list[list[str]], list[int]]:
    if separator == "|":
        kept = [at for at, line in enumerate(lines) if not _RULE.fullmatch(line)]
        bare = (lines[at].strip().removeprefix("|").removesuffix("|") for at in kept)
        return [
            [_unmarked(c).strip().strip('"') for c in re.split(r"(?<!\\)\|", x)] for x in bare
        ], kept
    marked = re.search("[<*&`]|__", "".join(lines))
    for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_NONE):
        reader = csv.reader(
            (line + "\n" for line in lines),
            delimiter=separator,
            quoting=quoting,
            skipinitialspace=True,
        )
        rows, starts, start = [], [], 0
        try:
            for row in reader:
                rows.append(list(map(str.strip, map(_unmarked, row) if marked else row)))
                starts.append(start)
                start = reader.line_num
        except csv.Error:
            continue
        # A stray quotation mark swallows the rest of the table into one cell.
        last = rows[-1][-1:] if rows else []
        if not any(c.count("\n") > 2 and c.count(separator) > 2 for c in last):
            return rows, starts
    return [line.split(separator) for line in lines], list(range(len(lines)))


def _score(rows: list[list[str]], options: ReadOptions) -> tuple[int, int]:
    labels = numbers = 0
    for row in rows:
        cells = [(text, read_cell(text)) for text in row[:60]]
        count = sum(cell.has_number for _, cell in cells)
        # "Gearing 57" is the front half of a line that was cut at a decimal comma.
        texts = [
            text for text, cell in cells if cell.is_text and not _ENDS_IN_A_NUMBER.search(text)
        ]
        named = sum(bool(options.label(text)) for text in texts)
        labels += min(named, 1) if count else named * (named > 1)
        numbers += count
    return (labels if numbers else 0), numbers
