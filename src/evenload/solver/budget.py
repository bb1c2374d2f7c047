"""When to stop: by the clock, or by counted work so that a stopped run repeats."""

from time import monotonic

from evenload.model.result import Stop


class Stopped(Exception):
    """Unwinds a search. What it has found so far is in its `Record`."""

    def __init__(self, reason: Stop) -> None:
        self.reason = reason


class Budget:
    """Counts work in units of very roughly a microsecond. Only stopping looks at the clock."""

    def __init__(self, time_limit: float | None = None, effort: int | None = None) -> None:
        self.spent = 0
        self._start = monotonic()
        self._time_limit = time_limit
        self._effort = effort

    @property
    def seconds(self) -> float:
        return monotonic() - self._start

    def spend(self, work: int) -> None:
        """Books work, and raises `Stopped` once a limit is reached."""
        self.spent += work
        if self._effort is not None and self.spent > self._effort:
            raise Stopped("effort")
        if self._time_limit is not None and self.seconds >= self._time_limit:
            raise Stopped("time")
