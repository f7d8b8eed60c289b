"""Checking a whole table: the engine's front door."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from precedents.engine import causes
from precedents.engine.columns import check_column, conventions_used
from precedents.engine.diagnosis import diagnose
from precedents.engine.findings import Finding, merge_across_columns
from precedents.engine.gaps import explain_gaps
from precedents.engine.phrases import amount, quoted
from precedents.engine.planning import basic_inputs, route_to_derive
from precedents.engine.verdicts import DISCREPANCY, Check, work
from precedents.vocabulary.figures import overlap
from precedents.vocabulary.records import Estimate, partner

# In a longer list of cases, some other column fits by chance.
MOST_SIBLINGS = 12
_HABITS = {causes.SWAPPED, causes.MISLABELLED, causes.GEARING_FOR_RATIO, causes.SCALE}


@dataclass(slots=True)
class Outcome:
    checks: list[Check] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def add(self, other: "Outcome") -> None:
        self.checks += other.checks
        self.findings += other.findings


def check_table(table: list[Estimate], elsewhere: Sequence[Estimate] = ()) -> Outcome:
    """`elsewhere` holds the determination's estimates in other tables and passages."""
    related = table if len(table) <= MOST_SIBLINGS else []
    columns = {estimate: check_column(estimate, related) for estimate in table}
    outcome = Outcome()
    for estimate, checks in columns.items():
        outcome.checks += checks
        if not all(causes.passes(check) for check in checks):
            siblings = {other: columns[other] for other in related if other is not estimate}
            same = [other for other in elsewhere if statement_of(other) == statement_of(estimate)]
            scene = causes.Scene(estimate, checks, siblings, same)
            outcome.findings += [*diagnose(scene), *explain_gaps(scene)]
        _recompute_from_basics(estimate, checks)
    if related:
        outcome.findings = merge_across_columns(outcome.findings, _HABITS)
    for finding in _reversed_ranges(table, columns):
        outcome.add(Outcome(finding.checks, [finding]))
    return outcome


def statement_of(estimate: Estimate) -> tuple[str | None, str, str, str]:
    """Estimates that agree on this are statements of the same thing."""
    return estimate.author, estimate.stage, estimate.case, estimate.bound


def _recompute_from_basics(estimate: Estimate, checks: list[Check]) -> None:
    """Information, not a verdict: sound tables often carry a rounded figure forward."""
    conventions = conventions_used(estimate, checks)
    basics = basic_inputs(frozenset(estimate.figures), conventions)
    for check in checks:
        figure = check.figure
        if not (figure.key.about.is_wacc and check.working):
            continue
        route = route_to_derive(figure.key, basics, conventions)
        if route is None or set(route.leaves) == set(check.working.route.leaves):
            continue
        try:
            value = route.function(*[estimate.figures[key].number for key in route.leaves])
            check.from_basics = route, value
            near = abs(value - figure.number) <= figure.half
            if near or overlap(work(route, estimate.figures).span, figure.span):
                continue
        except ZeroDivisionError:
            continue
        if check.verdict != DISCREPANCY and not check.padded:
            check.add_note(f"From the most basic inputs it would be {amount(figure, value)}.")


def _reversed_ranges(
    table: list[Estimate], columns: dict[Estimate, list[Check]]
) -> Iterator[Finding]:
    for at, low in enumerate(table):
        high = partner(table, at, "high") if low.bound == "low" else None
        for key, figure in low.figures.items() if high else ():
            assert high
            top = high.figures.get(key)
            if not (key.about.is_wacc and top and figure.span[0] >= top.span[1]):
                continue
            # A slip that is already reported can put a low above its high by itself.
            checks = columns[low] + columns[high]
            if any(c.verdict == DISCREPANCY and c.figure.key == key for c in checks):
                continue
            text = (
                f"As printed, the {key.words} of {quoted(figure)} under '{low.heading}' is above"
                f" the {quoted(top)} under '{high.heading}': the two may have changed places."
            )
            check = Check(low, figure, DISCREPANCY, across=(high, top))
            effect = float((figure.number - top.number) * 10_000)
            yield Finding([check], causes.SWAPPED, text, effect_bp=effect)
            break
