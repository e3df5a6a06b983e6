"""Text for people. It stays a template with parameters until it is shown, so that it can be translated."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_FLOOR, Context
from numbers import Integral, Real


def format_number(number: float, digits: int = 4) -> str:
    """Round to `digits` significant figures, with an exponent only for very small or very large numbers.

    A number that is short already, as one that a person wrote is, keeps up to seven.
    """
    digits = 7 if float(f"{number:.7g}") == number else digits
    if number == 0 or not math.isfinite(number):
        return f"{abs(number) if number == 0 else number:g}"
    shown = float(f"{number:.{digits}g}")
    if 1e-3 <= abs(shown) < 1e7:
        return f"{shown:.15g}"
    mantissa, exponent = f"{shown:.{digits - 1}e}".split("e")
    return f"{float(mantissa):.15g}e{int(exponent)}"


def rounded(number: float, limit: float) -> float:
    """Three significant figures, or as many more as it takes to tell the number from a limit that it differs from."""
    shown = (float(f"{number:.{digits}g}") for digits in range(3, 10))
    return next((value for value in shown if value != limit), limit)


def rounded_down(number: float) -> float:
    """Three significant figures, and never more than the number: for a target that must not be passed."""
    return float(Context(prec=3, rounding=ROUND_FLOOR).create_decimal(f"{number:.12g}"))


@dataclass(frozen=True)
class Language:
    """How templates are translated and numbers written."""

    code: str = "en"
    translate: Callable[[str], str] = str
    number: Callable[[float], str] = format_number

    def show(self, value: object) -> str:
        """A message, or one of its values, as text."""
        if isinstance(value, Message):
            return self.translate(value.template).format_map({k: self.show(v) for k, v in value.params.items()})
        if isinstance(value, list | tuple):
            return ", ".join(map(self.show, value))
        if isinstance(value, Real) and not isinstance(value, Integral):
            return self.number(float(value))
        return str(value)


ENGLISH = Language()


@dataclass(frozen=True)
class Message:
    """An English template, which is also its key in the catalogue, and the values of its `{fields}`.

    A value is text, a number, another message, or a list of those, shown with commas between them.
    """

    template: str
    params: Mapping[str, object] = field(default_factory=dict, hash=False)

    def __str__(self) -> str:
        return ENGLISH.show(self)


Text = Message | str
"""A message, or words that are never translated, such as a name that the user chose."""


def msg(template: str, /, **params: object) -> Message:
    """Make a message. The template must be a string literal, or the catalogue will not hold it."""
    return Message(template, params)


def first_of(items: Sequence[object], most: int = 8) -> Message | list[object]:
    """A list for use in a message, cut to `most` items with a count of the rest."""
    if len(items) <= most:
        return list(items)
    return msg("{items} and {count} more", items=list(items[:most]), count=len(items) - most)
