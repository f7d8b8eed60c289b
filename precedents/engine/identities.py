"""Every identity, written once.

An identity is a plain function whose arguments are named after parameters and hold plain numbers
(5% is 0.05). An argument with a default is used if stated. The same function is called with exact
fractions to check, arrays to simulate, and symbols to write out the working or a workbook formula.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from precedents.vocabulary.parameters import WACC_OF

N = Any  # a fraction, an array or a symbol
Formula = Callable[..., N]

CONVENTIONS = {
    "additive-inflation": "real plus inflation, not compounded",
    "regearing-with-tax": "beta re-geared with tax",
    "tax-wedge": "grossed up by the stated tax wedge",
    "imputation": "tax net of imputation credits",
    "investor-tax": "risk-free rate net of investor tax",
    "weighted-debt": "new and embedded debt, weighted",
    "allowed-equity": "equity after the stated wedge or aiming up",
    "country-risk-in-beta": "country risk premium multiplied by beta",
    "country-risk-on-debt": "country risk premium added to debt too",
    "mid-is-mean": "the mean of low and high",
    "degearing-with-tax": "beta de-geared with tax",
    "capm-debt": "cost of debt implied by the CAPM",
}
# What a table that declares nothing may use. The last two must be asked for.
ACCEPTED = frozenset(CONVENTIONS) - {"degearing-with-tax", "capm-debt"}


class Identity(NamedTuple):
    result: str
    formula: Formula
    inputs: tuple[str, ...]
    required: int  # how many of the inputs, from the first
    convention: str = ""
    fills_gap: bool = False  # supplies an unstated input, and never judges a printed figure
    needs_extra: bool = False  # says nothing unless an optional input is stated


IDENTITIES: dict[str, list[Identity]] = {}


def identity(result: str, convention: str = "", **flags: bool) -> Callable[[Formula], Formula]:
    def register(formula: Formula) -> Formula:
        code = formula.__code__
        inputs = code.co_varnames[: code.co_argcount]
        required = len(inputs) - len(formula.__defaults__ or ())
        entry = Identity(result, formula, inputs, required, convention, **flags)
        IDENTITIES.setdefault(result, []).append(entry)
        return formula

    return register


def variant(formula: Formula, convention: str = "", result: str = "", **renamed: str) -> None:
    """The same formula again, on other inputs."""
    base = next(i for entries in IDENTITIES.values() for i in entries if i.formula is formula)
    entry = base._replace(
        result=result or base.result,
        inputs=tuple(renamed.get(name, name) for name in base.inputs),
        convention=convention or base.convention,
    )
    IDENTITIES.setdefault(entry.result, []).append(entry)


# The market


@identity("total_market_return")
def market_return(risk_free_rate: N, equity_risk_premium: N) -> N:
    return risk_free_rate + equity_risk_premium


@identity("equity_risk_premium", fills_gap=True)
def market_premium(total_market_return: N, risk_free_rate: N) -> N:
    return total_market_return - risk_free_rate


# Gearing and betas


@identity("gearing", fills_gap=True)
def the_rest(equity_share: N) -> N:
    return 1 - equity_share


variant(the_rest, result="new_debt_share", equity_share="embedded_debt_share")


@identity("gearing", fills_gap=True)
def gearing_from_ratio(debt_to_equity: N) -> N:
    return debt_to_equity / (1 + debt_to_equity)


@identity("unlevered_beta")
def unlevered(observed_equity_beta: N, observed_gearing: N) -> N:
    return observed_equity_beta * (1 - observed_gearing)


@identity("asset_beta")
def asset_from_unlevered(unlevered_beta: N, observed_gearing: N, debt_beta: N = 0) -> N:
    return unlevered_beta + observed_gearing * debt_beta


@identity("asset_beta", "degearing-with-tax")
def degeared(equity_beta: N, debt_to_equity: N, tax_rate: N) -> N:
    return equity_beta / (1 + (1 - tax_rate) * debt_to_equity)


@identity("equity_beta")
def regeared(asset_beta: N, gearing: N, debt_beta: N = 0) -> N:
    return (asset_beta - gearing * debt_beta) / (1 - gearing)


@identity("equity_beta", "regearing-with-tax")
def regeared_with_tax(asset_beta: N, gearing: N, tax_rate: N, debt_beta: N = 0) -> N:
    leverage = (1 - tax_rate) * gearing / (1 - gearing)
    return asset_beta * (1 + leverage) - debt_beta * leverage


def blume(equity_beta: N) -> N:
    """Two-thirds of the observed beta and one-third of the market's."""
    return (2 * equity_beta + 1) / 3


