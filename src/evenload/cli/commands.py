"""The commands. Each one reads, calls the library, and hands the answer over."""

import sys
from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import Path
from typing import get_args

import click

from evenload.cli.inputs import Inputs, takes_instance, takes_jobs
from evenload.cli.streams import Exit, emit, notify
from evenload.model import InputError
from evenload.model.errors import shown
from evenload.model.numbers import as_text
from evenload.model.result import OBJECTIVES, Method, Objective
from evenload.report.text import counted, number, printable

_PATH = click.Path(path_type=Path, readable=False)
_DEADLINE = click.option("--deadline", metavar="T", required=True, help="When every machine must be done.")
_MAX_IDLE = click.option("--max-idle", metavar="K", help="The most capacity that a machine may leave unused.")
_TIME_LIMIT = click.option("--time-limit", metavar="S", default="60", help="Seconds to search for.  [default: 60]")
_METHOD = click.option(
    "--method", type=click.Choice(get_args(Method)), default="auto", help="'paper' is the paper's own algorithm."
)
_JSON = click.option("--json", "as_json", is_flag=True, help="Print the exact result as JSON, not the table.")
_PLANS = click.option(
    "-o", "--output", "paths", type=_PATH, multiple=True, help="Also write a .json, .csv, .xlsx, .html or .svg file."
)


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="evenload", message="%(prog)s %(version)s")
def evenload() -> None:
    """Spread jobs over machines of unequal speed, and prove the plan best.

    JOBS is a CSV, TSV, xlsx, JSON or JUnit file, a list of numbers, or - for standard input.

    \b
      evenload solve jobs.csv --machines 4
      evenload solve jobs.csv machines.csv -o plan.html
    """


@evenload.command()
@takes_instance
@click.option("--objective", type=click.Choice(OBJECTIVES), default="makespan", show_default=True)
@_TIME_LIMIT
@click.option("--gap", metavar="G", help="Stop once the plan is within this share of the bound, such as 0.01.")
@_METHOD
@_JSON
@_PLANS
def solve(
    inputs: Inputs,
    objective: Objective,
    time_limit: str,
    gap: str | None,
    method: Method,
    as_json: bool,
    paths: tuple[Path, ...],
) -> Exit:
    """Find the best plan.

    The best has the earliest last finish (makespan), the latest first finish (cover), or the least time between
    the two (envy).
    """
    from evenload.cli.live import live_progress
    from evenload.cli.outputs import SUFFIXES, deliver
    from evenload.solver import api

    _check_targets(paths, SUFFIXES, inputs)
    seconds, share = inputs.seconds(time_limit), inputs.optional_amount(gap, "--gap")
    instance = inputs.instance()
    with live_progress(instance) as progress:
        result = api.solve(
            instance, objective=objective, time_limit=seconds, gap=share, method=method, progress=progress
        )
    return deliver(result, as_json, paths)


@evenload.command()
@takes_instance
@_DEADLINE
@_MAX_IDLE
@_TIME_LIMIT
@_METHOD
@_JSON
@_PLANS
def fit(
    inputs: Inputs,
    deadline: str,
    max_idle: str | None,
    time_limit: str,
    method: Method,
    as_json: bool,
    paths: tuple[Path, ...],
) -> Exit:
    """Meet a deadline, or prove that no plan does."""
    from evenload.cli.outputs import SUFFIXES, deliver
    from evenload.solver import api

    _check_targets(paths, SUFFIXES, inputs)
    time, idle = inputs.amount(deadline, "--deadline"), inputs.optional_amount(max_idle, "--max-idle")
    seconds = inputs.seconds(time_limit)
    return deliver(api.fit(inputs.instance(), time, max_idle=idle, time_limit=seconds, method=method), as_json, paths)


@evenload.command()
@click.argument("result_file", metavar="RESULT.json")
def verify(result_file: str) -> Exit:
    """Check a saved result, trusting none of it."""
    from evenload import proof
    from evenload.io.reading import read_result

    source, document = read_result(result_file, notify)
    try:
        verdict = proof.verify(document)
    except InputError as error:
        raise source.error(error) from None
    emit(f"{printable(verdict.message)}\n")
    return Exit.REFUTED if not verdict.valid else Exit.DONE if verdict.bound_checked else Exit.UNDECIDED


