import pytest

from evenload import InputError, Instance, Job, Machine
from evenload.model.equal_counts import with_equal_counts


def limits(jobs, *machines):
    instance = with_equal_counts(Instance([Job(1, jobs - 1), Job(0)], machines))
    return [(machine.min_jobs, machine.max_jobs) for machine in instance.machines]


def test_counts_differ_by_at_most_one():
    assert limits(12, Machine(count=3), Machine(2)) == [(3, 3), (3, 3)]
    assert limits(10**30, Machine(count=3)) == [(10**30 // 3, 10**30 // 3 + 1)]
    assert limits(2, Machine(count=5)) == [(0, 1)]


def test_a_machine_keeps_its_own_limits():
    assert limits(7, Machine(max_jobs=3), Machine(min_jobs=4), Machine(count=0, max_jobs=0)) == [
        (3, 3),
        (4, 4),
        (None, 0),
    ]
    with pytest.raises(InputError, match="each machine 3 or 4 jobs, against max_jobs of 'machine1'"):
        limits(7, Machine(max_jobs=2), Machine())
