"""Every reference case of EnvStats 3.1.0 and ProUCL 5.2, read in place."""

import csv
import json
import math
from decimal import Decimal

import numpy as np
import pytest
from scipy import special, stats

from llindar.models.ucl import bootstrap, kaplan_meier, summarise
from llindar.models.ucl._fit import gamma_critical
from llindar.models.ucl._land import land, land_factor
from llindar.models.ucl._limits import adjusted_level, gamma, student_t

PUBLISHED = [
    "tg52_example_2_2",
    "silver",
    "silver_without_560",
    "oahu_arsenic",
    "beal_2010_lead",
    "proucl_trs",
    *(f"epa2002_exhibit{number}" for number in (2, 4, 6, 9)),
]
SYNTHETIC = range(36)

# A limit is the lowest value, so EnvStats' unrestricted mean differs from ProUCL's restricted one.
LOWEST_IS_A_LIMIT = {"beal_2010_lead", "proucl_trs"}
# EnvStats finds the gamma shape and Land's H with a general minimiser, which stops short in these cases.
SHAPE_NOT_CONVERGED = {13, 16, 25}
H_NOT_CONVERGED = {21, "tg52_example_2_2", "silver", "silver_without_560", "epa2002_exhibit6"}


@pytest.fixture(scope="module")
def folder(shared):
    return shared / "reference/site/ucl"


@pytest.fixture(scope="module")
def published(folder):
    return json.loads((folder / "published_datasets.json").read_text())


@pytest.fixture(scope="module")
def cases(folder, published):
    synthetic = json.loads((folder / "envstats_cases.json").read_text())
    return dict(enumerate(synthetic)) | {name: case["envstats"] for name, case in published.items()}


def results(case):
    return {"values": np.array(case["values"]), "detected": ~np.array(case.get("nondetect", [False] * case["n"]))}


def nine_decimals(number):
    return pytest.approx(number, abs=1e-9, rel=1e-9)


def printed(number):
    """Half a unit of the last digit shown."""
    return pytest.approx(number, abs=0.5 * 10 ** Decimal(str(number)).as_tuple().exponent)


def test_no_case_is_left_out(cases):
    assert set(cases) == {*SYNTHETIC, *PUBLISHED}


@pytest.mark.parametrize("name", [*SYNTHETIC, *PUBLISHED])
def test_envstats(cases, name):
    case = cases[name]
    summary = summarise(**results(case), seed=0)
    found = censored_figures(name, case, summary) if "nondetect" in case else complete_figures(name, case, summary)
    expected = {key: nine_decimals(value) for key, value in case.items() if key not in ("values", "nondetect")}
    if "land_h_ucl" in case:
        # EnvStats minimises the square of the residual, which leaves about eight figures at best.
        expected["land_h_ucl"] = pytest.approx(case["land_h_ucl"], rel=2e-4 if name in H_NOT_CONVERGED else 1e-8)
    assert {"n": summary.n, **found} == expected


def censored_figures(name, case, summary):
    mean, sd, error, limit = summary.mean, summary.sd, summary.standard_error, summary.km_t
    if name in LOWEST_IS_A_LIMIT:
        assert limit == pytest.approx(case["km_t_ucl"], rel=2e-4)
        mean, sd, error = vars(kaplan_meier(**results(case), restricted=False)).values()
        limit = student_t(mean=mean, standard_error=error, sample_size=summary.n)
    return {"km_mean": mean, "km_sd": sd, "km_se": error, "km_t_ucl": limit}


def complete_figures(name, case, summary):
    p_values = {test.distribution: test.p_value for test in summary.tests if test.test == "shapiro_wilk"}
    figures = {
        "mean": summary.mean,
        "sd": summary.sd,
        "t_ucl": summary.t,
        "chebyshev_ucl": summary.chebyshev,
        "k_hat": summary.shape,
        "k_star": summary.corrected_shape,
        "gamma_approx_ucl": summary.gamma_approximate,
        "gamma_adjusted_ucl": summary.gamma_adjusted,
        "land_h_ucl": summary.land_h,
        "shapiro_p": p_values["normal"],
        "shapiro_log_p": p_values["lognormal"],
    }
    if name in SHAPE_NOT_CONVERGED:
        # SciPy confirms our shape, and EnvStats' own shape gives its limits.
        assert summary.shape == pytest.approx(stats.gamma.fit(case["values"], floc=0)[0], rel=1e-10)
        theirs = {"mean": summary.mean, "shape": case["k_star"], "sample_size": summary.n}
        figures |= {
            "k_hat": case["k_hat"],
            "k_star": case["k_star"],
            "gamma_approx_ucl": gamma(**theirs, level=0.05),
            "gamma_adjusted_ucl": gamma(**theirs, level=adjusted_level(sample_size=summary.n)),
        }
    return figures


@pytest.mark.parametrize("name", sorted(H_NOT_CONVERGED, key=str))
def test_where_h_differs_from_envstats_ours_solves_lands_equation(cases, name, land_tail):
    logs = np.log(cases[name]["values"])
    limits = summarise(**results(cases[name]), seed=0).land_h, cases[name]["land_h_ucl"]
    ours, theirs = (land_tail(math.log(limit) - logs.mean(), logs.std(ddof=1), logs.size) for limit in limits)
    assert abs(ours - 0.05) < 1e-10 < abs(theirs - 0.05)


