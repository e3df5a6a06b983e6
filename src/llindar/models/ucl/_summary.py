"""Every statistic of one set of results, and the limit to use."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from llindar.models.ucl import _limits as limits
from llindar.models.ucl._bootstrap import bootstrap
from llindar.models.ucl._choice import choose
from llindar.models.ucl._fit import FitTest, first_fit, gamma_tests, normal_tests
from llindar.models.ucl._kaplan_meier import estimate
from llindar.models.ucl._land import land
from llindar.models.ucl._sample import Sample, mean_and_sd, ordered_sample
from llindar.models.ucl._statistics import corrected_shape, gamma_shape

RESAMPLES = 10_000


@dataclass(frozen=True, kw_only=True)
class Summary:
    """The statistics of one set of results, in their unit. What is not defined is NaN.

    Attributes
    ----------
    n, detects : int
        The number of results, and how many of them are detected.
    mean, sd, standard_error : float
        Kaplan-Meier's where there are non-detects.
    maximum : float
        The highest detect.
    t, km_t : float
        Student's limit: `t` without non-detects and `km_t` with them. The other is NaN.
    chebyshev, gamma_approximate, gamma_adjusted, land_h : float
        With non-detects, these hold the limits built on the Kaplan-Meier estimates.
    bootstrap_t : float
        Computed only where the choice calls for it.
    shape, corrected_shape, log_sd : float
        Of the detects: the gamma shapes k and k*, and the standard deviation of the natural logarithms [-].
    tests : tuple of FitTest
        The goodness-of-fit tests that the detects allow.
    distribution : str
        "normal", "gamma" or "lognormal", the first that fits; "none" if none does; "" if none could be tested.
    recommended : float
        The limit to use. It is never below `mean`, and is not capped at `maximum`.
    method : str
        "t", "gamma_approximate", "gamma_adjusted", "land_h", one of those after "km_", "km_bootstrap_t", or "none".
    reason : str
        The code of the rule that chose the method, or that gave no recommendation.
    """

    n: int
    detects: int
    mean: float = math.nan
    sd: float = math.nan
    standard_error: float = math.nan
    maximum: float = math.nan
    t: float = math.nan
    chebyshev: float = math.nan
    gamma_approximate: float = math.nan
    gamma_adjusted: float = math.nan
    land_h: float = math.nan
    km_t: float = math.nan
    bootstrap_t: float = math.nan
    shape: float = math.nan
    corrected_shape: float = math.nan
    log_sd: float = math.nan
    tests: tuple[FitTest, ...] = ()
    distribution: str = ""
    recommended: float = math.nan
    method: str = "none"
    reason: str = ""


def summarise(*, values: ArrayLike, detected: ArrayLike, seed: int) -> Summary:
    """Compute the UCL95s of a set of results, and recommend one as ProUCL 5.2 does.

    Parameters
    ----------
    values : array of float
        The results, with the limit in place of each non-detect [any one unit].
    detected : array of bool
        False for a non-detect.
    seed : int
        For the bootstrap, which only one rule calls for.

    Returns
    -------
    Summary
        In the unit of `values`.

    Raises
    ------
    ValueError
        If a value is negative or not finite, or `detected` does not give true or false for each value.

    Notes
    -----
    The limits are::

        t:          mean + t(0.95, n - 1) SE
        Chebyshev:  mean + sqrt(19) SE
        gamma:      2 n k mean / chi-square(p; 2 n k),   p = 0.05, or Grice and Bain's level if adjusted
        Land:       exp(mean + s^2 / 2 + s H / sqrt(n - 1)) of the logarithms, with H exact

    Without non-detects k is the bias-corrected shape k*. With them, the mean, SE, k = (mean / sd)^2 and the moments
    of the logarithms are Kaplan-Meier's; no value is substituted. The results must be independent and come from one
    population. EPA advises at least ten.

    References
    ----------
    Technical Guide, chapters 2 and 4 and appendix C.
    """
    sample = ordered_sample(values=values, detected=detected)
    summary = _describe(sample)
    detects = sample.values[sample.detected]
    if summary.n and not summary.detects:
        return replace(summary, reason="no_detects")
    if summary.n < 2:
        return replace(summary, reason="too_few_results")
    if detects[0] == detects[-1]:
        return replace(summary, reason="constant" if detects.size > 1 else "too_few_detects")
    summary = _with_limits(_with_fit(summary, sample), sample)
    if summary.n < 3:
        return replace(summary, reason="too_few_results")
    return _with_recommendation(summary, sample, seed)


def _describe(sample: Sample) -> Summary:
    values, detected, scale = sample
    if not detected.any():
        return Summary(n=values.size, detects=0)
    if detected.all():
        mean, sd = mean_and_sd(values)
        error = sd / math.sqrt(values.size)
    else:
        found = estimate(values, detected, restricted=True)
        mean, sd, error = found.mean, found.sd, found.standard_error
    return Summary(
        n=values.size,
        detects=int(detected.sum()),
        mean=mean * scale,
        sd=sd * scale,
        standard_error=error * scale,
        maximum=float(values[detected][-1]) * scale,
    )


def _with_fit(summary: Summary, sample: Sample) -> Summary:
    detects = sample.values[sample.detected]
    # The detects are rescaled on their own, because a limit may be far above them all.
    detects = detects / detects[-1]
    tests = normal_tests(detects, "normal")
    if detects[0] > 0:
        logs, shape = np.log(detects), float(gamma_shape(detects))
        tests += gamma_tests(detects, shape) + normal_tests(logs, "lognormal")
        corrected = corrected_shape(shape=shape, sample_size=detects.size)
        summary = replace(summary, shape=shape, corrected_shape=corrected, log_sd=mean_and_sd(logs)[1])
    return replace(summary, tests=tuple(tests), distribution=first_fit(tuple(tests)))


def _with_limits(summary: Summary, sample: Sample) -> Summary:
    size, mean, error = summary.n, summary.mean, summary.standard_error
    student = limits.student_t(mean=mean, standard_error=error, sample_size=size)
    if summary.detects == size:
        summary, shape = replace(summary, t=student), summary.corrected_shape
    else:
        summary, shape = replace(summary, km_t=student), (mean / summary.sd) ** 2 if summary.sd > 0 else math.nan
    adjusted = limits.adjusted_level(sample_size=size)
    return replace(
        summary,
        chebyshev=limits.chebyshev(mean=mean, standard_error=error),
        gamma_approximate=limits.gamma(mean=mean, shape=shape, sample_size=size, level=limits.ALPHA),
        gamma_adjusted=limits.gamma(mean=mean, shape=shape, sample_size=size, level=adjusted),
        land_h=_land_limit(sample),
    )


def _land_limit(sample: Sample) -> float:
    if sample.values[0] == 0:
        return math.nan
    logs = np.log(sample.values)
    if sample.detected.all():
        mean, sd = mean_and_sd(logs)
    else:
        found = estimate(logs, sample.detected, restricted=True)
        mean, sd = found.mean, found.sd
    return land(log_mean=mean + math.log(sample.scale), log_sd=sd, sample_size=logs.size)


def _with_recommendation(summary: Summary, sample: Sample, seed: int) -> Summary:
    choice = choose(
        sample_size=summary.n,
        censored=summary.detects < summary.n,
        distribution=summary.distribution,
        shape=summary.shape,
        corrected_shape=summary.corrected_shape,
        log_sd=summary.log_sd,
    )
    if "km_bootstrap_t" in choice.methods:
        resampled = bootstrap(values=sample.values, detected=sample.detected, resamples=RESAMPLES, seed=seed)
        summary = replace(summary, bootstrap_t=resampled.t * sample.scale)
    if not choice.methods:
        return replace(summary, reason=choice.reason)
    # An outlier can leave Land's limit below the mean of the results. Student's limit never is.
    student = "t" if summary.detects == summary.n else "km_t"
    for method, reason in [*((method, choice.reason) for method in choice.methods), (student, "limit_unusable")]:
        limit = summary.km_t if method == "km_t" else getattr(summary, method.removeprefix("km_"))
        if summary.mean <= limit < math.inf:
            return replace(summary, recommended=limit, method=method, reason=reason)
    return replace(summary, reason="limit_unusable")
