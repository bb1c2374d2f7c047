"""Branch and bound over all listed configurations, with a tree that the checker can follow.

Branching on a variable that can be 10^18 might take as many steps. So each node sorts its variables: the *wide* ones
can all be large at once, and each *narrow* one has a bound that does not depend on the counts. Only narrow variables
are branched on. Once they are whole, the wide ones are as good as free integers: either their lattice holds the rest,
and rounding near the interior point gives a plan, or it does not, and the obstruction is a split on narrow variables
alone. The depth therefore does not grow with the counts.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import islice
from math import floor
from typing import Any, NamedTuple

from evenload.solver.budget import Budget
from evenload.solver.lp.relaxation import column_for, needs_exactness, system_for
from evenload.solver.lp.system import Point, Ray, System
from evenload.solver.packing import Batch, Packing, Plan
from evenload.solver.record import Proof
from evenload.solver.refutation import Answer, Refutation, number
from evenload.solver.techniques.listed import Listed
from evenload.solver.turns import Steps

_NEARLY = 1e-6
_FIRST_MARGIN = 16
_MOST_TREE_ENTRIES = 2_000_000
_MOST_ROOT_LATTICE = 100_000  # entries of the matrix


class _Split(NamedTuple):
    """Σ terms[column]·x[column] is at most `at`, or else above it."""

    terms: dict[int, int]
    at: int


class _Branch(NamedTuple):
    split: _Split
    above: bool
    slack: int  # its column


class Tree:
    def __init__(self, packing: Packing, listed: Listed, budget: Budget) -> None:
        self._packing, self._listed, self._budget = packing, listed, budget
        self._options = [(bin, tuple(jobs)) for bin, listing in enumerate(listed.listings) for jobs in listing.unpack()]
        self._rows = len(packing.sizes) + len(packing.bins)
        self._margin = _FIRST_MARGIN
        self._nodes: list[dict[str, Any]] | None = []  # in preorder; None once too many to be worth checking
        self._named: dict[int, int] = {}

    def search(self) -> Steps[Answer]:
        root = system_for(self._packing, self._budget)
        for index, (bin, jobs) in enumerate(self._options):
            root.add(column_for(self._packing, bin, jobs))
            if index % 200 == 199:
                self._budget.spend(1000)
                yield
        waiting: list[tuple[System, tuple[_Branch, ...]]] = [(root, ())]
        while waiting:
            system, path = waiting.pop()
            if path:
                system = system.copy()
                split, above, _ = path[-1]
                system.add_row(split.terms, split.at + above)
                system.add(((len(system.scales) - 1, -1 if above else 1),))
            outcome = yield from self._visit(system, path)
            if isinstance(outcome, list):
                return outcome
            if outcome is not None:
                self._note({"terms": self._by_name(outcome.terms), "at": number(outcome.at)})
                waiting += [(system, (*path, _Branch(outcome, above, len(system.columns)))) for above in (False, True)]
            yield
        return Refutation(self._proof())

    def _visit(self, system: System, path: Sequence[_Branch]) -> Steps[Plan | _Split | None]:
        """A plan, a split, or None for a node that is closed."""
        exact = needs_exactness(self._packing, system)
        outcome = yield from system.propose()
        while True:
            if isinstance(outcome, Ray):
                if self._closes(system, path, outcome.duals):
                    return None
            elif not exact or outcome.is_exact:
                if (step := (yield from self._step(system, path, outcome))) is not None:
                    return step
                assert not outcome.is_exact
            outcome = yield from system.settle()

    def _closes(self, system: System, path: Sequence[_Branch], duals: list[int]) -> bool:
        """Whether the duals refute the node in integers; if so, they become a leaf."""
        kinds, bins = len(self._packing.sizes), self._packing.bins
        multipliers = [
            max(0, dual if branch.above else -dual) for dual, branch in zip(duals[self._rows :], path, strict=True)
        ]
        signed = [factor if branch.above else -factor for factor, branch in zip(multipliers, path, strict=True)]
        duals = [*duals[:kinds], *[0] * len(bins), *signed]
        ceilings: dict[int, int] = {}
        for (bin, _), column in zip(self._options, system.columns, strict=False):
            weight = sum([duals[row] * entry for row, entry in column])
            if bin not in ceilings or weight > ceilings[bin]:
                ceilings[bin] = weight
        self._budget.spend(10 + len(self._options))
        total = sum([dual * target for dual, target in zip(duals, system.targets, strict=True)])
        if len(ceilings) == len(bins) and sum([bins[bin].machines * top for bin, top in ceilings.items()]) >= total:
            return False
        self._note({"weights": list(map(number, duals[:kinds])), "multipliers": list(map(number, multipliers))})
        return True

    def _step(self, system: System, path: Sequence[_Branch], point: Point) -> Steps[Plan | _Split | None]:
        """None where floats left it unclear."""
        values = {column: value for column, value in point.values.items() if column < len(self._options)}
        noise = 0 if point.is_exact else _NEARLY
        fractional = [column for column, value in values.items() if abs(value - round(value)) > noise]
        if not fractional:
            return self._plan({column: round(value) for column, value in values.items()})
        if not path and len(system.columns) * self._rows <= _MOST_ROOT_LATTICE:
            yield self._rows**3 // 20
            if split := self._lattice_split(system, path, range(len(system.columns)), {}):
                return split
        if max(values.values()) > 4 * self._margin:
            return (yield from self._step_among_wide(system, path))
        column = max(fractional, key=lambda column: min(values[column] % 1, 1.4 - values[column] % 1))
        return _Split({column: 1}, floor(values[column]))

    def _step_among_wide(self, system: System, path: Sequence[_Branch]) -> Steps[Plan | _Split | None]:
        from evenload.solver.lp.lattice import Lattice, solutions_near

        while True:
            if (interior := (yield from self._interior(system))) is None:
                return None
            wide, values = interior
            narrow = {column: value for column, value in values.items() if column not in wide}
            if fractional := [column for column, value in narrow.items() if value.denominator > 1]:
                column = min(fractional, key=lambda column: (column >= len(self._options), narrow[column]))
                return self._without_slacks({column: 1}, narrow[column], path)
            fixed = {column: int(value) for column, value in narrow.items()}
            if split := self._lattice_split(system, path, sorted(wide), fixed):
                return split
            # Few columns make few rows in the plan: those of the vertex, and just enough others to span the lattice.
            order = sorted(wide, key=lambda column: (-values[column], column))
            generators = Lattice(
                [system.columns[column] for column in order], len(system.scales), self._budget
            ).generators
            used = [
                order[at]
                for at in sorted(
                    {*generators, *(at for at, column in enumerate(order) if values[column] != self._margin)}
                )
            ]
            fixed |= {column: self._margin for column in wide.difference(used)}
            columns, centre = [system.columns[column] for column in used], [values[column] for column in used]
            tries = (
                solutions_near(columns, _rest(system, fixed), centre, [1] * len(used), self._budget)
                if used
                else iter([[]])
            )
            for found in islice(tries, 2):
                if found is not None:
                    return self._plan(fixed | dict(zip(used, found, strict=True)))
            self._margin *= 8
            yield

    def _interior(self, system: System) -> Steps[tuple[set[int], dict[int, Fraction]] | None]:
        """The wide columns, and an exact point with each of them at the margin or above. None if there is no point."""
        inner, wide = system.copy(), set(range(len(system.columns)))
        while True:
            inner.aim(_rest(system, dict.fromkeys(wide, self._margin)))
            yield from inner.propose()
            outcome = yield from inner.settle()
            if isinstance(outcome, Point):
                values = {column: Fraction(value) for column, value in outcome.values.items()}
                return wide, values | {column: values.get(column, 0) + Fraction(self._margin) for column in wide}
            # Every solution has Σ cost·x = spare, and the margins alone cost more: so the dearest columns are narrow.
            spare = -sum([dual * target for dual, target in zip(outcome.duals, system.targets, strict=True)])
            if spare < 0:
                return None
            costs = {
                column: -sum([outcome.duals[row] * entry for row, entry in system.columns[column]]) for column in wide
            }
            self._budget.spend(3 * len(wide))
            wide = {column for column, cost in costs.items() if cost * self._margin * len(costs) <= spare}

    def _lattice_split(
        self, system: System, path: Sequence[_Branch], free: Sequence[int], fixed: dict[int, int]
    ) -> _Split | None:
        """A split that cuts off every point with these `fixed` values, if no whole values of `free` complete them."""
        from evenload.solver.lp.lattice import Lattice

        rest = _rest(system, fixed)
        weights = Lattice([system.columns[column] for column in free], len(rest), self._budget).obstruction(rest)
        if weights is None:
            return None
        terms = {
            at: floor(sum(weights[row] * entry for row, entry in column)) for at, column in enumerate(system.columns)
        }
        self._budget.spend(10 * len(terms))
        value = sum(weight * left for weight, left in zip(weights, rest, strict=True))
        return self._without_slacks(
            terms, Fraction(value) + sum(terms[column] * x for column, x in fixed.items()), path
        )

    def _without_slacks(self, terms: dict[int, int], value: Fraction, path: Sequence[_Branch]) -> _Split:
        """The split of Σ terms·x around `value`, in terms of configurations alone."""
        for split, above, slack in path:
            if factor := terms.pop(slack, 0) * (1 if above else -1):
                value += factor * (split.at + above)
                for column, entry in split.terms.items():
                    terms[column] = terms.get(column, 0) + factor * entry
        return _Split({column: entry for column, entry in terms.items() if entry}, floor(value))

    def _plan(self, values: dict[int, int]) -> Plan | None:
        plan = [
            Batch(bin, values[column], jobs) for column, (bin, jobs) in enumerate(self._options) if values.get(column)
        ]
        return plan if self._packing.is_solved_by(plan) else None

    def _by_name(self, terms: dict[int, int]) -> list[list[int | str]]:
        return [[self._named.setdefault(column, len(self._named)), number(entry)] for column, entry in terms.items()]

    def _note(self, node: dict[str, Any]) -> None:
        if self._nodes is not None:
            self._nodes.append(node)
            if len(self._nodes) * (self._rows + len(self._options) // 10) > _MOST_TREE_ENTRIES:
                self._nodes = None

    def _proof(self) -> Proof | None:
        if self._nodes is None:
            return None
        options = [self._options[column] for column in self._named]
        proof: Proof = {
            "rule": "split",
            "configurations": [[bin, [[kind, number(copies)] for kind, copies in jobs]] for bin, jobs in options],
            "tree": self._nodes,
        }
        if self._listed.slack:
            proof["slack"] = {key: value for key, value in self._listed.slack.items() if key != "rule"}
        return proof


def _rest(system: System, fixed: dict[int, int]) -> list[int]:
    rest = list(system.targets)
    for column, value in fixed.items():
        for row, entry in system.columns[column]:
            rest[row] -= entry * value
    return rest
