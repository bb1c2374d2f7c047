"""Between the solver's packings and plans and the paper's problems and schedules.

The paper has no jobs of size zero. They weigh nothing, so they are set aside and given to one machine at the end.
"""

from collections.abc import Iterable

from evenload.solver.packing import Batch, Packing, Plan, sparse
from evenload.structure import Balancing, Machines, Share


def as_balancing(packing: Packing) -> Balancing | None:
    """The same question about the jobs with a size. None if a window is empty, or a job may use no machine."""
    kinds = range(len(packing.sizes))
    if any(bin.low > bin.high for bin in packing.bins) or frozenset(kinds).intersection(
        *[bin.barred for bin in packing.bins]
    ):
        return None
    sized = [kind for kind in kinds if packing.sizes[kind]]  # sizes fall, so these keep their positions
    machines = [Machines(bin.machines, bin.low, bin.high, bin.barred.intersection(sized)) for bin in packing.bins]
    return Balancing(packing.sizes[: len(sized)] or [1], packing.counts[: len(sized)] or [0], machines)


def as_plan(packing: Packing, schedule: Iterable[Share]) -> Plan:
    plan = [Batch(row.machine, row.count, sparse(row.jobs)) for row in schedule]
    for kind in [kind for kind, size in enumerate(packing.sizes) if not size]:
        host = next(batch for batch in plan if kind not in packing.bins[batch.bin].barred)
        plan.remove(host)
        plan.append(Batch(host.bin, 1, (*host.jobs, (kind, packing.counts[kind]))))
        if host.machines > 1:
            plan.append(host._replace(machines=host.machines - 1))
    assert packing.is_solved_by(plan)
    return plan
