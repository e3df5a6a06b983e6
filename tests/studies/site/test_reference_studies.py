"""The reference studies, whose expected values were worked out from the guide's equations apart from this code."""

import pytest

import llindar

# Hazard quotient and cancer risk, to four figures, from the README of the reference studies.
DIRECT = {
    ("arsenic", "soil_ingestion"): (2.557, 1.549e-4),
    ("arsenic", "soil_dermal"): (0.1286, 1.158e-5),
    ("arsenic", "dust_inhalation"): (0.06521, 1.618e-6),
    ("benzo(a)pyrene", "soil_ingestion"): (0.08524, 3.442e-6),
    ("benzo(a)pyrene", "soil_dermal"): (0.01857, 1.115e-6),
    ("benzo(a)pyrene", "dust_inhalation"): (0.01630, 7.524e-9),
}


def check_direct(result):
    found = {
        (row.substance, row.route): (float(f"{row.hazard_quotient:.4g}"), float(f"{row.cancer_risk:.4g}"))
        for row in result.tables["risks"].itertuples()
    }
    assert found == DIRECT
    assert result.verdict.outcome == "unacceptable"


def test_site_direct(shared):
    check_direct(llindar.run(shared / "studies" / "site_direct.yaml"))


def test_the_same_garden_from_the_library_alone(site):
    soil = {"arsenic": "60 mg/kg", "benzo(a)pyrene": "2000 ug/kg"}
    check_direct(llindar.run(site(["soil_ingestion", "soil_dermal", "dust_inhalation"], concentrations={"soil": soil})))


def test_site_jura(shared):
    result = llindar.run(shared / "studies" / "site_jura.yaml")
    read = result.tables["laboratory_results"]
    assert read["sample"].nunique() == 100
    assert list(read["analyte"].unique()) == ["Cd", "Co", "Cr", "Cu", "Ni", "Pb", "Zn"]
    screening = result.tables["screening"].set_index("substance")
    assert screening.loc["lead", "maximum"] == 300
    metals = {"cadmium", "cobalt", "chromium vi", "copper", "nickel", "lead", "zinc"}
    assert set(result.tables["risks"]["substance"]) == metals
    assert any("chromium VI" in str(notice) for notice in result.notices if notice.code == "species_assumed")
    assert not result.gaps


@pytest.mark.parametrize(
    ("name", "options", "route"),
    [
        ("es_caplina_river_2018.xls", {"medium": "surface_water"}, "water_ingestion"),
        ("es_rio_de_la_plata_sediment.csv", {"medium": "sediment"}, "soil_ingestion"),
        ("pt_imasul_river_metals.csv", {"medium": "surface_water"}, "water_ingestion"),
        ("gwsdat_groundwater.csv", {"medium": "groundwater"}, "water_ingestion"),
        ("amersfoort_groundwater.xlsx", {"medium": "groundwater", "sheet": "contaminants"}, "water_ingestion"),
        ("cairnshill_soil.ags", {"medium": "soil"}, "soil_ingestion"),
        ("brooklyn_soil_gas.xlsx", {"medium": "soil_gas"}, "indoor_vapour"),
    ],
)
def test_real_files_run_through_to_a_report(shared, site, tmp_path, name, options, route):
    result = llindar.run(site([route], samples=[{"file": shared / "reference" / "lab" / name, **options}]))
    # Each has either a risk above the limits, or something that cannot be assessed.
    assert result.verdict.outcome == ("incomplete" if route == "indoor_vapour" else "unacceptable")
    assert len(llindar.write(result, tmp_path)) == len(result.tables) + 2
