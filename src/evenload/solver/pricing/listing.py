"""All the configurations of each bin, where they are few enough."""

from collections.abc import Sequence
from math import prod

from evenload import _native
from evenload.solver.budget import Budget
from evenload.solver.packing import Bin, Packing
from evenload.solver.pricing.corner import Corner
from evenload.solver.pricing.knapsack import MOST_CELLS, NATIVE_BITS, Box, Knapsack, Listing, box_of

_MOST_HALF = 1 << 24
_MOST_HALVED_KINDS = 64
_SMALL_TABLE = 100_000


class Lister:
    """Keeps its tables, which also serve the next window over the same jobs."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._halves: tuple[Sequence[int], Sequence[int], int, _native.Halves] | None = None

    def cost(self, packing: Packing) -> int:
        """About how much work it takes before the first configuration is listed."""
        bin = max(packing.bins, key=lambda bin: bin.high if bin.machines else 0)
        box = Box(None, packing.room(bin), bin.high, 1)
        if cost := halving_cost(packing, bin):
            return cost // 5 if self._kept(packing, box) else cost
        return box.table_cells(MOST_CELLS) // 1000

    def list_bin(
        self, packing: Packing, bin: Bin, most: int, weights: Sequence[int] | None = None, floor: int = 0
    ) -> Listing | None:
        """The configurations that weigh at least `floor`. None if there are over `most`, or they are hard to find."""
        self._budget.spend(5 + len(packing.sizes))
        if not bin.machines or bin.low > bin.high:
            return []
        whole = Box(None, packing.room(bin), bin.high, 1)
        if weights is None and halving_cost(packing, bin):
            return self._by_halves(packing, bin, whole, most)
        box = box_of(packing, bin, most=whole.room)
        if weights is not None and box.cells > _SMALL_TABLE:
            corner = Corner(packing, weights, bin, self._budget)
            if len(corner.pivots) < 2:
                return []
            bin, box = corner.box_above(floor)
        if not box.fits_a_table or sorted([0, 0, *box.room])[-2] > most * max(packing.sizes, default=0):
            return None  # two kinds that can be swapped for each other that often make too many already
        knapsack = Knapsack(packing, weights or [0] * len(box.room), box, self._budget, min(MOST_CELLS, 5_000 * most))
        return knapsack.listing(bin, floor, most)

    def _kept(self, packing: Packing, box: Box) -> _native.Halves | None:
        if self._halves and self._halves[:2] == (packing.sizes, box.room) and self._halves[2] >= box.capacity:
            return self._halves[3]
        return None

    def _by_halves(self, packing: Packing, bin: Bin, box: Box, most: int) -> Listing | None:
        halves = self._kept(packing, box)
        if halves is None:
            self._halves = None  # free the old one first
            capacity = min(box.capacity + box.capacity // 32, 1 << NATIVE_BITS)
            sizes = [size if number else 0 for size, number in zip(packing.sizes, box.room, strict=True)]
            halves = _native.Halves(
                sizes, packing.slots, box.room, _sides(box.room), capacity, self._budget.spend_native
            )
            self._halves = (packing.sizes, box.room, capacity, halves)
        limit = 1 << NATIVE_BITS
        most_jobs = limit if bin.max_jobs is None else min(limit, bin.max_jobs)
        listing = halves.list((bin.low, bin.high, min(limit, bin.min_jobs), most_jobs), most, self._budget.spend_native)
        self._budget.spend_native(halves.take_work())
        return listing


def _sides(room: Sequence[int]) -> list[int]:
    """Deals the kinds into two halves with about equally many subsets."""
    sides, subsets = [0] * len(room), [1, 1]
    for kind in sorted(range(len(room)), key=lambda kind: -room[kind]):
        sides[kind] = int(subsets[1] <= subsets[0])
        subsets[sides[kind]] *= room[kind] + 1
    return sides


def halving_cost(packing: Packing, bin: Bin) -> int:
    """The work of listing by halves; 0 where that is out of reach, or a table is cheaper."""
    box = Box(None, packing.room(bin), bin.high, 1)
    if (
        box.rows > _MOST_HALVED_KINDS
        or (max(packing.volume, bin.high) + sum(packing.slots) * (1 + sum(box.room))) >> NATIVE_BITS
    ):
        return 0
    sides = _sides(box.room)
    subsets = max(prod(most + 1 for most, at in zip(box.room, sides, strict=True) if at == side) for side in (0, 1))
    steps = subsets * (1 + max(box.room, default=0) // 4)
    return 1 + steps // 40 if steps <= _MOST_HALF and steps * 20 < box.cells else 0
