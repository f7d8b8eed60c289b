"""Finding the separate tables in a grid, and turning each so that its labels run down."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, zip_longest

from precedents.reading.tables.grid import Grid, cell
from precedents.reading.tables.labels import qualifiers_in
from precedents.reading.tables.numbers import read_cell
from precedents.reading.tables.options import ReadOptions
from precedents.vocabulary.errors import PrecedentsError

MOST_ESTIMATES = 20_000
_LABELS_WITHIN = 40  # columns from the left
_SAMPLE = 2_000  # rows


def refuse_too_many(count: int) -> None:
    if count > MOST_ESTIMATES:
        raise PrecedentsError(
            f"it holds {count:,} estimates, over the limit of {MOST_ESTIMATES:,}."
            " Split it into smaller files."
        )


def has_numbers(cells: list[str]) -> bool:
    return any(read_cell(text).has_number for text in cells)


def upright(grid: Grid, options: ReadOptions) -> Iterator[tuple[Grid, int]]:
    """Each table in the grid, with the index of its column of labels."""
    down: dict[int, set[object]] = {}
    across, best = 0, 0
    trailing: list[int] = []  # columns of labels that come after their figures
    for at, row in enumerate(grid.rows[:_SAMPLE]):
        if best > 1 and not down and at > across + _LABELS_WITHIN:
            break  # a long list of cases
        texts = [(place, text) for place, text in enumerate(row[:_LABELS_WITHIN]) if text]
        labels = {
            p: label for p, t in texts if read_cell(t).is_text and (label := options.label(t))
        }
        if labels and has_numbers(row[min(labels) :]):
            for place, label in labels.items():
                down.setdefault(place, set()).add(label)
        elif labels and has_numbers(row):
            trailing.append(min(labels))
        elif len(set(labels.values())) > best and len(texts) > 1:
            across, best = at, len(set(labels.values()))
        elif (
            len(texts) > 2
            and not best
            and not down
            and not has_numbers(row)
            and _labels_across(grid.rows[max(at - 1, 0) : at + 1], options) > 1
        ):
            across, best = at, 2
    most = max(map(len, down.values()), default=0)
    if best > max(most, 1):
        yield _transposed(grid, across, options), 0
    elif most:
        for part, column in _side_by_side(grid, down, most):
            yield from ((each, column) for each in _stacked(part, column, options))
    elif len(trailing) > 1:
        place = max(set(trailing), key=trailing.count)
        rows = [[cell(row, place), *row[:place]] for row in grid.rows]
        yield replace(grid, rows=rows), 0


def _labels_across(heading_rows: list[list[str]], options: ReadOptions) -> int:
    return sum(bool(options.label(text)) for text in _joined(heading_rows, options))


def _joined(heading_rows: list[list[str]], options: ReadOptions) -> list[str]:
    """One label for each column. A heading above a blank spans the columns to its right."""
    labels, spanning = [], [""] * len(heading_rows)
    for at in range(max(map(len, heading_rows))):
        own = [cell(row, at) for row in heading_rows]
        spanning = [
            text or (left if any(own) else "") for text, left in zip(own, spanning, strict=True)
        ]
        forms = [
            " ".join(dict.fromkeys(filter(None, texts)))
            for texts in (spanning[:-1] + own[-1:], own)
        ]
        forms += [text for text in reversed(own) if text]
        labels.append(next((form for form in forms if options.label(form)), forms[1]))
    return labels


def _transposed(grid: Grid, at: int, options: ReadOptions) -> Grid:
    def heads(index: int) -> bool:
        row = grid.rows[index] if 0 <= index < len(grid.rows) else []
        return sum(map(bool, row[1:])) > 0 and len({*row} - {""}) > 1 and not has_numbers(row)

    def qualifies(row: list[str]) -> bool:
        return any(row[1:]) and not any(qualifiers_in(text)[0] for text in row[1:] if text)

    first, last = at - heads(at - 1), at + 1
    while last < len(grid.rows) and (
        (heads(last) and not grid.rows[last][0])
        or (qualifies(grid.rows[last]) and not has_numbers(grid.rows[last]))
    ):
        last += 1
    labels = _joined(grid.rows[first:last], options)
    known = [place for place, label in enumerate(labels) if options.label(label)]
    start = known[0] if known else 0
    body = [
        row for row in grid.rows[last:] if has_numbers(row[start:]) and row[0].lower() != "total"
    ]
    refuse_too_many(len(body))
    rows = [list(row) for row in islice(zip_longest(labels, *body, fillvalue=""), len(labels))]
    # What stands left of the first parameter names the cases.
    for row in rows[:start]:
        row[0] = ""
    titles = [" ".join(dict.fromkeys(filter(None, row))) for row in grid.rows[:first]]
    caption = " ".join(filter(None, [grid.caption, *titles]))
    return Grid(rows, [grid.lines[at]] * len(rows), caption, grid.sheet, grid.notes)


def _side_by_side(grid: Grid, down: dict[int, set[object]], most: int) -> list[tuple[Grid, int]]:
    starts: list[int] = []
    for place in sorted(p for p, labels in down.items() if len(labels) >= min(most, 3)):
        # Labels with no figures between them are one table's names and symbols.
        if not starts or sum(has_numbers(row[starts[-1] : place]) for row in grid.rows) > 2:
            starts.append(place)
        elif len(down[place]) > len(down[starts[-1]]):
            starts[-1] = place
    if len(starts) == 1:
        return [(grid, starts[0])]
    return [
        (replace(grid, rows=[row[a:b] for row in grid.rows]), 0)
        for a, b in zip(starts, [*starts[1:], None], strict=True)
    ]


def _stacked(grid: Grid, column: int, options: ReadOptions) -> Iterator[Grid]:
    """A new table starts where labels begin to repeat, or at new headings after a blank row."""
    data = [
        (at, label)
        for at, row in enumerate(grid.rows)
        if (label := options.label(cell(row, column))) and has_numbers(row[column + 1 :])
    ]
    start = 0
    seen: set[object] = set()
    for index, (at, label) in enumerate(data):
        if seen:
            gap = grid.rows[data[index - 1][0] + 1 : at]
            ahead = [each for _, each in data[index : index + 4]]
            new_basis = any(_only_basis(cell(row, column)) for row in gap)
            repeats = label in seen and sum(each in seen for each in ahead) > 2 and not new_basis
            if repeats or _new_headings(gap, grid.rows[start:at], column):
                blank = next((n for n, row in enumerate(gap) if not any(row)), 0)
                cut = at - len(gap) + blank
                yield grid.part(start, cut)
                start, seen = cut, set()
        seen.add(label)
    yield grid.part(start, None)


def _only_basis(text: str) -> bool:
    rest, stated = qualifiers_in(text)
    return bool(stated.price) and len(rest.split()) < 3


def _new_headings(gap: list[list[str]], above: list[list[str]], column: int) -> bool:
    if all(any(row) for row in gap):
        return False
    earlier = [row[column + 1 :] for row in above[: len(above) - len(gap)] if any(row)]
    for row in gap:
        cells = row[column + 1 :]
        words = [text for text in cells if read_cell(text).is_text and qualifiers_in(text)[0]]
        if len(words) > 1 and not has_numbers(cells) and cells not in earlier:
            return True
    return False
