"""The rules that refute one window: tighten, weights, flow, and split with an optional slack."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from evenload.model.errors import shown
from evenload.proof.canonical import Kind, Type
from evenload.proof.ceiling import stays_below
from evenload.proof.reading import Allowance, Wrong, expect, fields, integer, items, weights_of
from evenload.proof.tree import Tree

Ends = tuple[Fraction | None, Fraction | None]


class Refuter:
    """Checks proofs about `types`, which are tightened already and have not closed."""

    def __init__(self, kinds: Sequence[Kind], types: Sequence[Type], allowance: Allowance) -> None:
        self._kinds, self._types, self._allowance = kinds, types, allowance

    def check(self, proof: dict[str, Any]) -> None:
        rule = proof.get("rule")
        expect(rule != "tighten", "tightening does not close it")
        expect(rule in ("weights", "split"), f"there is no rule {shown(rule)} for this claim")
        if rule == "weights":
            expect(self._floors(proof) is None, "the machines can carry the weight")
            return
        slack = fields(proof["slack"], "slack") if "slack" in proof else None
        floors = [0] * len(self._types) if slack is None else self._floors(slack)
        if floors is not None:
            weights = weights_of([] if slack is None else slack["weights"], len(self._kinds))
            tree = Tree(self._kinds, self._types, self._allowance)
            tree.list_columns(weights, floors, proof.get("sand", [[]] * len(floors)))
            tree.check(proof)

    def check_flow(self, proof: dict[str, Any], unit: Fraction, ends: Ends, envy: Fraction) -> None:
        """That no schedule between the ends has less than this envy."""
        weights = weights_of(proof.get("weights"), len(self._kinds))
        rates = [integer(rate, "a rate") for rate in items(proof.get("rates"), "rates", len(self._types))]
        if (spare := self._spare(proof, weights, rates)) is None:
            return
        # The weight that the machines can carry is linear in the least time, so the ends of its range decide.
        after, before = ends
        if before is None:
            volume = unit * sum(kind.size * kind.count for kind in self._kinds)
            before = envy + max((each.preload + volume) / each.speed for each in self._types)
        for least in (after or 0, before - envy):
            by_load = sum(
                each.count * rate * ((least + envy if rate > 0 else least) * each.speed - each.preload) / unit
                for each, rate in zip(self._types, rates, strict=True)
            )
            # A machine with a positive rate ends strictly before least + envy.
            expect(
                spare + by_load < 0 or (spare + by_load == 0 and max(rates) > 0), "the machines can carry the weight"
            )

    def _floors(self, proof: dict[str, Any]) -> list[int] | None:
        """The least weight that a machine of each type has in any solution; None if the weights rule all out."""
        spare = self._spare(proof, weights_of(proof.get("weights"), len(self._kinds)), [0] * len(self._types))
        return None if spare is None or spare < 0 else [integer(top, "a ceiling") - spare for top in proof["ceilings"]]

    def _spare(self, proof: dict[str, Any], weights: Sequence[int], rates: Sequence[int]) -> int | None:
        """All ceilings less all weight, where a type's ceiling is on weight − rate·load. None: no configuration."""
        count = len(self._types)
        given = items(proof.get("ceilings"), "ceilings", count)
        claims = [None if top is None else integer(top, "a ceiling") for top in given]
        hints = items(proof.get("pivots", [[]] * count), "pivots", count)
        for index in [claims.index(None)] if None in claims else range(count):
            pivots = [integer(pivot, "a pivot") for pivot in items(hints[index], "a type's pivots")]
            expect(all(0 <= pivot < len(self._kinds) + 2 for pivot in pivots), "a pivot is out of range")
            rest = [weight - rates[index] * kind.size for weight, kind in zip(weights, self._kinds, strict=True)]
            if not stays_below(self._kinds, self._types[index], rest, claims[index], pivots, self._allowance):
                raise Wrong(f"a configuration of type {index} is above its ceiling")
        if None in claims:
            return None
        carried = sum(each.count * (top or 0) for each, top in zip(self._types, claims, strict=True))
        return carried - sum(weight * kind.count for weight, kind in zip(weights, self._kinds, strict=True))
