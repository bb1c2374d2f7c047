"""The paper's algorithm, end to end: a second opinion that shares no search with the default method.

    search       binary search for makespan and cover; anchors for envy
    decision     one set of load windows: conversions, kernels or compression
    integer      ConfILP, exactly: an LP vertex, then `nearby` for a yes and `obstruction` for a no

All of it is in whole numbers and fractions.
"""

from evenload.solver.paper.decision import decide
from evenload.solver.paper.scope import check_scope
from evenload.solver.paper.search import optimise

__all__ = ["check_scope", "decide", "optimise"]
