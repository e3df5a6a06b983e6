"""Clean-up targets, by section 10 of Junta de Andalucía (2019), *Guía de evaluación de riesgos para salud humana en
suelos potencialmente contaminados*."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from llindar.models._types import Values

__all__ = ["CumulativeTargets", "cumulative_targets", "individual_target"]

_Floats = NDArray[np.float64]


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
    *, concentration: _Floats, share_of_limit: _Floats, floor: _Floats, minor_share: float
) -> CumulativeTargets:
    """Concentrations that together meet every limit, all sources under a limit changing in the same proportion.

    concentration [any unit], above zero, one for each source; share_of_limit [-], the risk of each source (column) at
    that concentration over each limit (row), with some share in every column; floor [as concentration], below which
    a target may not go; minor_share [-], under which a source is not reduced.

    All sources start at their floor and grow in proportion to their concentration. When a limit is reached, the
    sources that count towards it stop, and the others go on. So no source is reduced for a limit that it does not
    add to, and a target above the present concentration is the room that is left.

    Minor sources stay as they are while together they take at most half of what the floors leave. Where floors alone
    pass a limit, the largest of them stay at their floor and out of that sum, until the rest can meet it.
    """
    share = np.array(share_of_limit, dtype=float)
    lowest = floor / concentration
    if not (np.all(concentration > 0) and np.all(share >= 0) and np.all(share.any(axis=0))):
        raise ValueError("every source needs a concentration above zero, no negative share, and a share of some limit")
    minor = (share.max(axis=0) < minor_share) & (lowest < 1)
    unreachable = share @ lowest >= 1
    held = _hold_largest_floors(share, lowest)
    minor = _affordable(share, lowest, minor & ~held)
    start = np.where(minor, 1.0, lowest)

    scale = start.copy()
    limit_index = np.argmax(share_of_limit, axis=0)
    free = ~held
    while free.any():
        rows = np.flatnonzero(share[:, free].any(axis=1))
        reached = [_scale_at_limit(share[k, free], start[free], 1 - share[k, ~free] @ scale[~free]) for k in rows]
        first = rows[np.argmin(reached)]
        stopped = free & (share[first] > 0)
        scale[stopped] = np.maximum(start[stopped], min(reached))
        limit_index[stopped] = first
        free &= ~stopped

    resting = scale == start
    at_floor = resting & ~minor & (floor > 0)
    target = np.where(at_floor, floor, scale * concentration)
    return CumulativeTargets(target, limit_index, at_floor, resting & minor, unreachable)


def _hold_largest_floors(share: _Floats, lowest: _Floats) -> NDArray[np.bool_]:
    """Clear from `share` the floors that keep a limit out of reach, and say which sources they belong to."""
    held = np.zeros(lowest.shape, dtype=bool)
    for row in share:
        while row @ lowest >= 1:
            largest = np.argmax(row * lowest)
            held[largest] = True
            row[largest] = 0
    return held


def _affordable(share: _Floats, lowest: _Floats, minor: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The minor sources that can stay as they are, giving up the largest first."""
    minor = minor.copy()
    for row in share:
        above_floor = row * (1 - lowest)
        while above_floor[minor].sum() > (1 - row @ lowest) / 2:
            minor[np.argmax(np.where(minor, above_floor, 0))] = False
    return minor


def _scale_at_limit(share: _Floats, start: _Floats, room: float) -> float:
    """Solve Σ share · max(start, s) = room for s.

    The sum is the upper envelope of straight lines, one for each number of sources that have left their start, so
    it first reaches `room` where the first of those lines does.
    """
    order = np.argsort(start[share > 0])
    share, start = share[share > 0][order], start[share > 0][order]
    waiting = np.append(np.cumsum((share * start)[::-1])[::-1][1:], 0.0)
    return float(np.min((room - waiting) / np.cumsum(share)))
