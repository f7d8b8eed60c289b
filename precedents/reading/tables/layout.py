"""The parts of one upright table: title, column headings, sections and labelled rows."""

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import takewhile

from precedents.reading.tables.grid import HIDDEN_DIGITS, Grid, cell
from precedents.reading.tables.labels import WORDS, Label, Qualifiers, plain, qualifiers_in
from precedents.reading.tables.numbers import read_cell
from precedents.reading.tables.options import IGNORED, ReadOptions
from precedents.reading.tables.orientation import has_numbers, refuse_too_many

_HEADINGS = WORDS["headings"]
_BOUND_OF = {word: bound for bound, words in WORDS["bound"].items() for word in words}
_NUMBER = re.compile(r"\d+")
_CENTRAL = re.compile(r"\b(?:mid[- ]?point|point estimate|central)\b", re.IGNORECASE)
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
    all_points = all(column.bound == "point" for column in layout.columns)
    section = ""
    for at in range(heading_rows[-1] + 1 if heading_rows else top, len(grid.rows)):
        cells = grid.rows[at]
        row = rows.get(at) or Row(cell(cells, labels_at), None, cells, grid.lines[at])
        in_columns = any(text and place in places for place, text in enumerate(cells))
        if labels_at and read_cell(cells[0] if cells else "").is_text:
            section = cells[0]
        # "Mid-point WACC" is the column's own result only if the column is no end of a range.
        if row.label is None and at in rows and all_points:
            row.label = options.label(_CENTRAL.sub("", row.text))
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
    more = list(takewhile(bool, map(bare, range(at + 1, at + 4))))
    runs_on = [(own, *more[:count]) for count in range(len(more), 0, -1)]
    forms: list[tuple[str, ...]] = []
    if below[:1].islower() or below[:1] == "(":
        forms += [(above, own, below)] * bool(above) + runs_on
    forms += [(above, own)] * bool(above and (own[:1].islower() or own[:1] == "("))
    # "Cost of debt" followed by "adjustment" is not the cost of debt.
    if below[:1].islower() and len(below.split()) < 4 and not options.label(below):
        own = f"{own} {below}"
    forms += [(own,), (above, own), *runs_on, (above, own, below)]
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
    kinds = []  # 1 for a number and -1 for text, a list for each row
    for row in body:
        cells = {text: read_cell(text) for text in {*row.cells, ""}}
        kind = {text: cell.has_number or -cell.is_text for text, cell in cells.items()}
        kinds.append([*map(kind.__getitem__, row.cells), *[0] * (width - len(row.cells))])
    figured = [(at, each) for at, each in enumerate(zip(*kinds, strict=True)) if 1 in each]
    refuse_too_many(len(figured) - (labels_at > 0))
    headings = _headings(heading_rows, labels_at, width)
    seen: Counter[str] = Counter()
    for at, each in figured:
        if at <= labels_at:
            continue
        heading, own = headings[at]
        # Numbered headings mean the same but for their numbers, so one reading serves them all.
        shape = _NUMBER.sub("1", heading)
        if sum(each) < 0 or _is_aside(shape if own == heading else own):
            layout.notes.append(f"The column '{heading or at + 1}' is not read as an estimate.")
            continue
        column = Column(at, heading or f"Column {len(layout.columns) + 1}", *_meaning(shape))
        if column.bound != "point":
            column.case = _meaning(heading)[2]
        seen[column.heading] += 1
        if (count := seen[column.heading]) > 1:
            column.heading, column.case = f"{column.heading} ({count})", f"{column.case} {count}"
        layout.columns.append(column)


def _headings(rows: list[list[str]], labels_at: int, width: int) -> list[tuple[str, str]]:
    """For each column, its whole heading and the last line of it. A heading spans blanks."""
    tidy = [[" ".join(text.rstrip(HIDDEN_DIGITS).split()) for text in row] for row in rows]
    if len(tidy) < 2:
        return [(text, text) for text in [*(tidy[0] if tidy else ()), *[""] * width]]
    headings, spanning = [("", "")] * (labels_at + 1), [""] * len(rows)
    for at in range(labels_at + 1, width):
        own = [cell(row, at) for row in tidy]
        spanning = [text or left for text, left in zip(own, spanning, strict=True)]
        parts = [text for text in dict.fromkeys(spanning if own[-1] else own) if text]
        headings.append((" ".join(parts), parts[-1] if parts else ""))
    return headings


@lru_cache(maxsize=1_024)
def _is_aside(heading: str) -> bool:
    words = qualifiers_in(heading)[0].split()
    named = 0 < len(words) < 4 and {words[0], words[-1]} & set(_HEADINGS["asides"])
    return bool(named) and not words[-1].isdigit()


@lru_cache(maxsize=1_024)
def _meaning(heading: str) -> tuple[Qualifiers, str, str]:
    """The basis and bound that a heading gives, and the case that the bound belongs to."""
    rest, stated = qualifiers_in(heading)
    words = rest.split()
    while len(words) > 1 and words[-1] in _HEADINGS["after_bound"]:
        words.pop()
    if not words or words[-1] not in _BOUND_OF:
        return stated, "point", ""
    case = " ".join(filter(None, [*words[:-1], stated.price, stated.tax]))
    return stated, _BOUND_OF[words[-1]], case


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
