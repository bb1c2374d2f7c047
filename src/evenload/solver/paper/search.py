"""The paper's searches over time: a binary search for makespan and cover, and one for each anchor of envy.

We search among the times at which some machine has a whole load, so the search ends on the exact optimum. An anchor
first gets one probe that asks for less envy than the best so far, which rules out most anchors.
"""

from collections.abc import Callable
from fractions import Fraction

from evenload.model import Instance, Job, Machine
from evenload.solver.budget import Budget
from evenload.solver.paper.decision import probe
from evenload.solver.paper.scope import check_envy, check_packing
from evenload.solver.problem import Problem, Window
from evenload.solver.record import Record
from evenload.structure import anchors

_Span = tuple[Fraction, Fraction]
_Ask = Callable[[Window], _Span | None]


def optimise(record: Record, budget: Budget) -> None:
    """Runs until `record` holds an optimal plan, or knows that there is none."""
    problem = record.problem

    def ask(window: Window) -> _Span | None:
        plan = probe(problem.within(window), budget)
        if plan is None:
            record.refute(window)
            return None
        record.offer(plan)
        return problem.span(plan)

    if record.objective == "envy":
        check_envy(problem)
    elif record.objective == "cover":
        check_packing(problem.packing)  # its windows have no upper end
    if record.best is None and ask(Window()) is None:
        return
    assert record.best is not None
    if record.objective == "makespan":
        _pull_down(problem, ask, None, record.best.value)
    elif record.objective == "cover":
        _push_up(problem, ask, record.best.value, None)
    elif record.best.value:
        for anchor in _anchors(problem):
            if anchor <= problem.average:
                _pull_down(problem, ask, problem.time_before(anchor), anchor + record.best.value)
            else:
                _push_up(problem, ask, anchor - record.best.value, problem.time_after(anchor))
    if record.distance:
        record.conclude()


def _pull_down(problem: Problem, ask: _Ask, after: Fraction | None, last: Fraction) -> None:
    """Finds the least greatest time below `last`, among schedules whose times all come after `after`."""
    lowest, limit = problem.average, last
    while lowest < last:
        if span := ask(Window(after, limit)):
            last = span[1]
        else:
            lowest = limit
        limit = problem.time_after((lowest + last) / 2)


def _push_up(problem: Problem, ask: _Ask, first: Fraction, before: Fraction | None) -> None:
    """Finds the greatest least time above `first`, among schedules whose times all come before `before`."""
    highest, limit = problem.average, first
    while first < highest:
        if span := ask(Window(limit, before)):
            first = span[0]
        else:
            highest = limit
        limit = problem.time_before((first + highest) / 2)


def _anchors(problem: Problem) -> list[Fraction]:
    """Nearest the average first: those tend to have the least envy, and then the others need one probe each."""
    packing = problem.packing
    jobs = [Job(size, count) for size, count in zip(packing.sizes, packing.counts, strict=True) if size]
    machines = [Machine(kind.members[0].speed, kind.limits.machines) for kind in problem.types]
    times = [time * problem.unit for time in anchors(Instance(jobs, machines))]
    return sorted(times, key=lambda time: abs(time - problem.average))
