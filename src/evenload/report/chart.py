"""The chart: one bar for each schedule row, made of its jobs, against the bound.

A few rows get a label each. Many are drawn thinner, to a fixed height, and labelled by machine type. Positions are
worked out as exact shares of the axis, because a time may be far too large for a float.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from math import floor, log10
from typing import NamedTuple

from rich.cells import cell_len

from evenload.model import Result, Row
from evenload.report.text import counted, number, places_for, printable, shortened
from evenload.report.wording import JobLabels, with_copies

WIDTH = 920
_MOST_LABELLED, _PITCH, _BAR = 40, 26, 20
_DENSE_HEIGHT = 560
_TOP, _LINE, _LETTER = 30, 20, 6.9  # pixels; a letter's width is an estimate
_THINNEST, _SHORTEST_CAPTION = 4, 20

_BY_JOB = ("#3b6fb6", "#d9822b", "#3a9a6e", "#c4504f", "#8666b3", "#2f97ad", "#a88b1f", "#c2609b", "#7a6a58", "#5f7d2e")
_BY_SIZE = ("#a9c8ea", "#7fabdc", "#5689c8", "#3566a8", "#1f4478")
_PRELOAD = "#b9bfc9"


class Piece(NamedTuple):
    x: float
    width: float
    colour: str
    title: str
    text: str

    @property
    def is_pale(self) -> bool:
        return self.colour in _BY_SIZE[:2]


class Bar(NamedTuple):
    y: float
    pieces: list[Piece]
    time: str


class Label(NamedTuple):
    """Text at a position along one axis."""

    at: float
    text: str


class Key(NamedTuple):
    x: float
    y: float
    colour: str
    text: str


class Chart(NamedTuple):
    height: float
    left: float
    top: float
    bottom: float
    bar_height: float
    is_dense: bool
    bars: list[Bar]
    labels: list[Label]
    dividers: list[float]
    ticks: list[Label]
    marks: list[Label]
    legend: list[Key]
    width: int = WIDTH


def lay_out(result: Result, rows: Sequence[Row]) -> Chart:
    is_dense = len(rows) > _MOST_LABELLED
    pitch = _DENSE_HEIGHT / len(rows) if is_dense else _PITCH
    bar_height = _BAR if not is_dense else pitch - 1 if pitch >= 4 else pitch
    places = places_for(row.time for row in rows)
    times = ["" if is_dense else number(row.time, places) for row in rows]
    labels = list(_labels(rows, pitch, is_dense))
    marks = _marks(result, rows)
    end = max([row.time for row in rows] + [time for time, _ in marks]) or Fraction(1)
    left = 14 + _LETTER * max(cell_len(label.text) for label in labels)
    length = WIDTH - left - max(40, 16 + _LETTER * max(map(len, times)))
    painter = _Painter(result, left, Fraction(length) / end, is_dense)
    bars = [
        Bar(_TOP + at * pitch + (pitch - bar_height) / 2, painter.pieces(row), time)
        for at, (row, time) in enumerate(zip(rows, times, strict=True))
    ]
    bottom = _TOP + pitch * len(rows) + 4
    legend = list(_legend(painter.legend(), left, bottom + 2.2 * _LINE))
    return Chart(
        height=(legend[-1].y if legend else bottom + _LINE) + 12,
        left=left,
        top=_TOP,
        bottom=bottom,
        bar_height=bar_height,
        is_dense=is_dense,
        bars=bars,
        labels=labels,
        dividers=[_TOP + at * pitch for at in _type_starts(rows)] if is_dense else [],
        ticks=[Label(painter.x(time), text) for time, text in _ticks(end, length)],
        marks=[Label(painter.x(time), text) for time, text in marks],
        legend=legend,
    )


def _labels(rows: Sequence[Row], pitch: float, is_dense: bool) -> Iterator[Label]:
    """For each row; or where they are dense, for each machine type that there is room for."""
    runs = [list(run) for _, run in groupby(rows, lambda row: row.machine)] if is_dense else [[row] for row in rows]
    start, free = 0, 0.0
    for run in runs:
        middle = _TOP + (start + len(run) / 2) * pitch
        start += len(run)
        if middle >= free:
            free = middle + _LINE * 0.8
            name = shortened(printable(run[0].machine), 20)
            yield Label(middle, f"{number(sum(row.count for row in run))} × {name}")


def _type_starts(rows: Sequence[Row]) -> list[int]:
    """Where one machine type gives way to the next, unless there are too many to draw."""
    starts = [at for at in range(1, len(rows)) if rows[at].machine != rows[at - 1].machine]
    return starts if len(starts) < _MOST_LABELLED else []


def _marks(result: Result, rows: Sequence[Row]) -> list[tuple[Fraction, str]]:
    if result.deadline is not None:
        return [(result.deadline, f"deadline {number(result.deadline)}")]
    if result.bound is None:
        return []
    if result.objective != "envy":
        return [(result.bound, f"bound {number(result.bound)}")]
    first = min(row.time for row in rows)  # this bound is a distance, so it takes two lines
    return [(first, ""), (first + result.bound, f"bound: {number(result.bound)} after the first to finish")]


def _ticks(end: Fraction, length: float) -> list[tuple[Fraction, str]]:
    """The finest round steps whose labels do not touch."""
    power = Fraction(10) ** (floor(log10(end.numerator) - log10(end.denominator)) - 1)
    for step in (power * factor for factor in (1, 2, 5, 10, 20, 50)):
        ticks = [(step * at, number(step * at)) for at in range(min(floor(end / step), 10) + 1)]
        if len(ticks) <= 9 and step / end * length >= _LETTER * (3 + max(len(text) for _, text in ticks)):
            break
    return ticks


def _legend(entries: list[tuple[str, str]], left: float, y: float) -> Iterator[Key]:
    x = left
    for colour, text in entries:
        width = 32 + _LETTER * cell_len(text)
        if x + width > WIDTH and x > left:
            x, y = left, y + _LINE
        yield Key(x, y, colour, text)
        x += width


def _caption(title: str, width: float) -> str:
    """As much of a piece's title as fits in it, where that still says something."""
    room = int((width - 6) / _LETTER)
    text = shortened(title, max(room, _SHORTEST_CAPTION))
    return text if cell_len(text) <= room else ""


