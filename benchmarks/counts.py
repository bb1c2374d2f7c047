"""Multiplies all counts of the `plant` and `fleet` cases, of jobs and of machines, by 10^6 and by 10^100."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from time import perf_counter
from typing import NamedTuple

from benchmarks.running import CASES, Case, print_table, read_cases, with_peak_memory
from evenload import Instance, solve, verify
from evenload.model.result import OBJECTIVES

FAMILIES = ("plant", "fleet")
EXPONENTS = (6, 100)


class Run(NamedTuple):
    proven: bool
    checked: bool
    rows_a_type: float  # over job types + machine types
    seconds: float


def measure(cases: list[Case], factor: int, seconds: float) -> list[Run]:
    runs = []
    for case in [cases[0], *cases]:
        given = Instance.from_dict(case["instance"])
        jobs = [replace(job, count=job.count * factor) for job in given.jobs]
        machines = [replace(machine, count=machine.count * factor) for machine in given.machines]
        for objective in OBJECTIVES:
            start = perf_counter()
            result = solve(Instance(jobs, machines), objective=objective, time_limit=seconds, gap=0)
            took, verdict = perf_counter() - start, verify(result)
            proven = result.status == "optimal" and verdict.valid
            rows = len(result.schedule or ()) / (len(jobs) + len(machines))
            runs.append(Run(proven, proven and verdict.bound_checked, rows, took))
    return runs[len(OBJECTIVES) :]  # the first case runs twice, so that imports are not timed


def table(every: int, seconds: float) -> Iterator[list[object]]:
    for family in FAMILIES:
        cases = [case for case in read_cases(CASES / "hm.jsonl") if case["id"].startswith(family)][::every]
        totals = []
        for exponent in EXPONENTS:
            runs, megabytes = with_peak_memory(measure, cases, 10**exponent, seconds)
            proven, checked, rows, times = zip(*runs, strict=True)
            totals.append(sum(times))
            counted = [family, f"10^{exponent}", f"{sum(proven)} of {len(runs)}", sum(checked), f"{max(rows):.2f}"]
            yield [*counted, f"{totals[-1]:.2f} s", f"{totals[-1] / totals[0]:.2f}", f"{megabytes:.0f} MB"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.counts", description=__doc__)
    parser.add_argument("--seconds", type=float, default=10, help="for each case and objective")
    parser.add_argument("--every", type=int, default=1, help="only every Nth case")
    args = parser.parse_args()
    header = ["family", "counts times", "proven", "checked", "most rows a type", "total time", "ratio", "peak memory"]
    print_table(header, table(args.every, args.seconds))


if __name__ == "__main__":
    main()
