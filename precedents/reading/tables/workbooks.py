"""Every sheet of an .xlsx workbook, with each number as its format shows it."""

import datetime
import io
import re
import warnings
import zipfile
from decimal import Decimal
from functools import lru_cache
from typing import Any

from precedents.reading.tables.grid import HIDDEN_DIGITS, Grid, cell
from precedents.vocabulary.errors import PrecedentsError, listed
from precedents.vocabulary.printed import trimmed

LARGEST_UNPACKED = 200 * 1024 * 1024
_MERGE = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_LITERAL = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].')
_WIDEST_MERGE = 50


def workbook_grids(data: bytes, name: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that we don't use
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                raise PrecedentsError(
                    f"{name} is over the limit of 200 MB unpacked."
                    " Copy its tables into a smaller workbook."
                )
            return _sheets(data, archive)
    except PrecedentsError:
        raise
    except Exception:  # a damaged workbook can fail anywhere inside openpyxl
        raise PrecedentsError(
            f"{name} is not a readable .xlsx workbook. Save its table as .xlsx or CSV,"
            " or copy it and paste it into `precedents check -`."
        ) from None


def _sheets(data: bytes, archive: zipfile.ZipFile) -> list[Grid]:
    from openpyxl import load_workbook

    book: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    formulas: Any = None  # a second reading, made only if some sheet has any
    grids = []
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs write them wrongly
        rows = [
            [shown(each.value, each.number_format) for each in row] for row in sheet.iter_rows()
        ]
        grid = Grid(rows, list(range(1, len(rows) + 1)), sheet=sheet.title)
        xml = archive.read(sheet._worksheet_path)
        if _FORMULA.search(xml):
            formulas = formulas or load_workbook(io.BytesIO(data), read_only=True)
            _report_unsaved(formulas[sheet.title], grid)
        _fill_merged(_MERGE.findall(xml), rows)
        grids.append(grid)
    return grids


def _report_unsaved(formulas: Any, grid: Grid) -> None:
    formulas.reset_dimensions()
    unsaved = [
        each.coordinate
        for row, values in zip(formulas.iter_rows(), grid.rows, strict=False)
        for at, each in enumerate(row)
        if each.data_type == "f" and not cell(values, at)
    ]
    if unsaved:
        where = listed(unsaved[:8] + [f"{len(unsaved) - 8} more"] * (len(unsaved) > 8))
        grid.notes.append(
            f"Sheet '{grid.sheet}' has a formula with no saved value in {where}."
            " Open the workbook in Excel, save it and check it again."
        )


def _fill_merged(ranges: list[bytes], rows: list[list[str]]) -> None:
    from openpyxl.utils import range_boundaries

    for merged in ranges:
        left, top, right, bottom = (edge or 1 for edge in range_boundaries(merged.decode()))
        if top > len(rows):
            continue
        text = cell(rows[top - 1], left - 1)
        # A title or a label spans cells only for looks; a heading or a figure means each column.
        if any(any(row[: left - 1]) for row in rows[top - 1 : top + 2]):
            right = min(right, left + _WIDEST_MERGE)
        else:
            right = left
        for row in rows[top - 1 : min(bottom, top + _WIDEST_MERGE)]:
            row += [""] * (right - len(row))
            row[left - 1 : right] = [text] * (right - left + 1)


@lru_cache(maxsize=256)
def _format(number_format: str) -> tuple[int | None, int, int, str]:
    """Most and fewest decimals (None if General), the multiplier, and the unit shown."""
    section = number_format.split(";")[0]
    code = _LITERAL.sub("", section)
    unit = "%" if "%" in section else " bps" if "bp" in section.lower().replace("\\", "") else ""
    digits = re.search(r"[0#?,]*\.([0#?]*)|[0#?]+", code)
    if not digits or re.search(r"E[+-]|/", code):
        return None, 0, 1, ""
    places = digits[1] or ""
    return len(places), places.count("0"), 100 if "%" in code else 1, unit


def shown(value: Any, number_format: str | None) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        return f"{value:%b %Y}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    most, fewest, times, unit = _format(number_format or "General")
    full = f"{Decimal(f'{value * times:.10g}'):f}"
    if most is None:
        return full
    text = trimmed(float(value * times), most, fewest)
    return text + unit + HIDDEN_DIGITS * (Decimal(text) != Decimal(full))
