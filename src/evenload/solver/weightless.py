"""Jobs of size zero matter only where jobs are counted. Elsewhere they are set aside, and placed at the end."""

from evenload.solver.packing import Batch, Packing, Plan


def without_weightless(packing: Packing) -> Packing:
    sizes, bins = packing.sizes, packing.bins
    if not sizes or sizes[-1] or any(bin.limits_jobs for bin in bins):
        return packing
    kept = sizes.index(0)
    if any(all(kind in bin.barred for bin in bins) for kind in range(kept, len(sizes))):
        return packing  # one of them has no place at all, and the refutation needs it
    narrowed = [bin._replace(barred=frozenset(kind for kind in bin.barred if kind < kept)) for bin in bins]
    return Packing(sizes[:kept], packing.counts[:kept], packing.slots[:kept], narrowed)


def with_weightless(packing: Packing, plan: Plan) -> Plan:
    """Completes a plan for `without_weightless(packing)`."""
    for kind in range(len(without_weightless(packing).sizes), len(packing.sizes)):
        at = next(at for at, batch in enumerate(plan) if kind not in packing.bins[batch.bin].barred)
        bin, machines, jobs = plan[at]
        others = [Batch(bin, machines - 1, jobs)] if machines > 1 else []
        plan = [*plan[:at], Batch(bin, 1, (*jobs, (kind, packing.counts[kind]))), *others, *plan[at + 1 :]]
    return plan
