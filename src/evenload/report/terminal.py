"""A result as a short table on the terminal. Names go to Rich as `Text`, which it never reads as markup."""

from collections.abc import Sequence

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from evenload.model import Result, Row
from evenload.report.text import counted, number, places_for, printable, shortened
from evenload.report.wording import JobLabels, scope, verdict

_MOST_ROWS = 30
_MOST_NAME_WIDTH, _LEAST_JOBS_WIDTH = 24, 24
_GAP = "  "


def print_result(result: Result, console: Console) -> None:
    """The verdict comes last, where the eye is."""

    def say(text: str, style: str = "") -> None:
        if not console.encoding.startswith("utf"):
            text = text.replace("×", "x").replace("…", "~")
        console.print(Text(text, style=style), soft_wrap=True)

    say(f"{scope(result.instance)}\n")
    if result.schedule is not None:
        (header, *lines), is_cut = _table(result.schedule[:_MOST_ROWS], JobLabels(result.instance), console.width)
        say(header, "bold")
        say("\n".join(lines))
        hidden = len(result.schedule) - _MOST_ROWS
        if hidden > 0 or is_cut:
            more = f"... and {counted(hidden, 'more row')}. " if hidden > 0 else ""
            say(f"{more}-o plan.html, .xlsx, .csv or .json has the whole plan.", "dim")
        say("")
    said = verdict(result)
    say(
        said.headline, "bold red" if result.status == "infeasible" else f"bold {'green' if said.is_final else 'yellow'}"
    )
    if said.detail:
        say(said.detail)


def _table(rows: Sequence[Row], labels: JobLabels, width: int) -> tuple[list[str], bool]:
    """One line a row, and whether any jobs were left out. Numbers are never cut or wrapped: the jobs give way."""
    loads, times = places_for(row.load for row in rows), places_for(row.time for row in rows)
    names = ["machine", *(shortened(printable(row.machine), _MOST_NAME_WIDTH) for row in rows)]
    widest = max(map(cell_len, names))
    lines = [name + " " * (widest - cell_len(name)) + _GAP for name in names]
    for column in (
        ["count", *(number(row.count) for row in rows)],
        ["load", *(number(row.load, loads) for row in rows)],
        ["time", *(number(row.time, times) for row in rows)],
    ):
        widest = max(map(len, column))
        lines = [line + cell.rjust(widest) + _GAP for line, cell in zip(lines, column, strict=True)]
    room = max(width - cell_len(lines[0]), _LEAST_JOBS_WIDTH)
    jobs = [labels.listed(row) for row in rows]
    cells = [labels.heading, *(_fitted(listed, room) for listed in jobs)]
    is_cut = any(cell != ", ".join(listed) for cell, listed in zip(cells[1:], jobs, strict=True) if listed)
    return [line + cell for line, cell in zip(lines, cells, strict=True)], is_cut


def _fitted(jobs: list[str], room: int) -> str:
    if not jobs:
        return "-"
    for shown in range(min(len(jobs), room), 0, -1):
        more = f" and {len(jobs) - shown:,} more" if shown < len(jobs) else ""
        if cell_len(text := ", ".join(jobs[:shown]) + more) <= room:
            return text
    return shortened(jobs[0], max(room - len(more), _LEAST_JOBS_WIDTH // 2)) + more
