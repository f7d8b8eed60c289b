"""Blocks as plain text that fits the terminal.

A table that is too wide first wraps its text, then continues below with its first column repeated.
No cell is ever cut short, which is why this is not left to a table library.
"""

import textwrap
from collections.abc import Iterator, Sequence

from precedents.rendering.output import Block, Heading, Table, Text, harmless

_GAP = 2
_READABLE = 22  # text narrower than this takes too many lines
_WIDEST_WORD = 34


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _wrap(text: str, width: int) -> list[str]:
    if (wide := _width(text)) <= width:
        return [text]
    room = width if wide <= len(text) else max(width // 2, 1)
    return textwrap.wrap(text, room, break_on_hyphens=False) or [""]


def _flat(text: str) -> str:
    return text if text.isprintable() else " ".join(harmless(text).split())


def render(blocks: Sequence[Block], width: int) -> str:
    lines: list[str] = []
    previous: Block | None = None
    for block in blocks:
        in_list = (
            isinstance(block, Text)
            and block.label
            and isinstance(previous, Text)
            and previous.label
        )
        if previous and not in_list and not isinstance(previous, Heading):
            lines.append("")
        if isinstance(block, Table):
            lines += _table(block, width)
        elif isinstance(block, Heading):
            title = _wrap(_flat(block.text), width)
            lines += [*title, "=" * max(map(_width, title))]
        else:
            label = f"{block.label} " if block.label else ""
            body = _wrap(_flat(block.text), max(width - len(label), 20))
            lines += [(label + body[0]).rstrip(), *(" " * len(label) + line for line in body[1:])]
        previous = block
    return "\n".join(lines) + "\n"


def _table(table: Table, width: int) -> Iterator[str]:
    rows = [[_flat(cell) for cell in row] for row in (table.headings, *table.rows)]
    natural, least = [], []
    for at, column in enumerate(zip(*rows, strict=True)):
        cells = set(column[1:])
        body = max(map(_width, cells), default=0)
        natural.append(max(body, _width(column[0]), 1))
        word = max((_width(w) for cell in (column[0], *cells) for w in cell.split()), default=1)
        whole = body if at in table.numeric and body <= _READABLE else min(body, _READABLE)
        least.append(
            max(
                min(word, _WIDEST_WORD),
                whole if body > 40 or at in table.numeric else min(whole, 12),
            )
        )
    for number, panel in enumerate(_panels(least, width)):
        widths = _widths([least[at] for at in panel], [natural[at] for at in panel], width)
        if number:
            yield ""
        for index, row in enumerate(rows):
            wrapped = [_wrap(row[at], room) for at, room in zip(panel, widths, strict=True)]
            height = max(map(len, wrapped))
            if index == 0:  # headings sit on their rule
                wrapped = [[""] * (height - len(lines)) + lines for lines in wrapped]
            for line in range(height):
                parts = []
                for at, lines, room in zip(panel, wrapped, widths, strict=True):
                    text = lines[line] if line < len(lines) else ""
                    pad = " " * (room - _width(text))
                    parts.append(pad + text if at in table.numeric else text + pad)
                yield (" " * _GAP).join(parts).rstrip()
            if index == 0:
                yield (" " * _GAP).join("-" * room for room in widths)


def _panels(least: list[int], width: int) -> list[list[int]]:
    panels = [[0]]
    for at in range(1, len(least)):
        used = sum(least[each] + _GAP for each in panels[-1])
        if len(panels[-1]) > 1 and used + least[at] > width:
            panels.append([0])
        panels[-1].append(at)
    return panels


def _widths(least: list[int], natural: list[int], width: int) -> list[int]:
    """Spare room goes first to the columns that a little would spare from wrapping."""
    widths = list(least)
    spare = width - sum(widths) - _GAP * (len(widths) - 1)
    wanting = sorted(range(len(widths)), key=lambda at: natural[at] - least[at])
    for done, at in enumerate(wanting):
        need = natural[at] - least[at]
        extra = need if need <= spare * 0.6 else min(need, spare // (len(widths) - done))
        widths[at] += max(extra, 0)
        spare -= max(extra, 0)
    return widths
