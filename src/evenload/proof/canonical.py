"""The instance as a certificate speaks of it: kinds of job and types of machine, in whole units and a fixed order."""

from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil, floor, gcd, lcm

from evenload.model import Instance, Job


@dataclass(frozen=True, slots=True)
class Kind:
    size: int
    slots: int  # how many jobs it counts as
    count: int


@dataclass(frozen=True, slots=True)
class Type:
    """A configuration is a choice of existing jobs, none of a barred kind, with load and slots within these limits."""

    count: int
    speed: Fraction
    preload: Fraction
    low: int
    high: int
    min_jobs: int
    max_jobs: int | None
    barred: frozenset[int]


class Canonical:
    def __init__(self, instance: Instance) -> None:
        machines = sorted((machine for machine in instance.machines if machine.count), key=lambda each: each.name)
        names = [machine.name for machine in machines]
        limited = any(machine.min_jobs or machine.max_jobs is not None for machine in machines)
        scale = lcm(*{job.size.denominator for job in instance.jobs})

        def scaled(job: Job) -> int:
            return job.size.numerator * (scale // job.size.denominator)

        def barred(*jobs: Job) -> tuple[str, ...]:
            lists = [job.machines for job in jobs if job.machines is not None]
            return tuple(name for name in names if any(name not in allowed for allowed in lists)) if lists else ()

        counts: Counter[tuple[int, int, tuple[str, ...]]] = Counter()
        groups: dict[str, list[Job]] = {}
        for job in instance.jobs:
            if job.count and job.group is None:
                counts[-scaled(job), 1, barred(job)] += job.count
            elif job.count and job.group is not None:
                groups.setdefault(job.group, []).append(job)
        for jobs in groups.values():
            slots = sum(job.count for job in jobs) if limited else 1
            counts[-sum(scaled(job) * job.count for job in jobs), slots, barred(*jobs)] += 1
        keys = sorted(counts)
        divisor = gcd(*(size for size, _, _ in keys)) or scale
        self.unit = Fraction(divisor, scale)
        self.kinds = [Kind(-key[0] // divisor, key[1], counts[key]) for key in keys]
        if not limited and all(size or len(excluded) < len(names) for size, _, excluded in keys):
            self.kinds = [kind for kind in self.kinds if kind.size]  # the others all have a place, and change nothing
        self.volume = sum(kind.size * kind.count for kind in self.kinds)
        restricted = [(index, key[2]) for index, key in enumerate(keys) if key[2]]
        alike: Counter[Type] = Counter()
        for machine in machines:
            low = ceil((machine.min_load or 0) / self.unit)
            high = self.volume if machine.max_load is None else min(self.volume, floor(machine.max_load / self.unit))
            kinds = frozenset(index for index, excluded in restricted if machine.name in excluded)
            alike[
                Type(0, machine.speed, machine.preload, low, high, machine.min_jobs or 0, machine.max_jobs, kinds)
            ] += machine.count
        self.types = [replace(each, count=count) for each, count in alike.items()]

    def between(self, after: Fraction | None, before: Fraction | None) -> list[Type]:
        """The types when every time is strictly between the two; None is no limit."""
        return [
            replace(
                each,
                low=each.low if after is None else max(each.low, floor(self._load(each, after)) + 1),
                high=each.high if before is None else min(each.high, ceil(self._load(each, before)) - 1),
            )
            for each in self.types
        ]

    def by_deadline(self, deadline: Fraction, max_idle: Fraction | None) -> list[Type]:
        return [
            replace(
                each,
                low=each.low
                if max_idle is None
                else max(each.low, ceil(self._load(each, deadline) - max_idle / self.unit)),
                high=min(each.high, floor(self._load(each, deadline))),
            )
            for each in self.types
        ]

    def _load(self, each: Type, time: Fraction) -> Fraction:
        return (time * each.speed - each.preload) / self.unit
