from fractions import Fraction
from random import Random

import pytest

from evenload import InputError, Instance, Job, Machine
from evenload.solver.paper.commands import conf_ilp, reduce_instance
from evenload.structure import Balancing, Machines
from tests.structure.brute import is_feasible

HUGE = 10**18


def fits(instance, deadline, max_idle=None):
    """Brute force, for sizes that are whole in halves."""
    machines = []
    for machine in instance.machines:
        capacity = deadline * machine.speed - machine.preload
        low = max(machine.min_load or 0, 0 if max_idle is None else capacity - max_idle)
        barred = [at for at, job in enumerate(instance.jobs) if machine.name not in (job.machines or [machine.name])]
        barred += [at for at, job in enumerate(instance.jobs) if job.machines == ()]
        machines.append(Machines(machine.count, -(-2 * low // 1), 2 * capacity // 1, frozenset(barred)))
    sizes = [int(2 * job.size) for job in instance.jobs]
    return is_feasible(Balancing(sizes, [job.count for job in instance.jobs], machines))


def test_the_reduced_instance_is_equivalent():
    rng, answers, preassigned = Random(15), [], 0
    for _ in range(200):
        sizes, eligible = rng.sample([0.5, 1, 1.5], 2), rng.choice([None, None, None, ["fast"]])
        jobs = [Job(sizes[0], rng.randint(1, 30), machines=eligible), Job(sizes[1], rng.choice([1, 2, 25]))]
        instance = Instance(jobs, [Machine(rng.choice([0.1, 1, 2]), preload=0), Machine(2, 2, name="fast")])
        deadline = instance._average_time + Fraction(rng.randint(0, 4), 16)
        max_idle = rng.choice([None, None, Fraction(1, 2), Fraction(1)])
        reduced = reduce_instance(instance, deadline, max_idle)
        answers.append(fits(instance, deadline, max_idle))
        assert (reduced.instance is not None and fits(reduced.instance, reduced.deadline)) == answers[-1]
        preassigned += any("preassigned" in note for note in reduced.notes)
    assert 40 < sum(answers) < 160 and preassigned > 10


def test_large_machines_are_preassigned():
    jobs = [Job(3, HUGE, name="short"), Job(5, HUGE, name="long"), Job(0, name="empty")]
    reduced = reduce_instance(Instance(jobs, [Machine(HUGE, 2, name="press")]), Fraction(4), None)
    assert reduced.notes == (
        "Each machine 'press' is preassigned 499999999999999995 x long, 499999999999999995 x short,"
        " and the rest of it becomes 1 x part1 + 1 x part2.",
        "part1: 2 in all, each with a load from 0 to 25.",
        "part2: 2 in all, each with a load from 0 to 15.",
        "Jobs of size 0 are left out: they go on any machine that they may use.",
    )
    assert [(job.name, job.count) for job in reduced.instance.jobs] == [("long", 10), ("short", 10)]


def test_both_kinds_of_machine_are_only_compressed():
    instance = Instance([Job(3, HUGE), Job(5, HUGE)], [Machine(HUGE, 2), Machine(1, HUGE)])
    reduced = reduce_instance(instance, Fraction(4), None)
    assert [job.count for job in reduced.instance.jobs] == [HUGE, HUGE]
    assert max(machine.speed for machine in reduced.instance.machines) <= 3 * 15


@pytest.mark.parametrize(
    ("instance", "cause"),
    [
        (Instance([Job(3, 3)], [Machine(4)]), "total capacity"),
        (Instance([Job(1)], [Machine(4), Machine(preload=9)]), "no load that it may take"),
    ],
)
def test_a_plain_no_leaves_no_instance(instance, cause):
    reduced = reduce_instance(instance, Fraction(2), None)
    assert reduced.instance is None and cause in reduced.notes[0]


def test_refusals():
    with pytest.raises(InputError, match="number of jobs"):
        reduce_instance(Instance([Job(1)], [Machine(max_jobs=1)]), Fraction(1), None)
    with pytest.raises(InputError, match="too large"):
        conf_ilp(Instance([Job(size, 999) for size in range(90, 99)], [Machine(9999, 99)]), Fraction(1), None)
