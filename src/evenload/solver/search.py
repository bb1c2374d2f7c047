"""Chooses the windows to decide. One search serves all three objectives.

It always works at the corner that sets the bound. The corner itself is tried first, since it is usually the answer.
After repeated refutations the window grows by a doubling margin, but never so far as to hold a known schedule; so
every answer either moves the bound or shows a new schedule. A window that resists is put aside for a wider one, and
taken up again with twice the patience.
"""

from fractions import Fraction

from evenload.solver.budget import Budget, Stopped
from evenload.solver.decide import Decider
from evenload.solver.problem import Window
from evenload.solver.record import Corner, Record
from evenload.solver.refutation import Answer, Refutation
from evenload.solver.turns import Paused, Steps, finish, run_for
from evenload.solver.widen import Widener

_FIRST_PATIENCE = 30_000
_REFUTATIONS_BEFORE_LEAPS = 3
_MOST_PAUSED = 6
_MOST_WINDOWS = 2_000


class Search:
    def __init__(self, record: Record, budget: Budget) -> None:
        self._record, self._problem, self._budget = record, record.problem, budget
        self._decider = Decider(self._problem.packing, budget)
        self._widener = Widener(self._problem, self._decider.tightener, budget)
        self._paused: dict[Window, Steps[Answer | None]] = {}
        self._patience = _FIRST_PATIENCE + 30 * len(self._problem.packing.sizes)

    def run(self) -> None:
        record = self._record
        margin = Fraction(0)  # how far beyond the corner the next window reaches
        resisting: Fraction | None = None  # the widest margin that was put aside in this round
        refuted = found = 0  # answers of one kind in a row
        while not record.is_infeasible and record.distance != 0:
            if len(record.refuted) > _MOST_WINDOWS:
                raise Stopped("effort")
            corner = record.corner()
            limit = self._distance_to_schedules(corner)
            if limit is None:
                window = self._around(corner, margin) if resisting is None and refuted < 2 else Window()
            elif margin < limit:
                window = self._around(corner, margin)
            else:
                margin, window = limit, self._short_of_schedules(corner, limit)
            answer = self._probe(window)
            if isinstance(answer, Refutation):
                wider, proof = self._widener.widen(window, self._problem.within(window), answer)
                record.refute(wider, proof)
                refuted, found, resisting = refuted + 1, 0, None
                if refuted >= _REFUTATIONS_BEFORE_LEAPS or answer.weights is None and answer.proof is None:
                    margin = max(2 * margin, _reach(corner, wider), (limit or 0) / Fraction(4096))
            elif isinstance(answer, list):
                record.offer(answer)
                refuted, found = 0, found + 1
                limit = self._distance_to_schedules(corner) or Fraction(0)
                if resisting is not None:
                    margin = (resisting + limit) / 2
                elif window == Window():
                    margin = Fraction(0)
                else:  # usually only a few schedules are better still, so ask for any; now and then halve
                    margin = limit if found % 4 else limit / 2
            elif limit is None:
                resisting = margin if resisting is None else None
                self._patience += self._patience // 2
            elif margin >= limit or (resisting is not None and limit - margin < margin / 4):
                margin, resisting, self._patience = Fraction(0), None, 2 * self._patience
            else:
                resisting, margin = margin, (margin + limit) / 2 if margin else limit / 4

    def certify(self) -> None:
        """Spends a little more on proofs for the windows that exhaustive search refuted."""
        windows = [window for window, proof in self._record.refuted if proof is None]
        for window, proof in zip(windows, self._decider.certify(list(map(self._problem.within, windows))), strict=True):
            if proof:
                self._record.prove(window, proof)

    def _probe(self, window: Window) -> Answer | None:
        steps = self._paused.pop(window, None) or self._decider.decide(self._problem.within(window))
        answer = finish(run_for(steps, self._patience, self._budget))
        if answer is None:
            self._budget.spend(min(self._patience, 10**6))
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
