from dataclasses import replace
from random import Random

import pytest

from evenload import InputError
from evenload.structure import Balancing, Machines, cover_to_idle, makespan_to_idle
from tests.structure.brute import assert_equivalent, tight_problem


def one_sided(window):
    rng = Random(5)
    for _ in range(200):
        problem = tight_problem(rng, [(2, 9), (4, 14)], largest=6)
        yield Balancing(problem.sizes, problem.counts, [window(problem, kind) for kind in problem.machines])


def test_makespan_becomes_exact_windows():
    answers = []
    for problem in one_sided(lambda problem, kind: replace(kind, low=0)):
        idle = makespan_to_idle(problem)
        assert all(kind.low == kind.high for kind in idle.problem.machines)
        answers.append(assert_equivalent(problem, idle))
    assert 30 < sum(answers) < 170


def test_cover_becomes_narrow_windows():
    answers = []
    for problem in one_sided(lambda problem, kind: replace(kind, high=problem.volume)):
        idle = cover_to_idle(problem)
        assert all(kind.high - kind.low == max(problem.sizes) - 1 for kind in idle.problem.machines[:-1])
        answers.append(assert_equivalent(problem, idle))
    assert 30 < sum(answers) < 170


def test_too_little_capacity_is_a_no():
    assert makespan_to_idle(Balancing([3], [3], [Machines(2, 0, 4)])) is None


def test_each_needs_its_own_kind_of_window():
    problem = Balancing([3], [3], [Machines(2, 1, 8)])
    with pytest.raises(InputError, match="start at 0"):
        makespan_to_idle(problem)
    with pytest.raises(InputError, match="reach the volume"):
        cover_to_idle(problem)
