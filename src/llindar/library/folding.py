"""Folding a chemical name to a key that its spellings share, and recognising CAS numbers and petroleum bands."""

from __future__ import annotations

import re
import unicodedata

_LETTERS = str.maketrans(
    {"α": " alpha ", "β": " beta ", "ß": " beta ", "γ": " gamma ", "δ": " delta ", "σ": " sum ", "∑": " sum "}
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("·•\u00ad\u200b\ufeff", "")
    | {"&": "+"}
)
_SAME_WORD = {
    **{"alfa": "alpha", "gama": "gamma", "ortho": "o", "orto": "o", "meta": "m", "para": "p"},
    **dict.fromkeys(("terc", "ter", "t"), "tert"),
    **dict.fromkeys(("and", "y"), "+"),
}
_CONNECTORS = {"as", "como", "com", "de", "of", "expresado", "expresados", "expressed", "expressat"}
_SAME_SPELLING = (("sulph", "sulf"), ("ethylene", "ethene"), ("etileno", "eteno"), ("etile", "ete"))
_CHARGE = re.compile(r"\++(?=\d?\s*(?:[)\]]|$))")
_ACCENT = re.compile("[\\u0300-\\u036f]")
_WORD = re.compile(r"[^\W_]+|\+")
_CATALAN_AS = re.compile(r"\bcom a\b", re.IGNORECASE)
_CONGENER = re.compile(r"^pcb(?:no?|congener[eo]?)?0*(?=\d)")
_LOCANTS_FIRST = re.compile(r"^(\d+)(cis|trans)")
_META_AND_PARA = re.compile(r"^(?:m[+i]?p|p[+i]?m)(?=x[iy]l)")
_CAS = re.compile(r"0*(\d{2,7})-(\d\d)-(\d)")


def plain(text: str) -> str:
    """Lower case, without accents, and with Greek letters spelt out."""
    if text.isascii():
        return text.lower().replace("&", "+")
    text = unicodedata.normalize("NFKD", text.replace("º", " ").replace("´", "'")).lower()
    return _ACCENT.sub("", text).translate(_LETTERS)


def words(text: str) -> list[str]:
    """The runs of letters and digits of `plain` text, and each plus sign that is not a charge."""
    return _WORD.findall(_CHARGE.sub(" ", plain(text)))


def normalise(name: str) -> str:
    """The key under which a name is looked up: no case, accents, spaces, brackets, primes or other punctuation."""
    found = words(_CATALAN_AS.sub("com", name))
    kept = [word for place, word in enumerate(found) if word not in _CONNECTORS or place in (0, len(found) - 1)]
    key = "".join(_SAME_WORD.get(word, word) for word in kept)
    for spelling, usual in _SAME_SPELLING:
        key = key.replace(spelling, usual)
    key = _CONGENER.sub("pcb", key)
    if swapped := _LOCANTS_FIRST.match(key):
        key = swapped[2] + swapped[1] + key[swapped.end() :]
    return _META_AND_PARA.sub("mp", key)


def cas_shaped(text: str) -> str:
    """`text` without spaces and leading zeros if it has the shape of a CAS number, else empty."""
    match = _CAS.fullmatch("".join(plain(text).split()))
    return "-".join(match.groups()) if match else ""


def valid_cas(text: str) -> str:
    """As `cas_shaped`, but empty too if the check digit is wrong."""
    cas = cas_shaped(text)
    digits = [int(digit) for digit in reversed(cas.replace("-", ""))]
    return cas if cas and sum(place * digit for place, digit in enumerate(digits)) % 10 == digits[0] else ""


_ALIPHATIC = re.compile(r"ali|ali(?:f|ph)(?:atic(?:s|[oa]s?|ues)?)?|alifatiques")
_AROMATIC = re.compile(r"aro|arom(?:atic(?:s|[oa]s?)?)?|aromatiques")
_PETROLEUM = re.compile(
    r"(?:t|e|v)phs?|htps?|trh|hcs?|gro|dro|oro|hydrocarbons?|hidrocarb(?:uros?|urs?|onetos?)|petrol(?:eum|eo|i)|mineral"
)
_FILLER = re.compile(
    r"cwg|tota(?:l|ls|les|is)|fra(?:ction|ccion|ccio|cao)|range?|rango|band|cadenas?|chain|del?|do|sum|suma|oil|oli"
    r"|aceite|oleo|indice"
)
_CARBON = r"(?:n?e?c|ce)"
_RANGE = re.compile(
    rf"(?<![\d.,])(?P<mark>{_CARBON})?[\s>]*(?P<low>\d\d?)"
    rf"(?:\s*(?:-|to|a)\s*[<>=]*\s*{_CARBON}?|[\s<>]*{_CARBON})[\s<>=]*(?P<high>\d\d?)(?![\d.,])"
)
_ABOVE_44 = re.compile(rf">\s*{_CARBON}\s*44(?!\d)|{_CARBON}\s*>\s*44(?!\d)|{_CARBON}\s*44\s*\+")
# Bands that hold the same compounds as a fraction of the library, or lie within it and share its toxicity.
_SAME_FRACTION = {
    "aromatic ec6-7": "aromatic ec5-7",
    "aliphatic ec35-40": "aliphatic ec35-44",
    "aromatic ec35-40": "aromatic ec35-44",
}


def petroleum_band(name: str) -> str:
    """The library's spelling of a band of carbon numbers, which the library need not hold; empty for other names."""
    text = plain(name).replace("_", " ")
    match = _RANGE.search(text) or _ABOVE_44.search(text)
    if not match:
        return ""
    rest = [word for word in words(f"{text[: match.start()]} {text[match.end() :]}") if not _FILLER.fullmatch(word)]
    aliphatic, aromatic = (any(map(kind.fullmatch, rest)) for kind in (_ALIPHATIC, _AROMATIC))
    for word in rest:
        joins = word == "+" and aliphatic and aromatic
        if not (joins or _ALIPHATIC.fullmatch(word) or _AROMATIC.fullmatch(word) or _PETROLEUM.fullmatch(word)):
            return ""
    kind = "petroleum" if aliphatic == aromatic else "aliphatic" if aliphatic else "aromatic"
    if match.re is _ABOVE_44:
        return f"{kind} ec44+"
    if not (match["mark"] or rest):
        return ""
    low, high = int(match["low"]), int(match["high"])
    if kind == "petroleum":
        return "total petroleum hydrocarbons" if low <= 10 and high >= 35 else f"petroleum c{low}-c{high}"
    band = f"{kind} ec{low}-{high}"
    return _SAME_FRACTION.get(band, band)
