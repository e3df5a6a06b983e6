"""Routes and receptors. Expected values are the guide's table 41 written out with the factors of its table 21."""

import math

import pytest

import llindar

LIFETIME = 78 * 365
ARSENIC = {"soil": {"arsenic": "100 mg/kg"}}


def only_risk(study):
    (row,) = llindar.run(study).tables["risks"].itertuples()
    return row


def codes(result, level=None):
    return {notice.code for notice in result.notices if level in (None, notice.level)}


@pytest.mark.parametrize(
    ("kind", "days", "groups"),
    [
        ("resident", 350, [(6, 15, 200, 1676 * 0.2), (6, 35, 200, 3270 * 0.2), (18, 70, 100, 5700 * 0.07)]),
        ("farm_resident", 350, [(6, 15, 200, 1676 * 0.2), (6, 35, 200, 3270 * 0.2), (18, 70, 100, 5700 * 0.07)]),
        ("worker", 250, [(25, 70, 100, 3300 * 0.2)]),
        ("indoor_worker", 250, [(25, 70, 50, 3300 * 0.2)]),
        ("walker", 130, [(6, 35, 200, 6280 * 0.2), (18, 70, 100, 10190 * 0.4)]),
        ("park_user", 210, [(6, 15, 200, 3097 * 0.4), (6, 35, 200, 7060 * 0.4), (18, 70, 100, 11515 * 0.5)]),
        ("pupil", 180, [(6, 15, 200, 2776 * 0.2), (6, 35, 200, 6280 * 0.2)]),
        ("construction_worker", 250, [(1, 70, 330, 3300 * 0.3)]),
        ("farm_worker", 250, [(25, 70, 480, 3300 * 0.3)]),
    ],
)
def test_every_receptor_of_table_21_on_soil(site, kind, days, groups):
    study = site(["soil_ingestion", "soil_dermal", "dust_inhalation"], {"type": kind}, concentrations=ARSENIC)
    swallowed, skin, dust = llindar.run(study).tables["risks"].itertuples()
    for row, column, absorbed in ((swallowed, 2, 1), (skin, 3, 0.03)):
        daily = [100e-6 * absorbed * group[column] / group[1] for group in groups]
        assert row.hazard_quotient == pytest.approx(daily[0] * days / 365 / 3e-4)
        lifelong = sum(dose * group[0] for dose, group in zip(daily, groups, strict=True)) * days / LIFETIME
        assert row.cancer_risk == pytest.approx(1.5 * lifelong)
    hours = {"walker": 2, "park_user": 4, "pupil": 6, "farm_worker": 3}.get(kind, 24 if "resident" in kind else 8)
    assert dust.hazard_quotient == pytest.approx(100 * 1.7e-8 * hours / 24 * days / 365 / 1.5e-5)


@pytest.mark.parametrize(
    ("route", "medium", "unit", "daily", "times"),
    [
        ("water_ingestion", "groundwater", "mg/L", (1, 1.4, 2.9), 350),
        ("bathing_ingestion", "surface_water", "mg/L", (0.12, 0.36, 0.21), 12),
        ("water_dermal", "drinking_water", "mg/L", (4787e-6, 10810 * 3e-6, 19200 * 3e-6), 12),
        ("vegetable_ingestion", "vegetables", "mg/kg dw", (0.003, 0.006, 0.006), 365),
        ("root_vegetable_ingestion", "root_vegetables", "mg/kg dw", (0.0008, 0.0015, 0.0015), 365),
    ],
)
def test_a_resident_s_water_and_food(site, route, medium, unit, daily, times):
    row = only_risk(site([route], {"hazard_age": "child"}, concentrations={medium: {"arsenic": f"2 {unit}"}}))
    child, youth, adult = daily
    assert row.hazard_quotient == pytest.approx(2 * child * times / (15 * 365) / 3e-4)
    assert row.cancer_risk == pytest.approx(
        2 * (child * 6 / 15 + youth * 6 / 35 + adult * 18 / 70) * times / LIFETIME * 1.5
    )


def test_skin_takes_the_guide_s_dermal_values_unless_the_oral_ones_change(site):
    def skin(**own):
        study = site(["soil_dermal"], concentrations={"soil": {"Cr VI": "10 mg/kg"}}, substances={"cromo VI": own})
        return only_risk(study)

    row = skin(dermal_absorption="1 %")
    assert (row.hazard_dose / row.hazard_quotient, row.cancer_risk / row.cancer_dose) == pytest.approx((7.5e-5, 20))
    row = skin(dermal_absorption="1 %", oral_reference_dose="9e-4 mg/kg/d", oral_slope_factor="none")
    assert row.hazard_dose / row.hazard_quotient == pytest.approx(9e-4 * 0.025)
    assert math.isnan(row.cancer_risk)


