"""The rules that refute one window: tighten, weights, and split with an optional slack."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from evenload.model.errors import shown
from evenload.proof.canonical import Kind, Type
from evenload.proof.ceiling import stays_below
from evenload.proof.configurations import Configuration, reaching
from evenload.proof.reading import Allowance, Wrong, expect, fields, integer, items


class _Branch(NamedTuple):
    """sign·Σ terms·x ≥ bound holds below this branch."""

    terms: dict[int, int]
    sign: int
    bound: int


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
            weights = self._weights([] if slack is None else slack["weights"])
            options = [
                (index, jobs)
                for index, (each, floor) in enumerate(zip(self._types, floors, strict=True))
                for jobs in reaching(self._kinds, each, weights, floor, self._allowance)
            ]
            self._check_tree(proof, options)

    def _weights(self, given: object) -> list[int]:
        weights = [integer(weight, "a weight") for weight in items(given, "weights")]
        expect(len(weights) <= len(self._kinds), "there are more weights than kinds of job")
        self._allowance.spend(len(self._kinds) // 4)
        return weights + [0] * (len(self._kinds) - len(weights))

    def _total(self, weights: Sequence[int]) -> int:
        return sum(weight * kind.count for weight, kind in zip(weights, self._kinds, strict=True))

    def _floors(self, proof: dict[str, Any]) -> list[int] | None:
        """The least weight that a machine of each type has in any solution; None if the weights rule all out."""
        weights, count = self._weights(proof.get("weights")), len(self._types)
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
        spare = sum(each.count * top for each, top in zip(self._types, ceilings, strict=True)) - self._total(weights)
        return None if spare < 0 else [top - spare for top in ceilings]

    def _check_tree(self, proof: dict[str, Any], options: Sequence[tuple[int, Configuration]]) -> None:
        """x counts the machines with each option. Nodes come in preorder, the upper side of a split first."""
        columns = {option: column for column, option in enumerate(options)}
        # A named configuration that is not an option has x = 0, so its terms drop out.
        named = [columns.get(_option(entry)) for entry in items(proof.get("configurations"), "configurations")]
        waiting: list[tuple[_Branch, ...]] = [()]
        for entry in items(proof.get("tree"), "the tree"):
            expect(waiting, "the tree goes on after its last leaf")
            node, path = fields(entry, "a node"), waiting.pop()
            self._allowance.spend(5 + len(path))
            if "terms" not in node:
                self._check_leaf(node, path, options)
                continue
            terms: dict[int, int] = {}
            for term in items(node["terms"], "terms"):
                name, factor = (integer(each, "a term") for each in items(term, "a term", 2))
                expect(0 <= name < len(named), "a term names no configuration")
                if (column := named[name]) is not None:
                    terms[column] = terms.get(column, 0) + factor
            at = integer(node.get("at"), "a split's place")
            waiting += [(*path, _Branch(terms, -1, -at)), (*path, _Branch(terms, 1, at + 1))]
        expect(not waiting, "the tree has an open branch")

    def _check_leaf(
        self, node: dict[str, Any], path: Sequence[_Branch], options: Sequence[tuple[int, Configuration]]
    ) -> None:
        weights = self._weights(node.get("weights"))
        self._allowance.spend(len(options) + sum(len(branch.terms) for branch in path) // 4)
        weighed = [sum([weights[kind] * copies for kind, copies in jobs]) for _, jobs in options]
        needed = self._total(weights)
        for branch, given in zip(path, items(node.get("multipliers"), "multipliers", len(path)), strict=True):
            multiplier = integer(given, "a multiplier")
            expect(multiplier >= 0, "a multiplier is negative")
            needed += multiplier * branch.bound
            for column, factor in branch.terms.items():
                weighed[column] += multiplier * branch.sign * factor
        ceilings: dict[int, int] = {}
        for (index, _), weight in zip(options, weighed, strict=True):
            ceilings[index] = max(weight, ceilings.get(index, weight))
        carried = sum(self._types[index].count * top for index, top in ceilings.items())
        expect(len(ceilings) < len(self._types) or carried < needed, "a leaf's weights do not close it")


def _option(entry: object) -> tuple[int, Configuration]:
    index, jobs = items(entry, "a configuration", 2)
    pairs = [items(pair, "a kind and its number", 2) for pair in items(jobs, "a configuration's jobs")]
    return integer(index, "a type"), frozenset(
        (integer(kind, "a kind"), integer(copies, "a number")) for kind, copies in pairs
    )
