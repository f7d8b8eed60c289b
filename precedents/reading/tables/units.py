"""Whether each unmarked number is in per cent, a fraction or basis points."""

from functools import lru_cache
from typing import NamedTuple

from precedents.vocabulary.parameters import Parameter
from precedents.vocabulary.printed import Fraction, Printed

# No cost of capital lies between these two in either unit, so its size tells the unit.
_SURELY_FRACTION, _SURELY_PER_CENT = Fraction(3, 10), Fraction(1)
_BASIS_POINTS_FROM = {"debt_premium": 20}  # any other add-on: from 10


class Entry(NamedTuple):
    about: Parameter
    printed: Printed
    by_label: str | None  # the unit that its row gives


class Clue(NamedTuple):
    """What one rate suggests about its column's unit."""

    marked: bool
    vote: int | None = None  # 1 for per cent, -1 for a fraction; None if its size can't tell
    large: bool = False
    tiny: bool = False
    labelled: bool = False


def clue(entry: Entry) -> Clue | None:
    about, printed, by_label = entry
    if not about.in_per_cent or about.kind == "share":
        return None
    if printed.unit or by_label == "bp":
        return Clue(marked=True)
    size = abs(printed.amount)
    # A risk-free rate or a cost of debt can be near zero; these can't.
    names = ("equity_risk_premium", "total_market_return")
    tells = about.is_wacc or about.family == "cost_of_equity" or about.name in names
    return Clue(
        marked=False,
        vote=(size >= _SURELY_PER_CENT) - (0 < size < _SURELY_FRACTION) if tells else None,
        large=_SURELY_PER_CENT <= size < 20,
        tiny=size < Fraction(1, 10) and printed.decimals > 2,
        labelled=by_label == "percent",
    )


@lru_cache(maxsize=1_024)
def column_unit(clues: tuple[Clue | None, ...]) -> str | None:
    """The unit of a column's unmarked rates, by their sizes; None if they don't tell."""
    unmarked = [each for each in clues if each and not each.marked]
    votes = [each.vote for each in unmarked if each.vote is not None]
    if sum(votes):
        return "percent" if sum(votes) > 0 else "fraction"
    if not unmarked or any(each.large for each in unmarked):
        return "percent"
    if not votes and any(each and each.marked for each in clues):
        return "fraction" if all(each.tiny for each in unmarked) else "percent"
    return "percent" if all(each.labelled for each in unmarked) else None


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
    large = size >= _BASIS_POINTS_FROM.get(about.name, 10) and printed.is_whole
    if add_on and large and by_label != "percent":
        return "bp"
    if by_label == "percent" and (told or size >= _SURELY_FRACTION):
        return "percent"
    return of_column
