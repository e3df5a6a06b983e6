"""The two methods: their rules, and their numbers that belong to no substance or receptor."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Literal, cast

from llindar.core.messages import Message, msg
from llindar.core.sourced import Sourced, Status
from llindar.library.records import records

GUIDE = (
    "Junta de Andalucía (2019), Guía de evaluación de riesgos para salud humana en suelos potencialmente contaminados"
)


@dataclass(frozen=True)
class Method:
    """`early_life` weights childhood for mutagens; `skin_lag` counts what stays in the skin after a bath."""

    name: str
    title: Message
    region: str
    non_detects: Literal["omit", "kaplan_meier"]
    early_life: bool
    skin_lag: bool
    values: Mapping[str, Sourced]


def cited(row: Mapping[str, str], value: str, unit: str) -> Sourced:
    """A value with the source, date and status of its row."""
    return Sourced(float(value), unit, row["source"], row["date"], cast(Status, row["status"]))


@cache
def load_method(name: str) -> Method:
    rows = [row for row in records("methods") if row["method"] in ("", name)]
    values = {row["parameter"]: cited(row, row["value"], row["unit"]) for row in rows}
    if name == "epa-rsl":
        title = msg("The defaults and early-life rules of US EPA's Regional Screening Levels")
        return Method(name, title, "spain", "kaplan_meier", early_life=True, skin_lag=True, values=values)
    title = msg("The guide's values and rules, and US EPA's values where it has none")
    return Method(name, title, "andalusia", "omit", early_life=False, skin_lag=False, values=values)
