"""Grouping a column's failed checks into faults, and the figures that could each be to blame."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, product

from precedents.engine.solving import Spans, allowed_by, common, domain
from precedents.engine.verdicts import DISCREPANCY, Check, Figures
from precedents.vocabulary.figures import Figure, Span
from precedents.vocabulary.parameters import Key
from precedents.vocabulary.printed import Fraction

_MOST_COMBINED = 6


@dataclass(slots=True)
class Candidate:
    figure: Figure
    spans: Spans  # what it would have to be
    is_plain: bool = True  # needs no change of convention, and no odd gearing or tax rate

    @property
    def implied(self) -> Span:
        return self.spans[0]

    def fit(self, number: Fraction, half: Fraction | None = None) -> Span | None:
        """The implied range that a figure of this value would meet, if any."""
        if half is None:
            half = Fraction(0) if self.figure.key.about.kind == "share" else self.figure.half
        meets = (s for s in self.spans if s[0] - half <= number <= s[1] + half)
        return next(meets, None)


@dataclass(slots=True)
class Fault:
    checks: list[Check]
    candidates: list[Candidate] = field(default_factory=list)


def touches(check: Check, key: Key) -> bool:
    return key == check.figure.key or any(key in route.leaves for route in check.routes)


def faults(checks: Sequence[Check], failed: list[Check], figures: Figures) -> Iterator[Fault]:
    """Take the most failures that one figure can mend without breaking a pass, and repeat."""
    passed = [check for check in checks if check.working and check.verdict != DISCREPANCY]
    earlier: list[Check] = []
    while failed:
        options = [
            option
            for key, figure in figures.items()
            if not key.column and (option := _best_for(figure, passed, failed, figures))
        ]
        for option in options:
            # Once an earlier fault is mended, its check vouches for its other figures.
            option.candidates = [
                each
                for each in option.candidates
                if not any(touches(check, each.figure.key) for check in earlier)
            ]
        # A figure that leaves one of its own checks failing can group the rest, but is no suspect.
        best = max(options, key=lambda o: (len(o.checks), len(o.candidates)), default=None)
        mended = best.checks if best else failed[:1]
        candidates = [c for option in options if option.checks == mended for c in option.candidates]
        yield Fault(mended, [each for each in candidates if each.is_plain] or candidates)
        earlier += mended
        failed = [check for check in failed if check not in mended]


def _best_for(
    figure: Figure, passed: list[Check], failed: list[Check], figures: Figures
) -> Fault | None:
    key = figure.key
    own = [check for check in failed if touches(check, key)]
    if not own:
        return None
    involved = [check for check in (*own, *passed) if touches(check, key)]
    by_any = {check: allowed_by(check, key, figures) for check in involved}
    as_shown = dict(by_any)
    for check in involved:
        if (narrowed := _as_shown(check)).routes != check.routes:
            as_shown[check] = allowed_by(narrowed, key, figures)
    sizes = range(len(own), 0, -1) if len(own) <= _MOST_COMBINED else (len(own), 1)
    for size in sizes:
        for some, allowed in product(combinations(own, size), (as_shown, by_any)):
            if spans := _shared(figure, [allowed[c] for c in (*some, *involved[len(own) :])]):
                candidate = Candidate(
                    figure, spans, allowed is as_shown and _choosable(figure, spans)
                )
                return Fault(list(some), [candidate] if size == len(own) else [])
    return None


def _choosable(figure: Figure, spans: Spans) -> bool:
    """Gearing and tax rates are chosen in half points; an implied 40.3 to 40.4 is no choice."""
    if figure.key.about.kind != "share" or figure.rounded:
        return True
    return any(math.ceil(low * 200) <= high * 200 for low, high in spans)


def _as_shown(check: Check) -> Check:
    assert check.working
    used = check.working.route.conventions
    return replace(check, routes=tuple(r for r in check.routes if r.conventions == used))


def _shared(figure: Figure, sets: list[Spans]) -> Spans:
    whole = domain(figure.key)
    if (spans := common(sets, whole)) or figure.key.about.kind == "share":
        return spans
    # A table that carries its rounded figures forward has no one true value for them, only a
    # printed one that passes each check.
    half = figure.half
    near = common([[(low - half, high + half) for low, high in spans] for spans in sets], whole)
    return [s for s in near if math.ceil(s[0] / (2 * half)) * 2 * half <= s[1]]