@evenload.command()
@takes_jobs
@click.option("--index", metavar="I", type=int, required=True, help="Which shard to print, counting from 1.")
@click.option("--tests", metavar="FILE", help="The tests that exist now, one a line. New ones get the median time.")
@click.option("--by-file", is_flag=True, help="Keep together the tests whose names agree up to the first '::'.")
def shard(inputs: Inputs, index: int, tests: str | None, by_file: bool) -> Exit:
    """Print one CI worker's share of the tests.

    JOBS holds their timings. Every worker gets the same split, on any hardware and from any order of the input.
    """
    from evenload.io.reading import read_jobs, read_test_list
    from evenload.solver import shard as sharding

    if (machines := inputs.machines_from_flags()) is None:
        raise InputError("say how many shards there are, with --machines N or --speeds 1,1.5,2")
    shards = sum(machine.count for machine in machines)
    if not 1 <= index <= shards:
        raise InputError(f"--index counts from 1 to {number(shards)}, got {index}")
    if tests == inputs.jobs_file == "-":
        raise InputError("only one of the files can be standard input")
    source, jobs, _ = read_jobs(inputs.jobs_file, replace(inputs.choices, any_order=True), notify)
    if not all(job.name for job in jobs):
        raise source.error("every job needs a name, since a shard is a list of names")
    timings = sharding.current_timings(jobs, None if tests is None else read_test_list(tests, notify))
    if timings.new or timings.stale:
        source.note(
            f"{counted(timings.new, 'new test')} given the median, {counted(timings.stale, 'stale one')} dropped"
        )
    if broken := next((test.name for test in timings.tests if len(f"{test.name}.".splitlines()) > 1), None):
        raise source.error(f"the name {shown(broken)} has a line break, so it cannot be printed on one line")
    names, time = sharding.shard(timings.tests, machines, index - 1, by_file=by_file)
    lines = "".join(f"{printable(name) if sys.stdout.isatty() else name}\n" for name in names)
    emit(lines.encode(errors="backslashreplace"))
    outcome = f"taking {number(time)}" if names else "so skip the run: most runners take no names to mean all"
    notify(f"Shard {index} of {number(shards)} has {len(names):,} of {counted(len(timings.tests), 'test')}, {outcome}")
    return Exit.DONE


@evenload.command()
@takes_instance
@_DEADLINE
@_MAX_IDLE
@click.option("--json", "as_json", is_flag=True, help="Print the small instance, and the notes on standard error.")
@click.option("-o", "--output", "path", type=_PATH, help="Write the small instance to this .json file.")
def reduce(inputs: Inputs, deadline: str, max_idle: str | None, as_json: bool, path: Path | None) -> Exit:
    """Shrink a deadline question to a small equivalent one."""
    from evenload.cli.outputs import save
    from evenload.io.writing import json_text
    from evenload.solver.paper.commands import reduce_instance

    _check_targets([path] if path else [], [".json"], inputs)
    time, idle = inputs.amount(deadline, "--deadline"), inputs.optional_amount(max_idle, "--max-idle")
    reduced = reduce_instance(inputs.instance(), time, idle)
    for note in reduced.notes:
        if as_json:
            notify(note)
        else:
            emit(f"{printable(note)}\n")
    if reduced.instance is None:
        return Exit.REFUTED
    text = json_text(reduced.instance.to_dict())
    if as_json:
        emit(text)
    if path:
        save(path, text)
    hint = "" if path or as_json else "; -o small.json writes it"
    notify(f"The small instance fits by --deadline {as_text(reduced.deadline)} exactly if the answer is yes{hint}")
    return Exit.DONE


@evenload.command()
@takes_instance
@_DEADLINE
@_MAX_IDLE
@click.option("-o", "--output", "path", type=_PATH, required=True, help="The .mps or .lp file to write.")
def export(inputs: Inputs, deadline: str, max_idle: str | None, path: Path) -> Exit:
    """Write a deadline question as an integer program."""
    from evenload.cli.outputs import save
    from evenload.io.programs import program_text
    from evenload.solver.paper.commands import conf_ilp

    _check_targets([path], [".mps", ".lp"], inputs)
    time, idle = inputs.amount(deadline, "--deadline"), inputs.optional_amount(max_idle, "--max-idle")
    save(path, program_text(conf_ilp(inputs.instance(), time, idle), path.suffix.lower()))
    return Exit.DONE


def _check_targets(paths: Iterable[Path], suffixes: Collection[str], inputs: Inputs) -> None:
    from evenload.io.writing import check_target

    for path in paths:
        check_target(path, suffixes, inputs.files)
