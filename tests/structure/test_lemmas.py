from itertools import product
from math import lcm

import pytest

from evenload import InputError
from evenload.structure import cut, exchange
from tests.structure.brute import load

SIZES = [(1,), (5,), (2, 3), (4, 6), (3, 3), (2, 3, 4), (2, 5, 6)]


def is_part(part, jobs):
    return all(0 <= some <= number for some, number in zip(part, jobs, strict=True))


@pytest.mark.parametrize("sizes", SIZES)
def test_every_heavy_configuration_has_a_block(sizes):
    block = lcm(*sizes)
    for jobs in product(range(17), repeat=len(sizes)):
        if load(sizes, jobs) >= len(sizes) * block:
            part = cut(sizes, jobs)
            assert is_part(part, jobs) and load(sizes, part) == block


@pytest.mark.parametrize("sizes", SIZES)
def test_enough_jobs_can_be_exchanged(sizes):
    for size, jobs in product(sizes, product(range(7), repeat=len(sizes))):
        if sum(jobs) >= size:
            part = exchange(sizes, jobs, size)
            assert is_part(part, jobs) and load(sizes, part) in range(size, size * max(sizes) + 1, size)


def test_the_work_does_not_follow_the_counts():
    assert cut([4, 6], [10**100, 1]) == (3, 0)
    assert exchange([3, 7], [10**100, 10**100], 7) == (7, 0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cut([4, 6], [2, 1]), "at least 15"),
        (lambda: cut([4, 6], [2]), "one entry for each"),
        (lambda: cut([], []), "must not be empty"),
        (lambda: cut([0], [1]), "at least 1"),
        (lambda: cut(4, [1]), "list of ints"),
        (lambda: exchange([4, 6], [2, 1], 4), "at least 4 jobs, got 3"),
        (lambda: exchange([4, 6], [2, 1], 1.5), "size must be an int"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(InputError, match=message):
        call()
