import io

from rich.console import Console

from evenload import Job, Machine
from evenload.report.terminal import print_result
from tests.report.plans import MARKUP, long, plan, small


def printed(result, width=100, encoding="utf-8"):
    file = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    print_result(result, Console(file=file, width=width, color_system=None))
    file.seek(0)
    return file.read()


def test_the_table():
    assert printed(small()).splitlines() == [
        "2,004 jobs of 2 sizes on 1,002 machines",
        "",
        "machine  count  load   time  jobs on each",
        "old      1,000     6  6.000  2 × small",
        "old          1     0  0.000  -",
        "new          1    21  8.333  2 × large, 2 × small",
        "",
        "Optimal: the last machine finishes at 8.333.",
        "That is exactly 25/3, and no plan has a smaller makespan.",
    ]
    assert "2 x large" in printed(small(), encoding="ascii")


def test_a_long_table_is_cut_short_with_a_hint():
    text = printed(long(5000))
    assert text.count("press") == 30
    assert "... and 4,970 more rows. -o plan.html" in text


def test_a_long_row_is_cut_to_the_width_and_its_numbers_are_not():
    jobs = [Job(10**15, name=f"order {at}") for at in range(100)]
    text = printed(plan(jobs, [Machine()], [("machine1", 1, {job.name: 1 for job in jobs})]), width=100)
    assert max(map(len, text.splitlines())) <= 100
    assert "100,000,000,000,000,000  order 0, order 1 and 98 more" in text
    assert "has the whole plan" in text


def test_names_are_neither_markup_nor_control_codes():
    text = printed(small(job=MARKUP, machine="[b]\x1b[0m\n"), width=200)
    assert "[red]\\x1b[2J\\u202e\\ud800" in text
    assert "[b]\\x1b[0m\\n" in text
    assert "\x1b" not in text
