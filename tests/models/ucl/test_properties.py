"""What holds for any results, and what is refused."""

import math
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from llindar.models.ucl import bootstrap, kaplan_meier, summarise
from llindar.studies.ucl_reasons import explain

LIMITS = ("t", "km_t", "chebyshev", "gamma_approximate", "gamma_adjusted", "land_h", "bootstrap_t", "recommended")
SCALED = ("mean", "sd", "standard_error", "maximum", *LIMITS)


@st.composite
def samples(draw):
    """Results as a laboratory gives them: skewed, rounded so that some tie, and censored at up to two limits."""
    generator = np.random.default_rng(draw(st.integers(0, 10**6)))
    size = draw(st.sampled_from([1, 2, 3, 5, 9, 12, 14, 25, 60, 90]))
    values = np.array([float(f"{x:.2g}") for x in generator.lognormal(0, draw(st.floats(0.1, 2.5)), size)])
    limits = generator.choice(draw(st.sampled_from([(0,), (0.3,), (0.2, 1.0)])), size)
    return {"values": np.maximum(values, limits), "detected": values >= limits}


def figures(summary, names=SCALED):
    return np.array([getattr(summary, name) for name in names])


@given(samples(), st.sampled_from([1e-200, 1e-6, 0.37, 1e3, 1e100]))
def test_a_change_of_unit_scales_every_figure(data, factor):
    plain = summarise(**data, seed=1)
    scaled = summarise(values=data["values"] * factor, detected=data["detected"], seed=1)
    assert (scaled.method, scaled.reason) == (plain.method, plain.reason)
    assert figures(scaled) / factor == pytest.approx(figures(plain), rel=1e-8, nan_ok=True)


@given(samples())
def test_order_changes_nothing(data):
    order = np.random.default_rng(0).permutation(data["values"].size)
    shuffled = {name: column[order] for name, column in data.items()}
    assert repr(summarise(**shuffled, seed=1)) == repr(summarise(**data, seed=1))
    assert repr(bootstrap(**shuffled, resamples=100, seed=1)) == repr(bootstrap(**data, resamples=100, seed=1))


@given(samples())
def test_limits_are_not_below_the_mean(data):
    summary = summarise(**data, seed=1)
    # Land's limit is for the lognormal's mean, which an outlier can leave below that of the results.
    assert not (figures(summary, set(LIMITS) - {"land_h"}) < summary.mean).any()


@given(samples())
def test_the_mean_is_not_above_that_with_limits_in_place_of_non_detects(data):
    assert not summarise(**data, seed=1).mean > data["values"].mean() * (1 + 1e-12)


@given(samples().filter(lambda data: data["values"].size > 1), st.booleans())
def test_kaplan_meier_without_non_detects_is_the_ordinary_estimate(data, restricted):
    values = data["values"]
    found = kaplan_meier(values=values, detected=[True] * values.size, restricted=restricted)
    expected = values.mean(), values.std(), values.std(ddof=1) / math.sqrt(values.size)
    assert (found.mean, found.sd, found.standard_error) == pytest.approx(expected)


@settings(max_examples=400)
@given(
    st.lists(st.tuples(st.floats(0, 1e300) | st.floats(1, 1 + 1e-9) | st.integers(0, 3), st.booleans()), max_size=30)
)
def test_any_valid_results_give_a_summary_in_words(pairs):
    values = [value for value, _ in pairs]
    for detected in ([flag for _, flag in pairs], [True] * len(pairs)):
        summary = summarise(values=values, detected=detected, seed=1)
        assert not np.isinf(figures(summary)).any()
        assert math.isnan(summary.recommended) == (summary.method == "none")
        assert "nan" not in str(explain(summary))
        bootstrap(values=values, detected=detected, resamples=100, seed=1)


def test_what_is_not_defined_is_nan():
    def defined(values, detected):
        summary = summarise(values=values, detected=detected, seed=1)
        return {name for name in SCALED if not math.isnan(getattr(summary, name))}

    assert defined([1, 2], [False, False]) == set()
    assert defined([3], [True]) == {"mean", "maximum"}
    assert defined([3, 1, 1], [True, False, False]) == {"mean", "sd", "maximum"}
    assert defined([3, 3, 3], [True] * 3) == {"mean", "sd", "standard_error", "maximum"}
    assert defined([0, 1, 2, 3, 4], [True] * 5) & set(LIMITS) == {"t", "chebyshev", "recommended"}


def test_rounding_in_a_change_of_unit_does_not_break_a_tie():
    detected = [True, True, False, True]
    exact = kaplan_meier(values=[0.1, 0.3, 0.3, 0.9], detected=detected, restricted=True)
    assert kaplan_meier(values=[0.1, 0.3, 0.1 * 3, 0.9], detected=detected, restricted=True) == exact


@pytest.mark.parametrize(
    ("values", "detected", "words"),
    [
        ([1, -2], [True, True], "negative"),
        ([1, math.nan], [True, False], "finite"),
        ([1, math.inf], [True, True], "finite"),
        ([1, 2], [True], "one length"),
        ([[1, 2]], [[True, True]], "flat"),
        ([1, 2], ["true", "false"], "true and false"),
        ([1, 2], [1, math.nan], "true and false"),
    ],
)
def test_bad_input_is_refused(values, detected, words):
    with pytest.raises(ValueError, match=words):
        summarise(values=values, detected=detected, seed=1)


def test_too_few_resamples_are_refused():
    with pytest.raises(ValueError, match="100 or more"):
        bootstrap(values=[1, 2], detected=[True, True], resamples=10, seed=1)


def test_the_bootstrap_keeps_memory_bounded():
    values = np.random.default_rng(1).lognormal(size=3000)
    tracemalloc.start()
    bootstrap(values=values, detected=values > 0.5, resamples=2000, seed=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20e6  # all the resamples at once would take 48 MB for each array
