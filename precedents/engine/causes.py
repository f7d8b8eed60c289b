"""The fixed list of causes, and the evidence that each one needs."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from precedents.engine.columns import check_column
from precedents.engine.identities import regeared, regeared_with_tax
from precedents.engine.phrases import quoted
from precedents.engine.routes import Route
from precedents.engine.suspects import Candidate, Fault, touches
from precedents.engine.verdicts import DISCREPANCY, EXACT, ROUNDING, Check, in_reach, judge
from precedents.vocabulary.figures import Figure, Span, overlap
from precedents.vocabulary.parameters import PRICE_BASES, Key, same_basis, tax_twins
from precedents.vocabulary.printed import Fraction
from precedents.vocabulary.records import Estimate

SCALE, MISLABELLED, GEARING_FOR_RATIO = "scale", "mislabelled-basis", "gearing-for-debt-to-equity"
SWAPPED, DIGIT, ELSEWHERE = "swapped", "digit", "stated-elsewhere"
MISSING, UNEXPLAINED = "missing-input", "unexplained"
_MOST_FITTING = 5  # printable values: in a wider range, some transposition fits by chance
_SAME_QUANTITY = {"risk_free_rate": "debt_risk_free_rate", "debt_risk_free_rate": "risk_free_rate"}


class Evidence(NamedTuple):
    cause: str
    words: str
    # Weak evidence fits by chance too often to pick one figure out from several.
    strong: bool = True
    span: Span | None = None


@dataclass(slots=True)
class Scene:
    """A column, and what else is known around it."""

    estimate: Estimate
    checks: list[Check]
    siblings: dict[Estimate, list[Check]]  # the table's other columns
    restatements: Sequence[Estimate]  # the same estimate, stated in other places

    def restated(self, key: Key) -> list[Figure]:
        return [
            figure
            for other in self.restatements
            for figure in other.figures.values()
            if figure.key.parameter == key.parameter and same_basis(figure.key.basis, key.basis)
        ]

    def confirming(self, figure: Figure) -> Figure | None:
        return next((f for f in self.restated(figure.key) if f.number == figure.number), None)


def passes(check: Check) -> bool:
    return check.verdict in (EXACT, ROUNDING)


def mends(
    estimate: Estimate, checks: list[Check], changes: dict[Key, Figure], failures: list[Check]
) -> bool:
    """Whether putting these figures in place clears the failures and breaks no pass."""
    figures = [changes.get(key, figure) for key, figure in estimate.figures.items()]
    trial = replace(estimate, figures={figure.key: figure for figure in figures})
    after = {check.figure.key: check for check in check_column(trial)}

    def now(check: Check) -> Check | None:
        return after.get(changes.get(check.figure.key, check.figure).key)

    broken = any((c := now(check)) and c.verdict == DISCREPANCY for check in filter(passes, checks))
    return not broken and all((c := now(check)) and passes(c) for check in failures)


def _as(figure: Figure, key: Key) -> Figure:
    return replace(figure, key=key)


def _twins(key: Key) -> list[Key]:
    priced = [Key(key.parameter, basis) for basis in PRICE_BASES if key.basis not in (None, basis)]
    return [Key(name, key.basis) for name in tax_twins(key.parameter)] + priced


def _named(key: Key, beside: Key) -> str:
    return f"{key.basis} {key.words}" if key.basis != beside.basis else key.words


# Evidence about one figure


def _scale(candidate: Candidate, fault: Fault, scene: Scene) -> Iterator[Evidence]:
    figure = candidate.figure
    slips = {10: "a slipped decimal point", 100: "a slipped decimal point"}
    if figure.key.about.in_per_cent:
        slips[100] = "a mix of per cent with a fraction or with basis points"
        slips[10_000] = "a mix of basis points with a fraction"
    for times, words in slips.items() if figure.number else ():
        for factor in (Fraction(times), Fraction(1, times)):
            loose = figure.key.about.kind != "share"
            half = figure.half * max(factor, Fraction(1)) if loose else None
            span = candidate.fit(figure.number * factor, half)
            # Where nil would do, anything fits once it is shrunk enough.
            if span and not span[0] <= 0 <= span[1]:
                yield Evidence(SCALE, words, span=span)


def _mislabelled(candidate: Candidate, fault: Fault, scene: Scene) -> Iterator[Evidence]:
    figure, estimate = candidate.figure, scene.estimate
    for key in _twins(figure.key):
        twin = estimate.figures.get(key)
        if twin and twin.number == figure.number:
            yield Evidence(MISLABELLED, f"it repeats the {_named(key, figure.key)}")
        elif not twin and mends(
            estimate, scene.checks, {figure.key: _as(figure, key)}, fault.checks
        ):
            yield Evidence(MISLABELLED, f"it works as the {_named(key, figure.key)}")


def _ratio_as_gearing(candidate: Candidate, fault: Fault, scene: Scene) -> Iterator[Evidence]:
    figure = candidate.figure
    in_wacc = any(check.figure.key.about.is_wacc for check in fault.checks)
    if figure.key.parameter == "gearing" and figure.number > 0 and in_wacc:
        gearing = figure.number / (1 + figure.number)
        if span := candidate.fit(gearing, figure.half / (1 + figure.number) ** 2):
            yield Evidence(GEARING_FOR_RATIO, "it works as debt to equity", span=span)


def _swapped_columns(candidate: Candidate, fault: Fault, scene: Scene) -> Iterator[Evidence]:
    figure, key = candidate.figure, candidate.figure.key
    for sibling, checks in scene.siblings.items():
        other = sibling.figures.get(key)
        failures = [c for c in checks if c.verdict == DISCREPANCY and touches(c, key)]
        span = candidate.fit(other.number) if other and failures else None
        if span and mends(sibling, checks, {key: figure}, failures):
            yield Evidence(SWAPPED, f"it has changed places with '{sibling.heading}'", span=span)


def _digit_slips(figure: Figure, transposed: bool) -> Iterator[Figure]:
    text = figure.printed
    places = [at for at, char in enumerate(text) if char in "0123456789"]
    if transposed:
        for i, j in itertools.pairwise(places):
            slip = text[:i] + text[j] + text[i + 1 : j] + text[i] + text[j + 1 :]
            yield replace(figure, printed=slip)
    else:
        for at in places if "e" not in text.lower().replace("per cent", "") else ():
            for digit in "0123456789":
                yield replace(figure, printed=text[:at] + digit + text[at + 1 :])


def _transposed(candidate: Candidate, fault: Fault, scene: Scene) -> Iterator[Evidence]:
    if "e-" in candidate.figure.printed.lower() or scene.confirming(candidate.figure):
        return
    for slip in _digit_slips(candidate.figure, transposed=True):
        if slip.number != candidate.figure.number and (span := candidate.fit(slip.number)):
            narrow = span[1] - span[0] <= 2 * slip.half * _MOST_FITTING
            yield Evidence(DIGIT, f"{slip.printed} with two digits transposed", narrow, span)


def _stated_elsewhere(candidate: Candidate, fault: Fault, scene: Scene) -> Iterator[Evidence]:
    key, number = candidate.figure.key, candidate.figure.number

    def fits(other: Figure | None) -> Span | None:
        return candidate.fit(other.number) if other and other.number != number else None

    twin = scene.estimate.figures.get(Key(_SAME_QUANTITY.get(key.parameter, ""), key.basis))
    if twin and (span := fits(twin)):
        yield Evidence(ELSEWHERE, f"the {twin.key.words} of {quoted(twin)} fits", span=span)
    for other in scene.restated(key):
        if span := fits(other):
            yield Evidence(ELSEWHERE, "the value that fits is stated elsewhere", span=span)
    row = {each: each.figures[key] for each in scene.siblings if key in each.figures}
    unanimous = len(row) > 1 and len({figure.number for figure in row.values()}) == 1
    for sibling, other in row.items():
        if span := fits(other):
            words = f"the {quoted(other)} under '{sibling.heading}' fits"
            yield Evidence(ELSEWHERE, words, unanimous, span)


def _one_digit(candidate: Candidate, fault: Fault, scene: Scene) -> Iterator[Evidence]:
    figure = candidate.figure
    if scene.confirming(figure):
        return
    slips = [s for s in _digit_slips(figure, False) if s.number != figure.number]
    middle = (candidate.implied[0] + candidate.implied[1]) / 2
    for slip in sorted(slips, key=lambda each: abs(each.number - middle)):
        if span := candidate.fit(slip.number):
            yield Evidence(DIGIT, f"{slip.printed} would fit, one digit away", False, span)


# The least likely to fit by chance come first.
_TESTS: tuple[Callable[[Candidate, Fault, Scene], Iterator[Evidence]], ...] = (
    _swapped_columns,
    _scale,
    _mislabelled,
    _ratio_as_gearing,
    _transposed,
    _stated_elsewhere,
    _one_digit,
)


def evidence_for(candidate: Candidate, fault: Fault, scene: Scene) -> list[tuple[int, Evidence]]:
    """Every cause that fits this figure, each with its rank, best first."""
    firsts = (next(test(candidate, fault, scene), None) for test in _TESTS)
    return [(rank, evidence) for rank, evidence in enumerate(firsts) if evidence]


# Evidence about the working, whichever figure is to blame


def wrong_formula(check: Check, scene: Scene) -> Evidence | None:
    """A result that follows from a recognisable misuse of the stated inputs."""
    figures, result = in_reach(scene.estimate), check.figure

    def gives_result(route: Route, changes: dict[Key, Figure]) -> bool:
        return passes(judge(scene.estimate, result, (route,), figures | changes))

    for route in check.routes:
        regears = route.formula in (regeared, regeared_with_tax)
        verdict = judge(scene.estimate, result, (_ungeared(route),), figures) if regears else None
        # A slip in a convention that nothing shows the table to use must fit to the digit.
        if verdict and verdict.verdict in (EXACT, ROUNDING if route is check.routes[0] else EXACT):
            return Evidence(GEARING_FOR_RATIO, "it follows if gearing stands in for debt to equity")
        for leaf in () if route.converts else route.leaves:
            for key in _twins(leaf):
                twin = figures.get(key)
                if twin and twin is not result and gives_result(route, {leaf: twin}):
                    used, meant = _named(key, leaf), _named(leaf, key)
                    words = f"it follows from the {used} in place of the {meant}"
                    return Evidence(MISLABELLED, words)
    return None


def _ungeared(route: Route) -> Route:
    """The re-gearing route as someone would work it who took gearing to be debt to equity."""
    formula = route.formula
    return Route(
        route.result,
        lambda beta, ratio, *rest: formula(beta, ratio / (1 + ratio), *rest),
        route.inputs,
    )


def carried_over(check: Check, scene: Scene) -> Evidence | None:
    """A failed result that repeats another column's, where it does follow."""
    for sibling, checks in scene.siblings.items():
        for other in filter(passes, checks):
            same = (other.figure.key, other.figure.number) == (
                check.figure.key,
                check.figure.number,
            )
            if same and other.working and check.working:
                inputs = [[f.number for f in c.inputs] for c in (other.working, check.working)]
                by_mean = "mid-is-mean" in other.working.route.conventions
                if by_mean or (inputs[0] != inputs[1] and not _inputs_nearly_shared(*inputs)):
                    words = f"it is carried over from '{sibling.heading}', where it does follow"
                    return Evidence(ELSEWHERE, words, False)
    return None


def _inputs_nearly_shared(one: list[Fraction], other: list[Fraction]) -> bool:
    """Two columns that differ in a single input point to that input, not to a copied result."""
    return len(one) == len(other) and sum(x != y for x, y in zip(one, other, strict=True)) == 1


def swapped_rows(failed: list[Check], scene: Scene) -> tuple[Figure, Figure, list[Check]] | None:
    """Two figures that clear their failures by changing places."""
    estimate, figures = scene.estimate, in_reach(scene.estimate)
    listed = list(estimate.figures.values())
    for at, one in enumerate(listed):
        for other in listed[at + 1 :]:
            alike = one.key.about.in_per_cent == other.key.about.in_per_cent
            cleared = [c for c in failed if touches(c, one.key) or touches(c, other.key)]
            if not (alike and cleared) or (
                overlap(one.span, other.span) and one.half != other.half
            ):
                continue
            changes = {one.key: _as(other, one.key), other.key: _as(one, other.key)}
            first = cleared[0]
            result = changes.get(first.figure.key, first.figure)
            quick = judge(estimate, result, first.routes, figures | changes)
            if passes(quick) and mends(estimate, scene.checks, changes, cleared):
                return one, other, cleared
    return None
