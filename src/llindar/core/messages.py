"""Text for people. It stays a template with parameters until it is shown, so that it can be translated."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real

Translate = Callable[[str], str]


def format_number(number: float, digits: int = 4) -> str:
    """Round to `digits` significant figures, with an exponent only for very small or very large numbers."""
    if number == 0 or not math.isfinite(number):
        return f"{abs(number) if number == 0 else number:g}"
    rounded = float(f"{number:.{digits}g}")
    if 1e-3 <= abs(rounded) < 1e7:
        return f"{rounded:.15g}"
    mantissa, exponent = f"{rounded:.{digits - 1}e}".split("e")
    return f"{float(mantissa):.15g}e{int(exponent)}"


@dataclass(frozen=True)
class Message:
    """An English template, which is also its key in the catalogue, and the values of its `{fields}`.

    A value is text, a number, another message, or a list of those, shown with commas between them.
    """

    template: str
    params: Mapping[str, object] = field(default_factory=dict, hash=False)

    def render(self, translate: Translate = str) -> str:
        return translate(self.template).format_map({k: render(v, translate) for k, v in self.params.items()})

    def __str__(self) -> str:
        return self.render()


Text = Message | str
"""A message, or words that are never translated, such as a name that the user chose."""


def render(value: object, translate: Translate = str) -> str:
    """Show a message or one of its values."""
    if isinstance(value, Message):
        return value.render(translate)
    if isinstance(value, list | tuple):
        return ", ".join(render(item, translate) for item in value)
    if isinstance(value, Real) and not isinstance(value, Integral):
        return format_number(float(value))
    return str(value)


def msg(template: str, /, **params: object) -> Message:
    """Make a message. The template must be a string literal, or the catalogue will not hold it."""
    return Message(template, params)


def first_of(items: list[object] | list[str], most: int = 8) -> Message | list[object]:
    """A list for use in a message, cut to `most` items with a count of the rest."""
    if len(items) <= most:
        return list(items)
    return msg("{items} and {count} more", items=items[:most], count=len(items) - most)
