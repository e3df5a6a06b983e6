"""The two methods: their rules, and their numbers that belong to no substance or receptor."""

from __future__ import annotations

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib import resources
from typing import Literal, cast

from llindar.core.sourced import Sourced, Status


@dataclass(frozen=True)
class Method:
    """`early_life` weights childhood for mutagens; `skin_lag` counts what stays in the skin after a bath."""

    name: str
    title: str
    region: str
    non_detects: Literal["omit", "kaplan_meier"]
    early_life: bool
    skin_lag: bool
    values: Mapping[str, Sourced]


def read_rows(name: str) -> list[dict[str, str]]:
    text = resources.files("llindar.library").joinpath("data", name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def cited(row: Mapping[str, str], value: str, unit: str) -> Sourced:
    """A value with the source, date and status of its row."""
    return Sourced(float(value), unit, row["source"], row["date"], cast(Status, row["status"]))


@cache
def load_method(name: str) -> Method:
    rows = [row for row in read_rows("methods.csv") if row["method"] in ("", name)]
    values = {row["parameter"]: cited(row, row["value"], row["unit"]) for row in rows}
    if name == "epa-rsl":
        title = "US EPA, Regional Screening Levels"
        return Method(name, title, "spain", "kaplan_meier", early_life=True, skin_lag=True, values=values)
    title = "Junta de Andalucía (2019), Guía de evaluación de riesgos para salud humana en suelos potencialmente contaminados"  # noqa: E501
    return Method(name, title, "andalusia", "omit", early_life=False, skin_lag=False, values=values)
