"""Judging one printed figure against its routes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from precedents.engine.identities import ACCEPTED, CONVENTIONS, mean
from precedents.engine.planning import Conventions, routes_to_check
from precedents.engine.routes import Route
from precedents.vocabulary.figures import Figure, Span, overlap
from precedents.vocabulary.parameters import Key
from precedents.vocabulary.printed import Fraction
from precedents.vocabulary.records import Estimate

EXACT, ROUNDING, DISCREPANCY, UNCHECKED = VERDICTS = (
    "exact",
    "rounding",
    "discrepancy",
    "unchecked",
)
Figures = Mapping[Key, Figure]


class Working(NamedTuple):
    route: Route
    inputs: list[Figure]
    recomputed: Fraction
    span: Span  # what rounding allows the result to be
    ends: Sequence[Sequence[Fraction]]  # what it allows each input to be


@dataclass(slots=True, eq=False)
class Check:
    estimate: Estimate
    figure: Figure
    verdict: str
    working: Working | None = None
    routes: tuple[Route, ...] = ()
    note: str = ""
    padded: bool = False
    from_basics: tuple[Route, Fraction] | None = None
    suspect: Key | None = None
    implied: Span | None = None
    cause: str | None = None
    across: tuple[Estimate, Figure] | None = None  # the high end, if a range is out of order

    def add_note(self, note: str) -> None:
        self.note = f"{self.note} {note}".strip()


def conventions_of(estimate: Estimate) -> Conventions:
    return ACCEPTED if estimate.conventions is None else estimate.conventions


def in_reach(estimate: Estimate) -> dict[Key, Figure]:
    """The estimate's figures, and those of the columns that it may be the mean of."""
    if not estimate.mean_of:
        return estimate.figures
    others = {
        key._replace(column=end.heading or end.name): figure
        for end in estimate.mean_of
        for key, figure in end.figures.items()
    }
    return estimate.figures | others


def routes_of(key: Key, estimate: Estimate, stated: frozenset[Key]) -> tuple[Route, ...]:
    conventions = conventions_of(estimate)
    routes = routes_to_check(key, stated, conventions)
    if estimate.conventions:
        # A declared convention replaces the usual identity; it is no second chance.
        most = max((len(route.conventions) for route in routes), default=0)
        routes = tuple(route for route in routes if len(route.conventions) == most)
    ends = estimate.mean_of if "mid-is-mean" in conventions else ()
    if ends and (routes or key.about.is_wacc) and all(key in end.figures for end in ends):
        keys = [key._replace(column=end.heading or end.name) for end in ends]
        routes += (Route(key, mean, keys, "mid-is-mean"),)
    return routes


def work(route: Route, figures: Figures, loosened: Mapping[Key, Span] | None = None) -> Working:
    inputs = [figures[key] for key in route.leaves]
    ends: list[Sequence[Fraction]] = [figure.as_input for figure in inputs]
    if loosened:
        ends = [loosened.get(key, end) for key, end in zip(route.leaves, ends, strict=True)]
    recomputed = route.function(*[figure.number for figure in inputs])
    return Working(route, inputs, recomputed, route.span(ends), ends)


def judge(
    estimate: Estimate,
    figure: Figure,
    routes: tuple[Route, ...],
    figures: Figures,
    loosened: Mapping[Key, Span] | None = None,
) -> Check:
    """The best verdict that any of the routes gives."""
    workings = []
    span = figure.span
    for route in routes:
        try:
            working = work(route, figures, loosened)
        except ZeroDivisionError:
            continue
        if span[0] <= working.recomputed <= span[1]:
            return _check(estimate, figure, EXACT, working, routes)
        workings.append(working)
    for working in workings:
        if overlap(working.span, span):
            return _check(estimate, figure, ROUNDING, working, routes)
    if not workings:
        return Check(estimate, figure, UNCHECKED, note="Its inputs lead to a division by zero.")
    return _check(estimate, figure, DISCREPANCY, workings[0], routes)


def _check(
    estimate: Estimate, figure: Figure, verdict: str, working: Working, routes: tuple[Route, ...]
) -> Check:
    used = working.route.conventions
    note = f"Convention: {'; '.join(CONVENTIONS[name] for name in sorted(used))}." if used else ""
    return Check(estimate, figure, verdict, working, routes, note)


def allow_padding(check: Check, figures: Figures, table: Sequence[Estimate]) -> Check:
    """Pass a failed result such as 5.40 if it agrees as 5.4.

    The printed inputs must themselves give the shorter figure. On a tie, the row must show no
    sign of truly having the longer precision. Rounding in the inputs counts as well only where
    the column's results are padded throughout.
    """
    short = check.figure.unpadded_span
    if short is None:
        return check
    key = check.figure.key
    row = [other.figures[key] for other in table if key in other.figures]
    row_padded = all(figure.unpadded_span for figure in row)
    rates = [figure for figure in check.estimate.figures.values() if figure.key.about.family]
    all_padded = row_padded and len(rates) > 2 and all(figure.unpadded_span for figure in rates)
    for route in check.routes:
        working = work(route, figures)
        if (
            short[0] < working.recomputed < short[1]
            or (row_padded and working.recomputed in short)
            or (all_padded and overlap(working.span, short))
        ):
            passed = _check(check.estimate, check.figure, ROUNDING, working, check.routes)
            passed.padded = True
            passed.add_note("Agrees only as a shorter figure padded with a zero.")
            return passed
    return check
