"""What the words in descriptive cells mean: matrices, fractions, quality-control samples, yes and no."""

import re

from llindar.inputs.lab.words import fold, key, keys

# The first pattern found decides. Water comes before soil, for "agua del suelo", and gas before both.
_MEDIA = {
    "soil_gas": r"soil (?:gas|vapou?r)|sub ?slab|(?:gas(?:es|os)?|vapor(?:es|s)?|aire?) (?:de |del |do )?(?:sub)?"
    r"(?:suelo|sol|solo)|(?:gas|aire) intersticial|^(?:gs|sv)$",
    "indoor_air": r"indoor|aire? (?:ambiente? )?interior|ar interior|^ai$",
    "outdoor_air": r"outdoor|ambient air|aire? (?:ambiente? )?exterior|ar exterior|^aa$",
    "groundwater": r"ground ?water|subterran[ei]\w+|freatic[ao]s?|(?:agua|aigua) de (?:pozo|pou|poco|piezometr[oe])"
    r"|^(?:gw|wg)$",
    "surface_water": r"surface ?water|river water|(?:aguas?|aigu[ae]s?) (?:continental )?(?:superficial\w*|de ri[ou])"
    r"|^(?:sw|ws)$",
    "drinking_water": r"(?:drinking|tap) ?water|potables?|potavel|(?:aguas?|aigu[ae]s?) (?:de|para) consumo?"
    r"|^(?:dw|wp)$",
    "water": r"waters?|wastewater|aguas?|aigu[ae]s?|aqueous|acuos[ao]|liquid[oa]?|^(?:w|wq|aq)$",
    "sediment": r"sediment(?:s|os?)?|^(?:se|sed)$",
    "soil": r"(?:top|sub)?soils?|suelos?|sols?|solos?|tierras?|terr(?:a|es)|^so$",
    "air": r"air|aire|ar|gas|vapou?r",
    "root_vegetables": r"root vegetables?|tuberculos?|tubercles?|(?:hortalizas?|hortaliss[ae]s?) d\w* (?:raiz|arrel)",
    "vegetables": r"vegetables?|vegetal(?:s|es)?|hortalizas?|hortaliss[ae]s?|hortalicas?|verdur[ae]s?|frui?t[ae]?s?",
    "fish": r"fish|pescados?|pez|peces|peix(?:os|es?)?",
    "meat": r"meat|carnes?|carn",
    "milk": r"milk|leche|llet|leite",
    "eggs": r"eggs?|huevos?|ous?|ovos?",
    "solid": r"solid(?:s|os?|a)?",
}
_MEDIUM_PATTERNS = {medium: re.compile(rf"\b(?:{pattern})\b") for medium, pattern in _MEDIA.items()}

FRACTION_WORDS = {
    "leachate": r"leach(?:ate|able)|eluate|eluatos?|eluat|lixivia(?:d[oa]s?|ts?|bles?|ci[oó]n?)|tclp|splp"
    r"|cen \d+ 1",
    "total": r"unfiltered|total metals|metal(?:es|ls) totals?(?:es)?|metais totais|"
    r"(?:no|sin|sense|n[aã]o) filtra(?:r|t|d[oa])|total recoverable|total recuperable",
    "dissolved": r"dissolved|diss?\.?|disuelt[oa]s?|dissolt(?:s|a|es)?|dissolvid[oa]s?|filtered|filtra(?:ts?|d[oa]s?)",
}
_FRACTIONS = {fraction: re.compile(rf"\b(?:{words})\b") for fraction, words in FRACTION_WORDS.items()}
_BOTH_FRACTIONS = re.compile(r"\btota\w+ (?:and|or|[yioe]) dis|\bdis\w+ (?:and|or|[yioe]) tota")
_FRACTION_CODES = {"t": "total", "total": "total", "totales": "total", "tot": "total", "d": "dissolved"}

_QC_CODES = {
    "blank": {"fb", "tb", "eb", "mb", "lb", "rb", "ab"},
    "duplicate": {"fd", "lr", "fr", "d"},
    "spike": {"ms", "msd", "sd", "lcs", "lcsd", "bs", "bsd", "sur", "surr", "is", "crm", "mrc"},
}
_BLANK = r"(?:blanks?|blancos?|blancs?|brancos?|blk)"
_DUPLICATE = r"(?:dup|dupl|duplicate|duplicad[oa]|duplicata?)"
_SPIKE = r"(?:spiked?|surrogate|fortificad[oa]|fortificat|dopad[oa]|adicionad[oa])"
_QC_WORDS = {"blank": _BLANK, "spike": _SPIKE, "duplicate": rf"(?:{_DUPLICATE}|replicate|replica)"}
# "Río Blanco" and "Cerro Blanco 2" are places.
_BLANK_NAME = re.compile(
    rf"^(?:muestra |mostra |amostra )?{_BLANK}(?: ?\d.*| (?:de |d |del )?(?:campo?|viaje|viatge|viagem|transporte?"
    r"|equip\w*|lab\w*|metod[oe]|muestreo|mostreig|reactiv\w+)\b.*)?$|\bblanks? ?\d*\b|^(?:trip|field)blank"
)
_DUPLICATE_NAME = re.compile(
    rf"[ _(\[/-]*(?<![a-z])(?:field )?{_DUPLICATE}(?![a-z])\.?(?: (?:de|of)\b)?[ _)\]-]*", re.IGNORECASE
)
_SPIKE_NAME = re.compile(rf"\b{_SPIKE}\b|\d (?:ms msd|msd)$|^lcsd?$")
_YES = frozenset(keys("1, y, yes, true, t, s, si, sim, verdadero, cert, verdadeiro"))
_NO = frozenset(keys("0, n, no, false, f, nao, falso, fals"))


def medium_of(text: str) -> str:
    """The medium or family of media that a matrix names; empty if it is not known."""
    words = fold(text)
    return next((medium for medium, pattern in _MEDIUM_PATTERNS.items() if pattern.search(words)), "")


def fraction_in(text: str) -> str:
    """The fraction that a title or a phrase speaks of. The word "total" alone settles nothing there."""
    words = fold(text)
    if _BOTH_FRACTIONS.search(words):
        return ""
    return next((fraction for fraction, pattern in _FRACTIONS.items() if pattern.search(words)), "")


def fraction_of(text: str) -> str:
    """The fraction in a cell of a column of fractions."""
    return _FRACTION_CODES.get(key(text)) or fraction_in(text)


def qc_of(text: str) -> str:
    """The kind of quality-control sample in a cell of a column of sample types."""
    words = fold(text)
    return next((qc for qc, codes in _QC_CODES.items() if words in codes), "") or next(
        (qc for qc, pattern in _QC_WORDS.items() if re.search(rf"\b{pattern}\b", words)), ""
    )


def qc_in_name(name: str) -> tuple[str, str]:
    """The kind of quality-control sample that a sample's name declares, and the name that a duplicate repeats."""
    words = fold(name)
    if _BLANK_NAME.search(words):
        return "blank", ""
    if _SPIKE_NAME.search(words):
        return "spike", ""
    if _DUPLICATE_NAME.search(name):
        return "duplicate", _DUPLICATE_NAME.sub(" ", name).strip()
    return "", ""


def yes_or_no(text: str) -> bool | None:
    """True for yes, False for no, None for anything else."""
    word = text.removesuffix(".0").removesuffix(",0")
    word = "" if word.startswith("-") else key(word)
    return True if word in _YES else False if word in _NO else None
