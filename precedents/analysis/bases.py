"""One parameter of one subject, on the tax and price basis asked for."""

from dataclasses import dataclass, replace

from precedents.analysis.inputs import lacking
from precedents.analysis.subjects import Subject, Value, Values
from precedents.engine.identities import conversions
from precedents.engine.model import Model
from precedents.engine.planning import index_between, missing_inputs
from precedents.vocabulary.errors import PrecedentsError, listed
from precedents.vocabulary.parameters import (
    PRICE_BASES,
    TAX_BASES,
    WACC_OF,
    Key,
    key_of,
    parameter_named,
)
from precedents.vocabulary.printed import Fraction, trimmed
from precedents.vocabulary.rows import inferred_in

INFLATION, WEDGE = Key("inflation"), Key("rpi_cpih_wedge")
_OPTION = {INFLATION: "--inflation", WEDGE: "--wedge"}


@dataclass(frozen=True)
class Basis:
    tax_basis: str | None = None
    price_basis: str | None = None
    inflation: float | None = None
    wedge: float | None = None

    def __post_init__(self) -> None:
        for option, given, known in (
            ("--tax-basis", self.tax_basis, TAX_BASES),
            ("--price-basis", self.price_basis, PRICE_BASES),
        ):
            if given not in (None, *known):
                raise PrecedentsError(f"{option} is {listed(known, 'or')}, not '{given}'.")
        for option, rate in (("--inflation", self.inflation), ("--wedge", self.wedge)):
            if rate is not None and not -50 <= rate <= 1_000:
                raise PrecedentsError(f"{option} is in per cent, such as 2.0, not {rate}.")
            if rate is not None and self.price_basis is None:
                raise PrecedentsError(
                    f"{option} is for converting. Add --price-basis to say to what."
                )

    @property
    def wacc(self) -> str | None:
        return WACC_OF[self.tax_basis] if self.tax_basis else None

    def parameter(self, typed: str) -> str:
        """With a tax basis, any name for the WACC means the WACC on that basis."""
        if self.wacc and typed.strip().lower() == "wacc":
            return self.wacc
        name = parameter_named(typed)
        if self.wacc and name in WACC_OF.values() and name != self.wacc:
            raise PrecedentsError(
                f"{name} is not on --tax-basis {self.tax_basis}. Use --parameter wacc."
            )
        return name

    @property
    def indices(self) -> dict[Key, Fraction]:
        given = {INFLATION: self.inflation, WEDGE: self.wedge}
        return {key: Fraction(str(rate)) / 100 for key, rate in given.items() if rate is not None}


@dataclass(slots=True)
class Reading:
    """A point and a range, either of which may be absent; or the reason for having neither."""

    subject: Subject
    parameter: str
    point: Value | None = None
    low: Value | None = None
    high: Value | None = None
    reason: str = ""

    @property
    def values(self) -> list[Value]:
        return [each for each in (self.point, self.low, self.high) if each]

    @property
    def basis(self) -> str | None:
        return self.values[0].key.basis if self.values else None


class _Blank(Exception):
    """Why a figure can't be put on the basis asked for."""


def readings(subject: Subject, parameter: str, basis: Basis) -> list[Reading]:
    """One for each price basis stated, the subject's main one first; only one, if converting."""
    keys = [key for key in subject.keys if key.parameter == parameter]
    target = basis.price_basis
    keys.sort(key=lambda k: (not _on(k.basis, target), k.basis != subject.basis))
    if not keys and parameter == basis.wacc:
        keys = [key_of(parameter, subject.basis)]
    found = [_reading(subject, key, basis) for key in keys[: 1 if target else None]]
    return [each for each in found if each.values or each.reason]


def _on(stated: str | None, target: str | None) -> bool:
    return stated == target or (target == "real" and stated not in (None, "nominal"))


def _reading(subject: Subject, key: Key, basis: Basis) -> Reading:
    ends: list[Value | None] = []
    reasons = []
    for values in (subject.points, subject.lows, subject.highs):
        try:
            value = values.get(key)
            if value is None and key.parameter == basis.wacc:
                value = _derived(subject, values, key)
            ends.append(value and converted(value, subject, values, basis))
        except _Blank as blank:
            ends.append(None)
            reasons.append(str(blank))
    point, low, high = ends
    if low and high and low.number == high.number:
        point, low, high = point or low, None, None
    elif low and high and low.number > high.number:
        low, high = high, low
    # Without a WACC of any kind, there is nothing that the user could expect to see converted.
    expected = key in subject.keys or any(each.about.is_wacc for each in subject.keys)
    reason = reasons[0] if reasons and expected and not any(ends) else ""
    return Reading(subject, key.parameter, point, low, high, reason)


