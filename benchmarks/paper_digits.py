"""Times `method="paper"` against the digits in the counts, from 10 to 10^100, and draws docs/images/paper-digits.svg.

Each point is the median of three seeded instances with the sizes 3, 5 and 7. The table goes to standard output.
"""

from pathlib import Path
from random import Random
from statistics import median
from time import process_time

from matplotlib import rc_context
from matplotlib.figure import Figure

from evenload import Instance, Job, Machine, solve

EXPONENTS = (1, 10, 20, 40, 60, 80, 100)
FAMILIES = ("small", "large", "both")
OBJECTIVES = ("makespan", "cover", "envy")
SIZES = (3, 5, 7)
PLOT = Path(__file__).parents[1] / "docs" / "images" / "paper-digits.svg"


def instance(family: str, scale: int, seed: int) -> Instance:
    """About `scale` small machines, a few machines of about 50·`scale` times the speed, or both."""
    rng = Random(seed)
    small = [Machine(speed, rng.randint(scale, 3 * scale)) for speed in (4, 5)]
    large = [Machine(rng.randint(30 * scale, 80 * scale), count) for count in (2, 3)]
    machines = {"small": small, "large": large, "both": small + large[:1]}[family]
    share = int(sum(machine.speed * machine.count for machine in machines))
    return Instance([Job(size, rng.randint(share, share * 3 // 2) // size) for size in SIZES], machines)


def seconds(case: Instance, objective: str) -> float:
    start = process_time()
    result = solve(case, objective=objective, method="paper", gap=0)
    if result.status != "optimal":
        raise SystemExit(f"not proven: {objective} of {case}")
    return process_time() - start


def main() -> None:
    figure = Figure(figsize=(9, 3), layout="constrained")
    print("| machines | objective |", " | ".join(f"10^{exponent}" for exponent in EXPONENTS), "|")
    print("| --- " * (2 + len(EXPONENTS)) + "|")
    for family, axes in zip(FAMILIES, figure.subplots(1, len(FAMILIES)), strict=True):
        cases = [[instance(family, 10**exponent, seed) for seed in range(3)] for exponent in EXPONENTS]
        for objective, marker in zip(OBJECTIVES, "os^", strict=True):
            times = [median(seconds(case, objective) for case in alike) for alike in cases]
            print(f"| {family} | {objective} |", " | ".join(f"{time:.3f}" for time in times), "|", flush=True)
            axes.plot(EXPONENTS, times, marker=marker, label=objective)
        title = "small and large machines" if family == "both" else f"{family} machines"
        axes.set(title=title, xlabel="digits in the counts", ylabel="seconds", ylim=(0, None))
    figure.axes[-1].legend(frameon=False)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "evenload"}):
        figure.savefig(PLOT, metadata={"Date": None})


if __name__ == "__main__":
    main()
