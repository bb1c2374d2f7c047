"""The examples and the guides, run as they are written."""

import doctest
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
EXAMPLES = re.findall(r"^\$ evenload (.*)\n(.*)", (ROOT / "examples" / "README.md").read_text("utf-8"), re.MULTILINE)


@pytest.mark.parametrize(("command", "verdict"), EXAMPLES)
def test_an_example_gives_its_verdict_and_verifies(run, monkeypatch, command, verdict):
    monkeypatch.chdir(ROOT)
    assert verdict in run(command).out.splitlines()
    assert run("verify -", run(f"{command} --json").out).code == 0


def test_the_python_guide():
    outcome = doctest.testfile(str(ROOT / "docs" / "guide-python.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed
