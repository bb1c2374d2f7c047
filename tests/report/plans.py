"""Results made without the solver, so that the reports are tested on known plans."""

from fractions import Fraction

from evenload import Instance, Job, Machine, Result, Row

MARKUP = "<script>alert(1)</script>&\"'[red]\x1b[2J\u202e\ud800"


def plan(jobs: list[Job], machines: list[Machine], rows: list[tuple[str, int, dict[str, int]]], **fields) -> Result:
    instance = Instance(jobs, machines)
    sizes, types = {job.name: job.size for job in instance.jobs}, {kind.name: kind for kind in instance.machines}
    schedule = []
    for name, count, held in rows:
        load = sum((sizes[job] * copies for job, copies in held.items()), Fraction(0))
        time = (types[name].preload + load) / types[name].speed
        schedule.append(Row(machine=name, count=count, load=load, time=time, jobs=held))
    last = max(row.time for row in schedule)
    fields = {"objective": "makespan", "status": "optimal", "value": last, "bound": last, **fields}
    return Result(instance=instance, schedule=tuple(schedule), **fields)


def small(job: str = "small", machine: str = "old", copies: int = 1000, **fields) -> Result:
    """Times 6, 0 and 25/3."""
    jobs = [Job(3, 2 * copies + 2, name=job), Job(7.5, 2, name="large")]
    machines = [Machine(1, copies + 1, name=machine), Machine(3, name="new", preload=4)]
    rows = [(machine, copies, {job: 2}), (machine, 1, {}), ("new", 1, {job: 2, "large": 2})]
    return plan(jobs, machines, rows, **fields)


def long(rows: int) -> Result:
    jobs = [Job(100 + at, name=f"order {at}") for at in range(rows)]
    return plan(jobs, [Machine(count=rows, name="press")], [("press", 1, {job.name: 1}) for job in jobs])
