"""What a user can tell the reader when a table doesn't say."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from precedents.reading.tables.labels import Label, Qualifiers, plain, read_label
from precedents.vocabulary.errors import PrecedentsError
from precedents.vocabulary.parameters import PRICE_BASES, parameter_named

IGNORED = Label(())


@dataclass
class ReadOptions:
    labels: dict[str, Label] = field(default_factory=dict)
    units: str | None = None
    rounded: frozenset[str] = frozenset()
    used: set[str] = field(default_factory=set)

    @classmethod
    def of(
        cls,
        map: Mapping[str, str] | None = None,
        units: str | None = None,
        rounded: Iterable[str] = (),
    ) -> "ReadOptions":
        if units not in (None, "percent", "fraction"):
            raise PrecedentsError(f"--units is percent or fraction, not '{units}'.")
        labels = {plain(label): _meaning(meant) for label, meant in (map or {}).items()}
        rounded = [rounded] if isinstance(rounded, str) else rounded
        return cls(labels, units, frozenset(parameter_named(name) for name in rounded))

    def label(self, text: str) -> Label | None:
        if self.labels and (words := plain(text)) in self.labels:
            self.used.add(words)
            return self.labels[words]
        return read_label(text)


def _meaning(meant: str) -> Label:
    if meant.strip().lower() == "ignore":
        return IGNORED
    basis, _, rest = meant.strip().partition(" ")
    if basis in PRICE_BASES and rest:
        return Label((parameter_named(rest),), Qualifiers(price=basis))
    return Label((parameter_named(meant),))
