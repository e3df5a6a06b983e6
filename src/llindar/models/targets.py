"""Clean-up targets, by section 10 of Junta de Andalucía (2019), *Guía de evaluación de riesgos para salud humana en
suelos potencialmente contaminados*."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from llindar.models._types import Values

__all__ = ["CumulativeTargets", "cumulative_targets", "individual_target"]

_Floats = NDArray[np.float64]
_Flags = NDArray[np.bool_]
_SPAN = 300.0  # Levels are sought between exp(-_SPAN) and exp(_SPAN).


def individual_target(*, concentration: Values, risk: Values, limit: Values) -> Values:
    """Concentration at which one substance alone reaches a limit.

    concentration [any unit]; risk [-], the hazard or cancer risk at that concentration; limit [-]. Returns the unit
    of concentration.

        T = C · L / R

    Valid while risk is proportional to concentration.
    """
    return concentration * limit / risk


@dataclass(frozen=True)
class CumulativeTargets:
    """For each source: its target, and the limit that fixed it, or whether it rests on its floor or was left alone.

    `unreachable` marks each limit that the floors alone pass.
    """

    target: _Floats
    limit_index: NDArray[np.intp]
    at_floor: NDArray[np.bool_]
    unchanged: NDArray[np.bool_]
    unreachable: NDArray[np.bool_]


def cumulative_targets(
    *,
    concentration: _Floats,
    share_of_limit: _Floats,
    floor: _Floats,
    minor_share: float,
    reduction: Literal["proportional", "equal_share"],
) -> CumulativeTargets:
    """Concentrations that together meet every limit, and reach at least one.

    concentration [any unit], above zero, one for each source; share_of_limit [-], the risk of each source (column) at
    that concentration over each limit (row), with some share in every column; floor [as concentration], below which
    a target may not go; minor_share [-], under which a source is not reduced for the sake of that limit.

    Under a limit that is passed, "proportional" reduces its sources by one factor, and "equal_share" cuts the largest
    down to the same share of their individual targets. Room that is left is then handed out in proportion, so a
    target above the present concentration says how far it could rise.

    Minor sources are spared while together they take at most half of what the floors leave. Where floors alone pass
    a limit, the largest of them stay at their floor and out of that sum, until the rest can meet it.
    """
    share = np.array(share_of_limit, dtype=float)
    if not (np.all(concentration > 0) and np.all(share >= 0) and np.all(share.any(axis=0))):
        raise ValueError("every source needs a concentration above zero, no negative share, and a share of some limit")
    if reduction not in ("proportional", "equal_share"):
        raise ValueError(f"reduction is {reduction!r}; it must be 'proportional' or 'equal_share'")
    # From here on, a source's concentration is counted in multiples of its present one.
    lowest = floor / concentration
    pace = np.ones_like(lowest) if reduction == "proportional" else 1 / share.max(axis=0)
    worst = np.argmax(share, axis=0)
    unreachable = share @ lowest >= 1
    held = _hold_largest_floors(share, lowest)
    spared = _spared(share, lowest, (share < minor_share) & ~held)

    present = np.where(held, lowest, np.maximum(lowest, 1))
    reduced, cut_by = _fill(share, lowest, present, pace, spared)
    no_ceiling = np.where(held, lowest, np.inf)
    scale, capped_by = _fill(share, reduced, no_ceiling, np.ones_like(pace), np.zeros_like(spared))

    at_floor = np.isclose(scale, lowest, rtol=1e-9, atol=0)
    unchanged = np.isclose(scale, 1, rtol=1e-9, atol=0) & ~at_floor & (cut_by < 0) & (share.max(axis=0) < 1 - 1e-9)
    limit_index = np.where(cut_by >= 0, cut_by, np.where(capped_by >= 0, capped_by, worst))
    target = np.where(at_floor, floor, np.where(unchanged, 1, scale) * concentration)
    return CumulativeTargets(target, limit_index, at_floor, unchanged, unreachable)


def _hold_largest_floors(share: _Floats, lowest: _Floats) -> _Flags:
    """Clear from `share` the floors that keep a limit out of reach, and say which sources they belong to."""
    held = np.zeros(lowest.shape, dtype=bool)
    for row in share:
        while row @ lowest >= 1:
            largest = np.argmax(row * lowest)
            held[largest] = True
            row[largest] = 0
    return held


def _spared(share: _Floats, lowest: _Floats, minor: _Flags) -> _Flags:
    """Under each limit, the minor sources that can stay as they are, giving up the largest first."""
    spared = minor & (lowest < 1)
    for row, kept in zip(share, spared, strict=True):
        above_floor = row * (1 - lowest)
        while above_floor[kept].sum() > (1 - row @ lowest) / 2:
            kept[np.argmax(np.where(kept, above_floor, 0))] = False
    return spared


def _fill(
    share: _Floats, start: _Floats, ceiling: _Floats, pace: _Floats, spared: _Flags
) -> tuple[_Floats, NDArray[np.intp]]:
    """Raise every source from `start` at its `pace`, each until its ceiling or until a limit it adds to is reached.

    A limit counts the sources that it spares at their present level and does not stop them. Returns the levels, and
    the limit that stopped each source, or -1.
    """
    reserved = (share * spared).sum(axis=1)
    counted = share * ~spared
    allowed = np.maximum(1, reserved + counted @ start)
    start, ceiling = start.copy(), ceiling.copy()
    stopped_by = np.full(start.shape, -1, dtype=np.intp)

    def level(exponent: float) -> _Floats:
        return np.clip(math.exp(exponent) * pace, start, ceiling)

    def passed(exponent: float) -> _Flags:
        over: _Flags = reserved + counted @ level(exponent) > allowed
        return over

    low = -_SPAN
    while passed(_SPAN).any():
        high = _SPAN
        for _ in range(64):
            middle = (low + high) / 2
            low, high = (low, middle) if passed(middle).any() else (middle, high)
        limit = np.argmax(passed(high))
        stopped = (counted[limit] > 0) & (start < ceiling)
        if not stopped.any():
            raise ValueError("concentrations and shares span more orders of magnitude than can be solved")
        reached = level(low)
        stopped_by[stopped & (reached < ceiling)] = limit
        start[stopped] = ceiling[stopped] = reached[stopped]
    return level(_SPAN), stopped_by
