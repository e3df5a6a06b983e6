"""Land's exact upper confidence limit for the mean of a lognormal distribution.

To test that the log of the mean is the mean of the logs plus d, Land (1971, Annals of Mathematical Statistics 42,
1187-1205) conditions on v^2 = (n - 1) s^2 + n d^2. The angle whose cosine is sqrt(n) d / v then has a density
proportional to sin^(n - 2) exp(kappa cos), with kappa = sqrt(n) v / 2, whatever the variance. The limit is the d that
leaves 5 % of that density below the observed angle.
"""

import math
import sys

import numpy as np
from scipy import special

from llindar.models.ucl._limits import ALPHA

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)
_REACH = 12  # widths on each side of the peak, beyond which the density is negligible
_TARGET = float(special.ndtri(ALPHA))


def land(*, log_mean: float, log_sd: float, sample_size: int) -> float:
    """exp(mean + s^2 / 2 + s H / sqrt(n - 1)) of the logs; NaN if H is not defined or the limit overflows."""
    factor = land_factor(log_sd=log_sd, sample_size=sample_size)
    if math.isnan(factor):
        return math.nan
    exponent = log_mean + log_sd**2 / 2 + log_sd * factor / math.sqrt(sample_size - 1)
    return math.exp(exponent) if exponent < math.log(sys.float_info.max) else math.nan


def land_factor(*, log_sd: float, sample_size: int) -> float:
    """Land's H at 95 %, for three or more results that are not all equal."""
    if sample_size < 3 or not log_sd > 0:
        return math.nan

    def excess(factor: float) -> float:
        return float(special.ndtri(min(max(_tail(factor, log_sd, sample_size), 1e-15), 0.999))) - _TARGET

    # The root is above nine tenths of its large-sample value. Widen from there until it is bracketed.
    low = -0.9 * _TARGET * math.sqrt(1 + log_sd**2 / 2)
    high = 1.5 * low
    at_low, at_high = excess(low), excess(high)
    while at_high > 0:
        low, at_low, high = high, at_high, 2 * high
        at_high = excess(high)
    # The Illinois form of false position, which spares the import of scipy.optimize.
    for _ in range(100):
        factor = high - at_high * (high - low) / (at_high - at_low)
        found = excess(factor)
        if abs(found) < 1e-11 or abs(factor - high) < 1e-11 * factor:
            return factor
        low, at_low = (high, at_high) if found * at_high < 0 else (low, at_low / 2)
        high, at_high = factor, found
    return math.nan


def _tail(factor: float, log_sd: float, size: int) -> float:
    """The conditional probability of a mean of logs as low as that observed, if the limit at this H were true."""
    along = math.sqrt(size) * (log_sd**2 / 2 + log_sd * factor / math.sqrt(size - 1))
    across = math.sqrt(size - 1) * log_sd
    kappa = math.sqrt(size) * math.hypot(along, across) / 2
    power = size - 2
    cosine = 2 * kappa / (power + math.hypot(power, 2 * kappa))
    sine_squared = 2 * power / (power + math.hypot(power, 2 * kappa))
    peak = math.atan2(math.sqrt(sine_squared), cosine)
    reach = _REACH / math.sqrt(power / sine_squared + kappa * cosine)
    start, end = max(peak - reach, 0), min(peak + reach, math.pi)
    observed = math.atan2(across, along)
    if not start < observed < end:
        return float(observed >= end)

    widths = np.array([observed - start, end - observed])
    angles = np.array([[start], [observed]]) + widths[:, None] * (_NODES + 1) / 2
    log_density = power * np.log(np.sin(angles)) - 2 * kappa * np.sin(angles / 2) ** 2
    below, above = widths * (np.exp(log_density - log_density.max()) @ _WEIGHTS)
    return float(below / (below + above))
