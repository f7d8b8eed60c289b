"""Signs that a discrepancy comes from how a table was read, and not from the table."""

from dataclasses import replace

from precedents.engine.causes import MISSING
from precedents.engine.columns import check_column
from precedents.engine.tables import Outcome
from precedents.engine.verdicts import DISCREPANCY, UNCHECKED, Check
from precedents.reading.tables.grid import cell
from precedents.reading.tables.layout import Layout, Row
from precedents.reading.tables.numbers import read_cell
from precedents.vocabulary.figures import overlap
from precedents.vocabulary.printed import UNITS, read_printed
from precedents.vocabulary.records import Estimate, partner

_TABLE_TAIL = 4  # lines
_MOST_HINTS = 200


def is_contents_page(layout: Layout) -> bool:
    """Headings such as "Gearing" beside page numbers that only rise."""
    pages = [cell(row.cells, layout.columns[-1].at) for row in layout.rows]
    rising = all(page.isdecimal() for page in pages) and pages == sorted(pages, key=int)
    return rising or sum("...." in row.text for row in (*layout.rows, *layout.unread)) > 1


def is_page_furniture(row: Row, layout: Layout) -> bool:
    """A footer or footnote: a lone number, some way below the table."""
    numbers = sum(read_cell(text).has_number for text in row.cells)
    return row.line > layout.rows[-1].line + _TABLE_TAIL and numbers < 2


def lost_merged_cells(table: list[Estimate]) -> bool:
    """One end of a pair holds the WACC and several inputs that the other end lacks."""
    for at, low in enumerate(table):
        if high := partner(table, at, "high") if low.bound == "low" else None:
            lone = low.figures.keys() ^ high.figures.keys()
            if len(lone) > 2 and any(key.about.is_wacc for key in lone):
                return True
    return False


def withhold_explained(layout: Layout, outcome: Outcome) -> list[str]:
    """Withdraw a finding whose gap is exactly a row that was not understood. Returns such rows."""
    needed = []
    places = {column.heading: column.at for column in layout.columns}
    for finding in list(outcome.findings) if layout.unread else ():
        rows = [_closing_row(check, layout.unread, places) for check in finding.checks]
        if all(rows):
            outcome.findings.remove(finding)
            for check, row in zip(finding.checks, rows, strict=True):
                assert row
                needed.append(row.text)
                check.verdict, check.cause = UNCHECKED, MISSING
                check.suspect = check.implied = None
                check.note = (
                    f"The gap equals the row '{row.text}', which is not understood."
                    " Name it with --map."
                )
    return needed


def hint_at_rounding(outcome: Outcome) -> None:
    """Gearing and tax count as exact. Say so where that alone makes the discrepancy."""
    for finding in outcome.findings[:_MOST_HINTS]:
        estimate = finding.checks[0].estimate
        for key, figure in estimate.figures.items():
            if key.about.kind != "share" or figure.rounded or figure.number * 1_000 % 25 == 0:
                continue
            loose = replace(
                estimate, figures=estimate.figures | {key: replace(figure, rounded=True)}
            )
            failing = {c.figure.key for c in check_column(loose) if c.verdict == DISCREPANCY}
            if all(c.working and c.figure.key not in failing for c in finding.checks):
                hint = f"If the {key.words} is itself rounded, it agrees: add --rounded "
                hint += f"{key.parameter}."
                finding.text += f" {hint}"
                for check in finding.checks:
                    check.add_note(hint)


def _closing_row(check: Check, unread: list[Row], places: dict[str, int]) -> Row | None:
    at = places.get(check.estimate.heading)
    if check.working is None or at is None or not check.figure.key.about.in_per_cent:
        return None
    low, high = check.working.span
    for row in unread:
        printed = read_printed(read_cell(cell(row.cells, at)).point)
        units = [printed.unit] if printed and printed.unit else [check.figure.unit, "bp"]
        for unit in units if printed and printed.amount else ():
            assert printed
            amount, half = printed.amount / UNITS[unit], printed.half / UNITS[unit]
            slack = 0 if printed.is_whole else half
            for signed in (amount, -amount):
                if overlap((low + signed - slack, high + signed + slack), check.figure.span):
                    return row
    return None
