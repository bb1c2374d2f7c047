"""How far beyond the corner the next window reaches, and how long it is worked on.

The corner itself comes first, since it is usually the answer. Weights move the bound in long leaps of their own, like
Newton's method, so after them it comes first again. Other refutations gain little, and then the margin doubles. A
window that resists is put aside for a wider one, and taken up again with twice the patience.
"""

from fractions import Fraction

_LEAPS_TRUSTED = 4
_FIRST_SHARE = 4096  # of the way to the nearest schedule
_DESCENTS = 4


class Stride:
    """`limit` is always the margin at which the window would hold a known schedule, or None if there is none."""

    def __init__(self) -> None:
        self.margin = Fraction(0)
        self.patience = 1
        self._resisting: Fraction | None = None  # the widest margin that was put aside in this round
        self._refuted = self._found = 0  # in a row
        self._leaping = True

    @property
    def wants_any_schedule(self) -> bool:
        return self._resisting is not None or self._refuted >= 2

    def after_refutation(self, gain: Fraction, limit: Fraction | None, *, leaps: bool) -> None:
        self._refuted, self._found = self._refuted + 1, 0
        was_put_aside, self._resisting = self._resisting is not None, None
        if leaps or self._refuted > 1 or self.margin:
            self._leaping = leaps
        if not self._leaping:
            self.margin = max(2 * self.margin, gain, (limit or Fraction(0)) / _FIRST_SHARE)
        elif self._refuted >= _LEAPS_TRUSTED:
            self.margin = max(2 * self.margin, gain / 2)
        elif was_put_aside:
            self.margin = Fraction(0)

    def after_schedule(self, limit: Fraction, *, is_first: bool) -> None:
        self._refuted, self._found = 0, self._found + 1
        if self._resisting is not None and not is_first:
            self._aim_between(self._resisting, limit)
        elif self._leaping or is_first:
            self.margin, self._resisting = Fraction(0), None
        else:  # usually only a few schedules are better still, so ask for any; now and then halve
            self.margin = limit if self._found % _DESCENTS else limit / 2

    def after_pause(self, limit: Fraction | None) -> None:
        if limit is None:
            self._resisting, self._refuted = None if self.wants_any_schedule else self.margin, 0
            self.patience += 1 + self.patience // 2
        else:
            self._resisting = min(self.margin, limit)
            self._aim_between(self._resisting, limit)

    def _aim_between(self, resisting: Fraction, limit: Fraction) -> None:
        if limit - resisting > resisting / 2 and self._found < _DESCENTS:
            self.margin = (resisting + limit) / 2 if resisting else limit / 8
        else:
            self.margin, self._resisting, self._found, self.patience = Fraction(0), None, 0, 2 * self.patience
