"""Spread jobs over machines of unequal speed, and prove the plan best.

>>> from evenload import Instance, Job, Machine, solve
>>> result = solve(Instance([Job(3), Job(6), Job(7), Job(8, count=2)], [Machine(1), Machine(3), Machine(5)]))
>>> result.status, result.value
('optimal', Fraction(21, 5))
"""

from evenload.model import InputError, Instance, Job, Machine, Progress, Result, Row
from evenload.proof import Verdict, verify
from evenload.solver.api import fit, solve
from evenload.solver.partition import partition

__all__ = [
    "InputError",
    "Instance",
    "Job",
    "Machine",
    "Progress",
    "Result",
    "Row",
    "Verdict",
    "fit",
    "partition",
    "solve",
    "verify",
]
