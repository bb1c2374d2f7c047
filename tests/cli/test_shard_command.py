import json
import os
import re
import subprocess
import sys
from itertools import permutations
from pathlib import Path

import pytest

GUIDE = Path(__file__).parents[2] / "docs" / "guide-ci.md"

SUITE = """
import pytest

@pytest.mark.parametrize("word", ["a b", "c::d", "[é]", "$HOME", "'"])
def test_word(word, request):
    with open("ran.log", "a", encoding="utf-8") as log:
        print(request.node.nodeid, file=log)
"""


def test_one_name_a_line(run):
    shards = [run(f"shard jobs.csv --machines 2 --index {index}") for index in (1, 2)]
    assert sorted(shard.out for shard in shards) == ["a\nb\nc\n", "d\ne\n"]
    assert "of 5 tests, taking 15" in shards[0].err


@pytest.mark.parametrize(
    ("rows", "flag", "names"),
    [
        (["a,1", "b,2", "total,9"], "", "a b total"),
        (["a,1", "b,2", "sum,1", "total,4"], "", "a b sum"),
        (["a,1", "b,2", "grid total,3"], "", "a b grid total"),
        (["a,5", "sum,5"], "", "a sum"),
        (["t/a,1", "t/b,2", "t,7"], "", "t/a t/b"),
        (["a,1", "b,2", "c,3"], "--total-row drop", "a b c"),
        (["a,1", "b,2", ",3"], "--total-row drop", "a b"),
    ],
)
def test_no_row_is_a_total_because_of_its_place(run, rows, flag, names):
    for order in permutations(rows):
        outcome = run(f"shard - --machines 1 --index 1 {flag}", "\n".join(["name,seconds", *order]))
        assert outcome.out.split() == names.split()


def test_the_current_tests_by_file(run):
    Path("times.json").write_text(json.dumps({"a.py::x": 1, "a.py::y": 1, "gone.py::z": 9}))
    line = "shard times.json --tests - --by-file --machines 3 --index"
    shards = [run(f"{line} {index}", "b.py::new\na.py::y\na.py::x\n") for index in (1, 2, 3)]
    assert [shard.out for shard in shards] == ["a.py::x\na.py::y\n", "b.py::new\n", ""]
    assert "1 new test given the median, 1 stale one dropped" in shards[0].err
    assert "skip the run" in shards[2].err


def test_names_are_printed_exactly_or_not_at_all(run):
    assert run("shard - --machines 1 --index 1", json.dumps({"[b]=e\u0301": 1})).out == "[b]=e\u0301\n"
    assert run("shard - --machines 1 --index 1", json.dumps({"a\nb": 1}))[:2] == (2, "")


@pytest.mark.skipif(os.name != "posix", reason="the recipe is a shell script")
def test_the_guide_s_recipe_runs_every_test_once(tmp_path):
    recipe = re.search(r"```sh\n(pytest --collect-only.*?)```", GUIDE.read_text("utf-8"), re.DOTALL)[1]
    tools = "".join(f'{tool}() {{ "{sys.executable}" -m {tool} "$@"; }}\n' for tool in ("pytest", "evenload"))
    for name in ("test_one.py", "test_two.py"):
        (tmp_path / name).write_text(SUITE, "utf-8")
    (tmp_path / ".test_durations").write_text(json.dumps({"test_one.py::test_word[a b]": 3, "test_old.py::gone": 1}))
    for index in ("1", "2"):
        environment = {**os.environ, "SHARDS": "2", "INDEX": index, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
        subprocess.run(["sh", "-ec", tools + recipe], cwd=tmp_path, env=environment, check=True, capture_output=True)
    ran = (tmp_path / "ran.log").read_text("utf-8").splitlines()
    assert len(ran) == len(set(ran)) == 10
