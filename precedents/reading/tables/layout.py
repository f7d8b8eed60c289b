"""The parts of one upright table: title, column headings, sections and labelled rows."""

import re
from collections import Counter
from dataclasses import dataclass, field

from precedents.reading.tables.grid import Grid, cell
from precedents.reading.tables.labels import WORDS, Label, Qualifiers, plain, qualifiers_in
from precedents.reading.tables.numbers import read_cell
from precedents.reading.tables.options import IGNORED, ReadOptions
from precedents.reading.tables.orientation import has_numbers, refuse_too_many

_HEADINGS = WORDS["headings"]
_BOUND_OF = {word: bound for bound, words in WORDS["bound"].items() for word in words}
_NOTE = re.compile(r"\s*(?:sources?|notes?)\b\s*[:.]", re.IGNORECASE)


@dataclass(slots=True, eq=False)
class Column:
    at: int
    heading: str
    stated: Qualifiers
    bound: str = "point"
    case: str = ""


@dataclass(slots=True, eq=False)
class Row:
    text: str
    label: Label | None
    cells: list[str]
    line: int
    section: str = ""


@dataclass(slots=True)
class Layout:
    title: str
    line: int
    columns: list[Column]
    rows: list[Row] = field(default_factory=list)
    unread: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def lay_out(grid: Grid, labels_at: int, options: ReadOptions) -> Layout | None:
    figured = [at for at, row in enumerate(grid.rows) if has_numbers(row[labels_at + 1 :])]
    rows = {at: _labelled(grid, at, labels_at, options) for at in figured}
    known = [at for at, row in rows.items() if row.label]
    if not known:
        return None
    top = _first_data_row(grid, rows, known[0], labels_at)
    titles, heading_rows = _head(grid, top, labels_at)
    layout = Layout(" ".join(filter(None, [grid.caption, *titles])), grid.lines[top], [])
    if heading_rows:
        layout.line = grid.lines[heading_rows[0]]
    body = [rows[at] for at in known]
    _columns(layout, [grid.rows[at] for at in heading_rows], body, labels_at)
    places = {column.at for column in layout.columns}
    section = ""
    for at in range(heading_rows[-1] + 1 if heading_rows else top, len(grid.rows)):
        cells = grid.rows[at]
        row = rows.get(at) or Row(cell(cells, labels_at), None, cells, grid.lines[at])
        in_columns = any(text and place in places for place, text in enumerate(cells))
        if labels_at and read_cell(cells[0] if cells else "").is_text:
            section = cells[0]
        if row.label is IGNORED or _NOTE.match(row.text):
            continue
        if row.label and row.label.parameters:
            row.section = section
            layout.rows.append(row)
        elif not in_columns or not (at in rows or _is_worded(row, places, heading_rows, grid)):
            section = row.text if row.text[:1].isupper() else section
        elif at in rows or at < known[-1]:
            layout.unread.append(row)
    _qualify(layout, labels_at)
    return layout


def _is_worded(row: Row, places: set[int], heading_rows: list[int], grid: Grid) -> bool:
    """A row such as "Credit rating | BBB", and not the headings again or a row of units."""
    cells = [cell(row.cells, place) for place in sorted(places)]
    repeats = any(cells == [cell(grid.rows[at], p) for p in sorted(places)] for at in heading_rows)
    return not repeats and any(read_cell(c).is_text and qualifiers_in(c)[0] for c in cells)


def _labelled(grid: Grid, at: int, labels_at: int, options: ReadOptions) -> Row:
    """A row with figures. Its label may be wrapped, or lean on the heading of its section."""

    def bare(index: int) -> str:
        row = grid.rows[index] if 0 <= index < len(grid.rows) else []
        return "" if any(row[labels_at + 1 : labels_at + 4]) else cell(row, labels_at)

    cells = grid.rows[at]
    own, above, below = cell(cells, labels_at), bare(at - 1), bare(at + 1)
    runs_on = below[:1].islower() or below[:1] == "("
    forms: list[tuple[str, ...]] = []
    forms += [(above, own, below)] * bool(above and runs_on)
    forms += [(own, below)] * runs_on
    forms += [(above, own)] * bool(above and (own[:1].islower() or own[:1] == "("))
    forms += [(own,), (above, own), (own, below), (above, own, below)]
    if own and not qualifiers_in(own)[0]:
        forms += [(next(filter(None, map(bare, range(at - 1, max(at - 6, -1), -1))), ""), own)]
        forms += [(cells[labels_at - 1], own)] * bool(labels_at)
    for form in forms:
        text = " ".join(" ".join(form).split())
        if label := options.label(text):
            return Row(text, label, cells, grid.lines[at])
    return Row(" ".join(own.split()), None, cells, grid.lines[at])


