"""An integer program as data, between the solver that builds one and the writers of other tools' formats."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Equation:
    """The sum of coefficient · variable over `terms`, given as (position of the variable, coefficient), is `total`."""

    name: str
    terms: tuple[tuple[int, int], ...]
    total: int


@dataclass(frozen=True, slots=True)
class Variable:
    """A whole number from 0 to `most`."""

    name: str
    most: int


@dataclass(frozen=True, slots=True)
class Program:
    """A question of feasibility, with no objective. Names hold only ASCII letters, digits and underscores."""

    variables: tuple[Variable, ...]
    equations: tuple[Equation, ...]
    notes: tuple[str, ...]
