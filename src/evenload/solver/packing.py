"""The one question under everything: can each machine get a load inside its type's window?

A `Bin` is the one home of "the configurations of a machine type". Every side constraint ends up in its fields.
"""

from collections.abc import Iterable, Sequence
from operator import mul
from typing import NamedTuple

Configuration = tuple[tuple[int, int], ...]
"""What one machine holds: (kind of job, number) pairs, by rising kind, with no zeros."""


class Bin(NamedTuple):
    """`machines` machines, each with a load in [low, high] and between `min_jobs` and `max_jobs` jobs."""

    machines: int
    low: int
    high: int
    min_jobs: int = 0
    max_jobs: int | None = None
    barred: frozenset[int] = frozenset()  # kinds of job that may not go here

    def between(self, low: int, high: int) -> "Bin":
        """With another window. This is `_replace`, but several times as fast."""
        return tuple.__new__(Bin, (self[0], low, high, self[3], self[4], self[5]))

    @property
    def limits_jobs(self) -> bool:
        return self.min_jobs > 0 or self.max_jobs is not None


class Batch(NamedTuple):
    """`machines` machines of one bin, each with the same jobs."""

    bin: int
    machines: int
    jobs: Configuration


Plan = list[Batch]


class Packing(NamedTuple):
    """Kinds of job, by falling size, and the bins that must take them all.

    A job of kind j counts as `slots[j]` jobs towards job limits: more than 1 for a merged group.
    """

    sizes: Sequence[int]
    counts: Sequence[int]
    slots: Sequence[int]
    bins: Sequence[Bin]

    @property
    def volume(self) -> int:
        return sum(map(mul, self.sizes, self.counts))

    @property
    def machines(self) -> int:
        return sum([bin.machines for bin in self.bins])

    @property
    def over(self) -> int:
        """The volume by which all machines together stay below their high ends."""
        return sum([bin.machines * bin.high for bin in self.bins]) - self.volume

    @property
    def under(self) -> int:
        """The volume by which all machines together go above their low ends."""
        return self.volume - sum([bin.machines * bin.low for bin in self.bins])

    @property
    def is_plain(self) -> bool:
        """Whether loads are all that matters, so that jobs can move freely."""
        return not any(bin.barred or bin.limits_jobs for bin in self.bins)

    def with_bins(self, bins: Sequence[Bin]) -> "Packing":
        return Packing(self.sizes, self.counts, self.slots, bins)

    def load(self, jobs: Configuration) -> int:
        return weigh(self.sizes, jobs)

    def room(self, bin: Bin) -> list[int]:
        """The most jobs of each kind that one machine of `bin` can hold."""
        high = bin.high
        room = [
            min(count, high // size) if size else count for size, count in zip(self.sizes, self.counts, strict=True)
        ]
        if bin.max_jobs is not None:
            room = [min(most, bin.max_jobs // slots) for most, slots in zip(room, self.slots, strict=True)]
        for kind in bin.barred:
            room[kind] = 0
        return room

    def admits(self, bin: Bin, jobs: Configuration) -> bool:
        """Whether `jobs` is a configuration of `bin`."""
        sizes, counts, load = self.sizes, self.counts, 0
        for kind, number in jobs:
            if not 0 < number <= counts[kind] or kind in bin.barred:
                return False
            load += sizes[kind] * number
        if bin.limits_jobs:
            held = weigh(self.slots, jobs)
            if held < bin.min_jobs or (bin.max_jobs is not None and held > bin.max_jobs):
                return False
        return bin.low <= load <= bin.high

    def without(self, plan: Iterable[Batch]) -> "Packing":
        """What is left once `plan` is carried out."""
        counts, machines = list(self.counts), [bin.machines for bin in self.bins]
        for index, copies, jobs in plan:
            machines[index] -= copies
            for kind, number in jobs:
                counts[kind] -= copies * number
        bins = [Bin(left, *bin[1:]) for bin, left in zip(self.bins, machines, strict=True)]
        return Packing(self.sizes, counts, self.slots, bins)

    def is_solved_by(self, plan: Plan) -> bool:
        if not all(batch.machines > 0 and self.admits(self.bins[batch.bin], batch.jobs) for batch in plan):
            return False
        rest = self.without(plan)
        return not any(rest.counts) and not any(bin.machines for bin in rest.bins)


def weigh(weights: Sequence[int], jobs: Configuration) -> int:
    return sum([weights[kind] * number for kind, number in jobs])


def sparse(numbers: Iterable[int]) -> Configuration:
    """The configuration with `numbers[j]` jobs of kind j."""
    return tuple([(kind, number) for kind, number in enumerate(numbers) if number])
