"""The rules that refute one window: tighten, weights, and split with an optional slack."""

from collections.abc import Sequence
from typing import Any

from evenload.model.errors import shown
from evenload.proof.canonical import Kind, Type
from evenload.proof.ceiling import stays_below
from evenload.proof.reading import Allowance, Wrong, expect, fields, integer, items, weights_of
from evenload.proof.tree import Tree


class Refuter:
    """Checks proofs about `types`, which are tightened already and have not closed."""

    def __init__(self, kinds: Sequence[Kind], types: Sequence[Type], allowance: Allowance) -> None:
        self._kinds, self._types, self._allowance = kinds, types, allowance

    def check(self, proof: dict[str, Any]) -> None:
        rule = proof.get("rule")
        expect(rule != "tighten", "tightening does not close it")
        expect(rule in ("weights", "split"), f"there is no rule {shown(rule)}")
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

    def _floors(self, proof: dict[str, Any]) -> list[int] | None:
        """The least weight that a machine of each type has in any solution; None if the weights rule all out."""
        weights, count = weights_of(proof.get("weights"), len(self._kinds)), len(self._types)
        claims = [
            None if top is None else integer(top, "a ceiling")
            for top in items(proof.get("ceilings"), "ceilings", count)
        ]
        hints = items(proof.get("pivots", [[]] * count), "pivots", count)
        for index in [claims.index(None)] if None in claims else range(count):
            pivots = [integer(pivot, "a pivot") for pivot in items(hints[index], "a type's pivots")]
            expect(all(0 <= pivot < len(self._kinds) + 2 for pivot in pivots), "a pivot is out of range")
            if not stays_below(self._kinds, self._types[index], weights, claims[index], pivots, self._allowance):
                raise Wrong(f"a configuration of type {index} is above its ceiling")
        ceilings = [claim for claim in claims if claim is not None]
        if len(ceilings) < count:
            return None
        spare = sum(each.count * top for each, top in zip(self._types, ceilings, strict=True))
        spare -= sum(weight * kind.count for weight, kind in zip(weights, self._kinds, strict=True))
        return None if spare < 0 else [top - spare for top in ceilings]
