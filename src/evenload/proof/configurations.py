"""Lists the configurations of a type that reach a weight, by plain depth-first search."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from evenload.proof.canonical import Kind, Type
from evenload.proof.reading import Allowance

Configuration = frozenset[tuple[int, int]]  # (kind, number)


def room(kinds: Sequence[Kind], each: Type) -> list[int]:
    """The most jobs of each kind on one machine."""
    return [
        0
        if index in each.barred
        else min(
            kind.count,
            each.high // kind.size if kind.size else kind.count,
            kind.count if each.max_jobs is None else each.max_jobs // kind.slots,
        )
        for index, kind in enumerate(kinds)
    ]


def reaching(
    kinds: Sequence[Kind], each: Type, weights: Sequence[int], floor: int, allowance: Allowance
) -> Iterator[Configuration]:
    most = room(kinds, each)
    bits = 2 * max((kind.size for kind in kinds), default=0).bit_length()  # enough to order the ratios exactly
    # Jobs without size first, then the most weight per size: the order in which a fractional machine would fill up.
    order = sorted(
        (index for index in range(len(kinds)) if most[index]),
        key=lambda index: (kinds[index].size > 0, -((weights[index] << bits) // (kinds[index].size or 1))),
    )
    allowance.spend(3 * len(kinds))
    loads = [0, *accumulate(kinds[index].size * most[index] for index in order)]
    gains = [
        0,
        *accumulate((weights[index] if kinds[index].size else max(0, weights[index])) * most[index] for index in order),
    ]
    slots = [0, *accumulate(kinds[index].slots * most[index] for index in order)]
    gainful = max((at + 1 for at, index in enumerate(order) if weights[index] > 0), default=0)

    def may_reach(at: int, load: int, held: int, weight: int) -> bool:
        """Whether the kinds from `at` on could complete this, if jobs could be cut."""
        if load + loads[-1] - loads[at] < each.low or held + slots[-1] - slots[at] < each.min_jobs:
            return False
        end = loads[at] + min(each.high - load, max(each.low - load, loads[max(at, gainful)] - loads[at]))
        whole = bisect_right(loads, end) - 1
        part = weights[order[whole]] * (end - loads[whole]) // kinds[order[whole]].size if end > loads[whole] else 0
        return weight + gains[whole] - gains[at] + part >= floor

    # Each entry: the next kind, the most of it that is still to try, load, slots, weight, and the jobs so far.
    stack: list[tuple[int, int | None, int, int, int, tuple[tuple[int, int], ...]]] = []
    if may_reach(0, 0, 0, 0):
        stack.append((0, None, 0, 0, 0, ()))
    while stack:
        allowance.spend(2)
        at, copies, load, held, weight, jobs = stack.pop()
        if at == len(order):
            allowance.spend(30 + 2 * len(jobs))  # for the memory too
            yield frozenset(jobs)
            continue
        index = order[at]
        kind = kinds[index]
        if copies is None:
            copies = min(most[index], (each.high - load) // kind.size if kind.size else most[index])
            copies = copies if each.max_jobs is None else min(copies, (each.max_jobs - held) // kind.slots)
            if weights[index] < 0 < kind.size:  # nothing that follows can make up for lost weight
                copies = min(copies, (weight - floor) // -weights[index])
        taken = (load + copies * kind.size, held + copies * kind.slots, weight + copies * weights[index])
        promising = may_reach(at + 1, *taken)
        # Fewer copies would leave room only for what is worse, unless these are a burden that the window does not need.
        if copies and (promising or (weights[index] < 0 and (taken[0] > each.low or not kind.size))):
            stack.append((at, copies - 1, load, held, weight, jobs))
        if promising:
            stack.append((at + 1, None, *taken, (*jobs, (index, copies)) if copies else jobs))
