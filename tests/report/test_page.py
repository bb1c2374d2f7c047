"""The page and its chart."""

import re
from dataclasses import replace
from fractions import Fraction as F
from xml.etree import ElementTree

import pytest

from evenload import Job, Machine
from evenload.report.page import chart_svg, page_html
from tests.report.plans import MARKUP, long, plan, small


def elements(result, kind):
    return ElementTree.fromstring(chart_svg(result).encode()).findall(f".//*[@class='{kind}']")


def extents(result):
    """Where each bar begins and ends."""
    bars = [bar.findall("{*}rect") for bar in elements(result, "bar")]
    return [(float(bar[0].get("x")), float(bar[-1].get("x")) + float(bar[-1].get("width"))) for bar in bars if bar]


def test_bars_are_as_long_as_their_times_and_end_at_the_bound():
    (left, old), (_, new) = extents(small())
    assert (old - left) / (new - left) == pytest.approx(6 / (25 / 3), abs=1e-3)
    assert [float(line.get("x1")) for line in elements(small(), "mark")] == [pytest.approx(new, abs=0.05)]
    assert all(words in chart_svg(small()) for words in ("1,000 × old", "2 × large", "preload 4", "bound 8.333"))


@pytest.mark.parametrize(
    ("fields", "lines"),
    [({"objective": "envy"}, 2), ({"objective": "fit", "value": None, "bound": None, "deadline": F(99)}, 1)],
)
def test_other_questions_have_their_own_lines(fields, lines):
    assert len(elements(small(**fields), "mark")) == lines


def test_the_page_has_the_verdict_the_gain_and_the_table_and_needs_nothing_else():
    page = page_html(small(copies=10**18), F(10))
    assert "<h1>Optimal: the last machine finishes at 8.333.</h1>" in page
    assert "this plan is better by 1.667 (16.7%)" in page
    assert "<td>1,000,000,000,000,000,000</td><td>6</td><td>6.000</td><td>2 × small</td>" in page
    assert not re.search(r"<script|<link|src=|href=|url\(", page)


def test_five_thousand_rows_each_get_a_bar_on_one_screen():
    result = long(5000)
    assert len(elements(result, "bar")) == 5000
    assert float(ElementTree.fromstring(chart_svg(result)).get("height")) < 700
    assert page_html(result, None).count("<tr>") == 5001


def test_a_long_row_lists_every_job():
    jobs = [Job(1 + at, name=f"order {at}") for at in range(500)]
    page = page_html(plan(jobs, [Machine()], [("machine1", 1, {job.name: 1 for job in jobs})]), None)
    assert sorted(re.findall(r"order \d+", page.partition("<table>")[2])) == sorted(job.name for job in jobs)


@pytest.mark.parametrize("size", [0, F(1, 10**900), 10**900], ids=["zero", "tiny", "huge"])
def test_times_beyond_the_range_of_floats(size):
    result = plan([Job(size, 10**90)], [Machine()], [("machine1", 1, {"job1": 10**90})])
    assert all(800 < right < 920 for _, right in extents(result))
    assert "Optimal" in page_html(result, F(size))


def test_names_are_text_in_the_page_and_the_chart():
    result = small(job=MARKUP, machine="<i>&\x00")
    infeasible = replace(result, status="infeasible", schedule=None, value=None, bound=None, reason=f"job {MARKUP}")
    for text in (page_html(result, None), chart_svg(result), page_html(infeasible, None)):
        assert "&lt;script&gt;" in text
        assert not re.search("<script|<i>|[\x00\x1b\u202e\ud800]", text)
    assert "1,000 × <i>&\\x00" in list(ElementTree.fromstring(chart_svg(result)).itertext())
