"""Running a study at its targets gives the limit risk."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import llindar

ROUTES = ["soil_ingestion", "soil_dermal", "dust_inhalation", "water_ingestion", "water_dermal", "indoor_vapour"]
MEDIA = {
    "soil": ("mg/kg", ["arsenic", "cadmium", "nickel", "benzo(a)pyrene", "naphthalene"]),
    "groundwater": ("mg/L", ["arsenic", "benzene", "vinyl chloride", "zinc"]),
    "indoor_air": ("mg/m3", ["benzene", "trichloroethylene", "toluene"]),
}
SOURCES = [(zone, medium, name) for zone in "ab" for medium, (_, names) in MEDIA.items() for name in names]


def build(site, concentrations, method, reduction="proportional"):
    zones = {"a": {}, "b": {}}
    for (zone, medium, name), value in concentrations.items():
        zones[zone].setdefault(medium, {})[name] = f"{value!r} {MEDIA[medium][0]}"
    study = site(ROUTES, {"zones": {"a": 0.3, "b": 0.7}}, method=method, targets={"reduction": reduction})
    study["receptors"].append({"name": "staff", "type": "worker", "routes": ROUTES[:3], "zones": ["b"]})
    return study | {"zones": [{"name": name, "concentrations": own} for name, own in zones.items()]}


def worst_share(result):
    totals = result.tables["totals"].query("by == 'receptor'")
    return max(totals["hazard_index"].fillna(0).max(), totals["cancer_risk"].fillna(0).max() / 1e-5)


@settings(max_examples=25, phases=[Phase.generate])
@given(
    exponents=st.dictionaries(st.sampled_from(SOURCES), st.floats(-4, 2), min_size=1, max_size=8),
    method=st.sampled_from(["andalusia-2019", "epa-rsl"]),
    reduction=st.sampled_from(["proportional", "equal_share"]),
)
def test_a_study_run_at_its_targets_gives_the_limit_risk(site, exponents, method, reduction):
    present = {source: 10**exponent for source, exponent in exponents.items()}
    targets = llindar.run(build(site, present, method, reduction)).tables["targets"]
    targets = targets.set_index(["zone", "medium", "substance"])
    assert set(targets.index) == set(present)
    assert (targets["cumulative_target"] <= targets["individual_target"]).all()

    together = llindar.run(build(site, targets["cumulative_target"].to_dict(), method))
    assert worst_share(together) == pytest.approx(1, rel=1e-9)
    assert together.verdict.outcome != "unacceptable"
    source, alone = next(iter(targets["individual_target"].to_dict().items()))
    assert worst_share(llindar.run(build(site, dict.fromkeys(present, 0) | {source: alone}, method))) == pytest.approx(
        1, rel=1e-9
    )


SOIL = {"soil": {"arsenic": "60 mg/kg", "benzo(a)pyrene": "2 mg/kg", "zinc": "100 mg/kg"}}
# The cancer risk of 1 mg/kg swallowed, from the reference garden.
ARSENIC, BENZO = 1.549e-4 / 60, 3.442e-6 / 2


def targets_of(study):
    result = llindar.run(study)
    return result.tables["targets"].set_index("substance"), {notice.code for notice in result.notices}


def test_background_is_a_floor_and_the_others_make_up_for_it(site):
    targets, _ = targets_of(site(concentrations=SOIL, targets={"background": {"soil": {"As": "3.8 mg/kg"}}}))
    assert tuple(targets.loc["arsenic", ["cumulative_target", "limited_by"]]) == (3.8, "background")
    assert targets.loc["arsenic", "individual_target"] == pytest.approx(1e-5 / ARSENIC, rel=1e-3)
    assert targets.loc["benzo(a)pyrene", "cumulative_target"] == pytest.approx((1e-5 - 3.8 * ARSENIC) / BENZO, rel=1e-3)
    assert targets.loc["zinc", "cumulative_target"] >= 100


def test_a_background_that_passes_the_limit_is_told(site):
    targets, codes = targets_of(site(concentrations=SOIL, targets={"background": {"soil": {"As": "20 mg/kg"}}}))
    assert list(targets.loc["arsenic", ["individual_target", "cumulative_target"]]) == [20, 20]
    assert "limit_out_of_reach" in codes


def test_the_quantification_limit_comes_from_the_study_or_else_the_files(site, lab_file):
    file = lab_file("Sample,Analyte,Result,Unit\nS1,Arsenic,60,mg/kg\nS2,Arsenic,<5,mg/kg\nS3,Arsenic,<8,mg/kg\n")
    targets, codes = targets_of(site(samples=[file]))
    assert tuple(targets.loc["arsenic", ["cumulative_target", "limited_by"]]) == (5, "quantification_limit")
    assert "floor_from_files" in codes
    targets, _ = targets_of(site(samples=[file], targets={"quantification_limit": {"soil": {"arsenic": "1 mg/kg"}}}))
    assert targets.loc["arsenic", "limited_by"] == "cancer_risk"


def test_a_background_above_the_present_concentration_takes_no_room_from_the_others(site):
    own = {"arsenic": {"oral_slope_factor": "none"}}
    soil = {"soil": {"arsenic": "20 mg/kg", "cadmium": "80 mg/kg"}}
    study = site(concentrations=soil, substances=own, targets={"background": {"soil": {"As": "25 mg/kg"}}})
    targets, codes = targets_of(study)
    intake = 200e-6 * 350 / 365 / 15
    assert list(targets["cumulative_target"]) == pytest.approx([25, (1 - 20 * intake / 3e-4) * 1e-3 / intake])
    assert "limit_out_of_reach" not in codes


def test_targets_protect_every_age_group(site):
    """The child takes in more soil, and the youth more through the skin in a bath."""

    def study(soil, water):
        both = {"soil": {"molybdenum": f"{soil!r} mg/kg"}, "surface_water": {"molybdenum": f"{water!r} mg/L"}}
        return site(["soil_ingestion", "water_dermal"], concentrations=both)

    targets = llindar.run(study(9000, 300)).tables["targets"]
    assert worst_share(llindar.run(study(*targets["cumulative_target"].tolist()))) == pytest.approx(1, rel=1e-9)
    assert worst_share(llindar.run(study(0, targets["individual_target"].tolist()[1]))) == pytest.approx(1, rel=1e-9)
