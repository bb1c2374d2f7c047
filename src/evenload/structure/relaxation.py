"""The LP relaxation of ConfILP, solved in whole numbers, and how far from it a schedule can be.

The paper relaxes the assignment program and calls an n-fold LP algorithm. We run the revised simplex method on the
corners, with the basis inverse kept as integers over its determinant and the lexicographic rule against cycling.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from evenload.structure.balancing import Balancing, Configuration, dot
from evenload.structure.configurations import column, corners

Spend = Callable[[int], None]
"""Is told of work as it is done, in about microseconds, and may raise to stop it."""


class Column(NamedTuple):
    machine: int
    jobs: Configuration


@dataclass(frozen=True, slots=True)
class Vertex:
    """How many machines take each column in use, and dual weights of the sizes, up to a positive factor."""

    usage: dict[Column, Fraction]
    weights: tuple[int, ...]
    is_feasible: bool


def corner_columns(problem: Balancing, spend: Spend) -> list[Column]:
    columns: dict[Column, None] = {}
    for index, kind in enumerate(problem.machines):
        for jobs in corners(problem, kind) if kind.count else ():
            spend(3)
            if jobs is not None:
                columns[Column(index, jobs)] = None
    return list(columns)


def relax(problem: Balancing, spend: Spend) -> Vertex | None:
    """A vertex of the relaxation; None proves that `problem` has no schedule."""
    columns = corner_columns(problem, spend)
    vertex = maximise(problem, columns, [0] * len(columns), 1, spend)
    return vertex if vertex.is_feasible else None


def maximise(problem: Balancing, columns: Sequence[Column], gains: Sequence[int], fine: int, spend: Spend) -> Vertex:
    """Maximises the gains of the columns in use, less `fine` for each job and each machine that is left out."""
    width, types = len(problem.sizes), len(problem.machines)
    totals = [*problem.counts, *[kind.count for kind in problem.machines]]
    # Each row is a basic value followed by its row of the inverse, both times `determinant`.
    rows = [[total, *[int(at == row) for at in range(len(totals))]] for row, total in enumerate(totals)]
    basis: list[Column | None] = [None] * len(rows)
    costs, determinant = [-fine] * len(rows), 1
    while True:
        spend(len(columns) + len(rows) ** 2)
        duals = [dot(costs, entries) for entries in zip(*rows, strict=True)][1:]
        weights, offsets = duals[:width], duals[width:]
        profits = [
            gain * determinant - offsets[machine] - sum(map(mul, weights, jobs))
            for gain, (machine, jobs) in zip(gains, columns, strict=True)
        ]
        if max(profits, default=0) <= 0:
            break
        entering = profits.index(max(profits))
        entries = (0, *column(columns[entering].jobs, columns[entering].machine, types))
        steps = [dot(row, entries) for row in rows]
        leaving = _leaving(rows, steps)
        pivot, pivot_row = steps[leaving], rows[leaving]
        for at, step in enumerate(steps):
            if at != leaving:
                pairs = zip(rows[at], pivot_row, strict=True)
                rows[at] = [(entry * pivot - step * other) // determinant for entry, other in pairs]
        basis[leaving], costs[leaving], determinant = columns[entering], gains[entering], pivot
    values = [(used, Fraction(row[0], determinant)) for used, row in zip(basis, rows, strict=True) if row[0]]
    usage = {used: value for used, value in values if used is not None}
    return Vertex(usage, tuple(-weight for weight in weights), len(usage) == len(values))


def _leaving(rows: list[list[int]], steps: list[int]) -> int:
    """The row that is lexicographically least after division by its step. There is one, as the LP is bounded."""
    best, *others = [at for at, step in enumerate(steps) if step > 0]
    for at in others:
        if [entry * steps[best] for entry in rows[at]] < [entry * steps[at] for entry in rows[best]]:
            best = at
    return best


def proximity_radius(sizes: int, types: int, capacity: int) -> int:
    """If ConfILP is feasible, some solution differs from any given LP solution on at most this many machines.

    The difference of the two is a sum, without cancelling, of at most one Graver element for each column, and whole
    multiples of those can be taken back. Steinitz's lemma bounds their length (Eisenbrand, Hunkenschröder and Klein).
    """
    rows, entry = sizes + types, max(1, capacity)
    return int(types * (entry + 1) ** sizes * (2 * rows * entry + 1) ** rows)
