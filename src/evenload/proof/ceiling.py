"""Establishes that no configuration of a type weighs more than a claimed ceiling.

Three arguments are tried in turn: residues (for large machines, with the certificate's pivots), a knapsack table (for
small loads), and a search (for few jobs). A bad choice of pivots can only make the first one fail.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import gcd
from typing import Any

from evenload.proof.canonical import Kind, Type
from evenload.proof.configurations import reaching, room
from evenload.proof.reading import Allowance, TooHard
from evenload.proof.tighten import doublings

_MOST_RESIDUES = 4_000_000
_MOST_CELLS = 32_000_000
_SHORT_SEARCH = 3_000


def stays_below(
    kinds: Sequence[Kind],
    each: Type,
    weights: Sequence[int],
    ceiling: int | None,
    pivots: Sequence[int],
    allowance: Allowance,
) -> bool:
    """A ceiling of None claims that there is no configuration."""
    least, most = [0] * len(kinds), room(kinds, each)
    allowance.spend(2 * len(kinds))
    floor = (
        1 + ceiling
        if ceiling is not None
        else sum(min(0, weight) * top for weight, top in zip(weights, most, strict=True))
    )
    if pivots:
        places = sum(kind.slots * kind.count for kind in kinds) if each.max_jobs is None else each.max_jobs
        # With idle load and idle places as two more items, load and slots add up to exactly (high, places).
        vectors = [*((kind.size, kind.slots) for kind in kinds), (1, 0), (0, 1)]
        ranges = _ranges(
            vectors,
            [*most, each.high - each.low, places - each.min_jobs],
            [*weights, 0, 0],
            (each.high, places),
            pivots,
            floor,
            allowance,
        )
        if ranges is None:
            return True
        *of_kinds, (least_idle, most_idle), _ = ranges
        least, most = [low for low, _ in of_kinds], [top for _, top in of_kinds]
        each = replace(each, low=each.high - most_idle, high=each.high - least_idle)
    # What every configuration in question must hold is set aside, and the rest is a smaller problem of the same form.
    spare = sum(kind.size * top for kind, top in zip(kinds, most, strict=True)) - each.low
    if spare < 0:
        return True
    least = [
        max(low, top - spare // kind.size) if kind.size else low
        for kind, low, top in zip(kinds, least, most, strict=True)
    ]
    load = sum(kind.size * low for kind, low in zip(kinds, least, strict=True))
    held = sum(kind.slots * low for kind, low in zip(kinds, least, strict=True))
    floor -= sum(weight * low for weight, low in zip(weights, least, strict=True))
    kinds = [Kind(kind.size, kind.slots, top - low) for kind, low, top in zip(kinds, least, most, strict=True)]
    high = min(each.high, each.low + spare) - load
    if each.min_jobs <= held and all(
        weight <= 0 or not kind.count for weight, kind in zip(weights, kinds, strict=True)
    ):
        # No job adds weight, so dropping those that the window can do without loses none.
        high = min(high, max(0, each.low - load) + max((kind.size for kind in kinds if kind.count), default=0))
    max_jobs = None if each.max_jobs is None else each.max_jobs - held
    if high < max(0, each.low - load) or (max_jobs is not None and max_jobs < 0):
        return True
    each = replace(
        each, low=max(0, each.low - load), high=high, min_jobs=max(0, each.min_jobs - held), max_jobs=max_jobs
    )
    try:
        return next(reaching(kinds, each, weights, floor, Allowance(_SHORT_SEARCH + 5 * len(kinds))), None) is None
    except TooHard:
        allowance.spend(_SHORT_SEARCH + 5 * len(kinds))
    by_table = _by_table(kinds, each, weights, floor, allowance)
    return next(reaching(kinds, each, weights, floor, allowance), None) is None if by_table is None else by_table


def _ranges(
    vectors: Sequence[tuple[int, int]],
    most: Sequence[int],
    weights: Sequence[int],
    total: tuple[int, int],
    pivots: Sequence[int],
    floor: int,
    allowance: Allowance,
) -> list[tuple[int, int]] | None:
    """For each item, its range in the solutions of Σ x·vector = total that weigh at least `floor`; None if none do."""

    def cross(one: tuple[int, int], two: tuple[int, int]) -> int:
        return one[0] * two[1] - one[1] * two[0]

    first, second = vectors[pivots[0]], vectors[pivots[-1]]
    steps, target = [cross(first, vector) for vector in vectors], cross(first, total)
    ends = [step * top for step, top in zip(steps, most, strict=True)]
    if min(most) < 0 or not sum(min(0, end) for end in ends) <= target <= sum(max(0, end) for end in ends):
        return None
    if not (determinant := cross(first, second)):
        return [(0, top) for top in most]
    modulus, sign = abs(determinant), 1 if determinant > 0 else -1

    def priced(vector: tuple[int, int]) -> int:
        """`modulus` times the weight of the mix of the two pivots that adds up to `vector`."""
        return sign * (weights[pivots[0]] * cross(vector, second) + weights[pivots[-1]] * cross(first, vector))

    # modulus·weight = priced(total) + Σ gain·x, and Σ step·x = target, where the pivots' steps are 0 modulo `modulus`.
    gains = [weight * modulus - priced(vector) for weight, vector in zip(weights, vectors, strict=True)]
    spare = priced(total) + sum(max(0, gain) * top for gain, top in zip(gains, most, strict=True)) - floor * modulus
    if spare < 0:
        return None
    moves = [min(top, spare // abs(gain)) if gain else top for gain, top in zip(gains, most, strict=True)]
    if modulus <= _MOST_RESIDUES:
        missing = target - sum(end for end, gain in zip(ends, gains, strict=True) if gain > 0)
        choices = [
            (-step if gain > 0 else step, abs(gain), far) for step, gain, far in zip(steps, gains, moves, strict=True)
        ]
        if _cheapest(choices, modulus, missing, spare + 1, allowance) > spare:
            return None
    return [(top - far, top) if gain > 0 else (0, far) for gain, top, far in zip(gains, most, moves, strict=True)]


def _cheapest(
    choices: Sequence[tuple[int, int, int]], modulus: int, residue: int, cap: int, allowance: Allowance
) -> int:
    """A lower bound on the cost of reaching a residue with (step, cost, most) choices; a close one, up to `cap`."""
    import numpy as np

    cut = max(0, cap.bit_length() - 60)  # dropping low bits only lowers a cost, and no choice costs over `cap`
    costs = np.full(modulus, 1 + (cap >> cut), dtype=np.int64)
    costs[0] = 0
    for step, cost, most in choices:
        for copies in doublings(min(most, modulus // gcd(step, modulus) - 1)):
            allowance.spend(10 + modulus // 300)
            costs = np.minimum(costs, np.roll(costs, copies * step % modulus) + (copies * cost >> cut))
    return int(costs[residue % modulus]) << cut


def _by_table(
    kinds: Sequence[Kind], each: Type, weights: Sequence[int], floor: int, allowance: Allowance
) -> bool | None:
    """Whether all configurations weigh less than `floor`; None where the table would be too large."""
    import numpy as np

    most = room(kinds, each)
    present = [kind for kind, top in zip(kinds, most, strict=True) if top]
    fitting = sum(kind.slots * top for kind, top in zip(kinds, most, strict=True))
    if all(kind.size for kind in present):
        fitting = min(fitting, max((each.high * kind.slots // kind.size for kind in present), default=0))
    counted = each.min_jobs > 0 or (each.max_jobs is not None and each.max_jobs < fitting)
    layers = 1 + (fitting if each.max_jobs is None else min(fitting, each.max_jobs)) if counted else 1
    cells, span = layers * (each.high + 1), sum(abs(weight) * top for weight, top in zip(weights, most, strict=True))
    if cells * (1 if span < 2**60 else 8 + span.bit_length() // 64) > _MOST_CELLS:
        return None
    dtype, slowness = (np.int64, 1) if span < 2**60 else (object, 20)
    if not allowance.covers(work := sum(top.bit_length() for top in most) * (10 + cells * slowness // 500)):
        return None
    allowance.spend(work)
    best: Any = np.full((layers, each.high + 1), -2 * span - 1, dtype=dtype)  # unreached cells stay below -span
    best[0, 0] = 0
    for kind, weight, top in zip(kinds, weights, most, strict=True):
        for copies in doublings(top):
            up, along = copies * kind.slots if counted else 0, copies * kind.size
            if up < layers:
                raised = best[: layers - up, : each.high + 1 - along] + copies * weight
                np.maximum(best[up:, along:], raised, out=best[up:, along:])
    return not bool((best[each.min_jobs :, each.low :] >= min(max(floor, -span), span + 1)).any())
