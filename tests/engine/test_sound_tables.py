"""A table that was right before it was rounded is never accused."""

import math
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from precedents.engine.tables import check_table
from precedents.vocabulary.figures import Figure
from precedents.vocabulary.parameters import key_of
from precedents.vocabulary.records import Estimate, pair_middles

CONVENTIONS = ("plain", "tax", "wedge", "weighted", "outperformance", "compounded", "additive")
CHOSEN = ("gearing", "tax_rate", "new_debt_share")


def thousandths(low, high):
    """Coarse steps, so that many results fall on a tie."""
    steps = st.sampled_from([1, 5, 50, 250])
    return st.builds(
        lambda n, step: Fraction(n // step * step, 1000),
        st.integers(low * 1000, high * 1000),
        steps,
    )


INPUTS = st.fixed_dictionaries(
    {
        "free": thousandths(-3, 6),
        "premium": thousandths(2, 9),
        "asset": thousandths(0, 1),
        "debt_beta": st.sampled_from([Fraction(0), Fraction(1, 20), Fraction(1, 8)]),
        "spread": thousandths(0, 4),
        "inflation": thousandths(-1, 5),
        "gearing": st.integers(0, 36).map(lambda n: Fraction(5 * n, 2)),
        "tax": st.integers(0, 90).map(lambda n: Fraction(n, 2)),
    }
)


def true_column(x, convention):
    """In per cent, by (parameter, basis)."""
    g, t, free, premium = x["gearing"] / 100, x["tax"] / 100, x["free"], x["premium"]
    rows = {"gearing": x["gearing"], "tax_rate": x["tax"], "asset_beta": x["asset"]}
    real = {}
    if convention in ("compounded", "additive"):
        real = {"risk_free_rate": free, "equity_risk_premium": premium}
        rows["inflation"] = rise = x["inflation"]
        free += rise + (free * rise / 100 if convention == "compounded" else 0)
        premium *= 1 + rise / 100
    if convention == "tax":
        beta = x["asset"] * (1 + (1 - t) * g / (1 - g))
    else:
        rows["debt_beta"] = x["debt_beta"]
        beta = (x["asset"] - g * x["debt_beta"]) / (1 - g)
    equity, debt = free + beta * premium, free + x["spread"]
    rows |= {"risk_free_rate": free, "equity_risk_premium": premium, "equity_beta": beta}
    rows |= {"total_market_return": free + premium, "cost_of_equity_post_tax": equity}
    if convention == "weighted":
        old = x["spread"] + 2
        rows |= {"cost_of_new_debt": debt, "cost_of_embedded_debt": old}
        rows |= {"new_debt_share": Fraction(30), "issuance_cost": Fraction(1, 8)}
        debt = debt * Fraction(3, 10) + old * Fraction(7, 10) + Fraction(1, 8)
    else:
        rows["debt_premium"] = x["spread"]
    if convention == "outperformance":
        equity -= Fraction(1, 4)
        rows |= {"expected_outperformance": Fraction(1, 4), "allowed_return_on_equity": equity}
    if convention == "wedge":
        rows["tax_wedge"] = 1 / (1 - t)
    rows |= {
        "cost_of_equity_pre_tax": equity / (1 - t),
        "cost_of_debt_pre_tax": debt,
        "cost_of_debt_post_tax": debt * (1 - t),
        "wacc_vanilla": g * debt + (1 - g) * equity,
        "wacc_pre_tax": g * debt + (1 - g) * equity / (1 - t),
        "wacc_post_tax": g * debt * (1 - t) + (1 - g) * equity,
    }
    nominal = {(name, "nominal"): value for name, value in rows.items()}
    return {(name, "real"): value for name, value in real.items()} | nominal


def printed(column, decimals, ties_up, bound="point"):
    figures = {}
    for (name, basis), value in column.items():
        places = 2 if name in CHOSEN else decimals
        scaled = value * 10**places
        units = (
            math.floor(scaled + Fraction(1, 2)) if ties_up else math.ceil(scaled - Fraction(1, 2))
        )
        key = key_of(name, basis)
        figures[key] = Figure(key, f"{units / 10**places:.{places}f}")
    return Estimate(bound, figures, bound, bound=bound)


def accused(table):
    return [check.note for check in check_table(table).checks if check.verdict == "discrepancy"]


@pytest.mark.parametrize("decimals", [1, 2, 3, 4])
@pytest.mark.parametrize("convention", CONVENTIONS)
@settings(max_examples=40)
@given(inputs=INPUTS, ties_up=st.booleans())
def test_a_sound_column_passes(convention, decimals, inputs, ties_up):
    estimate = printed(true_column(inputs, convention), decimals, ties_up)
    found = {check.verdict for check in check_table([estimate]).checks}
    assert found <= {"exact", "rounding"}


@settings(max_examples=150)
@given(
    inputs=INPUTS,
    decimals=st.integers(1, 4),
    dropped=st.sets(
        st.sampled_from(
            [
                *("gearing", "tax_rate", "equity_beta", "asset_beta", "equity_risk_premium"),
                *("cost_of_equity_post_tax", "cost_of_equity_pre_tax", "cost_of_debt_pre_tax"),
                *("cost_of_debt_post_tax", "debt_premium", "total_market_return"),
            ]
        )
    ),
)
def test_a_sound_column_passes_with_rows_left_out(inputs, decimals, dropped):
    column = {k: v for k, v in true_column(inputs, "plain").items() if k[0] not in dropped}
    assert accused([printed(column, decimals, True)]) == []


@settings(max_examples=40)
@given(one=INPUTS, other=INPUTS, decimals=st.integers(1, 4))
def test_a_column_of_means_passes(one, other, decimals):
    low, high = true_column(one, "plain"), true_column(other, "plain")
    mid = {key: (low[key] + high[key]) / 2 for key in low}
    table = [printed(c, decimals, True, b) for c, b in ((low, "low"), (mid, "mid"), (high, "high"))]
    pair_middles(table)
    middle = [check for check in check_table(table).checks if check.estimate is table[1]]
    assert {check.verdict for check in middle} <= {"exact", "rounding"}
