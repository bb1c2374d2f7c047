import doctest
from pathlib import Path

import pytest

from evenload import structure

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["paper.md", "paper-method.md"])
def test_the_examples_run(page):
    outcome = doctest.testfile(str(DOCS / page), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_every_public_name_is_on_the_page():
    text = (DOCS / "paper.md").read_text(encoding="utf-8")
    assert [name for name in structure.__all__ if f"`{name}" not in text] == []