@pytest.mark.parametrize("name", PUBLISHED[:5])
def test_proucl(published, name):
    data, expected = results(published[name]["envstats"]), dict(published[name]["proucl"])
    summary = summarise(**data, seed=0)
    mean, error = summary.mean, summary.standard_error
    logs = kaplan_meier(values=np.log(data["values"]) + 10, detected=data["detected"], restricted=True)
    shape = (mean / summary.sd) ** 2
    found = {
        **dict.fromkeys(("mean", "km_mean"), mean),
        **dict.fromkeys(("sd", "km_sd"), summary.sd),
        **dict.fromkeys(("clt_ucl", "km_z_ucl"), mean + special.ndtri(0.95) * error),
        **dict.fromkeys(("chebyshev_ucl", "km_chebyshev_ucl"), summary.chebyshev),
        **dict.fromkeys(("gamma_approx_ucl", "km_gamma_approx_ucl"), summary.gamma_approximate),
        **dict.fromkeys(("gamma_adjusted_ucl", "km_gamma_adjusted_ucl"), summary.gamma_adjusted),
        "k_hat": summary.shape,
        "k_star": summary.corrected_shape,
        "t_ucl": summary.t,
        "adjusted_alpha": adjusted_level(sample_size=summary.n),
        "km_se": error,
        "km_t_ucl": summary.km_t,
        "km_k_hat": shape,
        "km_nu_hat": 2 * summary.n * shape,
        "km_log_sd": logs.sd,
    }
    tested_below = {"suggested", "note", "land_h_ucl", "km_h_ucl"}
    expected = {key: printed(value) for key, value in expected.items() if key not in tested_below and "boot" not in key}
    if name == "tg52_example_2_2":
        # ProUCL prints 71.77 where EnvStats, like us, has 71.7755: 0.0005 beyond the rounding.
        expected["gamma_approx_ucl"] = pytest.approx(71.77, abs=0.0056)
    assert {key: found[key] for key in expected} == expected


def test_proucl_suggests_the_same_method(published):
    codes = {"adjusted gamma": "gamma_adjusted", "Student t (no distribution fits)": "t", "H-UCL": "land_h"}
    suggested = {name: case["proucl"]["suggested"] for name, case in published.items() if name in PUBLISHED[:3]}
    assert sum("suggested" in case.get("proucl", {}) for case in published.values()) == len(suggested)
    summaries = {name: summarise(**results(published[name]["envstats"]), seed=0) for name in suggested}
    for name, summary in summaries.items():
        assert summary.method == codes[suggested[name]]
        assert summary.recommended == getattr(summary, summary.method)
    assert [summary.distribution for summary in summaries.values()] == ["gamma", "none", "lognormal"]


def test_proucl_differs_in_h_by_interpolating_it(published):
    silver = published["silver_without_560"]
    exact = summarise(**results(silver["envstats"]), seed=0).land_h
    assert silver["proucl"]["land_h_ucl"] / exact == printed(1.036)

    # The Technical Guide's table 4-4 takes H = 2.023 for Oahu; with it, our Kaplan-Meier moments give its limit.
    data = results(published["oahu_arsenic"]["envstats"])
    logs = kaplan_meier(values=np.log(data["values"]) + 10, detected=data["detected"], restricted=True)
    exact = land(log_mean=logs.mean - 10, log_sd=logs.sd, sample_size=24)
    assert summarise(**data, seed=0).land_h == pytest.approx(exact)
    with_table = exact * math.exp(logs.sd * (2.023 - land_factor(log_sd=logs.sd, sample_size=24)) / math.sqrt(23))
    assert with_table == printed(published["oahu_arsenic"]["proucl"]["km_h_ucl"])


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("tg52_example_2_2", "bootstrap_percentile"),
        ("tg52_example_2_2", "bootstrap_t"),
        ("tg52_example_2_2", "bootstrap_bca"),
        ("oahu_arsenic", "km_bootstrap_t"),
        ("beal_2010_lead", "km_bootstrap_percentile"),
    ],
)
def test_proucl_bootstrap_is_within_the_spread_between_seeds(published, name, key):
    data = results(published[name]["envstats"])
    runs = [getattr(bootstrap(**data, resamples=2000, seed=seed), key.rpartition("_")[2]) for seed in range(40)]
    assert published[name]["proucl"][key] == pytest.approx(np.mean(runs), abs=3 * np.std(runs))


def test_proucl_km_bca_is_lower_than_efrons(published):
    """One result of Beal's 29 makes the mean, and ProUCL's BCA stays at the percentile limit despite that skew."""
    beal = published["beal_2010_lead"]
    limits = bootstrap(**results(beal["envstats"]), resamples=20_000, seed=0)
    assert beal["proucl"]["km_bootstrap_bca"] == pytest.approx(limits.percentile, rel=0.01)
    assert limits.bca > 1.3 * limits.percentile


@pytest.mark.parametrize(("index", "test"), [(0, "AD"), (1, "KS")])
def test_gamma_critical_values_agree_within_simulation_noise(folder, index, test):
    """Ours rest on 40,000 samples at n = 300, a standard error of 0.5 %; three of those are allowed."""
    with (folder / f"gamma_gof_critical_{test}.csv").open() as stream:
        rows = [row for row in csv.DictReader(stream) if row["alpha"] == "0.05"]
    assert len(rows) == 352
    misses = []
    for row in rows:
        size, shape, expected = int(row["n"]), float(row["k"]), float(row["critical_value"])
        rounding = 0.0005 if shape >= 0.5 else 0
        if abs(gamma_critical(shape=shape, sample_size=size)[index] - expected) > 0.015 * expected + rounding:
            misses.append((size, shape))
    # That cell is out of line in ProUCL's table: 0.0705, where the next shape has 0.0747 and values fall with shape.
    assert misses == ([(200, 0.025)] if test == "KS" else [])


def test_adjusted_levels(folder):
    with (folder / "grice_bain_adjusted_alpha.csv").open() as stream:
        for row in csv.DictReader(stream):
            size = row[""].removeprefix("n.eq.").replace("Inf", "1000000")
            assert adjusted_level(sample_size=int(size)) == float(row["alpha.eq.05"])
