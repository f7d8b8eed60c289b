"""Whether each unmarked number is in per cent, a fraction or basis points."""

from collections.abc import Sequence
from typing import NamedTuple

from precedents.vocabulary.parameters import Parameter
from precedents.vocabulary.printed import Fraction, Printed

# No cost of capital lies between these two in either unit, so its size tells the unit.
_SURELY_FRACTION, _SURELY_PER_CENT = Fraction(3, 10), Fraction(1)
_SURELY_BASIS_POINTS = {"debt_premium": 20}  # any other add-on: from 10


class Entry(NamedTuple):
    about: Parameter
    printed: Printed
    by_label: str | None  # the unit that its row gives


def _tells_unit(about: Parameter) -> bool:
    """A risk-free rate or a debt cost can be near zero; these can't."""
    names = ("equity_risk_premium", "total_market_return")
    return about.is_wacc or about.family == "cost_of_equity" or about.name in names


def column_unit(entries: Sequence[Entry]) -> str | None:
    """The unit of a column's unmarked rates, by their sizes; None if they don't tell."""
    rates = [e for e in entries if e.about.in_per_cent and e.about.kind != "share"]
    unmarked = [e for e in rates if not e.printed.unit and e.by_label != "bp"]
    sizes = [abs(e.printed.amount) for e in unmarked if _tells_unit(e.about)]
    lead = sum(s >= _SURELY_PER_CENT for s in sizes) - sum(0 < s < _SURELY_FRACTION for s in sizes)
    if lead:
        return "percent" if lead > 0 else "fraction"
    if not unmarked or any(_SURELY_PER_CENT <= abs(e.printed.amount) < 20 for e in unmarked):
        return "percent"
    if len(unmarked) < len(rates) and not sizes:
        tiny = all(abs(e.printed.amount) < Fraction(1, 10) for e in unmarked)
        return "fraction" if tiny and all(e.printed.decimals > 2 for e in unmarked) else "percent"
    return "percent" if all(e.by_label == "percent" for e in unmarked) else None


def unit_of(entry: Entry, of_column: str, told: bool) -> str:
    """`told`: the user gave the column's unit, so a rate's size is not second-guessed."""
    about, printed, by_label = entry
    size = abs(printed.amount)
    if not about.in_per_cent:
        return "percent" if printed.unit == "percent" else "number"
    if printed.unit or by_label in ("bp", "fraction"):
        return printed.unit or by_label or ""
    if about.kind == "share":
        # Tables print gearing as 0.6 beside rates in per cent, even under a "%" heading.
        return "fraction" if size <= (2 if of_column == "fraction" else 1) else "percent"
    add_on = about.kind == "premium" and about.name != "equity_risk_premium"
    large = size >= _SURELY_BASIS_POINTS.get(about.name, 10) and printed.is_whole
    if add_on and large and by_label != "percent":
        return "bp"
    if by_label == "percent" and (told or size >= _SURELY_FRACTION):
        return "percent"
    return of_column
