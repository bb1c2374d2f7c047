"""Preassign and top up: each machine gets its share of every kind, and exact re-splits of two machines do the rest.

The paper's proximity theorem says that on large machines some solution lies near the proportional share. Here that
only guides a search, so it needs none of the theorem's conditions. The search lists machines one by one, and so only
runs where they are not many more than the types. It uses no floating point.
"""

from collections.abc import Sequence
from operator import mul

from evenload import _native
from evenload.solver.budget import Budget
from evenload.solver.packing import Batch, Packing, Plan, sparse
from evenload.solver.pricing.knapsack import NATIVE_BITS
from evenload.solver.turns import Steps, growing_turns

_MOVABLE = 1 << 16  # jobs of a kind on a machine; the rest of its share stays put
_MOST_MACHINES_A_TYPE = 60
_MOST_STEPS_TO_DEAL = 30_000_000

Shares = Sequence[Sequence[int]]
"""For each bin, how many jobs of each kind each of its machines starts with."""


def is_listable(packing: Packing) -> bool:
    kinds, machines = len(packing.sizes), packing.machines
    dealt = min(sum(packing.counts), kinds * machines)
    return machines <= _MOST_MACHINES_A_TYPE * (kinds + len(packing.bins)) and dealt <= _MOST_STEPS_TO_DEAL


def _aims(packing: Packing) -> list[int]:
    """Loads in the windows that add up to about the volume, all at the same point of their ranges."""
    bins = packing.bins
    above = packing.volume - sum([bin.machines * bin.low for bin in bins])
    width = max(1, sum([bin.machines * (bin.high - bin.low) for bin in bins]))
    return [max(0, bin.low + (bin.high - bin.low) * above // width) for bin in bins]


def _proportional(packing: Packing, aims: Sequence[int]) -> Shares:
    bins = packing.bins
    parts = [aim + 1 if bin.machines else 0 for aim, bin in zip(aims, bins, strict=True)]
    wholes = [sum([part * bin.machines for part, bin in zip(parts, bins, strict=True)])] * len(packing.sizes)
    for part, bin in zip(parts, bins, strict=True):
        for kind in bin.barred:
            wholes[kind] -= part * bin.machines
    shares = [
        [count * part // (whole or 1) for count, whole in zip(packing.counts, wholes, strict=True)] for part in parts
    ]
    for share, bin in zip(shares, bins, strict=True):
        for kind in bin.barred:
            share[kind] = 0
    return shares


class Resplitter:
    """Keeps its machines' contents from one window to the next."""

    def __init__(self, packing: Packing, budget: Budget, shares: Shares | None = None) -> None:
        self._budget = budget
        bins, aims, loose = packing.bins, _aims(packing), list(packing.counts)
        if shares is None:
            shares = _proportional(packing, aims) if max(loose, default=0) > 1 else [()] * len(bins)
        self._fixed = [sparse([max(0, number - _MOVABLE) for number in share]) for share in shares]
        for share, bin in zip(shares, bins, strict=True):
            for kind, number in enumerate(share):
                loose[kind] -= number * bin.machines
        movable = packing.without([Batch(at, bin.machines, self._fixed[at]) for at, bin in enumerate(bins)])
        # Sizes too wide for the native loop lose low bits; the windows shrink to make up for that.
        self._cut = max(0, movable.volume.bit_length() - NATIVE_BITS + 3)
        self._blur = sum(movable.counts) if self._cut else 0
        self._bins = [at for at, bin in enumerate(bins) for _ in range(bin.machines)]
        starts = [sparse([min(number, _MOVABLE) for number in share]) for share in shares]
        self._native = _native.Resplit(
            [size >> self._cut if count else 0 for size, count in zip(packing.sizes, movable.counts, strict=True)],
            packing.slots,
            [list(bin.barred) for bin in bins],
            self._bins,
            [starts[at] for at in self._bins],
            loose,
            [_clamped((aim - packing.load(fixed)) >> self._cut) for aim, fixed in zip(aims, self._fixed, strict=True)],
        )
        budget.spend(20 + len(loose) * len(bins) // 2 + len(self._bins))

    def steps(self, packing: Packing) -> Steps[Plan | None]:
        windows = []
        for bin, fixed in zip(packing.bins, self._fixed, strict=True):
            load, held = packing.load(fixed), sum([packing.slots[kind] * number for kind, number in fixed])
            low, high = -((load - bin.low) >> self._cut), (bin.high - load) >> self._cut
            high = max(high - self._blur, (low + high) // 2) if self._cut else high
            most = 1 << NATIVE_BITS if bin.max_jobs is None else bin.max_jobs - held
            windows.append((_clamped(low), _clamped(max(low, high)), _clamped(bin.min_jobs - held), _clamped(most)))
        for allowance in growing_turns(40 + len(self._bins)):
            done = self._native.run(windows, allowance)
            self._budget.spend_native(self._native.take_work() + 500 * len(windows))
            if done or len(self._bins) < 2:
                break
            yield None
        plan = self.plan()
        return plan if done and (not self._cut or packing.is_solved_by(plan)) else None

    def plan(self) -> Plan:
        """The machines as they stand."""
        plan = []
        for bin, jobs in zip(self._bins, self._native.state(), strict=True):
            if fixed := self._fixed[bin]:
                numbers = dict(fixed)
                for kind, number in jobs:
                    numbers[kind] = numbers.get(kind, 0) + number
                jobs = sorted(numbers.items())
            plan.append(Batch(bin, 1, tuple(jobs)))
        return plan


def resplit(packing: Packing, budget: Budget, shares: Shares | None = None) -> Steps[Plan | None]:
    if not can_resplit(packing):
        return None
    return (yield from Resplitter(packing, budget, shares).steps(packing))


def can_resplit(packing: Packing) -> bool:
    barred = frozenset.intersection(*[bin.barred for bin in packing.bins if bin.machines])
    narrow = max(packing.slots, default=1) == 1 or sum(map(mul, packing.slots, packing.counts)) < 1 << NATIVE_BITS
    return (
        narrow
        and is_listable(packing)
        and not any(packing.counts[kind] for kind in barred)
        and max(packing.slots, default=1) < 1 << NATIVE_BITS
    )


def _clamped(value: int) -> int:
    return max(-(1 << NATIVE_BITS), min(value, 1 << NATIVE_BITS))
