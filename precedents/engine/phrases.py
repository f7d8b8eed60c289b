"""Figures and ranges as they read inside a finding."""

from precedents.vocabulary.figures import Figure, Span
from precedents.vocabulary.parameters import Key
from precedents.vocabulary.printed import Fraction, fixed, inward, trimmed


def quoted(figure: Figure) -> str:
    """As printed, with the value in per cent where the unit would otherwise mislead."""
    if figure.unit in ("percent", "number") or not figure.key.about.in_per_cent:
        return figure.printed
    return f"{figure.printed} ({fixed(figure.number * 100, figure.decimals)}%)"


def amount(figure: Figure, number: Fraction) -> str:
    """A worked value, one place finer than the figure that it is set against."""
    return trimmed(number * figure.key.about.scale, min(max(figure.decimals + 1, 2), 8), 2)


def between(key: Key, span: Span) -> str:
    about = key.about
    decimals = 1 if about.kind == "share" else 2 if about.in_per_cent else 3
    return inward(span[0] * about.scale, span[1] * about.scale, decimals)


def a(key: Key) -> str:
    words = key.words
    if "gearing" in words or key.about.kind == "index":
        return words
    return f"an {words}" if words[0] in "aeiou" else f"a {words}"


def sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."
