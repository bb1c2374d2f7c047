"""The configurations of a machine type, and ConfILP: the integer program that counts how often each one is used.

The paper lists them all. So does `conf_ilp`; the LP gets by with `corners`, whose number no window can raise.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from evenload.model.errors import InputError
from evenload.structure.balancing import Balancing, Configuration, Machines, check_problem, integer

Range = tuple[int, int]


@dataclass(frozen=True, slots=True)
class ConfILP:
    """Whole x ≥ 0, one for each configuration in each block, such that the jobs add up and so do the machines.

    This is an n-fold program: the rows for `counts` link the blocks, and each block has one row of its own.

    >>> program = conf_ilp(Balancing([3, 5], [4, 2], [Machines(2, 10, 11)]))
    >>> program.blocks, program.matrix, program.counts + program.machines
    ((((0, 2), (2, 1)),), ((0, 2), (2, 1), (1, 1)), (4, 2, 2))
    """

    blocks: tuple[tuple[Configuration, ...], ...]
    counts: tuple[int, ...]
    machines: tuple[int, ...]

    @property
    def matrix(self) -> tuple[tuple[int, ...], ...]:
        """The rows of the program. Their right-hand side is `counts + machines`."""
        columns = [column(jobs, index, len(self.blocks)) for index, block in enumerate(self.blocks) for jobs in block]
        return tuple(tuple(entries[row] for entries in columns) for row in range(len(self.counts + self.machines)))


def conf_ilp(problem: Balancing, *, limit: int = 200_000) -> ConfILP:
    """ConfILP for `problem`. Raises `InputError` if listing the configurations takes more than `limit` tries.

    >>> conf_ilp(Balancing([3, 5], [4, 2], [Machines(1, 10, 11), Machines(1, 12, 12)])).blocks
    (((0, 2), (2, 1)), ((4, 0),))
    """
    check_problem(problem)
    left, blocks = integer(limit, "limit"), []
    for kind in problem.machines:
        block: list[Configuration] = []
        for head, tails in runs(problem.sizes, allowed(problem, kind), kind.low, kind.high):
            left -= max(1, tails.stop - tails.start)
            if left < 0:
                raise InputError(f"the configurations are too many to list: the limit is {limit:,}")
            block += [(*head, tail) for tail in tails]
        blocks.append(tuple(block))
    return ConfILP(tuple(blocks), problem.counts, tuple(kind.count for kind in problem.machines))


def column(jobs: Configuration, machine: int, types: int) -> tuple[int, ...]:
    return (*jobs, *[int(index == machine) for index in range(types)])


def allowed(problem: Balancing, kind: Machines) -> list[Range]:
    """The least and the most jobs of each size on one machine."""
    return [
        (0, 0 if job in kind.barred else min(count, kind.high // size))
        for job, (size, count) in enumerate(zip(problem.sizes, problem.counts, strict=True))
    ]


def runs(sizes: Sequence[int], ranges: Sequence[Range], low: int, high: int) -> Iterator[tuple[Configuration, range]]:
    """The configurations within `ranges` and [low, high]: numbers of all sizes but the last, and a range of the last.

    Empty ranges are yielded too, so that callers can count the work.
    """
    size, (least, most) = sizes[-1], ranges[-1]
    for head, load in _heads(sizes[:-1], ranges[:-1], high, sum(top for _, top in ranges)):
        yield head, range(max(least, -((load - low) // size)), min(most, (high - load) // size) + 1)


def corners(problem: Balancing, kind: Machines) -> Iterator[Configuration | None]:
    """Points whose convex hull holds every configuration of `kind`, with repeats, and None for each try that fails.

    Take any weights, and the size with the most weight per load. By the Exchange Lemma, `size` jobs of other sizes hold
    a part that this size replaces at no loss. So a heaviest point has fewer others than that, and as many or as few of
    this size as the window allows. A corner may hold more of its main size than exist.
    """
    ranges = allowed(problem, kind)
    if kind.low == 0:
        yield (0,) * len(ranges)
    for main, size in enumerate(problem.sizes):
        if ranges[main][1]:
            others = [(0, 0) if job == main else limits for job, limits in enumerate(ranges)]
            for jobs, load in _heads(problem.sizes, others, kind.high, size - 1):
                least, most = max(0, -((load - kind.low) // size)), (kind.high - load) // size
                for number in {least, most}:
                    yield (*jobs[:main], number, *jobs[main + 1 :]) if least <= most else None


def count_corners(problem: Balancing, limit: int) -> int:
    """How many tries listing all corners takes, or `limit` if that is less."""
    tries = (point for kind in problem.machines for point in corners(problem, kind))
    return sum(1 for _ in islice(tries, limit))


def _heads(sizes: Sequence[int], ranges: Sequence[Range], high: int, jobs: int) -> Iterator[tuple[Configuration, int]]:
    """All choices within `ranges` of at most `jobs` jobs and a load of at most `high`, with that load."""
    if not sizes:
        yield (), 0
        return
    size, (least, most) = sizes[-1], ranges[-1]
    for head, load in _heads(sizes[:-1], ranges[:-1], high, jobs):
        for number in range(least, min(most, (high - load) // size, jobs - sum(head)) + 1):
            yield (*head, number), load + number * size