# Equity


@identity("cost_of_equity_post_tax")
def capm(
    risk_free_rate: N,
    equity_beta: N,
    equity_risk_premium: N,
    country_risk_premium: N = 0,
    small_company_equity_premium: N = 0,
) -> N:
    extras = country_risk_premium + small_company_equity_premium
    return risk_free_rate + equity_beta * equity_risk_premium + extras


@identity("cost_of_equity_post_tax", "country-risk-in-beta")
def capm_with_country_risk(
    risk_free_rate: N,
    equity_beta: N,
    equity_risk_premium: N,
    country_risk_premium: N,
    small_company_equity_premium: N = 0,
) -> N:
    premium = equity_risk_premium + country_risk_premium
    return capm(risk_free_rate, equity_beta, premium, 0, small_company_equity_premium)


@identity("cost_of_equity_post_tax", "investor-tax")
def capm_after_investor_tax(
    risk_free_rate: N, investor_tax_rate: N, equity_beta: N, equity_risk_premium: N
) -> N:
    return capm(after_tax(risk_free_rate, investor_tax_rate), equity_beta, equity_risk_premium)


variant(capm_after_investor_tax, equity_risk_premium="tax_adjusted_risk_premium")


@identity("allowed_return_on_equity", needs_extra=True)
def allowed_equity(
    cost_of_equity_post_tax: N, expected_outperformance: N = 0, equity_aim_up: N = 0
) -> N:
    return cost_of_equity_post_tax - expected_outperformance + equity_aim_up


@identity("cost_of_equity_pre_tax")
def grossed_up(cost_of_equity_post_tax: N, tax_rate: N) -> N:
    return cost_of_equity_post_tax / (1 - tax_rate)


@identity("cost_of_equity_pre_tax", "tax-wedge")
def wedged(cost_of_equity_post_tax: N, tax_wedge: N) -> N:
    return cost_of_equity_post_tax * tax_wedge


@identity("cost_of_equity_pre_tax", "imputation")
def grossed_up_net_of_credits(cost_of_equity_post_tax: N, tax_rate: N, imputation_credits: N) -> N:
    return grossed_up(cost_of_equity_post_tax, tax_rate * (1 - imputation_credits))


@identity("cost_of_equity_post_tax", fills_gap=True)
def equity_after_tax(cost_of_equity_pre_tax: N, tax_rate: N) -> N:
    return after_tax(cost_of_equity_pre_tax, tax_rate)


# Debt. The risk-free rate for debt is the ordinary one, unless a table states its own.


@identity("cost_of_debt_pre_tax")
def debt_from_premium(
    debt_risk_free_rate: N,
    debt_premium: N,
    embedded_debt_adjustment: N = 0,
    issuance_cost: N = 0,
    small_company_debt_premium: N = 0,
) -> N:
    add_ons = embedded_debt_adjustment + issuance_cost + small_company_debt_premium
    return debt_risk_free_rate + debt_premium + add_ons


@identity("cost_of_debt_pre_tax", "country-risk-on-debt")
def debt_with_country_risk(
    debt_risk_free_rate: N, debt_premium: N, country_risk_premium: N, issuance_cost: N = 0
) -> N:
    premium = debt_premium + country_risk_premium
    return debt_from_premium(debt_risk_free_rate, premium, 0, issuance_cost)


@identity("cost_of_debt_pre_tax", "weighted-debt")
def weighted_debt(
    cost_of_new_debt: N,
    cost_of_embedded_debt: N,
    new_debt_share: N,
    issuance_cost: N = 0,
    small_company_debt_premium: N = 0,
) -> N:
    blend = new_debt_share * cost_of_new_debt + (1 - new_debt_share) * cost_of_embedded_debt
    return blend + issuance_cost + small_company_debt_premium


@identity("cost_of_debt_pre_tax")
def debt_with_fees(cost_of_debt_before_fees: N, issuance_cost: N) -> N:
    return cost_of_debt_before_fees + issuance_cost


