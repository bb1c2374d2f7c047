"""Chooses the windows to decide. One search serves all three objectives.

It always works at the corner that sets the bound, with a window that reaches some margin beyond it, but never so far
as to hold a known schedule. So every answer either moves the bound or shows a new schedule.
"""

from fractions import Fraction

from evenload.solver.budget import Budget, Stopped
from evenload.solver.decide import Decider
from evenload.solver.problem import Window
from evenload.solver.record import Corner, Record
from evenload.solver.refutation import Answer, Refutation
from evenload.solver.stride import Stride
from evenload.solver.turns import Paused, Steps, finish, run_for
from evenload.solver.widen import Widener

_MOST_PAUSED = 6
_MOST_WINDOWS = 2_000


class Search:
    def __init__(self, record: Record, budget: Budget) -> None:
        self._record, self._problem, self._budget = record, record.problem, budget
        self._decider = Decider(self._problem.packing, budget)
        self._widener = Widener(self._problem, self._decider, budget)
        self._paused: dict[Window, Steps[Answer | None]] = {}

    def run(self) -> None:
        record, stride = self._record, Stride(fine=self._decider.is_fine)
        while not record.is_infeasible and record.distance != 0:
            if len(record.refuted) > _MOST_WINDOWS:
                raise Stopped("effort")
            corner = record.corner()
            limit = self._distance_to_schedules(corner)
            margin = stride.margin(limit)
            if limit is None and stride.wants_any_schedule:
                window = Window()
            elif limit is None or margin < limit:
                window = self._around(corner, margin)
            else:
                window = self._short_of_schedules(corner, limit)
            answer = self._probe(window, stride.patience(self._decider.first_patience))
            if isinstance(answer, Refutation):
                wider, proof = self._widener.widen(window, self._problem.within(window), answer)
                record.refute(wider, proof)
                stride.after_refutation(_reach(corner, wider), limit, leaps=answer.leaps)
            elif isinstance(answer, list):
                record.offer(answer)
                stride.after_schedule(
                    self._distance_to_schedules(record.corner()) or Fraction(0), is_first=limit is None
                )
            else:
                stride.after_pause(limit)

    def certify(self) -> None:
        """Spends a little more on proofs for the windows that exhaustive search refuted."""
        windows = [window for window, proof in self._record.refuted if proof is None]
        for window, proof in zip(windows, self._decider.certify(list(map(self._problem.within, windows))), strict=True):
            if proof:
                self._record.prove(window, proof)

    def _probe(self, window: Window, patience: int) -> Answer | None:
        steps = self._paused.pop(window, None) or self._decider.decide(self._problem.within(window))
        answer = finish(run_for(steps, patience, self._budget))
        if answer is None:
            self._budget.spend(min(patience, 10**6))
        if not isinstance(answer, Paused):
            return answer
        self._paused[window] = steps
        if len(self._paused) > _MOST_PAUSED:
            del self._paused[next(iter(self._paused))]
        return None

    def _distance_to_schedules(self, corner: Corner) -> Fraction | None:
        """The least margin with which the corner's window holds a known schedule."""
        first, last = corner
        return min(
            (
                max(first - least if first is not None else 0, most - last if last is not None else 0, Fraction(0))
                for least, most in self._record.spans
            ),
            default=None,
        )

    def _around(self, corner: Corner, margin: Fraction) -> Window:
        first, last = corner
        return Window(
            None if first is None else self._problem.time_before(first - margin),
            None if last is None else self._problem.time_after(last + margin),
        )

    def _short_of_schedules(self, corner: Corner, limit: Fraction) -> Window:
        """The widest window around the corner that holds no known schedule."""
        first, last = corner
        problem = self._problem
        return Window(
            None if first is None else problem.time_before(problem.time_after(first - limit)),
            None if last is None else problem.time_after(problem.time_before(last + limit)),
        )


def _reach(corner: Corner, window: Window) -> Fraction:
    """How far the window reaches past the corner, on its shorter side."""
    first, last = corner
    sides = [first - window.after] if first is not None and window.after is not None else []
    sides += [window.before - last] if last is not None and window.before is not None else []
    return min(sides, default=Fraction(0))
