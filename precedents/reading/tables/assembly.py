"""From a laid-out table to estimates, with an account of how it was read."""

import itertools
from dataclasses import dataclass, field, replace

from precedents.engine.columns import check_column
from precedents.engine.identities import ACCEPTED
from precedents.engine.model import Model
from precedents.engine.verdicts import DISCREPANCY
from precedents.reading.tables.grid import Rounded, cell
from precedents.reading.tables.labels import Qualifiers, qualifiers_in
from precedents.reading.tables.layout import Column, Layout, Row
from precedents.reading.tables.meanings import Choices, Meanings, choices_for, settle
from precedents.reading.tables.numbers import read_cell
from precedents.reading.tables.options import ReadOptions
from precedents.reading.tables.units import Entry, column_unit, unit_of
from precedents.vocabulary.errors import PrecedentsError
from precedents.vocabulary.figures import Figure
from precedents.vocabulary.parameters import PARAMETERS, Key
from precedents.vocabulary.printed import read_printed
from precedents.vocabulary.records import Estimate, pair_middles

_SAMPLE = 8  # columns, enough to tell what a row means
_ENDS = ("point", "low", "high")
Texts = dict[Row, dict[str, tuple[str, str]]]  # for each end of a cell: its text and its unit


@dataclass(slots=True)
class Assembly:
    estimates: list[Estimate] = field(default_factory=list)
    readings: dict[Row, list[tuple[Key, str]]] = field(default_factory=dict)  # and how each arose
    units: dict[Row, list[str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # what might make a discrepancy ours


def assemble(layout: Layout, source: str, locator: str, options: ReadOptions) -> Assembly:
    result = Assembly()
    title = qualifiers_in(layout.title)[1]
    texts = _texts(layout, title, options, result)
    groups: dict[Qualifiers, list[Column]] = {}
    for column in layout.columns:
        groups.setdefault(column.stated._replace(unit=None), []).append(column)
    built: dict[Column, list[Estimate]] = {}
    for stated, columns in groups.items():
        choices = choices_for(layout.rows, stated, title)

        def build(meanings: Meanings, some: list[Column] = columns[:_SAMPLE]) -> list[Estimate]:
            table = [e for c in some for e in _estimates(c, texts[c], meanings, {}, options)]
            pair_middles(table)
            return table

        meanings = settle(choices, build)
        caveats = _account(layout, meanings, choices, stated.price or title.price, result)
        for column in columns:
            built[column] = _estimates(column, texts[column], meanings, caveats, options)
    result.estimates = [estimate for column in layout.columns for estimate in built[column]]
    for estimate in result.estimates:
        estimate.source, estimate.locator = source, locator
        for figure in estimate.figures.values():
            figure.source, figure.locator = source, locator
    pair_middles(result.estimates)
    _allow_for_printing(result)
    return result


def _texts(
    layout: Layout, title: Qualifiers, options: ReadOptions, result: Assembly
) -> dict[Column, Texts]:
    entries: dict[Column, list[tuple[Row, str, str, Entry]]] = {c: [] for c in layout.columns}
    for row in layout.rows:
        assert row.label
        about = PARAMETERS[row.label.parameters[0]]
        for column in layout.columns:
            raw = cell(row.cells, column.at)
            read = read_cell(raw)
            if read.is_text and len(result.doubts) < 20:
                doubt = f"'{raw}' ({row.text}, {column.heading}) is not a number, and is left out."
                result.doubts.append(doubt)
            # In "1.6-2.2%" the one mark serves both ends.
            shared = read_printed(read.high) if read.high else None
            for end, text in zip(_ENDS, read, strict=False):
                if text and (printed := read_printed(text)):
                    if shared and not printed.unit:
                        printed = printed._replace(unit=shared.unit)
                    kept = (Rounded if isinstance(raw, Rounded) else str)(text)
                    entries[column].append(
                        (row, end, kept, Entry(about, printed, row.label.stated.unit))
                    )
    decided = {c: column_unit([each[3] for each in found]) for c, found in entries.items()}
    agreed = set(decided.values()) - {None}
    texts: dict[Column, Texts] = {}
    for column, found in entries.items():
        stated = column.stated.unit or title.unit
        unit = (
            options.units
            or decided[column]
            or stated
            or (agreed.copy().pop() if len(agreed) == 1 else None)
        )
        if unit is None:
            raise PrecedentsError(
                f"line {layout.line}: the rates under '{column.heading}' could be per cent or"
                " fractions: none has a % sign, and their sizes don't tell."
                " Add --units percent or --units fraction."
            )
        texts[column] = {}
        for row, end, text, entry in found:
            own = unit_of(entry, unit, bool(options.units))
            texts[column].setdefault(row, {})[end] = text, own
            if own not in result.units.setdefault(row, []):
                result.units[row].append(own)
    return texts


def _account(
    layout: Layout,
    meanings: Meanings,
    choices: dict[Row, Choices],
    overall: str | None,
    result: Assembly,
) -> dict[Row, tuple[str, ...]]:
    """Record how each row was read, and return what was inferred about it."""
    caveats: dict[Row, tuple[str, ...]] = {}
    for row in layout.rows:
        assert row.label
        if (key := meanings.get(row)) is None:
            twins = (r for r in meanings if r.label and r.label.parameters == row.label.parameters)
            if not any(_same_figures(row, twin, layout) for twin in twins):
                result.doubts.append(
                    f"'{row.text}' (line {row.line}) repeats a parameter with other figures, and is"
                    " left out. Give it a label of its own."
                )
            continue
        taxes = {PARAMETERS[name].tax for name in choices[row].parameters} - {""}
        priced = key.basis and not row.label.stated.price and key.basis != overall
        caveats[row] = ("price basis",) * bool(priced) + ("tax basis",) * (len(taxes) > 1)
        reading = key, " and ".join(caveats[row])
        if reading not in result.readings.setdefault(row, []):
            result.readings[row].append(reading)
    return caveats


def _same_figures(one: Row, other: Row, layout: Layout) -> bool:
    return all(cell(one.cells, c.at) == cell(other.cells, c.at) for c in layout.columns)


def _estimates(
    column: Column,
    texts: Texts,
    meanings: Meanings,
    caveats: dict[Row, tuple[str, ...]],
    options: ReadOptions,
) -> list[Estimate]:
    figures: dict[str, dict[Key, Figure]] = {end: {} for end in _ENDS}
    for row, key in meanings.items():
        for end, (text, unit) in texts.get(row, {}).items():
            rounded = isinstance(text, Rounded) or key.parameter in options.rounded
            inferred = caveats.get(row, ())
            figures[end][key] = Figure(key, str(text), unit, rounded=rounded, inferred=inferred)
    point = figures["point"]
    whole = Estimate(column.heading, point, column.heading, bound=column.bound, case=column.case)
    if not figures["low"]:
        return [whole] if point else []
    # A single value serves both ends of the ranges, unless it is a result of them.
    ranged = Model(dict.fromkeys([*point, *figures["low"]]), ACCEPTED).downstream(figures["low"])
    own = {key for key in point if key in ranged or key in figures["low"] or key.about.is_wacc}
    estimates = []
    for end in ("low", "high"):
        both = {key: figure for key, figure in point.items() if key not in own} | figures[end]
        ordered = {key: replace(both[key]) for key in meanings.values() if key in both}
        name = end.capitalize() if column.heading == "Column 1" else f"{column.heading} ({end})"
        estimates.append(Estimate(name, ordered, name, bound=end, case=column.heading))
    whole.case = column.heading
    return [*estimates, whole] if own else estimates


def _failures(estimates: list[Estimate]) -> int:
    return sum(c.verdict == DISCREPANCY for e in estimates for c in check_column(e, estimates))


def _allow_for_printing(result: Assembly) -> None:
    """Two things that a sound table can't show in the way that it is printed."""
    estimates = result.estimates
    if len(estimates) > 50:
        return
    gearing = Key("gearing")
    for low, high in itertools.pairwise(estimates):
        from_range = (
            low.bound == "low" and low.case == high.case and low.heading.endswith(("(low)", "Low"))
        )
        if from_range and low.case and gearing in low.figures and gearing in high.figures:
            pair = (low, high), (high, low)
            turned = [
                replace(a, figures=a.figures | {gearing: b.figures[gearing]}) for a, b in pair
            ]
            if _failures(turned) == 0 < _failures([low, high]):
                low.figures, high.figures = turned[0].figures, turned[1].figures
                result.notes.append(f"'{low.heading}' takes the top of the gearing range.")
    for estimate in estimates:
        for key, figure in estimate.figures.items():
            # Two decimals of a fraction have no room for 12.5% or 57.5%.
            cramped = figure.unit == "fraction" and figure.decimals == 0 and figure.value % 5 == 3
            if key.about.kind == "share" and cramped and not figure.rounded:
                loose = estimate.figures | {key: replace(figure, rounded=True)}
                if _failures([replace(estimate, figures=loose)]) < _failures([estimate]):
                    estimate.figures = loose
                    result.notes.append(
                        f"The {key.words} of {figure.printed} under '{estimate.heading}' is taken"
                        " as a rounded figure, as the results suggest."
                    )
