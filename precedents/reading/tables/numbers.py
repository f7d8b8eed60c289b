"""What one cell holds: a number, a range, a stated absence, or text."""

import re
from functools import lru_cache
from typing import NamedTuple

from precedents.reading.tables.grid import HIDDEN_DIGITS
from precedents.vocabulary.printed import DIGITS, MINUS, UNIT_MARK, read_printed

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ⁽⁾"
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_DASH = f"[{re.escape(MINUS)}]"
_PLAIN = rf"(?:(?:\+|{_DASH}) ?)?{DIGITS}(?: ?{UNIT_MARK})?"
_ONE = rf"(?:{_PLAIN}|\({_PLAIN}\)%?)"
_RANGE = rf"({_ONE}) ?(?:{_DASH}|to|increasing to|;) ?({_ONE})"
_FORMS = [
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"()(?:{_RANGE})",
        rf"()[\[(]{_RANGE}[\])]",
        rf"()\[({_ONE}), ({_ONE})\]",
        rf"({_ONE}) ?[\[(]{_RANGE}[\])]",
    )
]
_MARKS = re.compile(
    rf"(?:[*†‡§#{SUPERSCRIPTS}]+|\^\w{{1,2}}|(?<=[\d%]) ?(?:\[\^?\w{{1,2}}\]|\((?:[a-z]|\d\d?)\))"
    r"|(?<=%)(?:\d\d?(?:,\d\d?)?|[a-e]))$"
)
_ROUGHLY = re.compile(r"^(?:c\.|circa|approx\.?|around|about|[~≈]) ?", re.IGNORECASE)
_ABSENT = re.compile(
    rf"n[/.]?a\.?|#n/a|n/m|nm|nan|tb[cd]|none|redacted|confidential|not (?:stated|available|"
    rf"applicable|used)|(?:{_DASH}|[.…✂█■x*])+%?|\[[^\]\d]{{0,20}}\]%?",
    re.IGNORECASE,
)
_YEAR = re.compile(rf"(?:19|20)\d\d(?: ?(?:/|{_DASH}) ?(?:19|20)?\d\d)?")
_SPLIT = re.compile(r"(\d{1,3}(?:\.\d+)?%?) ?[:/] ?(\d{1,3}(?:\.\d+)?)%?")


class Cell(NamedTuple):
    point: str = ""  # each as printed, less footnote marks
    low: str = ""
    high: str = ""
    is_text: bool = False
    hides_digits: bool = False

    @property
    def has_number(self) -> bool:
        return bool(self.point or self.low)


@lru_cache(maxsize=65_536)
def read_cell(raw: str) -> Cell:
    if raw.endswith(HIDDEN_DIGITS):
        return read_cell(raw.rstrip(HIDDEN_DIGITS))._replace(hides_digits=True)
    text = " ".join(raw.translate(_FULL_WIDTH).split())
    if not text or _ABSENT.fullmatch(text):
        return Cell()
    if len(text) > 60 or _YEAR.fullmatch(text):
        return Cell(is_text=True)
    text = _ROUGHLY.sub("", text.strip("*_'").removeprefix("=").strip('"'))
    if text[:1].isalpha():
        return Cell(is_text=True)
    for form in dict.fromkeys((text, _MARKS.sub("", _MARKS.sub("", text).rstrip()).rstrip())):
        if read_printed(form):
            return Cell(form)
        if form[:1] + form[-1:] == "[]" and read_printed(form[1:-1]):
            return Cell(form[1:-1].strip())
        for pattern in _FORMS:
            match = pattern.fullmatch(form)
            if match and all(read_printed(part) for part in match.groups() if part):
                return Cell(match[1], match[2], match[3])
    # "60:40" gives its first share.
    split = _SPLIT.fullmatch(text)
    if split and float(split[1].rstrip("%")) + float(split[2]) == 100:
        return Cell(split[1])
    return Cell(is_text=True)
