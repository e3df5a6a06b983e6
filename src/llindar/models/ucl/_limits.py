"""The upper confidence limits that have a closed form. Each is in the unit of the mean."""

import math

import numpy as np
from scipy import special

ALPHA = 0.05

# Grice and Bain (1980): the level at which the gamma limit has 95 % coverage when the shape is estimated.
_ADJUSTED_SIZES = (5, 10, 20, 40)
_ADJUSTED_LEVELS = (0.0086, 0.0267, 0.038, 0.044)


def student_t(*, mean: float, standard_error: float, sample_size: int) -> float:
    """mean + t(0.95, n - 1) SE."""
    return mean + float(special.stdtrit(sample_size - 1, 1 - ALPHA)) * standard_error


def chebyshev(*, mean: float, standard_error: float) -> float:
    """mean + sqrt(1 / 0.05 - 1) SE."""
    return mean + math.sqrt(1 / ALPHA - 1) * standard_error


def gamma(*, mean: float, shape: float, sample_size: int, level: float) -> float:
    """2 n k mean / chi-square(level; 2 n k). The level is 0.05 for the approximate limit, or the adjusted one."""
    total_shape = sample_size * shape
    quantile = float(special.gammaincinv(total_shape, level))
    return mean * (total_shape / quantile) if quantile > 0 else math.nan


def adjusted_level(*, sample_size: int) -> float:
    """Grice and Bain's level, to their four decimals: linear in n from 5 to 40, in 1 / n beyond, and NaN below 5."""
    if sample_size > _ADJUSTED_SIZES[-1]:
        return round(ALPHA - (ALPHA - _ADJUSTED_LEVELS[-1]) * _ADJUSTED_SIZES[-1] / sample_size, 4)
    return round(float(np.interp(sample_size, _ADJUSTED_SIZES, _ADJUSTED_LEVELS, left=math.nan)), 4)
