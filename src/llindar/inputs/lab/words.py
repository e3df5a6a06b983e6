"""Comparing words whatever their case, accents, punctuation and spacing."""

import re
import unicodedata
from functools import lru_cache

_ASCII_WORD = re.compile(r"[a-z0-9]+")
_SMALL_WORDS = frozenset(["de", "del", "la", "el", "of", "the", "da", "do", "su", "d", "l"])


@lru_cache(maxsize=1 << 16)
def fold(text: str) -> str:
    """Lower-case words without accents, one space apart."""
    if text.isascii():
        return " ".join(_ASCII_WORD.findall(text.lower()))
    plain = unicodedata.normalize("NFKD", text.replace("·", "")).lower()
    return " ".join(re.findall(r"[^\W_]+", "".join(char for char in plain if not unicodedata.combining(char))))


def key(text: str) -> str:
    """The folded words run together without articles: "Fecha de muestreo" and "FechaMuestreo" share a key."""
    words = fold(text).split()
    return "".join(word for word in words if word not in _SMALL_WORDS) if len(words) > 2 else "".join(words)


def keys(phrases: str) -> list[str]:
    """The keys of phrases that are separated by commas."""
    return [key(phrase) for phrase in phrases.split(",")]


def as_written(text: str) -> str:
    """The form in which an option's text is compared with a cell's."""
    return " ".join(unicodedata.normalize("NFC", text).split()).casefold()
