from itertools import islice, product
from random import Random

from evenload.structure import Balancing, Machines, kernels
from evenload.structure.kernel import _splits
from tests.structure.brute import assert_solves, find_schedule, is_feasible, tight_problem


def test_some_kernel_is_feasible_exactly_if_the_problem_is():
    rng, answers = Random(4), []
    for _ in range(150):
        problem = tight_problem(rng, [(2, 9), (2, 12), (18, 40)], largest=3)
        distinct = {}
        for kernel in kernels(problem):
            if kernel.problem not in distinct:
                distinct[kernel.problem] = schedule = find_schedule(kernel.problem)
                if schedule is not None:
                    assert_solves(problem, kernel.lift(schedule))
                    break
        answers.append(is_feasible(problem))
        assert any(distinct.values()) == answers[-1]
    assert 30 < sum(answers) < 130


def test_splits_come_once_each_and_nearest_first():
    centre = (1, 4, 0)
    splits = list(_splits(Balancing([1, 2, 3], [3, 5, 2], [Machines(1, 0, 9)]), centre))
    assert sorted(splits) == list(product(range(4), range(6), range(3)))
    distances = [max(abs(one - other) for one, other in zip(split, centre, strict=True)) for split in splits]
    assert distances == sorted(distances)


def test_kernels_are_lazy_and_small():
    machines = [Machines(10**18, 11, 11), Machines(3, 10**19, 10**19)]
    for kernel in islice(kernels(Balancing([3, 5], [7 * 10**18, 4 * 10**18], machines)), 50):
        assert kernel.problem.machines[0] == machines[0]
        assert kernel.problem.machines[1].high < 4 * 5**2


def test_one_kind_of_machine_has_one_kernel():
    for machines in (Machines(10**9, 5, 5), Machines(5, 10**9, 10**9)):
        assert len(list(kernels(Balancing([2, 3], [10**9, 10**9], [machines])))) == 1


def test_there_is_none_where_the_lp_says_no():
    assert list(kernels(Balancing([2, 3], [10**9, 10**9], [Machines(10**9, 4, 4), Machines(1, 10**9, 10**9)]))) == []
