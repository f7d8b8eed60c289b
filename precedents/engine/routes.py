"""A route: identities chained from stated figures to one result."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import product

from precedents.engine.identities import Formula, N, mean
from precedents.engine.symbols import Symbol
from precedents.vocabulary.figures import Span
from precedents.vocabulary.parameters import Key
from precedents.vocabulary.printed import Fraction


class Route:
    """Each input is a stated figure's key, another route, or None if optional and unstated."""

    def __init__(
        self,
        result: Key,
        formula: Formula,
        inputs: Sequence["Route | Key | None"],
        convention: str = "",
        converts: bool = False,
        unstated: tuple[str, ...] = (),
    ) -> None:
        self.result, self.formula, self.inputs = result, formula, tuple(inputs)
        self.converts = converts
        below = [each for each in inputs if isinstance(each, Route)]
        self.conventions: frozenset[str] = frozenset(filter(None, [convention])).union(
            *(route.conventions for route in below)
        )
        self.unstated: frozenset[str] = frozenset(unstated).union(*(r.unstated for r in below))
        self.steps: int = 1 + sum(route.steps for route in below)
        leaves: list[Key] = []
        for each in inputs:
            leaves += each.leaves if isinstance(each, Route) else [each] if each else []
        self.leaves: tuple[Key, ...] = tuple(dict.fromkeys(leaves))

    def at(self, values: Mapping[Key, N]) -> N:
        return self.function(*[values[key] for key in self.leaves])

    @cached_property
    def function(self) -> Formula:
        """The whole route as one function of its leaves, in order."""
        if self.inputs[: len(self.leaves)] == self.leaves == tuple(filter(None, self.inputs)):
            return self.formula
        readers = [self._reader(each) for each in self.inputs]
        formula = self.formula
        return lambda *values: formula(*[read(values) for read in readers])

    def _reader(self, each: "Route | Key | None") -> Formula:
        if each is None:
            return lambda values: 0
        if isinstance(each, Route):
            function, places = each.function, [self.leaves.index(key) for key in each.leaves]
            return lambda values: function(*[values[place] for place in places])
        place = self.leaves.index(each)
        return lambda values: values[place]

    def span(self, ends: Sequence[Sequence[Fraction]]) -> Span:
        """The least and greatest result, given the ends of each leaf.

        Every identity moves one way in each input while the others stand still, so the extremes
        lie at corners. A mean rises with all of its inputs, which spares trying thousands.
        """
        function = self.function
        if self.formula is mean:
            return function(*[e[0] for e in ends]), function(*[e[-1] for e in ends])
        results = [function(*corner) for corner in product(*ends)]
        return min(results), max(results)

    @cached_property
    def text(self) -> str:
        if self.formula is mean:
            columns = [key.column for key in self.leaves]
            return f"mean of {' and '.join(columns) if len(columns) < 3 else len(columns)}" + (
                "" if len(columns) < 3 else " figures"
            )
        bases = {key.basis for key in (self.result, *self.leaves)} - {None}
        names = {
            key: Symbol(f"{key.basis} {key.words}" if key.basis and len(bases) > 1 else key.words)
            for key in self.leaves
        }
        return str(self.at(names).text)

    @cached_property
    def passes_through(self) -> frozenset[Key]:
        below = [each.passes_through for each in self.inputs if isinstance(each, Route)]
        return frozenset([self.result]).union(*below)
