"""Why a packing has no solution, and the same in the certificate format (docs/certificates.md)."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from evenload.model.numbers import as_text
from evenload.solver.packing import Bin, Packing, Plan
from evenload.solver.pricing.knapsack import Heaviest
from evenload.solver.pricing.pricer import Pricer
from evenload.solver.record import Proof
from evenload.solver.turns import Steps


class Refutation(NamedTuple):
    """`proof` is None after a search that left no trace. `weights` may refute wider windows too."""

    proof: Proof | None
    weights: Sequence[int] | None = None

    @property
    def leaps(self) -> bool:
        """Whether the argument tends to reach well beyond the window that it was found for."""
        return self.proof is not None and self.proof["rule"] != "split"


Answer = Plan | Refutation

Decide = Callable[[Packing], Steps[Answer | None]]
"""The whole decision procedure, as a technique may call it on a smaller packing."""

BY_VOLUME = Refutation({"rule": "tighten"})


def number(value: int) -> int | str:
    """Long numbers go in strings, which every JSON reader leaves whole."""
    return value if abs(value) < 2**53 else as_text(value)


def surplus(pricer: Pricer, bins: Sequence[Bin], heaviest: Sequence[Heaviest]) -> int | None:
    """How much more weight the machines can carry than there is. Negative or None (no configuration) refutes."""
    total = -pricer.total
    for bin, (ceiling, _, _) in zip(bins, heaviest, strict=True):
        if bin.machines:
            if ceiling is None:
                return None
            total += bin.machines * ceiling
    return total


def weights_proof(weights: Sequence[int], ceilings: Sequence[int | None], pivots: Sequence[Sequence[int]]) -> Proof:
    used = len(weights)
    while used and not weights[used - 1]:
        used -= 1
    proof: Proof = {
        "rule": "weights",
        "weights": [number(weight) for weight in weights[:used]],
        "ceilings": [None if ceiling is None else number(ceiling) for ceiling in ceilings],
    }
    if any(pivots):
        proof["pivots"] = [list(each) for each in pivots]
    return proof


def by_weights(weights: Sequence[int], heaviest: Sequence[Heaviest]) -> Refutation:
    return Refutation(
        weights_proof(weights, [each.ceiling for each in heaviest], [each.pivots for each in heaviest]), weights
    )
