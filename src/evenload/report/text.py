"""Numbers and names as people read them."""

import unicodedata
from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction

_MOST_PLACES = 9
_MOST_DIGITS = 21
_SIGNIFICANT = 6
_UNPRINTABLE = ("Cc", "Cs", "Zl", "Zp")
_DISTURBING = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufffe\uffff")  # reorder text, break XML


def places_for(values: Iterable[Fraction]) -> int:
    """The decimal places that show all values exactly in six digits, or else the greatest in four."""
    distinct = set(values)
    largest = max(map(abs, distinct), default=Fraction(0))
    bottoms = {value.denominator for value in distinct}

    def reaching(digits: int) -> int:
        return next((at for at in range(2, _MOST_PLACES) if largest * 10**at >= 10 ** (digits - 1)), _MOST_PLACES)

    exact = (at for at in range(reaching(_SIGNIFICANT) + 1) if all(10**at % bottom == 0 for bottom in bottoms))
    return next(exact, reaching(4))


def number(value: Fraction | int, places: int | None = None) -> str:
    """
    >>> number(Fraction(49860240, 17)), number(Fraction(42, 5)), number(10**30)
    ('2,932,955.29', '8.4', '1e+30')
    """
    if places is None:
        places = places_for([Fraction(value)])
    scaled = round(value * 10**places)
    if abs(value) >= 10**_MOST_DIGITS or (value and abs(scaled) < 100 and places == _MOST_PLACES):
        context = Context(prec=_SIGNIFICANT)
        return f"{context.divide(value.numerator, value.denominator).normalize(context):e}"
    return f"{Decimal(scaled).scaleb(-places, Context(prec=_MOST_DIGITS + _MOST_PLACES + 1)):,f}"


def percent(share: Fraction) -> str:
    """
    >>> percent(Fraction(1, 8)), percent(Fraction(49, 10000)), percent(Fraction(1, 10**12))
    ('12.5%', '0.49%', 'under 0.000001%')
    """
    if 0 < share < Fraction(1, 10**8):
        return "under 0.000001%"
    if share >= 1:
        return f"{number(round(share * 100))}%"
    context = Context(prec=3 if share >= Fraction(1, 10) else 2)
    return f"{context.divide(share.numerator * 100, share.denominator).normalize():f}%"


def counted(count: int, noun: str) -> str:
    return f"{number(count)} {noun}{'s' * (count != 1)}"


def printable(text: str) -> str:
    """With control characters spelt out, so that a name cannot move the cursor or break a document.

    >>> print(printable("red\\x1b[31m"))
    red\\x1b[31m
    """
    if text.isascii() and text.isprintable():
        return text
    return "".join(
        c.encode("unicode_escape").decode() if unicodedata.category(c) in _UNPRINTABLE or c in _DISTURBING else c
        for c in unicodedata.normalize("NFC", text)
    )


def shortened(text: str, width: int) -> str:
    """Cut in the middle, since paths and test ids differ at their ends."""
    return text if len(text) <= width else f"{text[: width // 3]}…{text[len(text) - (width - width // 3 - 1) :]}"
