"""Rows that add up other rows. Read as a job, one would double the work."""

import re
from collections.abc import Callable
from fractions import Fraction
from posixpath import dirname

from evenload.io.columns import Columns
from evenload.io.table import Line, Table
from evenload.model import InputError
from evenload.model.errors import shown

_WORDS = r"(?:grand |sub-? ?)?(?:totals?|sum)|totale|totaal|gesamt|summe|insgesamt|итого|合计|合計|总计|합계"
_LABEL = re.compile(rf"\W*(?:{_WORDS})\W*", re.IGNORECASE)
_PHRASE = re.compile(rf"(?:{_WORDS})[ :].*|.* total", re.IGNORECASE)  # "Total hours", but also "Total Recall"
_ROUNDING = Fraction(1, 100)

Read = Callable[[str, str], Fraction]


def without_totals(table: Table, columns: Columns, read: Read) -> list[Line]:
    """The table's rows, less those that are totals. `read` gives a cell's number."""
    choice, source = table.source.choices.total_row, table.source
    if choice == "keep" or len(table.lines) < 2:
        return table.lines
    name = columns.get("name")
    kept: list[Line] = []
    section = 0  # where the rows since the previous total begin

    def adds_up(total: Line, parts: list[Line]) -> bool:
        return _adds_up(total, parts, columns, read)

    for at, line in enumerate(table.lines):
        is_last = line is table.lines[-1]
        label = _label(line, name)
        if label is None and not is_last:
            kept.append(line)
            continue
        if label is not None:
            # `wc | sort -r` puts the total first, and `xargs wc` prints one after each batch.
            is_total = (is_last and bool(_LABEL.fullmatch(label))) or adds_up(line, kept[section:])
            is_total = is_total or ((is_last or not at) and adds_up(line, kept or table.lines[1:]))
        else:
            is_total = _is_folder_of(line.at(name), [other.at(name) for other in kept])
        is_unclear = is_last and not line.at(name) and _are_named(kept, name) and adds_up(line, kept)
        # The flag is meant for the jobs. Of the machines it drops only a row that would otherwise be an error.
        is_asked = is_last and choice == "drop" and (is_unclear or "size" in columns)
        if is_total:
            called = shown(label or line.at(name))
            source.note(f"dropped row {line.number}, {called}, as a total; --total-row keep keeps it")
        elif is_asked and (not line.at(name) or adds_up(line, kept)):
            source.note(f"dropped row {line.number} as a total")
        elif is_unclear:
            cause = "it has no name and looks like the total; pass --total-row drop, or --total-row keep"
            raise source.error(cause, line.number)
        else:
            if is_asked or (label and _LABEL.fullmatch(label)):
                source.note(f"kept row {line.number}: it is not the sum of the rows above")
            kept.append(line)
        section = len(kept)
    return kept


def _label(line: Line, name: int | None) -> str | None:
    """The text that calls this row a total: its name, or in a row without one, any cell."""
    for cell in (line.at(name), line.at(0)) if line.at(name) else line.cells:
        if len(cell) < 100 and (_LABEL.fullmatch(cell) or _PHRASE.fullmatch(cell)):
            return cell
    return None


def _are_named(lines: list[Line], name: int | None) -> bool:
    return 2 * sum(bool(line.at(name)) for line in lines) > len(lines)


def _is_folder_of(folder: str, paths: list[str]) -> bool:
    """`du` ends with the folder that holds all the rest."""
    return bool(folder and paths) and all(f"{dirname(path)}/".startswith(f"{folder.rstrip('/')}/") for path in paths)


def _adds_up(total: Line, parts: list[Line], columns: Columns, read: Read) -> bool:
    """Whether `total` sums the parts' sizes or work, up to rounding. A job with no size can be nothing else."""
    size, count = columns.get("size", columns.get("speed")), columns.get("count")
    try:
        sizes, counts = ([read(line.at(column) or "1", "") for line in parts] for column in (size, count))
        if not total.at(size):
            return "size" in columns or (bool(total.at(count)) and read(total.at(count), "") == sum(counts))
        given = read(total.at(size), "")
    except InputError:
        return False  # reported with its place when the row itself is read
    sums = sum(sizes), sum(each * copies for each, copies in zip(sizes, counts, strict=True))
    return bool(parts) and any(abs(given - found) <= given * _ROUNDING for found in sums)