class _Painter:
    """A few jobs get a colour each. More are shaded by size, in classes that hold about equal shares of the work."""

    def __init__(self, result: Result, left: float, scale: Fraction, is_dense: bool) -> None:
        self._left, self._scale, self._is_dense = left, scale, is_dense
        self._labels = JobLabels(result.instance)
        self._machines = {machine.name: machine for machine in result.instance.machines if machine.count}
        jobs = sorted((job for job in result.instance.jobs if job.count and job.size), key=lambda job: job.size)
        self._keys: dict[str, str] = {}  # colour to its meaning
        self._colours: dict[str, str] = {}
        self._ranks = {job.name: -at for at, job in enumerate(jobs)}
        if len(jobs) <= len(_BY_JOB):
            for job, colour in zip(reversed(jobs), _BY_JOB, strict=False):
                self._colours[job.name] = colour
                name = "" if self._labels.by_size else f"{shortened(printable(job.name), 30)}, "
                self._keys[colour] = f"{name}size {number(job.size)}"
            return
        work, total = Fraction(0), sum(job.size * job.count for job in jobs)
        tops: list[Fraction] = []
        for job in jobs:
            work += job.size * job.count
            if work * len(_BY_SIZE) >= total * (len(tops) + 1) and job.size not in tops[-1:]:
                tops.append(job.size)
        shades = _BY_SIZE[len(_BY_SIZE) - len(tops) :]
        self._colours = {job.name: shades[bisect_left(tops, job.size)] for job in jobs}
        self._keys = {shade: f"size up to {number(top)}" for shade, top in zip(shades[::-1], tops[::-1], strict=True)}

    def x(self, time: Fraction) -> float:
        return self._left + float(time * self._scale)

    def legend(self) -> list[tuple[str, str]]:
        preload = [(_PRELOAD, "preload")] if any(machine.preload for machine in self._machines.values()) else []
        return preload + list(self._keys.items())

    def pieces(self, row: Row) -> list[Piece]:
        """Largest jobs first. Those too thin to see are drawn as one with their neighbours of the same colour."""
        machine = self._machines[row.machine]
        scale, x = self._scale / machine.speed, self._left
        pieces = []
        if machine.preload:
            width = float(machine.preload * scale)
            pieces.append(Piece(x, width, _PRELOAD, f"preload {number(machine.preload)}", ""))
            x += width
        names = sorted(filter(self._colours.__contains__, row.jobs), key=self._ranks.__getitem__)
        widths = {name: float(self._labels.sizes[name] * row.jobs[name] * scale) for name in names}
        for colour, alike in groupby(names, self._colours.__getitem__):
            for is_thin, found in groupby(alike, lambda name: self._is_dense or widths[name] < _THINNEST):
                run = list(found)
                for together in [run] if is_thin else [[name] for name in run]:
                    width = sum(map(widths.__getitem__, together))
                    title = "" if self._is_dense else self._title(row, together)
                    pieces.append(Piece(x, width, colour, title, _caption(title, width)))
                    x += width
        return pieces

    def _title(self, row: Row, names: list[str]) -> str:
        copies = sum(row.jobs[name] for name in names)
        return counted(copies, "job") if names[1:] else with_copies(copies, self._labels.label(names[0]))
