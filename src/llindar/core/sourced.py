"""A number that knows where it came from."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from llindar.core.messages import Text, msg

Status = Literal["verified", "unverified", "user"]

STATUS_LABELS = {"verified": msg("verified"), "unverified": msg("unverified"), "user": msg("from the study")}


@dataclass(frozen=True)
class Sourced:
    """A value with its unit (empty if it has none), a short citation, that source's date, and its status.

    `verified` was read in the cited document or in a copy of its tables; `unverified` comes from memory or from a
    secondary source; `user` was given by the study.
    """

    value: float
    unit: str
    source: Text
    date: str
    status: Status
    note: Text = ""
