"""A subject: one author's position in one determination, as single values and ranges."""

from dataclasses import dataclass, field

from precedents.engine.model import Model
from precedents.vocabulary.figures import Figure
from precedents.vocabulary.parameters import PARAMETERS, Key, key_of
from precedents.vocabulary.printed import Fraction, fixed, trimmed
from precedents.vocabulary.rows import Row, grouped

DECIDED = ("decision", "decision range")
_STANDINGS = {"advice": "adviser", "early-view": "early view"}


@dataclass(frozen=True, slots=True)
class Value:
    key: Key
    number: Fraction
    half: Fraction
    row: Row  # the figure that it is, or the first that it was derived from
    derived: tuple[str, ...] = ()  # how, and on what assumptions

    @classmethod
    def of(cls, row: Row) -> "Value":
        key = Key(row["parameter"], row["price_basis"])
        figure = Figure(key, row["printed"], row["unit"], rounded=row["is_rounded"])
        return cls(key, figure.number, figure.as_input[-1] - figure.number, row)

    @property
    def value(self) -> float:
        return float(self.number * self.key.about.scale)

    @property
    def text(self) -> str:
        scaled = self.number * self.key.about.scale
        return trimmed(scaled, 3, 2) if self.derived else fixed(scaled, self.row["decimals"])


Values = dict[Key, Value]


@dataclass(slots=True)
class Subject:
    name: str
    about: Row  # its row of `determinations`
    standing: str  # in words
    points: Values = field(default_factory=dict)
    lows: Values = field(default_factory=dict)
    highs: Values = field(default_factory=dict)
    conventions: frozenset[str] = frozenset()
    is_file: bool = False
    columns: list[str] = field(default_factory=list)  # its low and high estimates, by name

    @property
    def keys(self) -> list[Key]:
        return list(self.points | self.lows | self.highs)

    @property
    def basis(self) -> str | None:
        """The price basis of its WACC, or else of its first rate."""
        priced = sorted((k for k in self.keys if k.basis), key=lambda key: not key.about.is_wacc)
        return priced[0].basis if priced else None

    def model(self, values: Values | None = None) -> Model:
        chosen = self.points if values is None else values
        numbers = {key: each.number for key, each in chosen.items()}
        # A risk-free rate that is only repeated under the cost of debt is one input, not two.
        for key in [key for key in numbers if key.parameter == "debt_risk_free_rate"]:
            if numbers[key] == numbers.get(Key("risk_free_rate", key.basis)):
                del numbers[key]
        return Model(numbers, self.conventions)

    def key_for(self, parameter: str) -> Key:
        """The parameter as stated here, on the basis of the WACC if there is a choice."""
        usual = key_of(parameter, self.basis)
        stated = [key for key in self.points if key.parameter == parameter]
        return usual if usual in stated or not stated else stated[0]

    def way_out(self) -> str:
        """Where to turn when the single values aren't enough."""
        if not self.columns:
            return ""
        return f" Or name a column, such as '{self.about['id']}:{self.columns[0]}'."


def statement(row: Row) -> tuple[str | None, str, str | None]:
    return row["author"], row["stage"], row["variant"]


def subject_of(about: Row, rows: list[Row], points: list[Row] | None = None) -> Subject:
    """From one statement's rows. `points` overrides the preferred single values."""
    first = (points or rows)[0]
    decided = first["standing"] in DECIDED
    words: list[str] = [_STANDINGS.get(first["standing"]) or first["standing"]]
    if first["author"] not in (None, about["regulator"]):
        words.append(first["author"])
    words += [first["variant"]] * bool(first["variant"])
    standing = "decision" if decided else ", ".join(words)
    subject = Subject(about["id"], about, standing)
    by_bound = grouped((row for row in rows if row["is_preferred"]), lambda row: row["bound"])
    for values, bound in ((subject.lows, "low"), (subject.highs, "high")):
        values |= {each.key: each for each in map(Value.of, by_bound.get(bound, []))}
    if points is None:
        middles = [
            r for r in by_bound.get("mid", []) if r["is_decision"] or "point" not in by_bound
        ]
        points = sorted([*middles, *by_bound.get("point", [])], key=lambda row: row["position"])
        # What the low and high columns share is a single value too.
        shared = [
            low.row
            for key, low in subject.lows.items()
            if key in subject.highs and subject.highs[key].number == low.number
        ]
        points = [*points, *shared]
    for each in map(Value.of, points):
        if not each.row["misprint"]:
            subject.points.setdefault(each.key, each)
    subject.conventions = frozenset(
        " ".join(row["conventions"] for row in [*points, *rows]).split()
    )
    ends = (row["estimate"] for row in rows if row["bound"] != "point" and not row["is_range_end"])
    subject.columns = list(dict.fromkeys(ends))
    return subject


def subjects_of(about: Row, rows: list[Row]) -> list[Subject]:
    """Every position taken in a determination: the decision or main estimate first."""

    def rank(group: list[Row]) -> tuple[bool, ...]:
        first = group[0]
        has_wacc = any(PARAMETERS[row["parameter"]].is_wacc for row in group)
        decided = any(row["standing"] in DECIDED for row in group)
        return not decided, bool(first["variant"]), not has_wacc, first["stage"] == "proposal"

    groups = sorted(grouped(rows, statement).values(), key=rank)
    subjects = [subject_of(about, group) for group in groups]
    for other in subjects[1:]:
        other.name = f"{about['id']} ({other.standing})"
    return subjects
