"""Rules for laboratory results that every study and command shares."""

from __future__ import annotations

import pandas as pd


def one_per_sample(results: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """Keep one result for each sample within each group of `keys`, in the order of the file.

    A field duplicate counts as its parent sample. Of several results the highest detected one is kept, and where
    none is detected, the one with the lowest limit.
    """
    joined = results.assign(sample=results["parent"].where(results["parent"] != "", results["sample"]))
    joined = joined.reset_index(drop=True)
    same = [*keys, "sample"]
    repeated = joined[joined.duplicated(same, keep=False)]
    ranked = repeated.sort_values(["detected", "value", "limit"], ascending=[False, False, True], kind="stable")
    return joined.drop(ranked.index[ranked.duplicated(same)]).reset_index(drop=True)
