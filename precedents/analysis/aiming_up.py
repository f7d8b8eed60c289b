"""The spread of a WACC, by drawing each input from a normal distribution about its point."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from precedents.analysis.inputs import refuse_nonsense, wacc_to_use
from precedents.analysis.subjects import Subject
from precedents.engine.model import Model
from precedents.engine.solving import domain
from precedents.vocabulary.errors import PrecedentsError
from precedents.vocabulary.parameters import Key

SPREADS = {"quarter": 0.25, "half": 0.5}
PERCENTILES = (5, 10, 25, 50, 67, 75, 90, 95)
MOST_DRAWS = 20_000_000


class Draw(NamedTuple):
    key: Key
    centre: float
    deviation: float


@dataclass(slots=True)
class Simulation:
    subject: Subject
    wacc: Key
    inputs: list[Draw]
    central: float  # this and the draws are in per cent
    draws: NDArray[np.float64]
    notes: list[str]

    def percentiles(self) -> list[float]:
        return [float(each) for each in np.percentile(self.draws, PERCENTILES)]

    def percentile_of(self, rate: float) -> float:
        return float(100 * np.count_nonzero(self.draws <= rate) / len(self.draws))


def simulate(
    subject: Subject, tax_basis: str | None, spread: str, draws: int, seed: int
) -> Simulation:
    if spread not in SPREADS:
        raise PrecedentsError(f"--spread is quarter or half, not '{spread}'.")
    if not (2 <= draws <= MOST_DRAWS and seed >= 0):
        raise PrecedentsError(f"--draws is from 2 to {MOST_DRAWS:,}, and --seed is 0 or more.")
    refuse_nonsense(subject)
    lows, highs = subject.lows, subject.highs
    widths = {key: abs(highs[key].number - lows[key].number) for key in lows if key in highs}
    middles = {k: (lows[k].number + highs[k].number) / 2 for k in widths if k not in subject.points}
    stated = Model({**subject.model().values, **middles}, subject.conventions)
    model = _deepest_ranged(stated, {key for key, width in widths.items() if width})
    wacc = wacc_to_use(subject, model, tax_basis, ("pre-tax", "vanilla", "post-tax"))
    route = model.route(wacc)
    assert route
    inputs = [
        Draw(key, float(model.values[key]), float(widths.get(key, 0)) * SPREADS[spread])
        for key in route.leaves
    ]
    if not any(each.deviation for each in inputs):
        raise PrecedentsError(
            f"{subject.name} gives no range for any input of its {wacc.words}, so there is nothing"
            " to draw from. Use a table with low and high columns."
        )
    generator = np.random.default_rng(seed)
    columns = []
    for key, centre, deviation in inputs:
        drawn = generator.normal(centre, deviation, draws) if deviation else centre
        is_share = deviation and key.about.kind == "share"
        low, high = map(float, domain(key))
        columns.append(np.clip(drawn, low, high) if is_share else drawn)
    notes = [
        f"The {key.words} has no point value, so it is centred on the middle of its range."
        for key in route.leaves
        if key in middles
    ]
    notes += [
        f"The {key.words}: {disputed}."
        for key in route.leaves
        for values in (subject.points, lows, highs)
        if key in values and (disputed := values[key].row["disputed"])
    ]
    central = float(route.at(model.values) * 100)
    return Simulation(subject, wacc, inputs, central, route.function(*columns) * 100, notes)


def _deepest_ranged(model: Model, ranged: set[Key]) -> Model:
    """The most basic inputs; but a figure stays if it has a range and nothing beneath it does."""
    basics = model.basics()
    kept = dict(basics.values)
    for key in sorted(ranged - basics.stated, key=lambda k: -len(model.downstream([k]))):
        route = replace(model, values=kept).route(key)
        if not key.about.is_wacc and route and ranged.isdisjoint(route.leaves):
            kept[key] = model.values[key]
    return replace(model, values=kept)
