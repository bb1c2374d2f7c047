"""The packing as an integer program over every configuration that can be in a solution.

Weights that nearly refute the packing shorten the list: if the machines can carry only G more weight than there is,
no machine in a solution is more than G below its ceiling.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from evenload import _native
from evenload.solver.budget import Budget
from evenload.solver.packing import Packing
from evenload.solver.pricing.listing import Lister
from evenload.solver.pricing.pricer import Pricer
from evenload.solver.record import Proof
from evenload.solver.refutation import by_weights, surplus
from evenload.solver.turns import Steps

_FIRST_LIMIT = 2_000

Hint = Callable[[], Sequence[int] | None]
"""Gives the weights that last refuted a window nearby, if any."""


class Listed(NamedTuple):
    listings: list[_native.Listing]
    slack: Proof | None = None  # the weights that shortened the list
    weights: Sequence[int] = ()
    ceilings: Sequence[int] = ()


def list_configurations(
    packing: Packing, lister: Lister, hint: Hint, most: int, budget: Budget
) -> Steps[Listed | None]:
    """Tries ever longer lists, up to `most`."""
    limit = _FIRST_LIMIT
    while True:
        yield lister.cost(packing) // 2
        if (listings := lister.list_all(packing, limit)) is not None:
            return Listed(listings)
        if (weights := hint()) is not None and (listed := _within_slack(packing, lister, weights, limit, budget)):
            return listed
        if limit >= most:
            return None
        limit = min(most, 8 * limit)
        yield limit // 4


def _within_slack(
    packing: Packing, lister: Lister, weights: Sequence[int], limit: int, budget: Budget
) -> Listed | None:
    pricer = Pricer(packing, weights, budget)
    heaviest = [pricer.heaviest(bin) for bin in packing.bins]
    spare = surplus(pricer, packing.bins, heaviest)
    ceilings = [each.ceiling or 0 for each in heaviest]
    if spare is None:
        return Listed([_native.Listing([]) for _ in packing.bins], by_weights(weights, heaviest).proof)
    listings = lister.list_all(packing, limit, weights, [ceiling - spare for ceiling in ceilings])
    return None if listings is None else Listed(listings, by_weights(weights, heaviest).proof, weights, ceilings)
