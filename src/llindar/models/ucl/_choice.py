"""Which limit to recommend: the decision charts of the Technical Guide, appendix C."""

from typing import NamedTuple


class Choice(NamedTuple):
    """The code of the rule that applies, and its methods in order of preference: none if it gives no advice."""

    reason: str
    methods: tuple[str, ...] = ()


def choose(
    *, sample_size: int, censored: bool, distribution: str, shape: float, corrected_shape: float, log_sd: float
) -> Choice:
    """Choose for three or more results whose detects vary. The shapes and `log_sd` are those of the detects."""
    student = ("km_t",) if censored else ("t",)
    if distribution == "normal":
        return Choice("normal", student)
    if sample_size < 10:
        return Choice("not_normal_small_sample" if distribution else "too_few_detects")
    if distribution == "gamma":
        return _censored_gamma(sample_size, corrected_shape) if censored else _gamma(sample_size, shape)
    if distribution == "lognormal":
        return _censored_lognormal(sample_size, log_sd) if censored else _lognormal(sample_size, log_sd)
    return Choice("no_fit" if distribution else "untested", student)


def _gamma(size: int, shape: float) -> Choice:
    if size < 50:
        return Choice("gamma_small_sample", ("gamma_adjusted",))
    if shape < 0.5:
        return Choice("gamma_skewed", ("gamma_adjusted",))
    return Choice("gamma_large_sample", ("gamma_approximate",))


def _censored_gamma(size: int, corrected_shape: float) -> Choice:
    if size >= 50:
        return Choice("gamma_large_sample", ("km_gamma_approximate",))
    if size < 15 and corrected_shape <= 1:
        return Choice("gamma_skewed_small_sample", ("km_bootstrap_t", "km_land_h"))
    return Choice("gamma_small_sample", ("km_gamma_adjusted",))


def _lognormal(size: int, log_sd: float) -> Choice:
    if size >= 28:
        return Choice("lognormal_large_sample", ("land_h",))
    if log_sd < 1.5:
        return Choice("lognormal_small_sample", ("land_h",))
    return Choice("lognormal_skewed_small_sample", ("t",))


def _censored_lognormal(size: int, log_sd: float) -> Choice:
    if size >= 75:
        return Choice("lognormal_large_sample", ("km_land_h",))
    if log_sd < 1.5:
        return Choice("lognormal_small_sample", ("km_t",))
    return Choice("lognormal_skewed_small_sample")
