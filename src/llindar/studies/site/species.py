"""One result for each sample and substance, with nothing counted twice: repeats, parts of a sum, and species."""

from __future__ import annotations

import numpy as np
import pandas as pd

from llindar.core.messages import first_of, msg
from llindar.library.species import ION_PER_NITROGEN
from llindar.studies.results import one_per_sample
from llindar.studies.site.catalogue import Catalogue
from llindar.studies.site.context import Context
from llindar.studies.site.sources import AMOUNTS

_SAMPLE = ["file", "zone", "medium", "sample"]
_GROUP = ["file", "zone", "medium", "substance"]


def combine(context: Context, results: pd.DataFrame, catalogue: Catalogue) -> pd.DataFrame:
    single = one_per_sample(results, _GROUP)
    if repeats := len(results) - len(single):
        message = msg(
            "Results that repeat a sample and a substance ({count}), as duplicates, second methods or total beside "
            "dissolved do, count once: the highest detected value is used, or else the lowest limit.",
            count=repeats,
        )
        context.tell("info", "repeated_results", message)
    single["parent"] = ""
    present = list(single["substance"].unique())
    if any(catalogue.assessed(name) != name for name in present):
        single = _nitrogen_to_ion(context, single, catalogue)
        single = _sum_parts(context, _split_chromium(context, single, catalogue), catalogue)
        single = one_per_sample(_rename_species(context, single, catalogue), _GROUP)
    for name in single.loc[single["detected"], "substance"].unique():
        if note := catalogue[name].note:
            context.tell("info", "substance_note", msg("{substance}: {note}", substance=name, note=note))
    return single


def _nitrogen_to_ion(context: Context, results: pd.DataFrame, catalogue: Catalogue) -> pd.DataFrame:
    """Nitrate and nitrite are one measurement each, whether reported as the ion or as its nitrogen."""
    results = results.copy()
    for name in results["substance"].unique():
        if ion := catalogue[name].same_as:
            rows = results["substance"] == name
            results.loc[rows, AMOUNTS] *= ION_PER_NITROGEN[ion]
            results.loc[rows, "substance"] = ion
            context.tell("info", "nitrogen_converted", msg("Results as nitrogen are converted to {ion}.", ion=ion))
    return results


def _split_chromium(context: Context, results: pd.DataFrame, catalogue: Catalogue) -> pd.DataFrame:
    """Where a sample has both total chromium and chromium VI, the rest is chromium III (the guide, 7.2)."""
    total = results[results["substance"] == "chromium"]
    hexavalent = results.loc[results["substance"] == "chromium vi", [*_SAMPLE, "value"]]
    pairs = total[_SAMPLE].reset_index().merge(hexavalent, on=_SAMPLE).set_index("index")
    if pairs.empty or not catalogue["chromium"].assessed_as:
        return results
    results = results.copy()
    rest = results.loc[pairs.index, "value"] - pairs["value"].fillna(0)
    results.loc[pairs.index, "value"] = rest.where(rest > 0)
    results.loc[pairs.index, "detected"] = rest > 0
    results.loc[pairs.index, "substance"] = "chromium iii"
    message = msg(
        "In samples with both total chromium and chromium VI ({count}), the difference is taken as chromium III (the "
        "guide, 7.2).",
        count=len(pairs),
    )
    context.tell("info", "chromium_by_difference", message)
    return results


def _sum_parts(context: Context, results: pd.DataFrame, catalogue: Catalogue) -> pd.DataFrame:
    wholes = {name: catalogue[name].part_of for name in results["substance"].unique() if catalogue[name].part_of}
    is_part = results["substance"].isin(wholes)
    if not is_part.any():
        return results
    parts = results[is_part].assign(substance=results["substance"].map(wholes))
    groups = parts.groupby([*_SAMPLE, "substance"], sort=False)
    sums = parts.assign(
        **{name: groups[name].transform("sum").replace(0, np.nan) for name in ("value", "limit", "uncertainty")},
        detected=groups["detected"].transform("any"),
        quantification_limit=np.nan,
    ).drop_duplicates([*_SAMPLE, "substance"])
    for whole in dict.fromkeys(wholes.values()):
        message = msg(
            "Counted as {whole}: {parts}. Each sample takes the sum of those detected, or its own result for {whole} "
            "if that is higher.",
            whole=whole,
            parts=first_of([part for part, of in wholes.items() if of == whole]),
        )
        context.tell("info", "parts_summed", message)
    return pd.concat([results[~is_part], sums], ignore_index=True)


def _rename_species(context: Context, results: pd.DataFrame, catalogue: Catalogue) -> pd.DataFrame:
    counts = results["substance"].value_counts(sort=False)
    species = {name: catalogue[name].assessed_as for name in counts.index if catalogue[name].assessed_as}
    for name, other in species.items():
        if (name, other) == ("chromium", "chromium vi"):
            message = msg(
                "Chromium of unstated species is taken as chromium VI, the most toxic (the guide, 6.2.2). Results "
                "concerned: {count}. Measuring chromium VI in the same samples would refine this.",
                count=int(counts[name]),
            )
        else:
            message = msg("{name} is assessed as {other}.", name=name, other=other)
        context.tell("warning", "species_assumed", message)
    return results.assign(substance=results["substance"].replace(species))
