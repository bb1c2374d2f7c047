from random import Random

import pytest

from evenload import InputError
from evenload.structure import Balancing, Machines, large_machines, preassign, proximity, regular_schedule
from tests.structure.brute import assert_equivalent, load, tight_problem


def large_problems(number):
    rng = Random(3)
    for _ in range(number):
        largest = rng.choice([3, 3, 4])
        capacities = [(2 * largest**2, 48)] * 2
        problem = tight_problem(rng, capacities, widths=(0, 0, 0, 1, 3, 12), largest=largest)
        assert all(large_machines(problem))
        yield problem


def check_proximity():
    reductions = [(problem, preassign(problem)) for problem in large_problems(120)]
    answers = [assert_equivalent(problem, reduction) for problem, reduction in reductions]
    assert 10 < sum(answers) < 110
    assert sum(reduction.problem.volume < problem.volume for problem, reduction in reductions) > 100


def test_preassigning_is_equivalent():
    check_proximity()


def test_the_margin_is_needed(monkeypatch):
    monkeypatch.setattr(proximity, "margin", lambda sizes, idle: 0)
    with pytest.raises(AssertionError, match="Balancing"):
        check_proximity()


def test_large_machines_have_a_regular_schedule():
    for problem in large_problems(300):
        shares, largest = regular_schedule(problem), max(problem.sizes)
        pairs = list(zip(problem.machines, shares, strict=True))
        assert all(load(problem.sizes, share) <= kind.high for kind, share in pairs)
        for job, count in enumerate(problem.counts):
            numbers = [share[job] for share in shares]
            assert min(numbers) >= largest or 0 <= min(numbers) <= max(numbers) <= largest
            assert sum(kind.count * share[job] for kind, share in pairs) == count


def test_what_is_left_is_polynomial_in_the_largest_size():
    machines = [Machines(10**18, 10**30 - 2, 10**30), Machines(3, 10**50 - 2, 10**50)]
    volume = sum(kind.count * (kind.high - 1) for kind in machines)
    problem = Balancing([5, 7, 1], [volume // 10, volume // 14, volume - volume // 10 * 5 - volume // 14 * 7], machines)
    assert max(kind.high for kind in preassign(problem).problem.machines) <= (7 + 2 + 1) * (5 + 7 + 1) + 2


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (Balancing([3], [5], [Machines(1, 0, 12), Machines(1, 0, 3)]), r"machines\[1\] is too small"),
        (Balancing([3], [9], [Machines(2, 0, 12)]), "load 27 exceeds the capacity 24"),
        (Balancing([3], [9], [Machines(2, 0, 99, frozenset([0]))]), "barred"),
        ("jobs.csv", "must be a Balancing"),
    ],
)
def test_it_says_why_there_is_no_regular_schedule(problem, message):
    with pytest.raises(InputError, match=message):
        regular_schedule(problem)
