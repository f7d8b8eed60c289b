"""Side-by-side comparisons, one parameter's precedent table, and where a subject sits in it."""

import statistics
from collections.abc import Sequence
from typing import NamedTuple

from precedents.analysis.bases import Basis, Reading, readings
from precedents.analysis.subjects import Subject
from precedents.vocabulary.parameters import PARAMETERS
from precedents.vocabulary.printed import Fraction
from precedents.vocabulary.rows import Row, grouped

STATISTICS = ("count", "minimum", "lower_quartile", "median", "mean", "upper_quartile", "maximum")
SMALL_SAMPLE = 5
_NEAREST = 3


def side_by_side(
    subjects: Sequence[Subject], basis: Basis, main_only: bool = False
) -> dict[str, list[Reading | None]]:
    """For each parameter that any of them states, a reading for each subject."""
    table = {}
    for name, about in PARAMETERS.items():
        other_wacc = about.is_wacc and basis.tax_basis not in (None, about.tax)
        if other_wacc or (main_only and not about.main):
            continue
        row = [next(iter(readings(subject, name, basis)), None) for subject in subjects]
        if any(row):
            table[name] = row
    return table


def precedent_table(subjects: Sequence[Subject], parameter: str, basis: Basis) -> list[Reading]:
    return [reading for subject in subjects for reading in readings(subject, parameter, basis)]


def summarise(values: Sequence[Fraction]) -> Row:
    """Quartiles interpolate between ranks, as a spreadsheet's QUARTILE.INC does."""
    ordered = sorted(values)
    quartiles = statistics.quantiles(ordered * (1 + (len(ordered) == 1)), n=4, method="inclusive")
    mean = sum(ordered) / len(ordered)
    measures = (ordered[0], quartiles[0], quartiles[1], mean, quartiles[2], ordered[-1])
    return dict(zip(STATISTICS, (len(ordered), *map(float, measures)), strict=True))


def statistics_by_basis(table: Sequence[Reading]) -> dict[str | None, Row]:
    """Of the single values only: a range has no one value to count."""
    points = [reading.point for reading in table if reading.point]
    return {
        basis: summarise([point.number * point.key.about.scale for point in same])
        for basis, same in grouped(points, lambda point: point.key.basis).items()
    }


class Placing(NamedTuple):
    reading: Reading
    summary: Row | None
    percentile: float | None
    nearest: list[Reading]
    flags: list[str]


def benchmark(subject: Subject, precedents: Sequence[Subject], basis: Basis) -> list[Placing]:
    others = [
        each for each in precedents if subject.is_file or each.about["id"] != subject.about["id"]
    ]
    placings = []
    for name, (reading,) in side_by_side([subject], basis, main_only=True).items():
        if reading is None or not (reading.point or reading.reason):
            continue
        if reading.point is None:
            placings.append(Placing(reading, None, None, [], ["not on this basis"]))
        elif reading.basis is None and PARAMETERS[name].has_price_basis:
            placings.append(Placing(reading, None, None, [], ["price basis not stated"]))
        else:
            table = precedent_table(others, name, basis)
            placings.append(
                _place(reading, [r for r in table if r.point and r.basis == reading.basis])
            )
    return placings


def _place(reading: Reading, peers: list[Reading]) -> Placing:
    if not peers:
        return Placing(reading, None, None, [], ["no precedents on this basis"])
    own = reading.values[0].number
    numbers = [peer.values[0].number for peer in peers]
    # Ties count half, so a value equal to every precedent sits at the 50th percentile.
    rank = sum(number < own for number in numbers) + numbers.count(own) / 2
    flags = ["below all"] * (own < min(numbers)) + ["above all"] * (own > max(numbers))
    flags += ["small sample"] * (len(peers) < SMALL_SAMPLE)
    # Of two that are equally near, the newer comes first.
    closest = sorted(peers, key=lambda r: (abs(r.values[0].number - own), -r.subject.about["year"]))
    summary = statistics_by_basis(peers)[reading.basis]
    return Placing(reading, summary, 100 * rank / len(peers), closest[:_NEAREST], flags)
