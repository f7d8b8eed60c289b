"""Tables in an HTML page."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

from precedents.reading.tables.grid import Grid

_UNSEEN = {"script", "style", "sup", "title"}
_BLOCKS = {"p", "div", "h1", "h2", "h3", "h4", "h5", "h6", "li", "figcaption", "caption"}
_WIDEST_SPAN = 50
_LONGEST_CAPTION = 200


@dataclass
class _Table:
    grid: Grid
    below: dict[tuple[int, int], str] = field(default_factory=dict)  # cells that span down
    open_cell: tuple[int, int] | None = None

    def fill_from_above(self) -> None:
        rows = self.grid.rows
        while rows and (len(rows), len(rows[-1])) in self.below:
            rows[-1].append(self.below[len(rows), len(rows[-1])])


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.grids: list[Grid] = []
        self.open: list[_Table] = []
        self.text: list[str] = []
        self.last_block = ""
        self.prose_words = 0
        self.unseen = 0

    def take_text(self) -> str:
        text, self.text = " ".join("".join(self.text).split()), []
        return text

    def end_block(self) -> None:
        if self.open and self.open[-1].open_cell:
            self.text.append(" ")
        elif text := self.take_text():
            self.prose_words += len(text.split())
            self.last_block = text if len(text) <= _LONGEST_CAPTION else ""
            if self.open:
                self.open[-1].grid.caption = self.last_block

    def end_cell(self) -> None:
        table = self.open[-1]
        if not table.open_cell:
            return
        (across, down), table.open_cell = table.open_cell, None
        text, rows = self.take_text(), table.grid.rows
        for step in range(across):
            table.fill_from_above()
            # A label that spans the table is a section heading, not a figure for each column.
            shown = "" if step and len(rows[-1]) == step else text
            for lower in range(1, down):
                table.below[len(rows) + lower, len(rows[-1])] = shown
            rows[-1].append(shown)

    def end_row(self) -> None:
        self.end_cell()
        self.open[-1].fill_from_above()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSEEN:
            self.unseen += 1
        elif tag == "br":
            self.text.append(" ")
        elif tag in _BLOCKS:
            self.end_block()
        elif tag == "table":
            self.end_block()
            self.open.append(_Table(Grid([], [], self.last_block)))
            self.grids.append(self.open[-1].grid)
        elif self.open and tag in ("tr", "td", "th"):
            table = self.open[-1]
            if tag == "tr" or not table.grid.rows:
                self.end_row()
                table.grid.rows.append([])
                table.grid.lines.append(self.getpos()[0])
            if tag != "tr":
                self.end_cell()
                self.text = []
                table.open_cell = _span(attrs, "colspan"), _span(attrs, "rowspan")

    def handle_endtag(self, tag: str) -> None:
        if tag in _UNSEEN:
            self.unseen = max(self.unseen - 1, 0)
        elif tag in _BLOCKS:
            self.end_block()
        elif self.open and tag in ("td", "th"):
            self.end_cell()
        elif self.open and tag == "table":
            self.end_row()
            self.open.pop()
            self.last_block = ""

    def handle_data(self, data: str) -> None:
        if not self.unseen:
            self.text.append(data)


def _span(attrs: list[tuple[str, str | None]], name: str) -> int:
    value = (dict(attrs).get(name) or "").strip()
    return min(max(int(value[:4]), 1), _WIDEST_SPAN) if value.isdecimal() else 1


def html_grids(text: str) -> tuple[list[Grid], int]:
    """The page's tables, and how many words stand outside them."""
    reader = _Reader()
    try:
        reader.feed(text)
        reader.close()
    except AssertionError:  # how html.parser gives up on a mangled declaration
        pass
    while reader.open:
        reader.handle_endtag("table")
    return reader.grids, reader.prose_words