def test_fresh_vegetables_are_converted_to_the_dry_weight_of_the_intake(site):
    def hazard(text, **keys):
        return only_risk(
            site(["vegetable_ingestion"], concentrations={"vegetables": {"lead": text}}, **keys)
        ).hazard_quotient

    assert hazard("0.17 mg/kg fw", dry_matter={"vegetables": "8.5 %"}) == pytest.approx(hazard("2 mg/kg dw"))
    with pytest.raises(llindar.InputError, match="dry or fresh weight"):
        hazard("2 mg/kg")
    with pytest.raises(llindar.InputError, match="share of dry matter"):
        hazard("2 mg/kg fw")


def test_fish_needs_an_intake_from_the_study(site):
    fish = {"fish": {"methylmercury": "0.5 mg/kg"}}
    with pytest.raises(llindar.InputError, match="fish_intake"):
        llindar.run(site(["fish_ingestion"], concentrations=fish))
    exposure = {"fish_intake": "30 g/d", "food_fraction": "50 %"}
    row = only_risk(site(["fish_ingestion"], {"exposure": exposure}, concentrations=fish))
    assert row.hazard_quotient == pytest.approx(0.5 * 0.03 * 0.5 / 15 / 1e-4)


def test_bioavailability_acts_on_swallowed_soil_alone(site):
    routes = ["soil_ingestion", "soil_dermal", "water_ingestion"]
    both = ARSENIC | {"groundwater": {"arsenic": "10 ug/L"}}
    plain, less = (
        llindar.run(site(routes, concentrations=both, substances={"As": own})).tables["risks"]["cancer_risk"]
        for own in ({}, {"oral_bioavailability": 0.6})
    )
    assert list(less / plain) == pytest.approx([0.6, 1, 1])


def test_subchronic_values_serve_only_brief_exposure(site):
    def reference(receptor):
        own = {"arsenic": {"subchronic_oral_reference_dose": "5 ug/kg/d"}}
        row = only_risk(site(receptor=receptor, concentrations=ARSENIC, substances=own))
        return row.hazard_dose / row.hazard_quotient

    assert reference({"type": "construction_worker"}) == pytest.approx(5e-3)
    assert reference({"type": "construction_worker", "exposure": {"years": 10}}) == pytest.approx(3e-4)
    assert reference({"type": "worker"}) == pytest.approx(3e-4)
    with pytest.raises(llindar.InputError, match="is chronic"):
        reference({"type": "worker", "subchronic": True})


def test_an_age_group_can_be_changed_or_left_out(site):
    receptor = {"ages": ["youth", "adult"], "exposure": {"days_per_year": 100, "youth": {"body_weight": "40 kg"}}}
    row = only_risk(site(receptor=receptor, concentrations=ARSENIC))
    assert row.hazard_quotient == pytest.approx(100 * 200e-6 * 100 / 365 / 40 / 3e-4)
    assert row.cancer_risk == pytest.approx(100e-6 * (200 * 6 / 40 + 100 * 18 / 70) * 100 / LIFETIME * 1.5)


def test_hazard_is_judged_on_the_group_that_takes_in_most(site):
    """A youth bathes three times as long as a child."""
    water = {"surface_water": {"molybdenum": "250 mg/L"}}
    youth, child = (
        only_risk(site(["water_dermal"], own, concentrations=water)) for own in ({}, {"hazard_age": "child"})
    )
    assert youth.hazard_quotient == pytest.approx(250 * 10810 * 3e-6 * 12 / (35 * 365) / 5e-3)
    assert child.hazard_quotient == pytest.approx(250 * 4787 * 1e-6 * 12 / (15 * 365) / 5e-3)


class TestAir:
    ROUTES = ("indoor_vapour", "outdoor_vapour")

    def run(self, site, indoors, outdoors, **exposure):
        air = {"indoor_air": {"toluene": f"{indoors} mg/m3"}, "outdoor_air": {"toluene": f"{outdoors} mg/m3"}}
        return llindar.run(site(self.ROUTES, {"exposure": exposure}, concentrations=air))

    @pytest.mark.parametrize(("exposure", "hours"), [({}, [20, 4]), ({"outdoor_hours": 6}, [18, 6])])
    def test_indoors_and_outdoors_share_one_day(self, site, exposure, hours):
        hazard = self.run(site, 5, 5, **exposure).tables["risks"]["hazard_quotient"]
        assert list(hazard * 365 / 350 * 24) == pytest.approx(hours)

    def test_more_than_a_day_is_refused(self, site):
        with pytest.raises(llindar.InputError, match="30 a day"):
            self.run(site, 1, 1, indoor_hours=20, outdoor_hours=10)

    def test_the_assumed_hours_may_not_decide_the_verdict(self, site):
        assert codes(self.run(site, 0.1, 10), "gap") == {"hours_decide"}
        assert self.run(site, 0.1, 10, outdoor_hours=4).verdict.outcome == "acceptable"

    def test_measured_air_takes_the_place_of_modelled_dust(self, site):
        both = {"soil": {"arsenic": "100 mg/kg", "lead": "100 mg/kg"}, "outdoor_air": {"arsenic": "6 ng/m3"}}
        points = llindar.run(site(["dust_inhalation", "outdoor_vapour"], concentrations=both)).tables["exposure_points"]
        assert [(row.substance, row.route, row.model, row.concentration) for row in points.itertuples()] == [
            ("arsenic", "dust_inhalation", "measured", pytest.approx(6e-6)),
            ("lead", "dust_inhalation", "particulate_emission_factor", pytest.approx(1.7e-6)),
        ]


