"""Upper confidence limits by resampling."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from llindar.models.ucl._kaplan_meier import Tally, moments, tally
from llindar.models.ucl._limits import ALPHA
from llindar.models.ucl._sample import Floats, Sample, ordered_sample

BLOCK_CELLS = 100_000


@dataclass(frozen=True)
class Bootstrap:
    """The percentile, bootstrap-t and bias-corrected accelerated (BCA) limits, in the unit of the results."""

    percentile: float
    t: float
    bca: float


def bootstrap(*, values: ArrayLike, detected: ArrayLike, resamples: int, seed: int) -> Bootstrap:
    """Three bootstrap UCL95s of the mean, which is Kaplan-Meier's where there are non-detects.

    Parameters
    ----------
    values : array of float
        The results, with the limit in place of each non-detect [any one unit].
    detected : array of bool
        False for a non-detect.
    resamples : int
        How many resamples to draw, 100 or more. ProUCL draws 2,000.
    seed : int
        The same seed gives the same limits, in whatever order the results come.

    Returns
    -------
    Bootstrap
        In the unit of `values`. All is NaN with fewer than two different detected values.

    Notes
    -----
    With m and SE the mean and its standard error, and m* and SE* those of a resample::

        percentile:  the 0.95 quantile of m*
        t:           m - q SE,   q the 0.05 quantile of (m* - m) / SE*
        BCA:         the Phi(z0 + (z0 + z) / (1 - a (z0 + z))) quantile of m*

    Here z = 1.645, Phi(z0) is the share of m* below m, and a is the jackknife acceleration. A resample with no detect
    has no mean and is left out; one with no standard error is left out of the bootstrap-t, which is erratic for small
    samples with an outlier. With non-detects, the jackknife's time grows as the square of the distinct values.

    References
    ----------
    Efron and Tibshirani (1993), An Introduction to the Bootstrap, chapters 12 to 14.
    """
    if resamples < 100:
        raise ValueError(f"resamples must be 100 or more, not {resamples}")
    sample = ordered_sample(values=values, detected=detected)
    detects = sample.values[sample.detected]
    if not detects.size or detects[0] == detects[-1]:
        return Bootstrap(math.nan, math.nan, math.nan)
    counts = tally(sample.values, sample.detected)
    mean, _, error = map(float, moments(counts, restricted=True))
    means, errors = _resample(counts, resamples, seed)
    spread = errors > 0
    pivot = _quantile((means[spread] - mean) / errors[spread], ALPHA)
    return Bootstrap(
        percentile=_quantile(means, 1 - ALPHA) * sample.scale,
        t=(mean - pivot * error) * sample.scale,
        bca=_quantile(means, _bca_level(means, mean, _acceleration(sample, counts))) * sample.scale,
    )


def _quantile(values: Floats, level: float) -> float:
    return float(np.quantile(values, level)) if values.size and not math.isnan(level) else math.nan


def _blocks(rows: int, width: int) -> Iterator[slice]:
    """Split rows into blocks small enough to keep memory bounded."""
    step = max(1, BLOCK_CELLS // width)
    return (slice(start, min(start + step, rows)) for start in range(0, rows, step))


def _cells(counts: Tally) -> Floats:
    """The detects at each level, followed by the non-detects at each level."""
    return np.concatenate((counts.detects, counts.results - counts.detects))


def _means_and_errors(levels: Floats, cells: Floats) -> tuple[Floats, Floats]:
    detects, others = np.hsplit(cells, 2)
    means, _, errors = moments(Tally(levels, detects + others, detects), restricted=True)
    return np.where(detects.any(axis=1), means, np.nan), errors


def _resample(counts: Tally, resamples: int, seed: int) -> tuple[Floats, Floats]:
    """The mean and standard error of each resample that has a detect."""
    generator = np.random.default_rng(seed)
    cells = _cells(counts)
    cell_of = np.repeat(np.arange(cells.size), cells.astype(np.intp))
    means, errors = np.empty(resamples), np.empty(resamples)
    for block in _blocks(resamples, cell_of.size):
        rows = block.stop - block.start
        drawn = cell_of[generator.integers(cell_of.size, size=(rows, cell_of.size))]
        drawn += cells.size * np.arange(rows)[:, None]
        tallied = np.bincount(drawn.ravel(), minlength=rows * cells.size).reshape(rows, -1).astype(np.float64)
        means[block], errors[block] = _means_and_errors(counts.levels, tallied)
    kept = ~np.isnan(means)
    return means[kept], errors[kept]


def _acceleration(sample: Sample, counts: Tally) -> float:
    """A sixth of the skewness of the means that leave out one result each."""
    if sample.detected.all():
        influence, weights = sample.values, np.ones(sample.values.size)
    else:
        cells = _cells(counts)
        filled = np.flatnonzero(cells)
        influence, weights = np.empty(filled.size), cells[filled]
        for block in _blocks(filled.size, cells.size):
            without = cells - (np.arange(cells.size) == filled[block, None])
            influence[block] = -_means_and_errors(counts.levels, without)[0]
    influence = influence - np.average(influence, weights=weights)
    spread = float(weights @ influence**2) ** 1.5
    return float(weights @ influence**3) / (6 * spread) if spread > 0 else math.nan


def _bca_level(means: Floats, mean: float, acceleration: float) -> float:
    # Resamples that tie with the mean count as half, whichever way their sums were rounded.
    below = ((means < mean * (1 - 1e-12)).mean() + (means < mean * (1 + 1e-12)).mean()) / 2
    if not 0 < below < 1:
        return math.nan
    bias = special.ndtri(below)
    shifted = bias + special.ndtri(1 - ALPHA)
    return float(special.ndtr(bias + shifted / (1 - acceleration * shifted)))
