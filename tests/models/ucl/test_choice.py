"""Each branch of the decision charts, at its boundaries and then from data through to the words."""

import math

import numpy as np
import pytest
from scipy import stats

from llindar.models.ucl import summarise
from llindar.models.ucl._choice import choose
from llindar.studies.ucl_reasons import explain, method_label


@pytest.mark.parametrize(
    ("distribution", "size", "parameter", "complete", "censored"),
    [
        ("normal", 3, 9, "t", "km_t"),
        ("gamma", 9, 2, None, None),
        ("lognormal", 9, 1, None, None),
        ("none", 9, 1, None, None),
        ("none", 10, 1, "t", "km_t"),
        ("gamma", 10, 1.01, "gamma_adjusted", "km_gamma_adjusted"),
        ("gamma", 14, 1, "gamma_adjusted", "km_bootstrap_t"),
        ("gamma", 15, 1, "gamma_adjusted", "km_gamma_adjusted"),
        ("gamma", 49, 2, "gamma_adjusted", "km_gamma_adjusted"),
        ("gamma", 50, 0.5, "gamma_approximate", "km_gamma_approximate"),
        ("gamma", 50, 0.49, "gamma_adjusted", "km_gamma_approximate"),
        ("lognormal", 27, 1.49, "land_h", "km_t"),
        ("lognormal", 27, 1.5, "t", None),
        ("lognormal", 28, 1.5, "land_h", None),
        ("lognormal", 74, 1.49, "land_h", "km_t"),
        ("lognormal", 74, 1.5, "land_h", None),
        ("lognormal", 75, 3, "land_h", "km_land_h"),
    ],
)
def test_boundaries(distribution, size, parameter, complete, censored):
    facts = {"sample_size": size, "distribution": distribution, "log_sd": parameter}
    without = choose(**facts, censored=False, shape=parameter, corrected_shape=math.nan)
    with_limits = choose(**facts, censored=True, shape=math.nan, corrected_shape=parameter)
    assert [next(iter(choice.methods), None) for choice in (without, with_limits)] == [complete, censored]


def spread(distribution, size):
    return distribution.ppf((np.arange(size) + 0.5) / size)


def heavy(log_sd, size):
    """Close enough to lognormal to pass, with a tail that no gamma has."""
    logs = spread(stats.skewnorm(4), size)
    return np.exp(log_sd * logs / logs.std(ddof=1))


TWO_GROUPS = [*np.linspace(1, 1.1, 10), *np.linspace(50, 55, 10)]

BRANCHES = [
    (spread(stats.norm(10), 12), [], "t", "normal", "12 results are normal at the 1 % level (Shapiro-Wilk p = "),
    (spread(stats.norm(10), 12), [9], "km_t", "normal", "The 12 detects among 13 results are normal"),
    ([1, 2, 4], [], "t", "normal", "fewer than ten results the UCL95 is unreliable. The UCL95 is above the highest"),
    (spread(stats.gamma(0.5), 30), [], "gamma_adjusted", "gamma_small_sample", "fewer than 50 results"),
    (spread(stats.gamma(0.3), 60), [], "gamma_adjusted", "gamma_skewed", "is below 0.5"),
    (spread(stats.gamma(1), 60), [], "gamma_approximate", "gamma_large_sample", "is at least 0.5"),
    (spread(stats.gamma(0.5), 30), [0.1], "km_gamma_adjusted", "gamma_small_sample", "fewer than 50 results"),
    (spread(stats.gamma(1), 60), [0.1], "km_gamma_approximate", "gamma_large_sample", "50 results or more"),
    (spread(stats.gamma(0.2), 13), [0.1], "km_bootstrap_t", "gamma_skewed_small_sample", "is 1 or less"),
    (heavy(1.4, 27), [], "land_h", "lognormal_small_sample", "fewer than 28 results"),
    (heavy(2, 27), [], "t", "lognormal_skewed_small_sample", "is 1.5 or more"),
    (heavy(2, 40), [], "land_h", "lognormal_large_sample", "28 results or more"),
    (heavy(1.4, 40), [2], "km_t", "lognormal_small_sample", "fewer than 75 results"),
    (heavy(2, 40), [2], "none", "lognormal_skewed_small_sample", "No UCL95 is recommended, because there are fewer"),
    (spread(stats.lognorm(2), 74), [1], "km_land_h", "lognormal_large_sample", "75 results or more"),
    (heavy(2, 40), [2] * 35, "km_t", "limit_unusable", "falls below the mean"),
    (heavy(2, 40), [0] * 35, "km_t", "limit_unusable", "cannot be computed"),
    ([*spread(stats.lognorm(1), 200), 500], [], "t", "limit_unusable", "falls below the mean"),
    (TWO_GROUPS, [], "t", "no_fit", "not lognormal at the 10 % level"),
    (TWO_GROUPS, [1], "km_t", "no_fit", "no distribution fits"),
    ([0, *TWO_GROUPS], [], "t", "no_fit", "a result of zero"),
    ([2, 3], [1] * 8, "km_t", "untested", "fewer than four detects"),
    ([1, 1.1, 1.2, 1.3, 1.4, 90], [], "none", "not_normal_small_sample", "at least ten"),
    ([2, 3], [1] * 7, "none", "too_few_detects", "2 of 9"),
    ([2], [1] * 20, "none", "too_few_detects", "1 of 21"),
    ([], [1, 2, 3], "none", "no_detects", "nothing was detected"),
    ([0.1] * 12, [], "none", "constant", "the same value"),
    ([5, 5], [1] * 12, "none", "constant", "the same value"),
    ([1, 2], [], "none", "too_few_results", "fewer than three"),
    ([1], [], "none", "too_few_results", "fewer than three"),
    ([], [], "none", "too_few_results", "fewer than three"),
]


@pytest.mark.parametrize(("detects", "limits", "method", "reason", "words"), BRANCHES)
def test_branches(detects, limits, method, reason, words):
    summary = summarise(values=[*detects, *limits], detected=[True] * len(detects) + [False] * len(limits), seed=0)
    assert (summary.method, summary.reason) == (method, reason)
    assert words in str(explain(summary))
    assert math.isnan(summary.bootstrap_t) == (method != "km_bootstrap_t")
    if method == "none":
        assert math.isnan(summary.recommended)
    else:
        assert summary.recommended == getattr(summary, method if method == "km_t" else method.removeprefix("km_"))
        assert str(method_label(summary)) in str(explain(summary))
