"""All that the stress test does with one seed."""

from random import Random
from traceback import format_exc
from typing import NamedTuple

from tests.stress.judge import Judge
from tests.stress.large import check_large
from tests.stress.tiny import check_tiny, check_without_techniques

_LARGE_EVERY = 5


class Outcome(NamedTuple):
    judge: Judge
    failure: str | None


def trial(seed, effort):
    rng, judge = Random(seed), Judge(effort)
    try:
        if seed % _LARGE_EVERY == 0:
            check_large(rng, judge)
        else:
            check_without_techniques(rng, judge, *check_tiny(rng, judge, constrained=rng.random() < 0.7))
    except Exception:
        return Outcome(judge, "\n".join([format_exc(), "calls, the last one latest:", *judge.calls]))
    return Outcome(judge, None)
