"""From a laid-out table to estimates, with an account of how it was read."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from precedents.engine.columns import check_column
from precedents.engine.identities import ACCEPTED
from precedents.engine.model import Model
from precedents.engine.verdicts import DISCREPANCY
from precedents.reading.tables.cells import Cells, Ends
from precedents.reading.tables.labels import qualifiers_in
from precedents.reading.tables.layout import Column, Layout, Row
from precedents.reading.tables.meanings import Choices, Meanings, choices_for, settle
from precedents.reading.tables.options import ReadOptions
from precedents.vocabulary.figures import Figure
from precedents.vocabulary.parameters import PARAMETERS, Key
from precedents.vocabulary.records import Estimate, pair_middles
from precedents.vocabulary.rows import grouped

_SAMPLE = 6  # columns, enough to tell what a row means
_FEW_COLUMNS = 50


@dataclass(slots=True)
class Assembly:
    estimates: list[Estimate] = field(default_factory=list)
    readings: dict[Row, list[tuple[Key, str]]] = field(default_factory=dict)  # and what was open
    units: dict[Row, set[str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # what might make a discrepancy ours


def assemble(layout: Layout, source: str, locator: str, options: ReadOptions) -> Assembly:
    title = qualifiers_in(layout.title)[1]
    cells = Cells(layout, title.unit, (source, locator), options)
    result, columns = Assembly(doubts=cells.doubts), layout.columns
    ranged: list[tuple[Estimate, Estimate]] = []

    def build(figures: Sequence[list[Ends]], some: Sequence[int]) -> list[list[Estimate]]:
        return [
            _estimates(columns[at], ends, source, locator)
            for at, ends in zip(some, zip(*figures, strict=True), strict=True)
        ]

    built: dict[int, list[Estimate]] = {}
    for group in grouped(range(len(columns)), lambda at: columns[at].stated[:2]).values():

        def trial(meanings: Meanings, some: list[int] = group[:_SAMPLE]) -> list[Estimate]:
            figures = [cells.figures(row, key, (), some) for row, key in meanings.items()]
            pair_middles(table := [each for column in build(figures, some) for each in column])
            return table

        stated = columns[group[0]].stated
        choices = choices_for(layout.rows, stated, title)
        meanings = settle(choices, trial)
        caveats = _account(meanings, choices, stated.price or title.price, cells, result)
        figures = [cells.figures(row, key, caveats[row], group) for row, key in meanings.items()]
        for row, found in zip(meanings, figures, strict=True):
            distinct = dict(zip(map(id, found), found, strict=True)).values()
            result.units.setdefault(row, set()).update(f.unit for e in distinct for f in e if f)
        built |= zip(group, build(figures, group), strict=True)
    for at in range(len(columns)):
        result.estimates += built[at]
        ranged += pairwise(built[at][:2])
    pair_middles(result.estimates)
    if len(columns) <= _FEW_COLUMNS:
        result.notes += [note for pair in ranged for note in _turn_gearing_range(*pair)]
        result.notes += [note for each in result.estimates for note in _loosen_cramped(each)]
    return result


def _account(
    meanings: Meanings,
    choices: dict[Row, Choices],
    overall: str | None,
    cells: Cells,
    result: Assembly,
) -> dict[Row, tuple[str, ...]]:
    """Record how each row was read, and return what was inferred about it."""
    caveats: dict[Row, tuple[str, ...]] = {}
    for row, open_to in choices.items():
        assert row.label
        if (key := meanings.get(row)) is None:
            twins = (each for each in meanings if choices[each].parameters == open_to.parameters)
            doubt = (
                f"'{row.text}' (line {row.line}) repeats a parameter with other figures, and is"
                " left out. Give it a label of its own."
            )
            if doubt not in result.doubts and not any(cells.same(row, twin) for twin in twins):
                result.doubts.append(doubt)
            continue
        taxes = {PARAMETERS[name].tax for name in open_to.parameters} - {""}
        priced = key.basis and not row.label.stated.price and key.basis != overall
        caveats[row] = ("price basis",) * bool(priced) + ("tax basis",) * (len(taxes) > 1)
        reading = key, " and ".join(caveats[row])
        if reading not in result.readings.setdefault(row, []):
            result.readings[row].append(reading)
    return caveats


def _estimates(column: Column, cells: Sequence[Ends], source: str, locator: str) -> list[Estimate]:
    """One estimate; or, where the cells hold ranges, a low, a high and perhaps a point."""
    name = column.heading
    points, lows, highs = zip(*cells, strict=True)
    point: dict[Key, Figure] = {figure.key: figure for figure in points if figure}
    whole = Estimate(name, point, name, source, locator, bound=column.bound, case=column.case)
    if not any(lows):
        return [whole] if point else []
    # A single value serves both ends of the ranges, unless it is a result of them.
    ranged = [figure.key for figure in lows if figure]
    results = Model(dict.fromkeys([*point, *ranged]), ACCEPTED).downstream(ranged)
    own = {key for key in point if key in results or key in ranged or key.about.is_wacc}
    whole.case, estimates = name, []
    for bound, ends in (("low", lows), ("high", highs)):
        either = (
            e or (p if p and p.key not in own else None) for e, p in zip(ends, points, strict=True)
        )
        heading = bound.capitalize() if name == "Column 1" else f"{name} ({bound})"
        figures = {figure.key: figure for figure in either if figure}
        estimates.append(
            replace(whole, name=heading, heading=heading, figures=figures, bound=bound)
        )
    return [*estimates, whole] if own else estimates


def _failures(*estimates: Estimate) -> int:
    return sum(c.verdict == DISCREPANCY for e in estimates for c in check_column(e, estimates))


def _turn_gearing_range(low: Estimate, high: Estimate) -> list[str]:
    """A range reads upwards, but more gearing may be what gives the lower WACC."""
    key = Key("gearing")
    if key not in low.figures or not _failures(low, high):
        return []
    pairs = (low, high), (high, low)
    turned = [replace(a, figures=a.figures | {key: b.figures[key]}) for a, b in pairs]
    if _failures(*turned):
        return []
    low.figures, high.figures = turned[0].figures, turned[1].figures
    return [f"'{low.heading}' takes the top of the gearing range."]


def _loosen_cramped(estimate: Estimate) -> list[str]:
    """Two decimals of a fraction have no room for 12.5% or 57.5%."""
    notes = []
    for key, figure in estimate.figures.items():
        cramped = (
            figure.unit == "fraction" and figure.decimals == 0 and figure.number * 100 % 5 == 3
        )
        if key.about.kind == "share" and cramped and not figure.rounded:
            loose = estimate.figures | {key: replace(figure, rounded=True)}
            if _failures(replace(estimate, figures=loose)) < _failures(estimate):
                estimate.figures = loose
                notes.append(
                    f"The {key.words} of {figure.printed} under '{estimate.heading}' is taken"
                    " as a rounded figure, as the results suggest."
                )
    return notes
