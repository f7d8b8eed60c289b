"""What a row's label means. Every word must be accounted for: nothing matches by resemblance."""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

from precedents.reading.tables.numbers import SUPERSCRIPTS
from precedents.vocabulary.parameters import PARAMETERS
from precedents.vocabulary.printed import MINUS
from precedents.vocabulary.resources import register

WORDS = register("labels")
_LONGEST = 140
_LINKS = {"of", "the", "on", "for"}
_SPACERS = str.maketrans(dict.fromkeys(MINUS + "_,:;.*†‡§•·'’\"\u00ad\ufffd", " ") | {"&": " and "})
_BRACKET = re.compile(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]")
_NUMBERING = re.compile(r"^\s*(?:\d{1,2}[.)]?|[A-Za-z][.)])\s+(?=\D)")
_REFERENCE = re.compile(r"[a-z]|\^?\d{1,2}|.*=.*|(?:[a-z1]|[\W_])+(?<![a-z]{2})")
_AMOUNT = re.compile(r"(?:\bat |@ ?)?\b\d{1,2}(?:\.\d+)? ?%(?: (?:notional )?(?:gearing|tax))?")


class Qualifiers(NamedTuple):
    price: str | None = None
    tax: str | None = None
    unit: str | None = None


class Label(NamedTuple):
    parameters: tuple[str, ...]  # more than one if the numbers must decide; the usual one first
    stated: Qualifiers = Qualifiers()


def plain(text: str) -> str:
    """Lower case, with every dash, mark and run of space made one space."""
    text = re.sub(f"[{SUPERSCRIPTS}\u200b]", "", text)
    text = unicodedata.normalize("NFKC", text).lower().replace("β", " beta ").replace("ß", " beta ")
    text = re.sub(r" ?([/+]) ?", r"\1", text.translate(_SPACERS).replace("%", " % "))
    return " ".join(text.split())


@cache
def _phrases(kind: str) -> tuple[re.Pattern[str], dict[str, str]]:
    meanings = {phrase: name for name, phrases in WORDS[kind].items() for phrase in phrases}
    longest_first = sorted(meanings, key=len, reverse=True)
    return re.compile(rf"(?<!\S)(?:{'|'.join(longest_first)})(?!\S)"), meanings


def set_aside(words: str) -> tuple[str, Qualifiers]:
    """Take out the words that give a basis or unit. Two that disagree give none."""
    found: list[str | None] = []
    for kind in Qualifiers._fields:
        pattern, meanings = _phrases(kind)
        said = {meanings[phrase] for phrase in pattern.findall(words)}
        words = " ".join(pattern.sub(" ", words).split())
        if "vanilla" in said and "pre-tax" not in said:
            said = {"vanilla"}
        said = said - {"real"} if len(said) > 1 and "nominal" not in said else said
        found.append(said.pop() if len(said) == 1 else None)
    return words, Qualifiers(*found)


@lru_cache(maxsize=4_096)
def qualifiers_in(text: str) -> tuple[str, Qualifiers]:
    """For a heading or title: its other words, and the basis and unit that it gives."""
    return set_aside(plain(re.sub(r"[()\[\]]", " ", _AMOUNT.sub(" ", text.lower()))))


def _bag(words: list[str]) -> str:
    """Word order doesn't matter, except in a ratio."""
    kept = [word for word in words if word not in _LINKS]
    return " ".join(kept if "to" in kept else sorted(kept))


@cache
def _synonyms() -> dict[str, tuple[str, ...]]:
    meanings: dict[str, list[str]] = {}
    for parameter in PARAMETERS.values():
        own = () if parameter.family else (parameter.name, parameter.label)
        kin = [p.name for p in PARAMETERS.values() if p.family and p.family == parameter.family]
        for synonym in (*parameter.synonyms, *own):
            meanings.setdefault(_bag(plain(synonym).split()), []).extend(kin or [parameter.name])
    return {words: tuple(dict.fromkeys(names)) for words, names in meanings.items()}


