"""Solves the makespan of random timings, as floats, on 64 machines of three speeds, with the default options."""

import argparse
from random import Random
from time import perf_counter

from benchmarks.running import peak_megabytes, print_table, with_peak_memory
from evenload import Instance, Job, Machine, solve, verify

MACHINES = (Machine(1, count=32), Machine(1.5, count=20), Machine(2.5, count=12))


def measure(jobs: int) -> list[object]:
    rng = Random(jobs)
    timings = [rng.lognormvariate(0, 1) for _ in range(jobs)]
    start = perf_counter()
    instance = Instance(map(Job, timings), MACHINES)
    built = perf_counter()
    result = solve(instance)
    solved = perf_counter()
    memory, verdict = f"{peak_megabytes():.0f} MB", verify(result)
    checked = "yes" if verdict.bound_checked else "schedule only" if verdict.valid else "WRONG"
    times = [f"{seconds:.2f} s" for seconds in (built - start, solved - built)]
    return [f"{jobs:,}", result.stopped_by or result.status, f"{float(result.gap or 0):.1e}", *times, memory, checked]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.timings", description=__doc__)
    parser.add_argument("jobs", nargs="*", type=int, default=[10**5, 10**6])
    measured = (with_peak_memory(measure, jobs) for jobs in parser.parse_args().jobs)
    header = ["jobs", "stopped by", "gap", "building", "solving", "peak memory", "verified", "peak with verify"]
    print_table(header, ([*row, f"{megabytes:.0f} MB"] for row, megabytes in measured))


if __name__ == "__main__":
    main()
