from dataclasses import replace
from fractions import Fraction as F

import pytest

from evenload import Job, Machine
from evenload.report.text import number
from evenload.report.wording import JobLabels, gain, scope, verdict
from tests.report.plans import plan, small


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (F(1, 3), "0.3333"),
        (F("1234.5"), "1,234.5"),
        (F(10**7, 3), "3,333,333.33"),
        (10**18 + 1, "1,000,000,000,000,000,001"),
        (F(1, 3 * 10**12), "3.33333e-13"),
        (F(10**5000, 3), "3.33333e+4999"),
    ],
    ids=range(7),
)
def test_numbers_of_any_size(value, text):
    assert number(value) == text


NO_PLAN = {"schedule": None, "value": None, "bound": None}


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        ({}, "Optimal: the last machine finishes at 8.333. That is exactly 25/3, and no plan has a smaller makespan."),
        (
            {"objective": "cover", "value": F(2), "bound": F(2)},
            "Optimal: every machine is busy until at least 2. No plan has a greater cover.",
        ),
        (
            {"status": "feasible", "bound": F(8), "stopped_by": "time"},
            "Best found: the last machine finishes at 8.333. No plan has its makespan below 8; the gap is 5.6%."
            " The time limit ended the search; --time-limit allows more.",
        ),
        (
            {"status": "feasible", "value": F(6), "bound": F("5.9999999"), "stopped_by": "gap"},
            "Best found: the last machine finishes at 6. The gap to the proven bound is"
            " 0.0000017%. The search stopped because the gap is that small; --gap 0 asks for a proof.",
        ),
        (
            {**NO_PLAN, "status": "infeasible", "reason": "job 'large' fits no machine"},
            "Infeasible: no plan meets the limits. Job 'large' fits no machine.",
        ),
        (
            {**NO_PLAN, "objective": "fit", "status": "unknown", "deadline": F(8), "stopped_by": "interrupt"},
            "Undecided: no plan that finishes by 8 was found, and none was ruled out. The search was interrupted.",
        ),
        (
            {
                "objective": "fit",
                "status": "feasible",
                "value": None,
                "bound": None,
                "deadline": F(9),
                "max_idle": F(9),
            },
            "Feasible: this plan finishes by 9 with at most 9 idle on each machine."
            " The last machine finishes at 8.333.",
        ),
    ],
)
def test_the_verdict(fields, text):
    assert verdict(replace(small(), **fields)).text == text


def test_the_gain_over_longest_first():
    assert gain(small(value=F(8)), F(10)) == "Placing the longest jobs first gives 10; this plan is better by 2 (20%)."
    assert gain(small(objective="cover", value=F(8)), F(0)).endswith("better by 8.")
    assert "just as well" in gain(small(value=F(8)), F(8))


def test_jobs_without_names_are_called_by_their_sizes():
    result = plan([Job(3), Job(8), Job(3)], [Machine()], [("machine1", 1, {"job1": 1, "job2": 1, "job3": 1})])
    assert JobLabels(result.instance).listed(result.schedule[0]) == ["8", "2 × 3"]
    assert scope(result.instance) == "3 jobs on 1 machine"
