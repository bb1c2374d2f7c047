from fractions import Fraction
from random import Random

import pytest

from tests.stress.brute import optima, spans
from tests.stress.draw import instance_of
from tests.stress.judge import Judge
from tests.stress.tiny import check_tiny
from tests.stress.trial import trial


def test_brute_force_itself():
    jobs = [(3, 2), (2, 3)]
    assert optima(instance_of(jobs, [(1, 2)])) == {"makespan": 6, "cover": 6, "envy": 0}
    assert optima(instance_of(jobs, [(1, 1), (4, 1)])) == {"makespan": 2.5, "cover": 2.25, "envy": Fraction(1, 2)}
    assert optima(instance_of([(3, 2, {"group": "a"}), (2, 1)], [(1, 2)]))["makespan"] == 6
    assert optima(instance_of(jobs, [(1, 2, {"max_jobs": 2})]))["cover"] is None
    assert spans(instance_of(jobs, [(1, 2)]), deadline=7, max_idle=0) == []


@pytest.mark.parametrize("constrained", [False, True])
@pytest.mark.parametrize("first", range(0, 1500, 250))
def test_tiny_instances(first, constrained):
    for seed in range(first, first + 250):
        judge = Judge(effort=2_000_000)
        try:
            check_tiny(Random(seed), judge, constrained)
        except AssertionError as error:
            error.add_note(f"seed {seed}: {judge.calls[-1]}")
            raise


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_a_short_stress_run(first):
    for seed in range(first, first + 50):
        failure = trial(seed, effort=100_000).failure
        assert failure is None, f"seed {seed}: {failure}"
