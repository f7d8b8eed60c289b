"""A table's cells as figures. Each distinct text in a row is read once, however long the row."""

from collections.abc import Sequence
from dataclasses import dataclass

from precedents.reading.tables.layout import Layout, Row
from precedents.reading.tables.numbers import read_cell
from precedents.reading.tables.options import ReadOptions
from precedents.reading.tables.units import Entry, clue, column_unit, unit_of
from precedents.vocabulary.errors import PrecedentsError
from precedents.vocabulary.figures import Figure
from precedents.vocabulary.parameters import PARAMETERS, Key
from precedents.vocabulary.printed import read_printed

Ends = tuple[Figure | None, ...]  # point, low, high
_MOST_REPORTED = 5  # cells of text in a row


@dataclass(slots=True)
class _RowCells:
    texts: list[str]  # one for each column
    entries: dict[str, list[Entry | None]]  # for each distinct text: its point, low and high


class Cells:
    def __init__(
        self, layout: Layout, title_unit: str | None, place: tuple[str, str], options: ReadOptions
    ) -> None:
        self._place, self._options = place, options
        self._rows = {row: _read_row(row, layout) for row in layout.rows}
        self._units = self._column_units(layout, title_unit)
        self.doubts = [doubt for row in layout.rows for doubt in self._not_numbers(row, layout)]

    def _column_units(self, layout: Layout, title_unit: str | None) -> list[str]:
        clues = []
        for cells in self._rows.values():
            firsts = {text: next(filter(None, ends), None) for text, ends in cells.entries.items()}
            by_text = {text: clue(entry) if entry else None for text, entry in firsts.items()}
            clues.append(map(by_text.__getitem__, cells.texts))
        decided = list(map(column_unit, zip(*clues, strict=True)))
        agreed = set(decided) - {None}
        elsewhere = title_unit or (agreed.pop() if len(agreed) == 1 else None)
        units = []
        for column, own in zip(layout.columns, decided, strict=True):
            unit = self._options.units or own or column.stated.unit or elsewhere
            if unit is None:
                raise PrecedentsError(
                    f"line {layout.line}: the rates under '{column.heading}' could be per cent or"
                    " fractions: none has a % sign, and their sizes don't tell."
                    " Add --units percent or --units fraction."
                )
            units.append(unit)
        return units

    def _not_numbers(self, row: Row, layout: Layout) -> list[str]:
        cells = self._rows[row]
        return [
            f"'{text[:60]}' ({row.text}, {layout.columns[cells.texts.index(text)].heading})"
            " is not a number, and is left out."
            for text in [text for text in cells.entries if read_cell(text).is_text][:_MOST_REPORTED]
        ]

    def same(self, one: Row, other: Row) -> bool:
        return self._rows[one].texts == self._rows[other].texts

    def figures(
        self, row: Row, key: Key, inferred: tuple[str, ...], columns: Sequence[int]
    ) -> list[Ends]:
        """The row's figures in some of the layout's columns. Equal cells share their figures."""
        cells, options = self._rows[row], self._options

        def ends(text: str, of_column: str) -> Ends:
            cell = read_cell(text)
            rounded = cell.hides_digits or key.parameter in options.rounded
            return tuple(
                Figure(
                    key,
                    printed,
                    unit_of(entry, of_column, bool(options.units)),
                    *self._place,
                    rounded,
                    inferred,
                )
                if entry
                else None
                for printed, entry in zip(cell[:3], cells.entries[text], strict=True)
            )

        wanted = [(cells.texts[at], self._units[at]) for at in columns]
        made = {pair: ends(*pair) for pair in dict.fromkeys(wanted)}
        return list(map(made.__getitem__, wanted))


def _read_row(row: Row, layout: Layout) -> _RowCells:
    assert row.label
    about, by_label = PARAMETERS[row.label.parameters[0]], row.label.stated.unit
    padded = row.cells + [""] * (layout.columns[-1].at + 1 - len(row.cells))
    texts = [padded[column.at] for column in layout.columns]
    entries: dict[str, list[Entry | None]] = {}
    for text in dict.fromkeys(texts):
        cell = read_cell(text)
        ends = [read_printed(each) if each else None for each in (cell.point, cell.low, cell.high)]
        if last := ends[2]:  # in "1.6-2.2%" the one mark serves both ends
            ends = [each and each._replace(unit=each.unit or last.unit) for each in ends]
        entries[text] = [Entry(about, each, by_label) if each else None for each in ends]
    return _RowCells(texts, entries)
