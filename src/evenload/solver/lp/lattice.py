"""Whole combinations of columns, signs aside: whether one gives a vector, why not, and one near a given point."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np
from flint import fmpq_mat, fmpz_mat

from evenload.solver.budget import Budget
from evenload.solver.lp.system import Column

_ADDED_AT_ONCE = 24
_SAMPLES = 200


def _matrix(columns: Sequence[Column], rows: int) -> fmpz_mat:
    """One row for each column."""
    matrix = fmpz_mat(len(columns), rows)
    for index, column in enumerate(columns):
        for row, entry in column:
            matrix[index, row] = entry
    return matrix


class Lattice:
    """The columns' lattice, by its Hermite form. `generators` are a few of them, the first by preference, that span it."""

    def __init__(self, columns: Sequence[Column], rows: int, budget: Budget) -> None:
        self._rows = rows
        self.generators = list(range(min(len(columns), rows + _ADDED_AT_ONCE)))
        outside = list(range(len(self.generators), len(columns)))
        while True:
            form = _matrix([columns[index] for index in self.generators], rows).hnf().tolist()
            basis = [row for row in form if any(row)]
            self._leads = [next(at for at, entry in enumerate(row) if entry) for row in basis]
            self._basis = fmpz_mat(len(basis), rows, [entry for row in basis for entry in row])
            square = fmpq_mat(len(basis), len(basis), [row[at] for row in basis for at in self._leads])
            self._inverse, self._divisor = square.inv().numer_denom()
            budget.spend(100 + rows**3 // 20 + len(outside) * rows // 2)
            outside = [outside[at] for at in self._strangers([columns[index] for index in outside])]
            if not outside:
                return
            stride = 1 + len(outside) // _ADDED_AT_ONCE
            self.generators += outside[::stride]
            del outside[::stride]

    def _strangers(self, columns: Sequence[Column]) -> list[int]:
        if not columns or not self._leads:
            return [index for index, column in enumerate(columns) if column]
        place = {row: at for at, row in enumerate(self._leads)}
        leading = [tuple([(place[row], entry) for row, entry in column if row in place]) for column in columns]
        scaled = _matrix(leading, len(place)) * self._inverse
        misses = (scaled * self._basis - _matrix(columns, self._rows) * self._divisor).tolist()
        pairs = enumerate(zip(scaled.tolist(), misses, strict=True))
        return [index for index, (row, miss) in pairs if any(miss) or any(entry % self._divisor for entry in row)]

    def obstruction(self, vector: Sequence[int]) -> list[Fraction] | None:
        """Row weights under which every column weighs a whole number and `vector`, which is in their span, does not."""
        divisor = int(self._divisor)
        for column in self._inverse.transpose().tolist():
            entries = list(map(int, column))
            if sum(entry * vector[row] for entry, row in zip(entries, self._leads, strict=True)) % divisor:
                weights = [Fraction(0)] * self._rows
                for entry, row in zip(entries, self._leads, strict=True):
                    weights[row] = Fraction(entry % divisor, divisor)
                return weights
        return None


def solutions_near(
    columns: Sequence[Column],
    target: Sequence[int],
    centre: Sequence[Fraction],
    stiffness: Sequence[int],
    budget: Budget,
) -> Iterator[list[int] | None]:
    """Tries for whole x ≥ 0 with Ax = target near `centre`; None is a miss. It ends at once if no whole x exists.

    LLL gives short moves that keep Ax; a column with more `stiffness` moves less. Babai's rounding, made random as
    in Klein's sampler, then walks from any whole solution to the centre.
    """
    count, rows = len(columns), len(target)
    matrix = _matrix(columns, rows)
    start = [value.numerator // value.denominator for value in centre]
    rest = fmpz_mat(1, rows, list(target)) - fmpz_mat(1, count, start) * matrix
    moves, shift = _moves(matrix, rest, stiffness)
    budget.spend(200 + count**3 // 20)
    if shift is None:
        return
    found = [first + second for first, second in zip(start, shift, strict=True)]
    if not moves:
        yield found if min(found) >= 0 else None
        return
    scale = np.array(stiffness, dtype=float)
    q, r = np.linalg.qr((np.array(moves, dtype=float) * scale).T)
    kernel = fmpz_mat(moves)
    random = np.random.default_rng(0)

    def rounded(offset: np.ndarray, noise: np.ndarray) -> np.ndarray:
        along = np.repeat((q.T @ (offset * scale))[:, None], len(noise), axis=1)
        for at in reversed(range(len(moves))):
            spread = noise * min(1.0, np.abs(np.diag(r)).min() / abs(r[at, at]) * 1.5) if len(noise) > 1 else 0
            along[at] = np.rint(along[at] / r[at, at] + spread * random.standard_normal(len(noise)))
            along[:at] -= np.outer(r[:at, at], along[at])
        return along

    def moved(steps: np.ndarray, cut: int = 0) -> list[int]:
        change = (fmpz_mat(1, len(moves), [int(step) << cut for step in steps]) * kernel).entries()
        return [value + int(by) for value, by in zip(found, change, strict=True)]

    last = None
    while True:  # a float holds only the leading digits of the way, so go in stages
        bits = max(abs(int(goal - value)).bit_length() for goal, value in zip(centre, found, strict=True))
        if bits < 20 or (last is not None and bits >= last):
            break
        last, cut = bits, max(0, bits - 200)
        found = moved(
            rounded(np.array([float((g - v) / 2**cut) for g, v in zip(centre, found, strict=True)]), np.zeros(1))[:, 0],
            cut,
        )
    if bits > 200:
        return
    offset = np.array([float(goal - value) for goal, value in zip(centre, found, strict=True)])
    floats = np.array([float(min(value, 2**300)) for value in found])
    dense = np.array(moves, dtype=float).T
    while True:
        steps = rounded(offset, np.linspace(0, 0.45, _SAMPLES))
        shortfall = np.minimum(floats[:, None] + dense @ steps, 0).sum(axis=0)
        best = moved(steps[:, int(shortfall.argmax())])
        budget.spend(300 + len(moves) * (25 + count // 4))
        yield best if min(best) >= 0 else None


def _moves(matrix: fmpz_mat, rest: fmpz_mat, stiffness: Sequence[int]) -> tuple[list[list[int]], list[int] | None]:
    """A reduced basis of the whole x with xA = 0, and one whole x with xA = rest."""
    count, rank, entries = matrix.nrows(), matrix.rank(), matrix.tolist()
    weight = max(stiffness) << 12
    while True:  # the equations must weigh enough for LLL to bring the kernel to the front
        rows = [
            [stiffness[at] if at == index else 0 for at in range(count)] + [weight * entry for entry in row]
            for index, row in enumerate(entries)
        ]
        reduced = fmpz_mat(rows).lll(delta=0.9).tolist()
        combinations = [[int(entry) // stiff for entry, stiff in zip(row, stiffness, strict=False)] for row in reduced]
        moves = [combination for combination, row in zip(combinations, reduced, strict=True) if not any(row[count:])]
        if len(moves) == count - rank:
            break
        weight *= weight
    others = fmpz_mat([combination for combination, row in zip(combinations, reduced, strict=True) if any(row[count:])])
    images = others * matrix
    factors, divisor = (images * images.transpose()).solve(images * rest.transpose()).numer_denom()
    if divisor != 1 or factors.transpose() * images != rest:
        return moves, None
    return moves, list(map(int, (factors.transpose() * others).entries()))