def _derived(subject: Subject, values: Values, key: Key) -> Value | None:
    if values is not subject.points:  # ends of separate ranges need not go together
        values = {k: each for k, each in values.items() if not each.row["is_range_end"]}
    model = subject.model(values)
    route = model.route(key)
    if route is None:
        missing = missing_inputs(key, model.stated, model.conventions)
        way = f" Try `whatif` with --set {missing[0].parameter}=..." * (len(missing) == 1)
        raise _Blank(f"The {key.words} can't be derived without the {lacking(key, model)}.{way}")
    inputs = [values[leaf] for leaf in route.leaves]
    try:
        number = route.at(model.values)
    except ZeroDivisionError:
        raise _Blank(f"The {key.words} can't be derived from impossible inputs.") from None
    stated = ", ".join(
        f"{name} {each.text}" for name, each in zip(route.names, inputs, strict=True)
    )
    disputed = [f"of its {v.key.words}, {v.row['disputed']}" for v in inputs if v.row["disputed"]]
    inferred = inferred_in(each.row for each in inputs)
    cited = _locators(inputs)
    row = inputs[0].row | {
        "locator": cited,
        "disputed": "; ".join(disputed) or None,
        "inferred": "; ".join(inferred) or None,
        "is_primary": all(each.row["is_primary"] for each in inputs),
        "note": None,
    }
    return Value(key, number, Fraction(0), row, (f"Derived from {stated}.",))


def _locators(inputs: list[Value]) -> str:
    first = inputs[0].row["source"]
    places = (
        each.row["locator"]
        if each.row["source"] == first
        else f"{each.row['source']} {each.row['locator']}"
        for each in inputs
    )
    return "; ".join(dict.fromkeys(places))


def converted(value: Value, subject: Subject, values: Values, basis: Basis) -> Value:
    key, target = value.key, basis.price_basis
    if target is None or not key.about.has_price_basis or _on(key.basis, target):
        return value
    if key.basis is None and subject.is_file:
        row = value.row | {"inferred": "price basis (the file states none, so as --price-basis)"}
        return replace(value, key=Key(key.parameter, target), row=row)
    between = index_between(key.basis, target)
    if key.basis is None:
        raise _Blank("Its price basis is not stated. Give price_basis in its seed.")
    if between is None:
        raise _Blank(
            f"It is {key.basis}, and nothing ties that to {target}."
            " Use --price-basis real, or --price-basis nominal with --inflation."
        )
    names, upwards = between
    index, words = _index(names, key.basis, subject, values, basis)
    formula = conversions(key.about.kind, upwards)[0][0]
    how = f"Converted from {key.basis} by compounding, with {words}."
    number = formula(value.number, index)
    return replace(
        value, key=Key(key.parameter, target), number=number, derived=(*value.derived, how)
    )


def _index(
    names: tuple[str, ...], stated: str, subject: Subject, values: Values, basis: Basis
) -> tuple[Fraction, str]:
    own = {k: v.number for k, v in (subject.points | values).items() if k.about.kind == "index"}
    target = basis.price_basis
    if stated == "nominal" and target != "real" and all(k.basis != target for k in subject.keys):
        own.pop(INFLATION, None)  # nothing shows it to be on the index asked for
    for known in (own, basis.indices | own):
        model = Model(known, frozenset())
        for key in map(Key, names):
            if (number := model.value(key)) is not None:
                route = None if key in known else model.route(key)
                said = [
                    f"{'its own ' + leaf.words if leaf in own else _OPTION[leaf]}"
                    f" of {trimmed(known[leaf] * 100, 4)}"
                    for leaf in (route.leaves if route else [key])
                ]
                real = stated if stated != "nominal" else target
                index = (real or "").partition("-")[2].upper()
                taken = f", taken as {index}" * bool(index and key == INFLATION and key not in own)
                return number, listed(said) + taken
    wanted = Key(names[-1])
    raise _Blank(
        f"It is {stated}, and states no {wanted.words} to convert with. Add {_OPTION[wanted]}."
    )


def all_on_basis(subject: Subject, basis: Basis) -> Subject:
    """The subject with every single value converted, or an error if any can't be."""
    points: Values = {}
    for key, value in sorted(
        subject.points.items(), key=lambda x: not _on(x[0].basis, basis.price_basis)
    ):
        try:
            moved = converted(value, subject, subject.points, basis)
        except _Blank as blank:
            raise PrecedentsError(f"{subject.name}, {key.words}: {blank}") from None
        points.setdefault(moved.key, moved)
    return replace(subject, points=points, lows={}, highs={})