def _named(words: str) -> tuple[str, ...]:
    """Drop as little filler as it takes to reach a synonym."""
    tokens = words.split()
    filler = [at for at, token in enumerate(tokens) if token in WORDS["filler"]][:6]
    for count in range(len(filler) + 1):
        for dropped in combinations(filler, count):
            kept = [token for at, token in enumerate(tokens) if at not in dropped]
            if found := _synonyms().get(_bag(kept)):
                return found
    return ()


def _is_aside(words: str, parameters: tuple[str, ...]) -> bool:
    """Whether a bracket only describes the figure, or names it again."""
    rest, _ = set_aside(words)
    harmless = {*WORDS["filler"], *WORDS["asides"], *_LINKS}
    describes = all(t in harmless or re.fullmatch(r"\d\d?(?:y|yr)?\+?", t) for t in rest.split())
    return describes or bool(set(_named(rest)) & set(parameters))


@lru_cache(maxsize=16_384)
def read_label(text: str) -> Label | None:
    if len(text) > _LONGEST or not any(char.isalpha() for char in text):
        return None
    if (name := text.strip().lower()) in PARAMETERS:
        return Label((name,))
    text = _AMOUNT.sub(" ", _NUMBERING.sub("", text).lower())
    brackets = [
        plain(re.sub(r"[()]", "", inner))
        for inner in _BRACKET.findall(text)
        if not _REFERENCE.fullmatch(inner.strip()) or _named(plain(inner)) or "%" in inner
    ]
    outside = _BRACKET.sub(" ", text).partition("=")[0]
    outside = plain(re.sub(r"(?<=[a-z]{3})\d\d?\b|\s\d\d?\s*$", " ", outside))
    # A whole name may hold a basis word ("RPI-CPIH wedge") or brackets ("D/(D+E)").
    for whole in (plain(re.sub(r"[()]", "", text)), outside):
        found = _named(whole.replace("%", ""))
        complete = whole != outside or all(_is_aside(each, found) for each in brackets)
        if found and complete and not PARAMETERS[found[0]].has_price_basis:
            return Label(found, set_aside(" ".join([outside, *brackets]))[1])
    stated = set_aside(" | ".join([outside, *brackets]))[1]
    core = set_aside(outside)[0]
    for inside in [[], *([each] for each in brackets)][::-1]:
        found = _named(" ".join([core, *(set_aside(each)[0] for each in inside)]))
        if found and all(_is_aside(each, found) for each in brackets if each not in inside):
            return _narrowed(found, stated)
    return _abbreviated(core, stated) if not brackets else None


def _abbreviated(core: str, stated: Qualifiers) -> Label | None:
    """A name and its symbol side by side: "Cost of equity, Ke"."""
    tokens = core.split()
    for at in range(1, len(tokens)):
        one, other = _named(" ".join(tokens[:at])), _named(" ".join(tokens[at:]))
        if found := tuple(name for name in one if name in other):
            return _narrowed(found, stated)
    return None


def _narrowed(parameters: tuple[str, ...], stated: Qualifiers) -> Label | None:
    if stated.price and PARAMETERS[parameters[0]].name == "inflation":
        return Label(("rpi_inflation",) if stated.price == "real-rpi" else parameters, stated)
    narrowed = on_tax_basis(parameters, stated.tax)
    return Label(narrowed, stated) if narrowed else None


def on_tax_basis(parameters: tuple[str, ...], tax: str | None) -> tuple[str, ...]:
    """A vanilla WACC takes debt before tax and equity after it, so the word serves for both."""
    vanilla = {"cost_of_debt": "pre-tax", "cost_of_equity": "post-tax"}

    def fits(name: str) -> bool:
        about = PARAMETERS[name]
        wanted = vanilla.get(about.family, tax) if tax == "vanilla" else tax
        if name == "allowed_return_on_equity":
            return tax != "pre-tax"
        return tax is None or not about.family or about.tax == wanted

    return tuple(filter(fits, parameters))
