"""Checking every result in one column, without yet asking what is at fault."""

from collections.abc import Sequence

from precedents.engine.verdicts import (
    DISCREPANCY,
    UNCHECKED,
    Check,
    allow_padding,
    in_reach,
    judge,
    routes_of,
)
from precedents.vocabulary.figures import Figure, Span
from precedents.vocabulary.parameters import Key
from precedents.vocabulary.records import Estimate

_BELOW_ONE = {"gearing", "tax_rate", "observed_gearing"}


def nonsense(figure: Figure) -> str:
    """Why a figure can't be what its label says, if it can't."""
    name, number = figure.key.parameter, figure.number
    if name in _BELOW_ONE and number >= 1:
        return "it must be below 100%"
    kind = figure.key.about.kind
    # Net cash makes gearing negative, which is odd but possible.
    if kind == "share" and not 0 <= number <= 1 and "gearing" not in name:
        return "it must lie between 0 and 100%"
    if kind == "index" and number <= -1:
        return "it must be above -100%"
    return ""


def check_column(estimate: Estimate, table: Sequence[Estimate] = ()) -> list[Check]:
    """A check for each result, each WACC and each impossible figure, in the printed order."""
    impossible = {key: why for key, f in estimate.figures.items() if (why := nonsense(f))}
    stated = frozenset(estimate.figures).difference(impossible)
    figures = in_reach(estimate)
    checks = []
    for key, figure in estimate.figures.items():
        if key in impossible:
            checks.append(Check(estimate, figure, DISCREPANCY, note=impossible[key]))
        elif routes := () if estimate.is_range_end else routes_of(key, estimate, stated):
            check = judge(estimate, figure, routes, figures)
            if check.verdict == DISCREPANCY:
                check = allow_padding(check, figures, table)
            checks.append(check)
        elif key.about.is_wacc:
            checks.append(Check(estimate, figure, UNCHECKED))
    if any(check.verdict == DISCREPANCY for check in checks) and (loosened := _loosened(checks)):
        for at, check in enumerate(checks):
            if check.verdict == DISCREPANCY and check.routes:
                again = judge(estimate, check.figure, check.routes, figures, loosened)
                checks[at] = check if again.verdict == DISCREPANCY else again
    return checks


def _loosened(checks: list[Check]) -> dict[Key, Span]:
    """A whole or padded figure that is itself a result was rounded, not chosen."""
    loosened = {}
    for check in checks:
        figure = check.figure
        if check.working and check.verdict != DISCREPANCY:
            reach = figure.unpadded_span if check.padded else None
            if reach or len(figure.as_input) == 1:
                reach = reach or figure.span
                low, high = check.working.span
                loosened[figure.key] = (
                    min(figure.as_input[0], max(low, reach[0])),
                    max(figure.as_input[-1], min(high, reach[1])),
                )
    return loosened


def conventions_used(estimate: Estimate, checks: Sequence[Check]) -> frozenset[str]:
    """The declared conventions, or else those by which the column's results were reached."""
    if estimate.conventions is not None:
        return estimate.conventions
    used = frozenset[str]().union(*(c.working.route.conventions for c in checks if c.working))
    # These two need figures that serve no other purpose, so stating them is declaring them.
    return used | {"weighted-debt", "tax-wedge"}
