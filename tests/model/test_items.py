import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from evenload import InputError, Job, Machine


@pytest.mark.parametrize(
    ("given", "size"),
    [
        (0.1, Fraction(1, 10)),
        ("5/2", Fraction(5, 2)),
        ("1.5/0.5", 3),
        ("2e3", 2000),
        (1e22, 10**22),
        (Decimal("0.30"), Fraction(3, 10)),
        (np.float32(0.1), Fraction(1, 10)),
        (np.float64(0.1), Fraction(1, 10)),
        (np.int64(2**62), 2**62),
        pytest.param(10**1000, 10**1000, id="the longest"),
    ],
)
def test_numbers_are_read_exactly(given, size):
    assert Job(given).size == size
    assert type(Job(given).size.numerator) is int


@pytest.mark.parametrize("count", [2, 2.0, "2", "4/2", np.uint8(2)])
def test_a_count_may_be_spelt_in_any_way(count):
    assert (Job(1, count).count, type(Job(1, count).count)) == (2, int)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Job(-1), "size must not be negative, got -1"),
        (lambda: Job(float("nan")), "size must be a finite number, got 'nan'"),
        (lambda: Job(float("inf")), "size must be a finite number, got 'inf'"),
        (lambda: Job("1/0"), "size must be a finite number, got '1/0'"),
        (lambda: Job("ten"), "size must be a number, got 'ten'"),
        (lambda: Job(True), "size must be a number, got True"),
        (lambda: Job(None), "size must be a number, got None"),
        (lambda: Job("1e999999999"), "size has more than 1,000 digits"),
        (lambda: Job(1, 10**5000), "count has more than 1,000 digits"),
        (lambda: Job(1, 2.5), "count must be a whole number, got 2.5"),
        (lambda: Job(1, name=""), "name must be text that is not empty"),
        (lambda: Job(1, group=3), "group must be text that is not empty, got 3"),
        (lambda: Job(1, machines="fast"), "machines must be a list of machine names, got 'fast'"),
        (lambda: Machine(0), "speed must be greater than 0, got 0"),
        (lambda: Machine(preload=-0.5), "preload must not be negative, got -0.5"),
        (lambda: Machine(max_jobs=1.5), "max_jobs must be a whole number, got 1.5"),
        (lambda: Machine(min_load=3, max_load=2), "min_load (3) must not exceed max_load (2)"),
        (lambda: Machine(min_jobs=3, max_jobs=0), "min_jobs (3) must not exceed max_jobs (0)"),
    ],
)
def test_an_error_names_the_field_and_the_rule(build, message):
    with pytest.raises(InputError, match=re.escape(message)):
        build()
