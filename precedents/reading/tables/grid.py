"""What every kind of file is reduced to: rows of text."""

from dataclasses import dataclass, field

# Ends a workbook cell whose format hides digits, so that even 58% is not a chosen value.
HIDDEN_DIGITS = "\u2063"


@dataclass(slots=True)
class Grid:
    rows: list[list[str]]
    lines: list[int]  # where each row is in the file
    caption: str = ""
    sheet: str = ""
    notes: list[str] = field(default_factory=list)

    def part(self, first: int, last: int | None) -> "Grid":
        caption = "" if first else self.caption
        return Grid(self.rows[first:last], self.lines[first:last], caption, self.sheet, self.notes)


def cell(row: list[str], at: int) -> str:
    return row[at] if at < len(row) else ""
