"""The one decision procedure: cheap arguments first, then all techniques in turns until one has the answer.

Who goes first follows from the packing's shape. What a technique learns carries over to the next window.
"""

from collections.abc import Sequence

from evenload.solver.budget import Budget
from evenload.solver.lp.relaxation import Relaxation
from evenload.solver.packing import Batch, Bin, Packing, Plan
from evenload.solver.pricing.knapsack import Box
from evenload.solver.pricing.listing import Lister, halving_cost
from evenload.solver.record import Proof
from evenload.solver.refutation import BY_VOLUME, Answer, Refutation
from evenload.solver.techniques.complete import branch
from evenload.solver.techniques.counting import Counter
from evenload.solver.techniques.dive import round_and_dive
from evenload.solver.techniques.exhaustive import exhaust
from evenload.solver.techniques.fill import fill
from evenload.solver.techniques.pairs import pair_off
from evenload.solver.techniques.reach import Reach
from evenload.solver.techniques.resplit import Resplitter, can_resplit
from evenload.solver.techniques.tighten import Tightener
from evenload.solver.turns import Runner, Steps, finish, race, run_for
from evenload.solver.weightless import with_weightless, without_weightless

TECHNIQUES = frozenset({"counting", "resplit", "fill", "pairs", "relaxation", "dive", "exhaustive", "branching"})
"""The stress tests take names out of this, to see that the answer stays the same."""

_CERTIFYING = 40_000
_FIRST_PATIENCE, _FINE_PATIENCE = 12_000, 3_000
_SMALL_TABLE = 1_000_000
_FINE_SIZE = 10**7
_FEW_JOBS = 60
_MANY_TYPES = 100
_MOST_REMEMBERED = 10_000
_MOST_LP_ROWS = 5_000


