"""The kernel theorem: small and large machines together, by trying which jobs go to the large ones.

Once that split is known, proximity preassigns the large machines. The LP suggests a split, and the split of some
schedule lies within a radius that depends on the sizes alone.

The paper's partial schedules also fill the small machines. Ours leave those to ConfILP together with the rest, so one
kernel serves all the splits near its own.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from math import floor

from evenload.structure.balancing import Balancing, Configuration, check_unrestricted, dot
from evenload.structure.compression import compressed_capacity
from evenload.structure.proximity import fixed_jobs, large_capacity, large_machines, with_fixed
from evenload.structure.reduction import Reduction
from evenload.structure.relaxation import Vertex, proximity_radius, relax


def kernels(problem: Balancing) -> Iterator[Reduction]:
    """Problems with the large machines preassigned, nearest the LP first. One is feasible exactly if `problem` is.

    A single kernel is *not* equivalent to `problem`, unless all machines are large or all are small. Take as many as
    you need: with huge counts the list is finite, but longer than anyone can wait for. Capacities are polynomial in
    pmax where the windows' widths are, as after `makespan_to_idle`.

    >>> from evenload.structure import Machines
    >>> machines = [Machines(10**8, 4, 4), Machines(2, 23 * 10**8, 23 * 10**8)]
    >>> first = next(kernels(Balancing([2, 3], [10**9, 10**9], machines)))
    >>> first.preassigned, [kind.high for kind in first.problem.machines]
    (((0, 0), (399999997, 499999997)), [4, 15])
    """
    check_unrestricted(problem, "the kernel theorem")
    vertex = relax(problem, lambda work: None)
    return iter(()) if vertex is None else kernels_near(problem, vertex)


def kernels_near(problem: Balancing, vertex: Vertex) -> Iterator[Reduction]:
    is_large = large_machines(problem)
    large = {index: kind for index, kind in enumerate(problem.machines) if is_large[index] and kind.count}
    nothing = (0,) * len(problem.sizes)
    if not large:
        yield with_fixed(problem, [nothing] * len(is_large))
        return
    capacity = sum(kind.count * kind.high for kind in large.values())
    on_large = [(jobs, value) for (machine, jobs), value in vertex.usage.items() if machine in large]
    centre = [floor(sum(jobs[job] * value for jobs, value in on_large)) for job in range(len(nothing))]
    is_mixed = len(large) < sum(kind.count > 0 for kind in problem.machines)
    for split in _splits(problem, centre) if is_mixed else [problem.counts]:
        if dot(problem.sizes, split) <= capacity:
            fixed = dict(zip(large, fixed_jobs(Balancing(problem.sizes, split, large.values())), strict=True))
            yield with_fixed(problem, [fixed.get(index, nothing) for index in range(len(is_large))])


def _splits(problem: Balancing, centre: Sequence[int]) -> Iterator[Configuration]:
    """Job counts for the large machines, in shells of growing distance from `centre`."""
    yield tuple(centre)
    # The radius is that of the problem with its large machines compressed, and equal windows merged on each side.
    capacity = max(compressed_capacity(problem.sizes), large_capacity(problem))
    types = min(len(problem.machines) + 2, 2 * (capacity + 1) ** 2)
    radius = min(max(problem.counts), 1 + capacity * proximity_radius(len(centre), types, capacity))
    for distance in range(1, radius + 1):
        for first, (middle, total) in enumerate(zip(centre, problem.counts, strict=True)):
            # `first` is the first size at the full distance, so no split comes twice.
            axes: list[Sequence[int]] = [
                range(max(0, at - distance + (job < first)), min(most, at + distance - (job < first)) + 1)
                for job, (at, most) in enumerate(zip(centre, problem.counts, strict=True))
            ]
            axes[first] = [end for end in (middle - distance, middle + distance) if 0 <= end <= total]
            yield from product(*axes)
