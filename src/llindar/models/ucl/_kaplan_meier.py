"""The Kaplan-Meier estimate for results censored on the left."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from llindar.models.ucl._sample import Flags, Floats, ordered_sample


@dataclass(frozen=True)
class KaplanMeier:
    """The mean, the standard deviation and the standard error of the mean, in the unit of the results."""

    mean: float
    sd: float
    standard_error: float


class Tally(NamedTuple):
    """The distinct values in rising order, with the number of results and of detects at each."""

    levels: Floats
    results: Floats
    detects: Floats


def kaplan_meier(*, values: ArrayLike, detected: ArrayLike, restricted: bool) -> KaplanMeier:
    """Estimate the mean of results that include non-detects, without assuming a distribution.

    Parameters
    ----------
    values : array of float
        The results, with the limit in place of each non-detect [any one unit].
    detected : array of bool
        False for a non-detect.
    restricted : bool
        Where to put what lies below the lowest detect: at the lowest limit if true, as ProUCL does, or at the lowest
        detect if false, as EnvStats does by default. The two agree unless a limit is the lowest value of all.

    Returns
    -------
    KaplanMeier
        In the unit of `values`. All is NaN with no detects, and the standard error is NaN with one.

    Notes
    -----
    With m(j) detects at the distinct value x(j), n(j) results at or below it, and k detects in all::

        F(x) = product over x(j) > x of (n(j) - m(j)) / n(j)
        mean = sum of x(j) (F(x(j)) - F(x(j-1)))
        SE^2 = k / (k - 1) sum of A(j)^2 m(j) / (n(j) (n(j) - m(j))),   A(j) the area under F up to x(j)

    The standard deviation is that of F, with no n - 1 correction. Limits must not depend on the concentration.

    References
    ----------
    Technical Guide, section 4.4, equations 4-2 and 4-3.
    """
    sample = ordered_sample(values=values, detected=detected)
    found = estimate(sample.values, sample.detected, restricted=restricted)
    return KaplanMeier(found.mean * sample.scale, found.sd * sample.scale, found.standard_error * sample.scale)


def estimate(values: Floats, detected: Flags, *, restricted: bool) -> KaplanMeier:
    """The estimate for values that are already checked and sorted. They may be logarithms."""
    if not detected.any():
        return KaplanMeier(math.nan, math.nan, math.nan)
    return KaplanMeier(*map(float, moments(tally(values, detected), restricted=restricted)))


def tally(values: Floats, detected: Flags) -> Tally:
    """Count sorted results by distinct value."""
    starts = np.flatnonzero(np.concatenate(([True], values[1:] > values[:-1])))
    results = np.diff(np.append(starts, values.size)).astype(np.float64)
    return Tally(values[starts], results, np.add.reduceat(detected.astype(np.float64), starts))


def moments(counts: Tally, *, restricted: bool) -> tuple[Floats, Floats, Floats]:
    """Mean, standard deviation and standard error of each row of counts, so that resamples share this code."""
    levels, results, detects = counts
    at_or_below = np.cumsum(results, axis=-1)
    ends = results if restricted else detects
    lowest = (ends > 0) & (np.cumsum(ends, axis=-1) == ends)
    steps = np.where(lowest, at_or_below, detects)
    share = steps / np.maximum(at_or_below, 1)

    cumulative = np.ones_like(share)
    cumulative[..., :-1] = np.cumprod(1 - share[..., :0:-1], axis=-1)[..., ::-1]
    mass = cumulative * share
    mean = (mass * levels).sum(axis=-1)
    sd = np.sqrt((mass * (levels - mean[..., None]) ** 2).sum(axis=-1))

    area = np.cumsum(np.diff(levels) * cumulative[..., :-1], axis=-1)
    # Where every result at or below a level is a step, the area up to it is zero, so the floor changes nothing.
    weight = steps / np.maximum(at_or_below * (at_or_below - steps), 1)
    count = detects.sum(axis=-1)
    correction = np.where(count > 1, count / np.maximum(count - 1, 1), np.nan)
    return mean, sd, np.sqrt(correction * (area**2 * weight[..., 1:]).sum(axis=-1))
