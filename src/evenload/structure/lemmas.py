"""The Cutting Lemma and the Exchange Lemma: a configuration with many jobs has a part with a convenient load.

Both are pigeonhole arguments. We cut from a lower load than the paper's d·pmax·lcm, which is more than it needs.
"""

from collections.abc import Iterable, Sequence
from math import lcm

from evenload.model.errors import InputError, shown
from evenload.structure.balancing import Configuration, integer, plus, sizes_and_counts


def cutting_load(sizes: Sequence[int]) -> int:
    """From this load on, some size alone has a load of lcm(sizes): otherwise each has at most lcm − size."""
    block = lcm(*sizes)
    return max(block, sum(block - size for size in sizes) + 1)


def cut(sizes: Iterable[int], jobs: Iterable[int]) -> Configuration:
    """The Cutting Lemma: a part of `jobs` whose load is exactly lcm(sizes).

    A load of len(sizes)·lcm(sizes) is always enough. Below that, `InputError` is raised if no single size will do.

    >>> cut([4, 6], [2, 5])
    (0, 2)
    """
    sizes, jobs = sizes_and_counts(sizes, jobs, "jobs")
    block = lcm(*sizes)
    for chosen, (size, number) in enumerate(zip(sizes, jobs, strict=True)):
        if size * number >= block:
            return tuple(block // size if job == chosen else 0 for job in range(len(sizes)))
    raise InputError(f"jobs: the Cutting Lemma needs a load of at least {shown(cutting_load(sizes))}")


def exchange(sizes: Iterable[int], jobs: Iterable[int], size: int) -> Configuration:
    """The Exchange Lemma: a part of `jobs` that can be swapped for 1 to max(sizes) jobs of `size`, load for load.

    `jobs` must hold at least `size` jobs. The work follows `size`, whatever the numbers in `jobs`.

    >>> exchange([3, 4, 5], [1, 0, 3], 4)
    (1, 0, 1)
    """
    sizes, jobs = sizes_and_counts(sizes, jobs, "jobs")
    integer(size, "size", least=1)
    taken, residue = [0] * len(sizes), 0
    prefixes = {0: tuple(taken)}  # among size + 1 prefixes, two have the same load modulo size
    for job, number in enumerate(jobs if sum(jobs) >= size else ()):
        for _ in range(min(number, size)):
            taken[job] += 1
            residue = (residue + sizes[job]) % size
            if residue in prefixes:
                return plus(taken, prefixes[residue], -1)
            prefixes[residue] = tuple(taken)
    raise InputError(f"jobs: the Exchange Lemma needs at least {shown(size)} jobs, got {shown(sum(jobs))}")
