"""Which distribution the detected values follow, by the tests and levels of ProUCL 5.2."""

import math
from dataclasses import dataclass

import numpy as np

from llindar.models.ucl import _critical_values as tables
from llindar.models.ucl import _statistics as statistics
from llindar.models.ucl._sample import Floats

LEVELS = {"normal": 0.01, "gamma": 0.05, "lognormal": 0.10}
"""The significance level for each distribution, in the order in which they are tried."""

_SHAPIRO_WILK_MOST = 2000
_LILLIEFORS_FACTORS = {0.01: 1.035, 0.10: 0.819}


@dataclass(frozen=True)
class FitTest:
    """One goodness-of-fit test of the detected values.

    Attributes
    ----------
    distribution : str
        "normal", "gamma" or "lognormal".
    test : str
        "shapiro_wilk", "lilliefors", "anderson_darling" or "kolmogorov_smirnov".
    level : float
        The significance level.
    statistic : float
        W, D or A^2.
    critical : float
        The highest statistic that passes; NaN for Shapiro-Wilk.
    p_value : float
        Shapiro-Wilk's, which passes at `level` or above; NaN for the other tests.
    passed : bool
        Whether the distribution is not rejected.
    """

    distribution: str
    test: str
    level: float
    statistic: float
    critical: float
    p_value: float
    passed: bool


def normal_tests(values: Floats, distribution: str) -> list[FitTest]:
    """Shapiro-Wilk and Lilliefors on sorted values that vary, or on their logarithms for the lognormal."""
    size, level = values.size, LEVELS[distribution]
    if size < 3:
        return []
    tests = []
    if size <= _SHAPIRO_WILK_MOST:
        statistic = statistics.shapiro_wilk(values)
        p_value = statistics.shapiro_wilk_p_value(statistic=statistic, sample_size=size)
        tests.append(FitTest(distribution, "shapiro_wilk", level, statistic, math.nan, p_value, p_value >= level))
    if size > 3:
        distance = statistics.kolmogorov_distance(statistics.normal_probabilities(values))
        critical = lilliefors_critical(sample_size=size, level=level)
        tests.append(_against(distribution, "lilliefors", float(distance), critical))
    return tests


def gamma_tests(values: Floats, shape: float) -> list[FitTest]:
    """Anderson-Darling and Kolmogorov-Smirnov on sorted positive values, at their maximum-likelihood shape."""
    if values.size < 4:
        return []
    probabilities = statistics.gamma_probabilities(values, np.asarray(shape))
    squared, distance = gamma_critical(shape=shape, sample_size=values.size)
    return [
        _against("gamma", "anderson_darling", float(statistics.anderson_darling(probabilities)), squared),
        _against("gamma", "kolmogorov_smirnov", float(statistics.kolmogorov_distance(probabilities)), distance),
    ]


def first_fit(tests: tuple[FitTest, ...]) -> str:
    """The first distribution that passes either of its tests, "none" if all fail, or "" if none could be tested."""
    passed = {test.distribution for test in tests if test.passed}
    return next((name for name in LEVELS if name in passed), "none" if tests else "")


def lilliefors_critical(*, sample_size: int, level: float) -> float:
    """The critical D at 1 % or 10 %: simulated from 4 to 50 results, then by the formula of Abdi and Molin (2007)."""
    simulated = tables.LILLIEFORS[level]
    if sample_size - 4 < len(simulated):
        return simulated[sample_size - 4]
    return _LILLIEFORS_FACTORS[level] / ((0.83 + sample_size) / math.sqrt(sample_size) - 0.01)


def gamma_critical(*, shape: float, sample_size: int) -> tuple[float, float]:
    """The critical A^2 and D at 5 %, interpolated in the log of the shape.

    Beyond the simulated shapes and sizes, A^2 and sqrt(n) D keep their values at the edge.
    """
    powers = float(min(sample_size, tables.LARGEST_SIZE)) ** -np.array(tables.POWERS)
    squared, scaled_distance = (
        float(np.interp(math.log(shape), np.log(tables.SHAPES), np.array(terms) @ powers))
        for terms in (tables.ANDERSON_DARLING, tables.KOLMOGOROV_SMIRNOV)
    )
    return squared, scaled_distance / math.sqrt(sample_size)


def _against(distribution: str, test: str, statistic: float, critical: float) -> FitTest:
    return FitTest(distribution, test, LEVELS[distribution], statistic, critical, math.nan, statistic <= critical)