def _first_data_row(grid: Grid, rows: dict[int, Row], first_known: int, labels_at: int) -> int:
    """Unknown rows of figures above the first known one are data too, once past the headings."""
    seen_heading = False
    for at, cells in enumerate(grid.rows[:first_known]):
        row = rows.get(at)
        figures = row and all(not read_cell(c).is_text for c in cells[labels_at + 1 :][:2])
        if row and figures and seen_heading and plain(row.text) not in ("", *_HEADINGS["corner"]):
            return at
        seen_heading |= any(cells[labels_at + 1 :])
    return first_known


def _head(grid: Grid, top: int, labels_at: int) -> tuple[list[str], list[int]]:
    heading_rows: list[int] = []
    for at in range(top - 1, -1, -1):
        cells = grid.rows[at][labels_at + 1 :]
        if any(cells) and not all(
            not text or (not read_cell(text).is_text and not read_cell(text).has_number)
            for text in cells
        ):
            heading_rows.insert(0, at)
        elif heading_rows:
            break
    heading_rows = heading_rows[-4:]
    above = grid.rows[max((heading_rows or [top])[0] - 6, 0) : (heading_rows or [top])[0]]
    titles = [" ".join(dict.fromkeys(filter(None, row))) for row in above]
    corners = [cell(grid.rows[at], labels_at) for at in heading_rows]
    titles += [text for text in corners if any(qualifiers_in(text)[1])]
    return [title for title in titles if title.strip("-_= ")], heading_rows


def _columns(
    layout: Layout, heading_rows: list[list[str]], body: list[Row], labels_at: int
) -> None:
    width = max(len(row.cells) for row in body)
    refuse_too_many(
        sum(read_cell(text).has_number for text in max((r.cells for r in body), key=len))
    )
    spanning = [""] * len(heading_rows)
    for at in range(labels_at + 1, width):
        own = [" ".join(cell(row, at).split()) for row in heading_rows]
        spanning = [text or left for text, left in zip(own, spanning, strict=True)]
        parts = [
            text
            for text in dict.fromkeys(spanning[:-1] + own[-1:] if own and own[-1] else own)
            if text
        ]
        heading = " ".join(parts)
        cells = [read_cell(cell(row.cells, at)) for row in body]
        numbers = sum(each.has_number for each in cells)
        if not numbers:
            continue
        words = qualifiers_in(next(filter(None, reversed(own)), ""))[0].split()
        aside = words and {words[0], words[-1]} & set(_HEADINGS["asides"]) and len(words) < 4
        if (aside and not words[-1].isdigit()) or numbers < sum(each.is_text for each in cells):
            layout.notes.append(f"The column '{heading or at + 1}' is not read as an estimate.")
            continue
        rest, stated = qualifiers_in(heading)
        column = Column(at, heading or f"Column {len(layout.columns) + 1}", stated)
        tokens = rest.split()
        while len(tokens) > 1 and tokens[-1] in _HEADINGS["after_bound"]:
            tokens.pop()
        if tokens and tokens[-1] in _BOUND_OF:
            column.bound = _BOUND_OF[tokens[-1]]
            column.case = " ".join(filter(None, [*tokens[:-1], stated.price, stated.tax]))
        layout.columns.append(column)
    seen: Counter[str] = Counter()
    for column in layout.columns:
        seen[column.heading] += 1
        if (count := seen[column.heading]) > 1:
            column.heading, column.case = f"{column.heading} ({count})", f"{column.case} {count}"


def _qualify(layout: Layout, labels_at: int) -> None:
    """A row takes the unit or basis that a column of units, or its section, gives it."""
    places = {column.at for column in layout.columns}
    for row in layout.rows:
        assert row.label
        beside = [
            t for at, t in enumerate(row.cells[:60]) if t and at not in places and at != labels_at
        ]
        given = [stated for rest, stated in map(qualifiers_in, beside) if not rest]
        given.append(Qualifiers(price=qualifiers_in(row.section)[1].price))
        merged = (
            next(filter(None, each), None) for each in zip(row.label.stated, *given, strict=True)
        )
        row.label = row.label._replace(stated=Qualifiers(*merged))
