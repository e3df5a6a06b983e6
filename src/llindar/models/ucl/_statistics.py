"""The gamma fit and the goodness-of-fit statistics. Values are sorted, and vary, along the last axis."""

import math

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy import special

from llindar.models.ucl._sample import Floats


def gamma_shape(values: Floats) -> Floats:
    """The maximum-likelihood shape k of positive values: the root of ln k - digamma(k) = ln(mean) - mean(ln x)."""
    ratio = values / values.mean(axis=-1, keepdims=True)
    # Summing terms that are each positive keeps the digits of values that barely differ.
    gap = np.maximum((ratio - 1 - np.log(ratio)).mean(axis=-1), 1e-30)
    series = (3 + np.sqrt(9 + 12 * gap)) / (12 * gap)
    moderate = np.maximum(gap, 1e-4)
    shape = (3 - moderate + np.sqrt((moderate - 3) ** 2 + 24 * moderate)) / (12 * moderate)
    for _ in range(4):  # Newton's method in 1 / k, from a start within 2 %
        residual = np.log(shape) - special.digamma(shape) - moderate
        shape = 1 / (1 / shape + residual / (shape - shape**2 * special.zeta(2, shape)))
    return np.asarray(np.where(gap < moderate, series, shape))


def corrected_shape(*, shape: float, sample_size: int) -> float:
    """The bias-corrected shape k* = (n - 3) k / n + 2 / (3 n). Below four results it would not depend on them."""
    return (sample_size - 3) * shape / sample_size + 2 / (3 * sample_size) if sample_size > 3 else math.nan


def gamma_probabilities(values: Floats, shape: Floats) -> Floats:
    """The fitted gamma distribution function at each value."""
    shape = shape[..., None]
    return np.asarray(special.gammainc(shape, shape * (values / values.mean(axis=-1, keepdims=True))))


def normal_probabilities(values: Floats) -> Floats:
    """The fitted normal distribution function at each value."""
    centred = values - values.mean(axis=-1, keepdims=True)
    return np.asarray(special.ndtr(centred / centred.std(axis=-1, ddof=1, keepdims=True)))


def kolmogorov_distance(probabilities: Floats) -> Floats:
    """D, the greatest distance between the fitted and the observed distribution functions."""
    size = probabilities.shape[-1]
    return np.asarray(np.abs(probabilities - (np.arange(size) + 0.5) / size).max(axis=-1) + 0.5 / size)


def anderson_darling(probabilities: Floats) -> Floats:
    """A^2 = -n - sum of (2 i - 1) (ln z(i) + ln(1 - z(n + 1 - i))) / n."""
    size = probabilities.shape[-1]
    inside = np.clip(probabilities, 1e-300, 1 - 1e-16)
    terms = np.log(inside) + np.log1p(-inside[..., ::-1])
    return np.asarray(-size - (terms * (2 * np.arange(size) + 1)).sum(axis=-1) / size)


def shapiro_wilk(values: Floats) -> float:
    """W for one set of three or more values, with the weights of Royston (1995, Applied Statistics 44, 547-551)."""
    size = values.size
    weights = special.ndtri((np.arange(size) + 0.625) / (size + 0.25))
    weights /= math.sqrt(weights @ weights)
    if size > 3:
        corrections = (
            (0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
            (0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056),
        )
        ends = 2 if size > 5 else 1
        outer = weights[-ends:] + [polyval(size**-0.5, terms) for terms in corrections[-ends:]]
        weights *= math.sqrt((1 - 2 * outer @ outer) / (1 - 2 * weights[-ends:] @ weights[-ends:]))
        weights[-ends:], weights[:ends] = outer, -outer[::-1]
    centred = values - values.mean()
    return min(float((weights @ centred) ** 2 / (centred @ centred)), 1.0)


def shapiro_wilk_p_value(*, statistic: float, sample_size: int) -> float:
    """The probability of a W this low from normal values, by Royston's transformation to a normal deviate."""
    if statistic >= 1:
        return 1.0
    if sample_size == 3:
        return max(6 / math.pi * math.asin(math.sqrt(statistic)) - 2, 0.0)
    deviate = math.log1p(-statistic)
    if sample_size <= 11:
        deviate = -math.log(0.459 * sample_size - 2.273 - deviate)
        centre = polyval(sample_size, (0.544, -0.39978, 0.025054, -0.0006714))
        log_spread = polyval(sample_size, (1.3822, -0.77857, 0.062767, -0.0020322))
    else:
        centre = polyval(math.log(sample_size), (-1.5861, -0.31082, -0.083751, 0.0038915))
        log_spread = polyval(math.log(sample_size), (-0.4803, -0.082676, 0.0030302))
    return float(special.ndtr((centre - deviate) / math.exp(log_spread)))