class Decider:
    """For packings over one set of jobs and machines."""

    def __init__(self, packing: Packing, budget: Budget) -> None:
        packing = without_weightless(packing)
        self._tightener = Tightener(packing)
        self._budget = budget
        self._narrowed: dict[tuple[Bin, ...], tuple[Packing | None, int | None]] = {}
        self._counter = Counter(packing, budget)
        self._reach = Reach(packing, budget)
        self._lister = Lister(budget)
        self._resplitter: Resplitter | None = None
        self._relaxation: Relaxation | None = None
        self._hints: list[Sequence[int]] = []  # the weights of the last refutation
        self._types = len(packing.sizes) + len(packing.bins)
        # Few jobs with large sizes: most loads have no configuration at all, and listing beats pricing.
        typical = Bin(1, 0, max(packing.volume // packing.machines, *packing.sizes[:1], 0))
        self._listing_cost = halving_cost(packing, typical)
        is_listable = self._listing_cost > 0 or Box(None, packing.counts, typical.high, 1).has_few_subsets
        self._is_sparse = is_listable and typical.high * len(packing.sizes) > _SMALL_TABLE
        self.is_fine = self._is_sparse or (
            max(packing.sizes, default=0) > _FINE_SIZE and max(packing.counts) < _FINE_SIZE
        )
        self.first_patience = 30 * len(packing.sizes) + 4 * self._listing_cost
        self.first_patience += _FINE_PATIENCE if self.is_fine and not self._is_sparse else _FIRST_PATIENCE

    def narrow(self, packing: Packing) -> tuple[Packing | None, int | None]:
        """The packing that the techniques and their proofs speak of; see `Tightener.tighten`."""
        if (key := tuple(packing.bins)) not in self._narrowed:  # a window is met again when the last one is widened
            if len(self._narrowed) * len(key) > _MOST_REMEMBERED:
                self._narrowed.clear()
            self._narrowed[key] = self._tightener.tighten(without_weightless(packing))
        return self._narrowed[key]

    def count(self, narrowed: Packing) -> Refutation | None:
        """The arguments that cost next to nothing."""
        return self._counter.refute(narrowed) or self._reach.refute(narrowed) if "counting" in TECHNIQUES else None

    def decide(self, packing: Packing) -> Steps[Answer | None]:
        """None where every technique has given up."""
        self._budget.spend(20 + 4 * len(packing.bins))
        if (tight := self.narrow(packing)[0]) is None:
            return BY_VOLUME
        if refutation := self.count(tight):
            return refutation
        answer = yield from race(self._runners(tight), self._budget)
        return with_weightless(packing, answer) if isinstance(answer, list) else answer

    def certify(self, packings: Sequence[Packing]) -> list[Proof | None]:
        """Proofs for packings that are known to have no solution, as far as a little more work finds them."""
        proofs: list[Proof | None] = [None] * len(packings)
        allowance = _CERTIFYING // (3 if self._is_sparse else 1) + self._budget.spent // 8
        for index, packing in enumerate(packings):
            before, tight = self._budget.spent, self.narrow(packing)[0]
            answer = (
                finish(run_for(self._relax(tight, self._hints[:], [], find=False), allowance, self._budget))
                if tight
                else BY_VOLUME
            )
            if not isinstance(answer, Refutation):
                break
            proofs[index] = answer.proof
            allowance -= (self._budget.spent - before) // 2
        return proofs

    def _runners(self, packing: Packing) -> list[Runner[Answer]]:
        machines, types, jobs = packing.machines, self._types, sum(packing.counts)
        lp_cost, fill_cost = types * types // 8, 20 * min(machines, 2 * types)
        dealing_cost = 0 if self._resplitter else min(jobs, types * machines) // 2
        # For each technique: how long it waits, and its share of the work from then on.
        if self._is_sparse:
            turns = {"resplit": (0, 1), "exhaustive": (300, 12), "relaxation": (3_000 + self._listing_cost, 2)}
        elif self.is_fine and machines <= 4 * types:  # the LP's tables are too coarse to be of much use
            turns = {"resplit": (0, 8), "exhaustive": (30_000, 1), "relaxation": (1_000 + lp_cost, 2)}
        elif machines > 4 * types:  # a row for each machine would be too many, so compact plans come first
            turns = {
                "relaxation": (0 if lp_cost < fill_cost else lp_cost, 4),
                "fill": (2_000, 1) if lp_cost < fill_cost else (0, 8),
                "resplit": (10 * lp_cost + 50_000, 1),
                "exhaustive": (30_000, 1),
            }
        else:
            head_start = min(jobs // machines, 50) * min(machines, 1000) + lp_cost
            turns = {
                "resplit": (dealing_cost if dealing_cost > fill_cost else 0, 2),
                "fill": (0 if dealing_cost > fill_cost else 1_000 + fill_cost // 4, 1),
                "exhaustive": (400 + lp_cost, 2),
                "relaxation": (head_start // 2 + 1, 4),
            }
        if types > _MANY_TYPES and jobs < 4 * machines:
            turns["pairs"] = (fill_cost // 4, 4)
        hints, seeds = self._hints[:], list[Batch]()
        steps: dict[str, Steps[Answer | None]] = {
            "resplit": self._resplit(packing),
            "fill": fill(packing, self._budget, seeds),
            "pairs": pair_off(packing, self._decide_part, self._budget),
            "exhaustive": exhaust(packing, self._lister, self._budget, hints),
            "relaxation": self._relax(packing, hints, seeds, find=not self._is_sparse),
        }
        usable = TECHNIQUES - {"relaxation"} if types > _MOST_LP_ROWS else TECHNIQUES | {"relaxation"}
        # Local search mostly succeeds early or not at all, and so does exhaustive search on many jobs.
        tiring = ({"fill"} if self.is_fine else {"resplit", "fill"}) | ({"exhaustive"} if jobs > _FEW_JOBS else set())
        stamina = dict.fromkeys(tiring, 30_000 + 10 * lp_cost)
        return [Runner(steps[name], *turn, stamina.get(name)) for name, turn in turns.items() if name in usable]

    def _resplit(self, packing: Packing) -> Steps[Plan | None]:
        if not can_resplit(packing):
            return None
        if self._resplitter is None:
            self._resplitter = Resplitter(packing, self._budget)
        return (yield from self._resplitter.steps(packing))

    def _relax(self, packing: Packing, hints: list[Sequence[int]], seeds: Plan, find: bool) -> Steps[Answer | None]:
        if "relaxation" not in TECHNIQUES:
            return (yield from self._branch(packing, hints, None))
        start = self._budget.spent
        # A paused probe keeps its own copy.
        relaxation = self._relaxation.copy() if self._relaxation else Relaxation(packing, self._budget)
        self._relaxation = relaxation
        for bin, _, jobs in seeds:
            relaxation.add(packing, bin, jobs)
        parts = yield from relaxation.solve(packing, loose=True)
        if isinstance(parts, Refutation):
            self._hints = [parts.weights or []]
            return parts
        cost = min(self._budget.spent - start, self._types**3)
        runners = [Runner(self._branch(packing, hints, relaxation), 500 + cost // 4)]
        if parts and find and "dive" in TECHNIQUES:
            runners.append(Runner(round_and_dive(packing, relaxation, parts, self._budget), 0, 2, 20_000 + 20 * cost))
        return (yield from race(runners, self._budget))

    def _branch(
        self, packing: Packing, hints: list[Sequence[int]], relaxation: Relaxation | None
    ) -> Steps[Answer | None]:
        if relaxation:
            relaxation = relaxation.copy()
            if relaxation.can_be_loose and isinstance(strict := (yield from relaxation.solve(packing)), Refutation):
                return strict
        if "branching" not in TECHNIQUES:
            return None
        return (yield from branch(packing, self._lister, hints, relaxation, self._decide_part, self._budget))

    def _decide_part(self, packing: Packing) -> Steps[Answer | None]:
        return Decider(packing, self._budget).decide(packing)
