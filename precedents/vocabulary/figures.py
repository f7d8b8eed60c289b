"""One printed number, with its unit and citation."""

from dataclasses import dataclass, field

from precedents.vocabulary.parameters import Key
from precedents.vocabulary.printed import UNITS, Fraction, read_printed

Span = tuple[Fraction, Fraction]
INFERRED = ("price basis", "index", "tax basis", "wholesale", "stage", "bound")


@dataclass(slots=True)
class Figure:
    key: Key
    printed: str
    unit: str = ""  # if empty: what the text says, else the parameter's usual unit
    source: str = ""
    locator: str = ""
    rounded: bool = False  # a share or whole number that was not a chosen value
    inferred: tuple[str, ...] = ()
    misprint: str = ""
    note: str = ""
    number: Fraction = field(init=False)  # plain: 5.05% is 0.0505
    half: Fraction = field(init=False)
    as_input: tuple[Fraction, ...] = field(init=False)  # its one value, or its two ends

    def __post_init__(self) -> None:
        read = read_printed(self.printed)
        if read is None:
            raise ValueError(f"'{self.printed}' is not a number")
        about = self.key.about
        self.unit = self.unit or read.unit or ("percent" if about.in_per_cent else "number")
        per = UNITS[self.unit]
        self.number, self.half = read.amount / per, read.half / per
        # 137 basis points is 1.37 per cent: measured, however whole it looks.
        chosen = about.kind == "share" or (read.is_whole and self.unit != "bp")
        self.as_input = (self.number,) if chosen and not self.rounded else self.span

    @property
    def span(self) -> Span:
        """Every value that rounds to this figure, both ends included."""
        return self.number - self.half, self.number + self.half

    @property
    def unpadded_span(self) -> Span | None:
        """What 5.40 stands for if it is 5.4 padded with a zero. One decimal always stays."""
        scale, half = self.key.about.scale, self.half
        while half * scale < Fraction(1, 100) and (self.number / (half * 20)).denominator == 1:
            half *= 10
        return None if half == self.half else (self.number - half, self.number + half)

    @property
    def value(self) -> float:
        """In per cent for rates and shares; a plain number for betas."""
        return float(self.number * self.key.about.scale)

    @property
    def decimals(self) -> int:
        """The printed precision, as decimals of `value`."""
        read = read_printed(self.printed)
        assert read is not None
        shift = len(str(UNITS[self.unit])) - len(str(self.key.about.scale))
        return min(max(read.decimals + shift, 0), 10)


def overlap(one: Span, other: Span) -> bool:
    return one[0] <= other[1] and other[0] <= one[1]
