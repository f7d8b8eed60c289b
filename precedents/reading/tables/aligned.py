"""Columns aligned by spaces, or run together with single spaces, as copied from a PDF."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

from precedents.reading.tables.labels import WORDS
from precedents.reading.tables.numbers import read_cell
from precedents.reading.tables.options import ReadOptions

_CHUNK = re.compile(r"\S+(?: \S+)*")
# A word, with the spaced-out unit or second half of a range that belongs to it.
_UNIT = r"(?: (?:%|bps?\b|per cent\b))?"
_TOKEN = re.compile(rf"(?:at )?\S+{_UNIT}(?:(?<=[\d%]) (?:[-–—]|to) [-−–(]?\d\S*{_UNIT})?")
_UNPLACED = "(can't tell which columns its figures are in)"
_DRIFT = 3  # characters by which a cell may miss its column
_LONGEST_LINE = 2_000


class Piece(NamedTuple):
    text: str
    start: int
    end: int


class Line(NamedTuple):
    before: list[Piece]
    values: list[Piece]
    spaced: bool  # so that a value's position tells its column


def _pieces(pattern: re.Pattern[str], text: str, offset: int = 0) -> list[Piece]:
    return [Piece(m[0], offset + m.start(), offset + m.end()) for m in pattern.finditer(text)]


def _is_value(piece: Piece) -> bool:
    return not read_cell(piece.text).is_text


def _parse(text: str, options: ReadOptions) -> Line:
    chunks = _pieces(_CHUNK, text)
    pieces: list[Piece] = []
    for chunk in chunks:
        tokens = _pieces(_TOKEN, chunk.text, chunk.start)
        run = _value_run(tokens, text, options)
        later = bool(pieces) and len(run) < len(tokens)  # such as "Table 4", in a source column
        if (
            (_is_value(chunk) and (len(chunks) > 2 or len(tokens) == 1))
            or not run
            or later
            or (len(run) == 1 and len(chunks) > 1 and options.label(chunk.text))
        ):
            pieces.append(chunk)
        else:
            label = Piece(text[chunk.start : run[0].start].strip(), chunk.start, run[0].start)
            rest = Piece(text[run[-1].end : chunk.end].strip(), run[-1].end, chunk.end)
            pieces += [piece for piece in (label, *run, rest) if piece.text]
    # A bullet or a row number is no value.
    if len(pieces) > 1 and _is_value(pieces[0]) and options.label(pieces[1].text):
        pieces = pieces[1:]
    first = next((at for at, piece in enumerate(pieces) if _is_value(piece)), len(pieces))
    values = [piece for piece in pieces[first:] if _is_value(piece)]
    if not any(read_cell(piece.text).has_number for piece in values):
        return Line(chunks, [], len(chunks) > 1)
    return Line(pieces[:first], values, len(chunks) > 1)


def _value_run(tokens: list[Piece], text: str, options: ReadOptions) -> list[Piece]:
    """The run of values that follows a known label, or else the one that ends the text."""
    runs: list[list[Piece]] = [[]]
    for token in tokens:
        if _is_value(token):
            runs[-1].append(token)
        elif runs[-1]:
            runs.append([])
    numbered = [run for run in runs if any(read_cell(t.text).has_number for t in run)]
    for run in numbered:
        if options.label(text[tokens[0].start : run[0].start].strip()):
            return run
    return runs[-1] if numbered and numbered[-1] is runs[-1] else []


def aligned_rows(texts: Sequence[str], options: ReadOptions) -> list[list[str]]:
    """Each row is a label, whatever stands between it and the values, then the values."""
    texts = [re.sub(r"[^\S\t]", " ", text[:_LONGEST_LINE]).replace("\t", "    ") for text in texts]
    lines = [_parse(text, options) for text in texts]
    known = [x for x in lines if x.values and x.before and options.label(x.before[0].text)]
    body = known if len(known) > 1 else [line for line in lines if len(line.values) > 1]
    width = max((len(line.values) for line in body), default=0)
    full = [line.values for line in body if len(line.values) == width]
    columns = [
        (min(values[at].start for values in full), max(values[at].end for values in full))
        for at in range(width)
    ]
    in_line = all(line.spaced for line in body) and all(
        one[1] <= other[0] for one, other in itertools.pairwise(columns)
    )
    top = next((at for at, line in enumerate(lines) if body and line is body[0]), 0)
    rows = []
    for at, (text, line) in enumerate(zip(texts, lines, strict=True)):
        line = _within(line, columns, in_line)
        if line.values and (at >= top or len(line.values) == width):
            rows.append(_data_row(text, line, columns, in_line))
        else:
            rows.append(_heading_row(text, columns, in_line, at < top))
    return rows


def _within(line: Line, columns: list[tuple[int, int]], in_line: bool) -> Line:
    """Without numbers that stand clear of the columns: references, footnotes, page numbers."""
    if len(line.values) == len(columns) > 1 or not columns:
        return line
    if not in_line:
        return line if line.before else line._replace(values=[])
    left, right = columns[0][0] - _DRIFT, columns[-1][1] + _DRIFT
    inside = [piece for piece in line.values if left < piece.end and piece.start < right]
    # A row that lost its alignment is reported later; only a lone number is passed over.
    return line._replace(values=inside) if line.spaced or not line.before else line


def _nearest(piece: Piece, columns: list[tuple[int, int]]) -> int:
    return min(range(len(columns)), key=lambda at: abs(sum(columns[at]) - piece.start - piece.end))


def _data_row(text: str, line: Line, columns: list[tuple[int, int]], in_line: bool) -> list[str]:
    words = [piece.text for piece in line.before]
    row = [words[0] if words else "", " ".join(words[1:]), *[""] * len(columns)]
    if len(line.values) == len(columns):
        return row[:2] + [piece.text for piece in line.values]
    places = [_nearest(piece, columns) for piece in line.values] if columns else []
    if not (in_line and line.spaced and len(set(places)) == len(line.values)):
        if len(line.values) > len(columns) or not columns:
            return [text.strip()]
        return [f"{row[0]} {_UNPLACED}", row[1], *(piece.text for piece in line.values)]
    for place, piece in zip(places, line.values, strict=True):
        row[2 + place] = piece.text
    return row


def _heading_row(
    text: str, columns: list[tuple[int, int]], in_line: bool, above: bool
) -> list[str]:
    chunks = _pieces(_CHUNK, text)
    if not chunks or not columns:
        return [text.strip()]
    run_together = len(chunks) == 1 and chunks[0].start < columns[0][0] / 2
    if not in_line or (run_together and _names_bounds(text)):
        words = [chunk.text for chunk in chunks] if len(chunks) > 1 else _heading_words(text)
        while words and words[-1].lower() in WORDS["headings"]["asides"]:
            words.pop()
        corner = len(words) - len(columns)
        named = corner == 1 and words[0].lower() in WORDS["headings"]["corner"]
        fits = (corner == 0 and len(columns) > 1) or named or (corner > 0 and len(chunks) > 1)
        return ["", "", *words[corner:]] if above and fits else [text.strip()]
    if groups := _groups(chunks, columns) if above else None:
        return ["", "", *groups]
    row = [""] * (2 + len(columns))
    for chunk in chunks:
        aside = chunk.text.lower() in WORDS["headings"]["asides"]
        if chunk is chunks[0] and chunk.start < columns[0][0] / 2:
            row[0] = chunk.text
        elif not (aside and not any(s < chunk.end and chunk.start < e for s, e in columns)):
            spanned = [at for at, (s, e) in enumerate(columns) if s < chunk.end and chunk.start < e]
            far = chunk.start > columns[-1][1] + _DRIFT
            for place in spanned or ([] if far else [_nearest(chunk, columns)]):
                row[2 + place] = f"{row[2 + place]} {chunk.text}".strip()
    return row


def _names_bounds(text: str) -> bool:
    return any(word in words for words in WORDS["bound"].values() for word in text.lower().split())


def _groups(chunks: list[Piece], columns: list[tuple[int, int]]) -> list[str]:
    """Headings that are each centred over an equal group of columns, one for each column."""
    size, over = divmod(len(columns), len(chunks))
    if over or size < 2 or len(chunks) < 2:
        return []
    extents = [(columns[at][0], columns[at + size - 1][1]) for at in range(0, len(columns), size)]
    pairs = zip(chunks, extents, strict=True)
    centred = all(start <= (chunk.start + chunk.end) / 2 <= end for chunk, (start, end) in pairs)
    return [chunk.text for chunk in chunks for _ in range(size)] if centred else []


def _heading_words(text: str) -> list[str]:
    """Single-spaced headings, keeping "Point estimate" and "Low (%)" whole."""
    words: list[str] = []
    for word in text.split():
        if words and (
            (word.lower() in WORDS["headings"]["after_bound"] and word != "Point")
            or word[0] in "(%"
        ):
            words[-1] += f" {word}"
        else:
            words.append(word)
    return words
