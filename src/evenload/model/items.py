"""Job types and machine types, validated as they are built."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from evenload.model.errors import InputError, shown
from evenload.model.numbers import Number, as_text, exact, non_negative, whole

_set = object.__setattr__


@dataclass(frozen=True, slots=True, init=False)
class Job:
    """`count` jobs of one size.

    `machines` names the machine types that may run them (default: all). All copies of all jobs with one `group`
    label share one machine. An `Instance` makes up a name where there is none.

    >>> Job(0.1, count=3).size
    Fraction(1, 10)
    """

    size: Fraction
    count: int
    name: str
    machines: tuple[str, ...] | None
    group: str | None

    def __init__(
        self,
        size: Number,
        count: Number = 1,
        *,
        name: str | None = None,
        machines: Iterable[str] | None = None,
        group: str | None = None,
    ) -> None:
        _set(self, "size", non_negative(size, "size"))
        _set(self, "count", whole(count, "count"))
        _set(self, "name", "" if name is None else _label(name, "name"))
        _set(self, "machines", None if machines is None else _machine_names(machines))
        _set(self, "group", None if group is None else _label(group, "group"))


@dataclass(frozen=True, slots=True, init=False)
class Machine:
    """`count` machines of one speed. Each one's time is (preload + load) / speed.

    The limits hold for each machine, and speak of the jobs that it gets: the preload does not count towards them.

    >>> Machine(speed="5/2", count=4).speed
    Fraction(5, 2)
    """

    speed: Fraction
    count: int
    name: str
    preload: Fraction
    min_load: Fraction | None
    max_load: Fraction | None
    min_jobs: int | None
    max_jobs: int | None

    def __init__(
        self,
        speed: Number = 1,
        count: Number = 1,
        *,
        name: str | None = None,
        preload: Number = 0,
        min_load: Number | None = None,
        max_load: Number | None = None,
        min_jobs: Number | None = None,
        max_jobs: Number | None = None,
    ) -> None:
        _set(self, "speed", exact(speed, "speed"))
        if self.speed.numerator <= 0:
            raise InputError(f"speed must be greater than 0, got {shown(speed)}")
        _set(self, "count", whole(count, "count"))
        _set(self, "name", "" if name is None else _label(name, "name"))
        _set(self, "preload", non_negative(preload, "preload"))
        _set(self, "min_load", None if min_load is None else non_negative(min_load, "min_load"))
        _set(self, "max_load", None if max_load is None else non_negative(max_load, "max_load"))
        _set(self, "min_jobs", None if min_jobs is None else whole(min_jobs, "min_jobs"))
        _set(self, "max_jobs", None if max_jobs is None else whole(max_jobs, "max_jobs"))
        for what, least, most in (("load", self.min_load, self.max_load), ("jobs", self.min_jobs, self.max_jobs)):
            if least is not None and most is not None and least > most:
                raise InputError(f"min_{what} ({as_text(least)}) must not exceed max_{what} ({as_text(most)})")


def _label(value: object, what: str) -> str:
    if not isinstance(value, str) or not value:
        raise InputError(f"{what} must be text that is not empty, got {shown(value)}")
    return str(value)


def _machine_names(names: object) -> tuple[str, ...]:
    if isinstance(names, str | bytes | dict) or not isinstance(names, Iterable):
        raise InputError(f"machines must be a list of machine names, got {shown(names)}")
    labels = [_label(name, "each name in machines") for name in names]
    return tuple(sorted(labels) if isinstance(names, set | frozenset) else dict.fromkeys(labels))
