import io
from pathlib import Path
from typing import NamedTuple

import pytest

from evenload.cli import main


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder that holds jobs.csv: sizes 4 to 8, which two machines can share evenly."""
    monkeypatch.chdir(tmp_path)
    Path("jobs.csv").write_text("name,size\na,4\nb,5\nc,6\nd,7\ne,8\n")

    def run(line: str, stdin: str = "") -> Outcome:
        with monkeypatch.context() as patch:
            patch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
            return Outcome(main(line.split()), *capsys.readouterr())

    return run
