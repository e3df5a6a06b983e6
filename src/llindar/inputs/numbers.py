"""Numbers as people write them: either decimal mark, grouped thousands and powers of ten."""

import math
import re
from typing import Literal

DecimalMark = Literal[".", ","]

_SIGNS = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'", "´": "'"})
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_NUMBER = re.compile(
    r"([-+]?) ?([0-9.,][0-9.,' ]*?)(?: ?[eE]([-+]?[0-9]{1,4})"
    r"| ?[x×·*] ?10(?:(?:\^|\*\*|[eE])([-+]?[0-9]{1,3})|(-[0-9]{1,3})|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3})))?"
)
_PLAIN = {".": re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+"), ",": re.compile(r"[0-9]+,?[0-9]*|,[0-9]+")}
_GROUPED = {
    ".": re.compile(r"[1-9][0-9]{0,2}([,' ])[0-9]{3}(?:\1[0-9]{3})*(?:\.[0-9]+)?"),
    ",": re.compile(r"[1-9][0-9]{0,2}([. ])[0-9]{3}(?:\1[0-9]{3})*(?:,[0-9]+)?"),
}
_RAISED_COMMA = re.compile(r"[0-9]+'[0-9]+")
_LONGEST = 60


class AmbiguousNumberError(ValueError):
    """A number such as 1,234, whose value depends on a decimal mark that is not known."""


def readings(text: str) -> tuple[float | None, float | None]:
    """The value of `text` if the decimal mark is a point, and if it is a comma; None where it is then no number."""
    match = _NUMBER.fullmatch(text.strip().translate(_SIGNS)) if len(text) <= _LONGEST else None
    if not match:
        return None, None
    sign, digits, *powers = match.groups()
    power = next((part.translate(_SUPERSCRIPTS) for part in powers if part), "")
    return _read(sign, digits, power, "."), _read(sign, digits, power, ",")


def _read(sign: str, digits: str, power: str, mark: str) -> float | None:
    if not _PLAIN[mark].fullmatch(digits):
        if not power and (grouped := _GROUPED[mark].fullmatch(digits)):
            digits = digits.replace(grouped[1], "")
        elif mark == "," and _RAISED_COMMA.fullmatch(digits):
            digits = digits.replace("'", ",")
        else:
            return None
    number = float(f"{sign}{digits.replace(',', '.')}e{power or 0}")
    return number if math.isfinite(number) else None


def parse_number(text: str, decimal: DecimalMark | None = None) -> float:
    """Read a number whose decimal mark is `decimal`, or either mark if the text itself shows which.

    Raises `AmbiguousNumberError` where the mark is not given and changes the value, and `ValueError` for anything
    that is not a finite number. Thousands must come in groups of three.
    """
    point, comma = readings(text)
    if decimal is None and point is not None and comma is not None and point != comma:
        raise AmbiguousNumberError(f"{text!r} may be {point:.15g} or {comma:.15g}")
    number = comma if decimal == "," or (decimal is None and point is None) else point
    if number is None:
        raise ValueError(f"{text!r} is not a number")
    return number
