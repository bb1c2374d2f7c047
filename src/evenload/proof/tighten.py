"""The rule that comes first in every proof: windows shrink to reachable loads, and by the volume left to them."""

from dataclasses import replace
from math import gcd

from evenload.proof.canonical import Canonical, Type
from evenload.proof.reading import Allowance

_ROUNDS = 4
_SMALL = 1 << 16


class Tightening:
    def __init__(self, problem: Canonical, allowance: Allowance) -> None:
        self._problem, self._allowance = problem, allowance
        self._facts: dict[frozenset[int], tuple[int, int, int]] = {}

    def apply(self, types: list[Type]) -> list[Type] | None:
        """None if that leaves some type no load at all."""
        for _ in range(_ROUNDS):
            self._allowance.spend(10 * len(types))
            types = [self._reachable(each) for each in types]
            over = sum(each.count * each.high for each in types) - self._problem.volume
            under = self._problem.volume - sum(each.count * each.low for each in types)
            if over < 0 or under < 0 or any(each.low > each.high for each in types):
                return None
            if all(each.high - each.low <= min(over, under) for each in types):
                break
            types = [
                replace(each, low=max(each.low, each.high - over), high=min(each.high, each.low + under))
                for each in types
            ]
        return types

    def _reachable(self, each: Type) -> Type:
        if each.barred not in self._facts:
            self._facts[each.barred] = self._find_facts(each.barred)
        unit, volume, loads = self._facts[each.barred]
        low, high = each.low, min(each.high, volume)
        if 0 <= low < _SMALL:
            low += ((loads >> low) & -(loads >> low)).bit_length() - 1
        if 0 <= high < _SMALL:
            high = (loads & ((2 << high) - 1)).bit_length() - 1
        return replace(each, low=low + -low % unit, high=high - high % unit)

    def _find_facts(self, barred: frozenset[int]) -> tuple[int, int, int]:
        """The usable jobs' common unit and volume, and a bit for each small load that some of them add up to."""
        kinds = [kind for index, kind in enumerate(self._problem.kinds) if kind.size and index not in barred]
        self._allowance.spend(len(kinds) // 4)
        loads, every = 1, (1 << _SMALL) - 1
        for kind in kinds:
            for copies in doublings(min(kind.count, _SMALL // kind.size)):
                self._allowance.spend(5)
                loads |= (loads << copies * kind.size) & every
        unit = gcd(*(kind.size for kind in kinds)) or 1
        return unit, sum(kind.size * kind.count for kind in kinds), loads | 1 << _SMALL


def doublings(total: int) -> list[int]:
    """1, 2, 4, ... and a remainder: every number up to `total` is a sum of some of them."""
    parts: list[int] = []
    while total > 0:
        parts.append(min(1 << len(parts), total))
        total -= parts[-1]
    return parts