class TestZones:
    ZONES = tuple(
        {"name": name, "concentrations": {"soil": {"lead": f"{c} mg/kg"}}} for name, c in (("a", 200), ("b", 100))
    )
    PER_UNIT = 200e-6 * 350 / 365 / 15 / 3.5e-3

    @pytest.mark.parametrize(("zones", "seen"), [(None, 300), (["a", "b"], 300), ({"a": "25 %", "b": 0.75}, 125)])
    def test_a_receptor_s_zones_add_up(self, site, zones, seen):
        result = llindar.run(site(receptor={"zones": zones} if zones else None, zones=self.ZONES))
        totals = result.tables["totals"].set_index(["by", "name"])["hazard_index"]
        assert totals["receptor", "people"] == pytest.approx(seen * self.PER_UNIT)
        assert totals["zone"].sum() == pytest.approx(totals["substance", "lead"])
        assert result.verdict.outcome == ("unacceptable" if seen == 300 else "acceptable")

    def test_the_only_well_supplies_all_the_water_however_little_time_is_spent_by_it(self, site):
        zones = [self.ZONES[0], {"name": "b", "concentrations": {"groundwater": {"lead": "35 ug/L"}}}]
        row = only_risk(site(["water_ingestion"], {"zones": {"a": 0.9, "b": 0.1}}, zones=zones))
        assert row.hazard_quotient == pytest.approx(0.035 * 350 / 365 / 15 / 3.5e-3)

    def test_shares_that_leave_time_unaccounted_for_are_pointed_out(self, site):
        result = llindar.run(site(receptor={"zones": {"a": "0.3 %", "b": "0.7 %"}}, zones=self.ZONES))
        assert "shares_under_whole" in codes(result, "warning")

    @pytest.mark.parametrize("zones", [["a", "empty"], {"a": 0.1, "empty": 0.9}])
    def test_a_zone_with_no_results_is_not_a_clean_one(self, site, zones):
        result = llindar.run(site(receptor={"zones": zones}, zones=[self.ZONES[0], {"name": "empty"}]))
        assert codes(result, "gap") == {"route_without_data"}

    def test_air_measured_in_one_zone_says_nothing_of_another(self, site):
        media = {"houses": "soil_gas", "office": "indoor_air"}
        zones = [{"name": name, "concentrations": {medium: {"benzene": "1 ug/m3"}}} for name, medium in media.items()]
        assert codes(llindar.run(site(["indoor_vapour"], zones=zones)), "gap") == {"route_not_modelled"}

    def test_a_contaminated_zone_that_nobody_uses_is_a_gap(self, site):
        zones = [self.ZONES[0], {"name": "b", "concentrations": {"soil": {"lead": "900 mg/kg"}}}]
        assert codes(llindar.run(site(receptor={"zones": "a"}, zones=zones)), "gap") == {"medium_not_assessed"}


def test_hazard_by_target_organ(site):
    """Each substance has a hazard of 0.42. The one with no known organ counts for both."""
    organs = {"one": ["kidney"], "two": ["liver"], "three": []}
    own = {name: {"oral_reference_dose": "0.003 mg/kg/d", "target_organs": own} for name, own in organs.items()}
    study = site(concentrations={"soil": dict.fromkeys(own, "100 mg/kg")}, substances=own)
    shown, judged = (llindar.run(study | {"limits": {"target_organs": use}}) for use in ("show", "judge"))
    assert (shown.verdict.outcome, judged.verdict.outcome) == ("unacceptable", "acceptable")
    totals = judged.tables["totals"].set_index(["by", "name"])["hazard_index"]
    assert dict(totals["organ"]) == pytest.approx(
        dict.fromkeys(["kidney", "liver"], 2 * 100 * 200e-6 * 350 / 365 / 15 / 0.003)
    )
