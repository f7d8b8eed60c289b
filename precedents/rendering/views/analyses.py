"""`benchmark`, `bridge` and `aim-up`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from precedents.analysis.bridge import Bridge
from precedents.analysis.comparison import SMALL_SAMPLE, STATISTICS, Placing
from precedents.analysis.subjects import Subject
from precedents.rendering.chart_data import Histogram, Waterfall
from precedents.rendering.output import Block, Heading, Output, Table, Text
from precedents.rendering.views import readings
from precedents.rendering.views.comparisons import name_of
from precedents.rendering.views.marks import MARKS, citations_by_source, key_to, label, marks_of
from precedents.vocabulary.parameters import Key
from precedents.vocabulary.printed import Fraction, fixed, trimmed
from precedents.vocabulary.rows import Row

if TYPE_CHECKING:
    from precedents.analysis.aiming_up import Simulation


def in_units(key: Key, number: Fraction | float | None) -> float | None:
    return None if number is None else float(number * key.about.scale)


def text(value: float | None, most: int = 3, signed: bool = False) -> str:
    shown = "" if value is None else trimmed(value, most, 2)
    return f"+{shown}" if signed and shown and float(shown) > 0 else shown


def named(key: Key) -> str:
    return f"{key.about.label}, {key.basis}" if key.basis else key.about.label


def provenance(subject: Subject) -> str:
    rows = [value.row for value in subject.points.values()] or [
        v.row for v in subject.lows.values()
    ]
    used = "".join(map(marks_of, rows))
    caveats = [
        f"some figures {MARKS[m]}".replace("figures basis", "bases") for m in "is" if m in used
    ]
    cited = citations_by_source(rows)
    return f"{name_of(subject)}: {cited}{''.join(f'; {each}' for each in caveats)}."


def benchmarked(subject: Subject, placings: Sequence[Placing], notes: list[str]) -> Output:
    rows: list[Row] = [
        {
            "parameter": each.reading.parameter,
            "price_basis": each.reading.basis,
            "value": readings.number(each.reading.point),
            "percentile": each.percentile,
            **(each.summary or dict.fromkeys(STATISTICS) | {"count": 0}),
            "nearest": "; ".join(f"{name_of(r.subject)} {r.values[0].text}" for r in each.nearest)
            or None,
            "flag": "; ".join(each.flags) or None,
            "citation": "; ".join(readings.citations(each.reading, False)) or None,
            "note": " ".join(readings.remarks(each.reading, False)) or None,
        }
        for each in placings
    ]
    if any("price basis not stated" in each.flags for each in placings):
        notes = [
            *notes,
            "Its rates have no price basis. Add --price-basis to say which they are on.",
        ]
    title = f"{name_of(subject)} against precedent"

    def layout() -> list[Block]:
        body = [
            [
                label(row["parameter"]),
                readings.summary(each.reading)
                if not each.reading.point
                else f"{each.reading.point.text} {readings.marks(each.reading, False)}".strip(),
                "" if each.percentile is None else fixed(each.percentile, 0),
                f"{text(row['minimum'])} to {text(row['maximum'])}" * bool(each.summary),
                str(row["count"]),
                row["flag"] or "",
            ]
            for each, row in zip(placings, rows, strict=True)
        ]
        nearest = [
            [named(Key(r["parameter"], r["price_basis"])), r["nearest"]]
            for r in rows
            if r["nearest"]
        ]
        said = [
            Text(f"{label(row['parameter'])}: {row['note']}", "-") for row in rows if row["note"]
        ]
        method = (
            "Each rate is set only against decisions on its own price basis. Outside all of them is"
            f" flagged, as is a sample of fewer than {SMALL_SAMPLE}."
        )
        return [
            Heading(title),
            Table(["Parameter", "Value", "Percentile", "Range", "Count", "Flag"], body, (2, 3, 4)),
            *[Table(["Parameter", "Nearest decisions"], nearest)] * bool(nearest),
            *said,
            *map(Text, [*notes, method, provenance(subject)]),
            *key_to(readings.marks(each.reading, False) for each in placings),
        ]

    return Output(title, list(rows[0]), rows, notes, layout)


def bridged(bridge: Bridge, notes: list[str]) -> Output:
    wacc, one, other = bridge.wacc, name_of(bridge.one), name_of(bridge.other)
    rest = "rounding" if bridge.is_rounding else "rounding and unexplained"
    rows: list[Row] = [
        {
            "parameter": step.key.parameter,
            "price_basis": step.key.basis,
            "from_value": in_units(step.key, step.start),
            "to_value": in_units(step.key, step.end),
            "effect": float(step.effect * 100),
            "is_total": step is wacc,
        }
        for step in (*bridge.steps, wacc)
    ]
    remainder = {"parameter": rest, "effect": float(bridge.remainder * 100), "is_total": False}
    rows.insert(-1, dict.fromkeys(rows[0]) | remainder)
    labels = [
        *(step.key.about.label for step in bridge.steps),
        rest.capitalize(),
        wacc.key.about.label,
    ]
    notes = [*notes, *bridge.notes]
    if not bridge.is_rounding:
        notes.append(
            "A published WACC here doesn't follow from its inputs: see `precedents check`."
        )
    title = f"{named(wacc.key)}: from {one} to {other}"

    def layout() -> list[Block]:
        body = [
            [name, text(row["from_value"]), text(row["to_value"]), text(row["effect"], 5, True)]
            for name, row in zip(labels, rows, strict=True)
        ]
        method = "Effects are in percentage points, averaged over every order of change (Shapley)."
        ending = [*notes, method, provenance(bridge.one), provenance(bridge.other)]
        return [
            Heading(title),
            Table(["", one, other, "Effect"], body, (1, 2, 3)),
            *map(Text, ending),
        ]

    steps = [(name, row["effect"]) for name, row in zip(labels[:-1], rows, strict=False)]
    chart = Waterfall(
        named(wacc.key), (one, rows[-1]["from_value"]), steps, (other, rows[-1]["to_value"])
    )
    return Output(title, list(rows[0]), rows, notes, layout, chart)


def simulated(
    simulation: "Simulation", spread: str, seed: int, rates: Sequence[float], notes: list[str]
) -> Output:
    from precedents.analysis.aiming_up import PERCENTILES

    draws, wacc = simulation.draws, simulation.wacc
    deviation = float(draws.std(ddof=1))
    percentiles = dict(zip(PERCENTILES, simulation.percentiles(), strict=True))
    placed = [(rate, simulation.percentile_of(rate)) for rate in rates]
    result: Row = {
        "determination": simulation.subject.name,
        "parameter": wacc.parameter,
        "price_basis": wacc.basis,
        "central": simulation.central,
        "mean": float(draws.mean()),
        "standard_deviation": deviation,
        **{f"p{percentile}": value for percentile, value in percentiles.items()},
        "spread": spread,
        "draws": len(draws),
        "seed": seed,
    }
    rows = [result | {"rate": r, "rate_percentile": p} for r, p in placed or [(None, None)]]  # type: ignore[list-item]
    notes = [*notes, *simulation.notes]
    title = f"{named(wacc)}: {name_of(simulation.subject)}"

    def layout() -> list[Block]:
        measures = [
            ["From the central inputs", fixed(simulation.central, 3)],
            ["Mean", fixed(result["mean"], 3)],
            ["Standard deviation", fixed(deviation, 3)],
            ["Aimed up by one standard deviation", fixed(simulation.central + deviation, 3)],
            *([f"{percentile}th percentile", fixed(v, 3)] for percentile, v in percentiles.items()),
        ]
        inputs = [
            [named(key), text(in_units(key, centre)), text(in_units(key, sd), 4) if sd else "fixed"]
            for key, centre, sd in simulation.inputs
        ]
        method = (
            f"{len(draws):,} independent normal draws, seed {seed}. Each input's standard deviation"
            f" is a {spread} of its range; --spread changes that."
        )
        return [
            Heading(title),
            Table(["", "Per cent"], measures, (1,)),
            *(Text(f"A rate of {text(r)} is at percentile {fixed(p, 1)}.") for r, p in placed),
            Table(["Input", "Centre", "Standard deviation"], inputs, (1, 2)),
            *map(Text, [*notes, method, provenance(simulation.subject)]),
        ]

    markers = [(f"{p}th", percentiles[p]) for p in (5, 50, 95)] + [("Given", r) for r in rates]
    return Output(title, list(rows[0]), rows, notes, layout, Histogram(title, draws, markers))
