"""Made-up full columns, worked out here and not by the engine."""

import csv
import random
from fractions import Fraction
from pathlib import Path

Column = dict[str, str]
BETAS = ("asset_beta", "equity_beta")


def worked(inputs: dict[str, Fraction]) -> dict[str, Fraction]:
    """Rates are in per cent."""
    free, premium = inputs["risk_free_rate"], inputs["equity_risk_premium"]
    gearing, tax = inputs["gearing"] / 100, inputs["tax_rate"] / 100
    beta = inputs["asset_beta"] / (1 - gearing)
    equity, debt = free + beta * premium, free + inputs["debt_premium"]
    return inputs | {
        "equity_beta": beta,
        "cost_of_equity_post_tax": equity,
        "cost_of_equity_pre_tax": equity / (1 - tax),
        "cost_of_debt_pre_tax": debt,
        "wacc_vanilla": gearing * debt + (1 - gearing) * equity,
        "wacc_pre_tax": gearing * debt + (1 - gearing) * equity / (1 - tax),
    }


def sound_column(draw: random.Random) -> Column:
    def between(low: float, high: float) -> Fraction:
        return Fraction(draw.uniform(low, high))

    inputs = {
        "risk_free_rate": between(-2, 5),
        "equity_risk_premium": between(3.5, 8),
        "asset_beta": between(0.25, 0.8),
        "gearing": Fraction(draw.randrange(25, 71, 5)),
        "tax_rate": Fraction(draw.choice(["12.5", "19", "25", "28", "30"])),
        "debt_premium": between(0.6, 3),
    }
    shares = ("gearing", "tax_rate")
    return {
        name: f"{float(value):.{1 if name in shares else 2}f}"
        for name, value in worked(inputs).items()
    }


def write_columns(path: Path, columns: list[Column]) -> None:
    """One row for each case, with units marked so that a slip can't be read away as a unit."""
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["case", *columns[0]])
        for number, column in enumerate(columns):
            cells = [text + "%" * (name not in BETAS) for name, text in column.items()]
            writer.writerow([f"case {number}", *cells])
