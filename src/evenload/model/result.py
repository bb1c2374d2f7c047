"""What a solve gives back: status, value, bound, schedule and certificate, together."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from evenload.model.instance import Instance
from evenload.model.numbers import as_text

Objective = Literal["makespan", "cover", "envy"]
Method = Literal["auto", "paper"]
Status = Literal["optimal", "feasible", "infeasible", "unknown"]
Stop = Literal["gap", "effort", "time", "interrupt"]

OBJECTIVES: tuple[Objective, ...] = ("makespan", "cover", "envy")
FORMAT = 1


class JobCounts(Mapping[str, int]):
    """A read-only mapping that, unlike a mapping proxy, can be hashed and pickled."""

    def __init__(self, counts: dict[str, int]) -> None:
        self._counts = counts

    def __getitem__(self, name: str) -> int:
        return self._counts[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    def __hash__(self) -> int:
        return hash(frozenset(self._counts.items()))

    def __repr__(self) -> str:
        return repr(self._counts)


@dataclass(frozen=True, slots=True, kw_only=True)
class Row:
    """`count` machines of one type, *each* with these jobs (name to number), this load and this time."""

    machine: str
    count: int
    load: Fraction
    time: Fraction
    jobs: Mapping[str, int]


@dataclass(frozen=True, slots=True, kw_only=True)
class Progress:
    """The best value and bound after `seconds`; either is None while there is none."""

    value: Fraction | None
    bound: Fraction | None
    seconds: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    """The answer of `solve` or `fit`. `reason` gives the cause of an `infeasible`, where there is a simple one."""

    objective: Objective | Literal["fit"]
    status: Status
    value: Fraction | None = None
    bound: Fraction | None = None
    stopped_by: Stop | None = None
    schedule: tuple[Row, ...] | None = field(default=None, repr=False)
    instance: Instance = field(repr=False)
    deadline: Fraction | None = field(default=None, repr=False)
    max_idle: Fraction | None = field(default=None, repr=False)
    reason: str | None = None
    _certificate: str = field(default="null", repr=False)  # JSON text, which nobody can alter

    @property
    def gap(self) -> Fraction | None:
        """|value − bound| over the average time; None without both."""
        if self.value is None or self.bound is None:
            return None
        return abs(self.value - self.bound) / self.instance._average_time if self.value != self.bound else Fraction(0)

    def to_dict(self) -> dict[str, Any]:
        """The JSON form. It holds the instance and the certificate, so `verify` needs nothing else."""
        question = {"deadline": _text(self.deadline), "max_idle": _text(self.max_idle)}
        return {
            "format": FORMAT,
            "objective": self.objective,
            **(question if self.objective == "fit" else {}),
            "status": self.status,
            "value": _text(self.value),
            "bound": _text(self.bound),
            "stopped_by": self.stopped_by,
            **({"reason": self.reason} if self.reason else {}),
            "schedule": None if self.schedule is None else [_row_dict(row) for row in self.schedule],
            "instance": self.instance.to_dict(),
            "certificate": json.loads(self._certificate),
        }


def _text(number: Fraction | None) -> str | None:
    return None if number is None else as_text(number)


def _row_dict(row: Row) -> dict[str, Any]:
    return {
        "machine": row.machine,
        "count": row.count,
        "load": as_text(row.load),
        "time": as_text(row.time),
        "jobs": dict(row.jobs),
    }
