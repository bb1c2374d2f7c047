"""Brinkop, Fischer and Jansen, *Structural Results for High-Multiplicity Scheduling on Uniform Machines*.

Its results are pure functions on types and counts here. docs/paper.md leads from each result to its function.

>>> from evenload import Instance, Job, Machine
>>> instance = Instance([Job(3, count=10**12), Job(5, count=10**12)], [Machine(10**12, count=2)])
>>> idle = makespan_to_idle(normalize(instance, deadline=4))
>>> preassign(idle.problem).problem.counts
(10, 10, 0)
"""

from evenload.structure.balancing import Balancing, Machines, Share
from evenload.structure.compression import compress, split_window
from evenload.structure.configurations import ConfILP, conf_ilp
from evenload.structure.conversions import cover_to_idle, makespan_to_idle
from evenload.structure.kernel import kernels
from evenload.structure.lemmas import cut, exchange
from evenload.structure.proximity import large_machines, preassign, regular_schedule
from evenload.structure.reduction import Reduction
from evenload.structure.times import anchors, average_time, normalize

__all__ = [
    "Balancing",
    "ConfILP",
    "Machines",
    "Reduction",
    "Share",
    "anchors",
    "average_time",
    "compress",
    "conf_ilp",
    "cover_to_idle",
    "cut",
    "exchange",
    "kernels",
    "large_machines",
    "makespan_to_idle",
    "normalize",
    "preassign",
    "regular_schedule",
    "split_window",
]
