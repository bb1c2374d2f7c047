"""The one error for bad input, and the wording that its messages share."""

from collections.abc import Iterable


class InputError(ValueError):
    """Bad input. The message names the place and the cause."""


def shown(value: object) -> str:
    """A value as an error message quotes it: short, and with no control characters."""
    try:
        text = repr(value)
    except (ValueError, RecursionError):  # past Python's own limits on digits or depth
        return "a value too large to show"
    return text if len(text) <= 60 else f"{text[:57]}..."


def suggestion(word: object, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest choice, or else the first few."""
    from difflib import get_close_matches

    known = list(choices)
    if close := get_close_matches(str(word)[:100].lower(), known[:1000], n=1):
        return f"did you mean {shown(close[0])}?"
    return f"use one of {', '.join(map(shown, known[:12]))}{', ...' if len(known) > 12 else ''}"
