"""Tables as CSV: a decimal point, full precision, and an empty cell for what was not computed."""

from __future__ import annotations

from typing import TextIO

import pandas as pd

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _as_text(cell: object) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    text = str(cell)
    return f"'{text}" if len(text) > 1 and text.lstrip(" ").startswith(_FORMULA_STARTS) else text


def write_csv(frame: pd.DataFrame, stream: TextIO) -> None:
    shown = {}
    for name, column in frame.items():
        if pd.api.types.is_bool_dtype(column):
            shown[name] = column.map({True: "true", False: "false"})
        elif not pd.api.types.is_numeric_dtype(column):
            changed = {cell: text for cell in column.dropna().unique() if (text := _as_text(cell)) != str(cell)}
            if changed:
                shown[name] = column.map(lambda cell, changed=changed: changed.get(cell, cell))
    frame.assign(**shown).to_csv(stream, index=False, lineterminator="\n")
