from fractions import Fraction
from random import Random

import pytest

from evenload import InputError, Instance, Job, Machine
from evenload.structure import anchors, average_time, normalize
from tests.structure.brute import is_feasible, spans


def instances(number):
    rng = Random(6)
    for _ in range(number):
        jobs = [Job(size, rng.randint(1, 4)) for size in rng.sample(range(1, 8), 2)]
        yield Instance(jobs, [Machine(Fraction(rng.randint(1, 12), 2), count) for count in (1, rng.randint(1, 2))])


def test_normalization_keeps_the_answer():
    rng, answers = Random(7), []
    for instance in instances(300):
        found = spans(instance)
        first, last = min(found, key=lambda span: span[1] - span[0])
        earliest = max(0, first + Fraction(rng.randint(-1, 1), 9))
        deadline = last + Fraction(rng.randint(-1, 1), 9)
        answers.append(any(earliest <= first and last <= deadline for first, last in found))
        assert is_feasible(normalize(instance, earliest=earliest, deadline=deadline)) == answers[-1]
        assert is_feasible(normalize(instance, earliest=earliest)) == any(earliest <= first for first, _ in found)
    assert 60 < sum(answers) < 240


def test_windows_are_rounded_inwards_and_capped():
    instance = Instance([Job(3, count=9)], [Machine(2.5), Machine(10**9)])
    windows = normalize(instance, deadline=3, max_idle=1.25).machines
    assert [(kind.low, kind.high) for kind in windows] == [(7, 7), (28, 27)]


def test_the_average_lies_between_the_extremes():
    for instance in instances(100):
        average = average_time(instance)
        assert all(first < average < last or first == average == last for first, last in spans(instance))


def test_some_schedule_of_least_envy_has_an_anchor():
    for instance in instances(300):
        found, times = spans(instance), anchors(instance)
        assert min(last - first for first, last in found if first in times or last in times) == min(
            last - first for first, last in found
        )


def test_anchors_are_few_at_any_speed():
    assert len(anchors(Instance([Job(7, count=10**30)], [Machine(10**20 + 1), Machine(3, count=10**18)]))) == 2 * 14


@pytest.mark.parametrize(
    ("instance", "options", "message"),
    [
        (Instance([Job(0.5)], [Machine()]), {}, "whole size"),
        (Instance([Job(1, group="a")], [Machine()]), {}, "no group"),
        (Instance([Job(1)], [Machine(max_jobs=0)]), {}, "no limits"),
        (Instance([], [Machine()]), {}, "at least one"),
        (Instance([Job(1)], [Machine()]), {"max_idle": 1}, "needs a deadline"),
        (Instance([Job(1)], [Machine()]), {"deadline": -1}, "must not be negative"),
        ({}, {}, "must be an Instance"),
    ],
)
def test_bad_arguments(instance, options, message):
    with pytest.raises(InputError, match=message):
        normalize(instance, **options)
