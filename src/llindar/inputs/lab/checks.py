"""Things in the tidy table that deserve a look. Nothing is changed here."""

import numpy as np
import pandas as pd

from llindar.core.messages import first_of, msg
from llindar.inputs.lab.reading import Reading
from llindar.inputs.lab.sheet import group_ids

_MORE_THAN_THE_SAMPLE = 1e6


def check_results(reading: Reading, results: pd.DataFrame) -> None:
    """Add notices on unknown names, missing limits, zeros, repeats and numbers that look wrong."""
    analytes, value, detected = (results[name].to_numpy() for name in ("analyte", "value", "detected"))
    kinds = results["kind"].to_numpy()
    contaminant = kinds != "parameter"
    repeats = group_ids(*(results[name].to_numpy() for name in ("sample", "analyte", "fraction", "group", "unit")))
    cases = {
        "unknown_names": (
            kinds == "unknown",
            msg("are of analytes that are not in the library; the option `names` gives the substance of each"),
        ),
        "no_limit": (
            ~detected & results["limit"].isna().to_numpy() & contaminant,
            msg("are non-detects with no limit"),
        ),
        "zeros": ((value == 0) & contaminant, msg("are zero, which may stand for a non-detect, and were kept")),
        "repeats": (
            pd.Series(repeats).duplicated().to_numpy(),
            msg("repeat a sample and an analyte, and were all kept"),
        ),
        "above_range": (
            results["above_range"].to_numpy(),
            msg("are above the range of the method, and hold its bound"),
        ),
        "impossible": (
            (value > _MORE_THAN_THE_SAMPLE) & results["unit"].isin(["mg/kg", "mg/L"]).to_numpy(),
            msg("exceed a kilogram for each kilogram or litre; check their unit"),
        ),
    }
    for code, (mask, what) in cases.items():
        if mask.any():
            names = first_of(pd.unique(analytes[mask]).tolist())
            found = msg("{count} results {what}: {analytes}.", count=int(mask.sum()), what=what, analytes=names)
            (reading.info if code == "unknown_names" else reading.warn)(code, found)
    _check_typed_limits(reading, results.loc[(value > 0) & contaminant, ["analyte", "value"]])


def _check_typed_limits(reading: Reading, detects: pd.DataFrame) -> None:
    """A lowest value that fills a large share of an analyte's results is often its limit without the "<"."""
    groups = detects.groupby("analyte", sort=False)["value"]
    lowest = (detects["value"] == groups.transform("min")).groupby(detects["analyte"], sort=False).sum()
    suspect = lowest[(lowest >= 10) & (lowest >= 0.3 * groups.size())]
    if len(suspect):
        cases = [f"{name} ({count} × {np.min(groups.get_group(name)):.15g})" for name, count in suspect.items()]
        found = msg("The lowest value recurs as if it were a limit typed as a number: {cases}.", cases=first_of(cases))
        reading.warn("typed_limits", found)