@identity("cost_of_debt_before_fees")
def premium_before_fees(debt_risk_free_rate: N, debt_premium: N) -> N:
    return debt_from_premium(debt_risk_free_rate, debt_premium)


@identity("cost_of_debt_before_fees", "weighted-debt")
def blend_before_fees(cost_of_new_debt: N, cost_of_embedded_debt: N, new_debt_share: N) -> N:
    return weighted_debt(cost_of_new_debt, cost_of_embedded_debt, new_debt_share)


@identity("cost_of_new_debt", "capm-debt")
def capm_debt(risk_free_rate: N, debt_beta: N, equity_risk_premium: N) -> N:
    return capm(risk_free_rate, debt_beta, equity_risk_premium)


@identity("cost_of_debt_post_tax")
def after_tax(cost_of_debt_pre_tax: N, tax_rate: N) -> N:
    return cost_of_debt_pre_tax * (1 - tax_rate)


@identity("cost_of_debt_pre_tax", fills_gap=True)
def debt_before_tax(cost_of_debt_post_tax: N, tax_rate: N) -> N:
    return grossed_up(cost_of_debt_post_tax, tax_rate)


# The WACC


@identity("wacc_vanilla")
def weighted(gearing: N, cost_of_debt_pre_tax: N, cost_of_equity_post_tax: N) -> N:
    return gearing * cost_of_debt_pre_tax + (1 - gearing) * cost_of_equity_post_tax


variant(weighted, result="wacc_pre_tax", cost_of_equity_post_tax="cost_of_equity_pre_tax")
variant(weighted, result="wacc_post_tax", cost_of_debt_pre_tax="cost_of_debt_post_tax")

_ALLOWED = {"cost_of_equity_post_tax": "allowed_return_on_equity"}
variant(weighted, "allowed-equity", **_ALLOWED)
variant(grossed_up, "allowed-equity", **_ALLOWED)
variant(
    weighted,
    "allowed-equity",
    "wacc_post_tax",
    cost_of_debt_pre_tax="cost_of_debt_post_tax",
    **_ALLOWED,
)


@identity("wacc_post_tax", "imputation")
def post_tax_with_credits(
    gearing: N,
    cost_of_debt_pre_tax: N,
    cost_of_equity_post_tax: N,
    tax_rate: N,
    imputation_credits: N,
) -> N:
    equity = grossed_up_net_of_credits(cost_of_equity_post_tax, tax_rate, imputation_credits)
    return after_tax(weighted(gearing, cost_of_debt_pre_tax, equity), tax_rate)


@identity("wacc_vanilla_adjusted", needs_extra=True)
def adjusted(wacc_vanilla: N, small_company_premium: N = 0, aim_up: N = 0) -> N:
    return wacc_vanilla + small_company_premium + aim_up


for _wacc in (WACC_OF["pre-tax"], WACC_OF["post-tax"]):
    variant(adjusted, result=f"{_wacc}_adjusted", wacc_vanilla=_wacc)


@identity("wacc_vanilla_wholesale")
def wholesale(wacc_vanilla: N, retail_margin: N) -> N:
    return wacc_vanilla - retail_margin


def mean(*figures: N) -> N:
    return sum(figures[1:], figures[0]) / len(figures)


# Between price bases. `index` is inflation, or the wedge by which RPI exceeds CPIH.


@identity("rpi_inflation", fills_gap=True)
def inflated(inflation: N, rpi_cpih_wedge: N) -> N:
    return (1 + inflation) * (1 + rpi_cpih_wedge) - 1


@identity("rpi_cpih_wedge", fills_gap=True)
def deflated(rpi_inflation: N, inflation: N) -> N:
    return (1 + rpi_inflation) / (1 + inflation) - 1


def conversions(kind: str, upwards: bool) -> list[tuple[Formula, str]]:
    """How a rate or premium moves to a basis that holds more (or less) inflation."""
    if kind == "premium":
        if upwards:
            return [(lambda premium, index: premium * (1 + index), "")]
        return [(lambda premium, index: premium / (1 + index), "")]
    if upwards:
        return [(inflated, ""), (lambda rate, index: rate + index, "additive-inflation")]
    return [(deflated, ""), (lambda rate, index: rate - index, "additive-inflation")]
