"""From a plan over kinds and types back to a schedule over the user's names."""

from collections.abc import Iterator

from evenload.model import Job, Row
from evenload.model.result import JobCounts
from evenload.solver.packing import Configuration, Plan
from evenload.solver.problem import Problem, Source


class _Stock:
    """Hands out the named jobs behind each kind, in order. Each name that runs out adds at most two rows."""

    def __init__(self, sources: list[list[Source]]) -> None:
        self._sources = sources
        self._at = [0] * len(sources)
        self._used = [0] * len(sources)

    def take(self, jobs: Configuration, machines: int) -> Iterator[tuple[int, dict[str, int]]]:
        """Names the jobs of `machines` equal machines, as (how many machines, their jobs)."""
        while machines:
            alike = machines
            if machines > 1:
                alike = max(1, min([machines] + [self._left(kind) // number for kind, number in jobs]))
            names: dict[str, int] = {}
            for kind, number in jobs:
                self._draw(kind, number, alike, names)
            yield alike, names
            machines -= alike

    def _left(self, kind: int) -> int:
        source = self._sources[kind][self._at[kind]]
        return source.count - self._used[kind] if isinstance(source, Job) else 1

    def _draw(self, kind: int, number: int, machines: int, names: dict[str, int]) -> None:
        while number:
            source = self._sources[kind][self._at[kind]]
            if isinstance(source, Job):
                left = source.count - self._used[kind]
                taken = names[source.name] = min(number, left)
            else:
                left = taken = 1
                names.update((job.name, job.count) for job in source)
            number -= taken
            if taken * machines == left:
                self._at[kind] += 1
                self._used[kind] = 0
            else:
                self._used[kind] += taken * machines


def named_schedule(problem: Problem, plan: Plan) -> tuple[Row, ...]:
    """Rows by machine, in the instance's order, and fullest first."""
    stock = _Stock(problem.sources)
    members = [[(machine.name, machine.count) for machine in reversed(kind.members)] for kind in problem.types]
    rows = []
    for index, minus_load, jobs, machines in sorted(
        (batch.bin, -problem.packing.load(batch.jobs), batch.jobs, batch.machines) for batch in plan
    ):
        load, time = -minus_load * problem.unit, problem.types[index].time(-minus_load)
        while machines:
            name, free = members[index].pop()
            if free > machines:
                members[index].append((name, free - machines))
            for alike, names in stock.take(jobs, min(free, machines)):
                rows.append(Row(machine=name, count=alike, load=load, time=time, jobs=JobCounts(names)))
            machines -= min(free, machines)
    position = {machine.name: index for index, machine in enumerate(problem.instance.machines)}
    return tuple(sorted(rows, key=lambda row: position[row.machine]))
