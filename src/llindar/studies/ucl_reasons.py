"""The choice of an upper confidence limit, in words."""

from llindar.core.messages import Message, msg
from llindar.models.ucl import FitTest, Summary

_METHODS = {
    "t": msg("Student's t"),
    "gamma_approximate": msg("approximate gamma"),
    "gamma_adjusted": msg("adjusted gamma"),
    "land_h": msg("Land's H"),
    "km_t": msg("Kaplan-Meier t"),
    "km_gamma_approximate": msg("Kaplan-Meier approximate gamma"),
    "km_gamma_adjusted": msg("Kaplan-Meier adjusted gamma"),
    "km_land_h": msg("Kaplan-Meier H"),
    "km_bootstrap_t": msg("Kaplan-Meier bootstrap-t"),
    "none": msg("no recommendation"),
}
_DISTRIBUTIONS = {"normal": msg("normal"), "gamma": msg("gamma"), "lognormal": msg("lognormal")}
_TESTS = {
    "shapiro_wilk": "Shapiro-Wilk",
    "lilliefors": "Lilliefors",
    "anderson_darling": "Anderson-Darling",
    "kolmogorov_smirnov": "Kolmogorov-Smirnov",
}


def method_label(summary: Summary) -> Message:
    """The name of the recommended method."""
    return _METHODS[summary.method]


def explain(summary: Summary) -> Message:
    """Why the method was chosen, or why none was: the tests, the rule, and any caution."""
    sentences = [*_findings(summary), _rule(summary), *_cautions(summary)]
    text = sentences[0]
    for sentence in sentences[1:]:
        text = msg("{first} {second}", first=text, second=sentence)
    return text


def _findings(summary: Summary) -> list[Message]:
    """The tests, in the order in which they are tried, as far as the one that settles the choice."""
    if not summary.tests:
        return []
    verdicts = []
    for name, label in _DISTRIBUTIONS.items():
        tests = [test for test in summary.tests if test.distribution == name]
        if tests:
            verdicts.append(_verdict(label, tests))
        if name == summary.distribution or summary.reason == "not_normal_small_sample":
            break
    if summary.detects == summary.n:
        return [msg("The {n} results are {verdicts}.", n=summary.n, verdicts=verdicts)]
    counts = {"detects": summary.detects, "n": summary.n}
    return [msg("The {detects} detects among {n} results are {verdicts}.", verdicts=verdicts, **counts)]


def _verdict(distribution: Message, tests: list[FitTest]) -> Message:
    fields = {"distribution": distribution, "level": 100 * tests[0].level, "tests": [_outcome(test) for test in tests]}
    if all(test.passed for test in tests):
        return msg("{distribution} at the {level} % level ({tests})", **fields)
    if any(test.passed for test in tests):
        return msg("approximately {distribution} at the {level} % level ({tests})", **fields)
    return msg("not {distribution} at the {level} % level ({tests})", **fields)


def _outcome(test: FitTest) -> Message:
    name = _TESTS[test.test]
    if test.test == "shapiro_wilk":
        if test.p_value < 0.001:
            return msg("{test} p < {p}", test=name, p=0.001)
        return msg("{test} p = {p}", test=name, p=test.p_value)
    if test.passed:
        return msg("{test} {statistic} ≤ {critical}", test=name, statistic=test.statistic, critical=test.critical)
    return msg("{test} {statistic} > {critical}", test=name, statistic=test.statistic, critical=test.critical)


def _rule(summary: Summary) -> Message:
    if summary.method == "none":
        return msg("No UCL95 is recommended, because {cause}.", cause=_obstacle(summary))
    method = method_label(summary)
    if summary.reason == "normal":
        return msg("The method is therefore {method}.", method=method)
    return msg("The method is {method}, because {cause}.", method=method, cause=_ground(summary))


def _ground(summary: Summary) -> Message:
    """The condition of the rule that gave a method."""
    censored = summary.detects < summary.n
    lognormal_size = 75 if censored else 28
    return {
        "no_fit": msg("no distribution fits")
        if any(test.distribution == "lognormal" for test in summary.tests)
        else msg("a result of zero rules out the gamma and lognormal distributions"),
        "untested": msg("two detects among {n} results are too few to test a distribution", n=summary.n),
        "gamma_small_sample": msg("there are fewer than {size} results", size=50),
        "gamma_large_sample": msg("there are {size} results or more", size=50)
        if censored
        else msg("there are 50 results or more and the gamma shape, {shape}, is at least 0.5", shape=summary.shape),
        "gamma_skewed": msg("the gamma shape, {shape}, is below 0.5", shape=summary.shape),
        "gamma_skewed_small_sample": msg(
            "there are fewer than 15 results and the corrected gamma shape, {shape}, is 1 or less",
            shape=summary.corrected_shape,
        ),
        "lognormal_large_sample": msg("there are {size} results or more", size=lognormal_size),
        "lognormal_small_sample": msg(
            "there are fewer than {size} results and the standard deviation of the logarithms, {sd}, is below 1.5",
            size=lognormal_size,
            sd=summary.log_sd,
        ),
        "lognormal_skewed_small_sample": _too_skewed(summary, lognormal_size),
        "limit_unusable": msg("the UCL95 that ProUCL would suggest falls below the mean or cannot be computed"),
    }[summary.reason]


def _obstacle(summary: Summary) -> Message:
    """What kept every rule from giving a method."""
    return {
        "too_few_results": msg("there are fewer than three results"),
        "no_detects": msg("nothing was detected"),
        "too_few_detects": msg("too few results are detected: {detects} of {n}", detects=summary.detects, n=summary.n),
        "negative_values": msg("some values are negative"),
        "constant": msg("every detected result has the same value"),
        "not_normal_small_sample": msg("results that are not normal must number at least ten"),
        "lognormal_skewed_small_sample": _too_skewed(summary, 75),
        "limit_unusable": msg("none can be computed"),
    }[summary.reason]


def _too_skewed(summary: Summary, size: int) -> Message:
    return msg(
        "there are fewer than {size} results and the standard deviation of the logarithms, {sd}, is 1.5 or more",
        size=size,
        sd=summary.log_sd,
    )


def _cautions(summary: Summary) -> list[Message]:
    if summary.method == "none":
        return []
    cautions = []
    if summary.n < 10:
        cautions.append(msg("With fewer than ten results the UCL95 is unreliable."))
    elif summary.detects < 4:
        cautions.append(msg("With fewer than four detects the UCL95 is unreliable."))
    if summary.recommended > summary.maximum:
        cautions.append(msg("The UCL95 is above the highest detected result."))
    return cautions
