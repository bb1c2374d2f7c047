"""What a result says, in the sentences that the terminal, the page and the workbook share."""

from fractions import Fraction
from typing import NamedTuple

from evenload.model import Instance, Result, Row
from evenload.model.numbers import as_text
from evenload.report.text import counted, number, percent, places_for, printable

_MEANING = {
    "makespan": "the last machine finishes at {}",
    "cover": "every machine is busy until at least {}",
    "envy": "the machines finish within {} of each other",
}
_STOPPED = {
    "time": "The time limit ended the search; --time-limit allows more.",
    "effort": "The search used up its effort.",
    "interrupt": "The search was interrupted.",
    "gap": "The search stopped because the gap is that small; --gap 0 asks for a proof.",
}


class Verdict(NamedTuple):
    """`headline` answers the question in a sentence, and `detail` says how sure that is."""

    headline: str
    detail: str
    is_final: bool = True  # no longer search could improve on it

    @property
    def text(self) -> str:
        return f"{self.headline} {self.detail}".strip()


def verdict(result: Result) -> Verdict:
    stopped = _STOPPED[result.stopped_by] if result.stopped_by else ""
    wanted = "meets the limits" if result.deadline is None else _deadline(result.deadline, result.max_idle)
    if result.status == "infeasible":
        reason = printable(result.reason or "this is proven").rstrip(".")
        return Verdict(f"Infeasible: no plan {wanted}.", f"{reason[0].upper()}{reason[1:]}.")
    if result.schedule is None:
        return Verdict(f"Undecided: no plan that {wanted} was found, and none was ruled out.", stopped, False)
    if result.objective == "fit" or result.value is None:
        last = max(row.time for row in result.schedule)
        return Verdict(f"Feasible: this plan {wanted}.", f"The last machine finishes at {number(last)}.")
    value = result.value
    meaning = _MEANING[result.objective].format(number(value))
    if result.status == "optimal":
        if result.objective == "envy" and not value:
            meaning = "all machines finish at the same time"
        exactly = as_text(value)
        is_rounded = (value * 10 ** places_for([value])).denominator > 1
        start = f"That is exactly {exactly}, and no" if is_rounded and len(exactly) <= 40 else "No"
        better = "greater" if result.objective == "cover" else "smaller"
        return Verdict(f"Optimal: {meaning}.", f"{start} plan has a {better} {result.objective}.")
    limit = ""
    if result.bound is not None and result.gap is not None:
        side = "above" if result.objective == "cover" else "below"
        bound, gap = number(result.bound), percent(result.gap)
        limit = f"No plan has its {result.objective} {side} {bound}; the gap is {gap}. "
        if abs(value - result.bound) * 10 ** places_for([value, result.bound]) < 1:  # they would look the same
            limit = f"The gap to the proven bound is {gap}. "
    return Verdict(f"Best found: {meaning}.", f"{limit}{stopped}".strip(), False)


def _deadline(deadline: Fraction, max_idle: Fraction | None) -> str:
    idle = "" if max_idle is None else f" with at most {number(max_idle)} idle on each machine"
    return f"finishes by {number(deadline)}{idle}"


def scope(instance: Instance) -> str:
    jobs = [job for job in instance.jobs if job.count]
    total, sizes = sum(job.count for job in jobs), len({job.size for job in jobs})
    machines = counted(sum(machine.count for machine in instance.machines), "machine")
    kinds = f" of {counted(sizes, 'size')}" if 2 * sizes <= total and total else ""
    return f"{counted(total, 'job')}{kinds} on {machines}"


def gain(result: Result, baseline: Fraction) -> str:
    """How the plan compares with `baseline`, the value that placing the longest jobs first gives."""
    assert result.value is not None
    saved = result.value - baseline if result.objective == "cover" else baseline - result.value
    if not saved:
        return "Placing the longest jobs first does just as well here."
    share = f" ({percent(abs(saved) / baseline)})" if baseline else ""
    outcome = f"{'better' if saved > 0 else 'worse'} by {number(abs(saved))}{share}"
    return f"Placing the longest jobs first gives {number(baseline)}; this plan is {outcome}."


def with_copies(copies: int, label: str) -> str:
    return label if copies == 1 else f"{number(copies)} × {label}"


class JobLabels:
    """Calls jobs by their names, or by their sizes where the names were only made up."""

    def __init__(self, instance: Instance) -> None:
        self.sizes = {job.name: job.size for job in instance.jobs}
        self.by_size = all(job.name == f"job{at}" for at, job in enumerate(instance.jobs, 1))
        self.heading = "job sizes on each" if self.by_size else "jobs on each"

    def label(self, name: str) -> str:
        return number(self.sizes[name]) if self.by_size else printable(name)

    def listed(self, row: Row) -> list[str]:
        """The row's jobs, largest first, as in "3 × small"."""
        copies: dict[str, int] = {}
        for name in sorted(row.jobs, key=self.sizes.__getitem__, reverse=True):
            label = self.label(name)
            copies[label] = copies.get(label, 0) + row.jobs[name]
        return [with_copies(count, label) for label, count in copies.items()]
