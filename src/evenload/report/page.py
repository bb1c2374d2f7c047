"""A result as one self-contained HTML page, or its chart alone as SVG. The templates escape every value."""

from bisect import bisect
from fractions import Fraction
from itertools import accumulate
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from evenload.model import Result
from evenload.report.chart import lay_out
from evenload.report.text import number, percent, places_for, printable
from evenload.report.wording import JobLabels, gain, scope, verdict

_LINE = 70  # characters


def page_html(result: Result, baseline: Fraction | None) -> str:
    """`baseline` is the value of longest-first, where that gives a valid plan."""
    rows, labels = result.schedule or (), JobLabels(result.instance)
    loads, times = places_for(row.load for row in rows), places_for(row.time for row in rows)
    return _render(
        "page.html",
        result,
        tone="no" if result.status == "infeasible" else "yes" if verdict(result).is_final else "open",
        scope=scope(result.instance),
        figures=_figures(result, baseline),
        gain=None if baseline is None else gain(result, baseline),
        jobs_heading=labels.heading,
        rows=[
            {
                "machine": printable(row.machine),
                "numbers": (number(row.count), number(row.load, loads), number(row.time, times)),
                "jobs": (jobs := labels.listed(row)),
                "unfolded": _unfolded(jobs),
            }
            for row in rows
        ],
    )


def chart_svg(result: Result) -> str:
    """The result must have a schedule."""
    return _render("chart.svg", result)


def _unfolded(jobs: list[str]) -> int:
    """How many of a row's jobs show before the reader asks for the rest: all of a short list, a line of a long one."""
    ends = list(accumulate(len(job) + 2 for job in jobs))
    return len(jobs) if not jobs or ends[-1] <= 3 * _LINE else max(1, bisect(ends, _LINE))


def _figures(result: Result, baseline: Fraction | None) -> list[tuple[str, str]]:
    figures = {
        result.objective: result.value,
        "deadline": result.deadline,
        "proven bound": result.bound,
        "longest first": baseline,
    }
    shown = [(name, number(value)) for name, value in figures.items() if value is not None]
    if (gap := result.gap) is not None:
        shown.insert(2, ("gap", percent(gap)))
    return shown


def _render(template: str, result: Result, **values: Any) -> str:
    environment = Environment(
        loader=PackageLoader("evenload.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: round(value, 2) if type(value) is float else value,
    )
    chart = lay_out(result, result.schedule) if result.schedule else None
    return environment.get_template(template).render(verdict=verdict(result), chart=chart, **values)
