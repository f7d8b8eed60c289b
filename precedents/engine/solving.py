"""Working backwards: the values of one figure that would let a check pass."""

from collections.abc import Callable, Iterable
from itertools import product

from precedents.engine.routes import Route
from precedents.engine.verdicts import Check, Figures
from precedents.vocabulary.figures import Span
from precedents.vocabulary.parameters import Key
from precedents.vocabulary.printed import Fraction

Spans = list[Span]  # several, because each accepted convention may allow its own
Curve = Callable[[Fraction], Fraction]
_DOMAINS = {
    "rate": (Fraction(-1, 2), Fraction(2)),
    "premium": (Fraction(-1, 4), Fraction(1, 2)),
    "index": (Fraction(-1, 4), Fraction(2)),
    "share": (Fraction(0), Fraction(9_999, 10_000)),
    "beta": (Fraction(-1), Fraction(6)),
    "ratio": (Fraction(0), Fraction(50)),
}


def domain(key: Key) -> Span:
    """The widest range in which a parameter still makes sense."""
    return _DOMAINS[key.about.kind]


def solve(curve: Curve, target: Fraction, within: Span) -> Fraction | None:
    """Where a curve that moves one way meets a target, if it does so within the span."""
    low, high = within
    at_low, at_high = curve(low) - target, curve(high) - target
    if at_low * at_high > 0 or at_low == at_high:
        return None
    if at_low == 0 or at_high == 0:
        return low if at_low == 0 else high
    # Nearly every identity is (ax + b) / (cx + d) in each input, which three points fix exactly.
    middle = (low + high) / 2
    at_middle = curve(middle) - target
    if at_middle == 0:
        return middle
    bend = at_low * (at_high - at_middle), at_high * (at_middle - at_low)
    if bend[0] != bend[1]:
        root = (bend[0] * high - bend[1] * low) / (bend[0] - bend[1])
        if low <= root <= high and curve(root) == target:
            return root
    for _ in range(60):
        middle = (low + high) / 2
        if (curve(middle) - target) * at_low > 0:
            low = middle
        else:
            high = middle
    return middle


def allowed_by(check: Check, key: Key, figures: Figures) -> Spans:
    """The values of `key` that let this check pass, by any of its routes."""
    spans = (allowed_by_route(route, check, key, figures) for route in check.routes)
    return [span for span in spans if span]


def allowed_by_route(route: Route, check: Check, key: Key, figures: Figures) -> Span | None:
    if key == check.figure.key:
        return route.span([figures[leaf].as_input for leaf in route.leaves])
    target = check.printed_span
    whole = domain(key)
    if key not in route.leaves:
        low, high = route.span([figures[leaf].as_input for leaf in route.leaves])
        return whole if low <= target[1] and target[0] <= high else None
    place = route.leaves.index(key)
    fitting = []
    extremes: list[list[Fraction]] = [[], []]
    for corner in product(*[figures[leaf].as_input for leaf in route.leaves if leaf != key]):

        def curve(value: Fraction, corner: tuple[Fraction, ...] = corner) -> Fraction:
            result: Fraction = route.function(*corner[:place], value, *corner[place:])
            return result

        try:
            roots = [solve(curve, end, whole) for end in target]
            for results, end in zip(extremes, whole, strict=True):
                results.append(curve(end))
        except ZeroDivisionError:
            return None
        fitting += [root for root in roots if root is not None]
    for results, end in zip(extremes, whole, strict=True):
        if min(results) <= target[1] and target[0] <= max(results):
            fitting.append(end)
    return (min(fitting), max(fitting)) if fitting else None


def common(sets: Iterable[Spans], start: Span) -> Spans:
    """The values that lie in every set."""
    shared = [start]
    for spans in sets:
        cuts = ((max(a[0], b[0]), min(a[1], b[1])) for a in shared for b in spans)
        shared = list(dict.fromkeys(cut for cut in cuts if cut[0] <= cut[1]))
    return shared
