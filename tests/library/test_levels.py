import csv

import pytest

from llindar.library.levels import LAND_USES, REGIONS, screening_level
from llindar.library.names import resolve


def soil(name, region, land_use="urban"):
    level = screening_level(name, "soil", region=region, land_use=land_use)
    return level and level.value.value


def water(name):
    return screening_level(name, "groundwater", region="spain", land_use="other")


def table(shared, name):
    with (shared / "reference/site/spain" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_national_levels_hold_in_every_region():
    assert [soil("benzene", region) for region in REGIONS] == [1, 1, 1]
    assert [soil("benzo(a)pyrene", "spain", use) for use in LAND_USES] == [2, 0.2, 0.02]
    assert [soil("total petroleum hydrocarbons", "spain", use) for use in LAND_USES] == [50, 50, 50]


def test_metals_have_regional_levels():
    assert [soil("lead", region) for region in REGIONS] == [275, 60, None]
    status = [screening_level("lead", "soil", region=region, land_use="urban").value.status for region in REGIONS[:2]]
    assert status == ["unverified", "verified"]


def test_a_result_of_unstated_species_takes_the_strictest_level():
    assert [soil(name, "catalonia") for name in ("chromium", "chromium vi", "chromium iii")] == [10, 10, 1000]
    assert soil("chromium", "andalusia") is None
    species = ("mercury", "elemental mercury", "inorganic mercury")
    assert [soil(name, "andalusia") for name in species] == [6, 6, None]
    assert [soil(name, "catalonia") for name in species] == [3, 3, 3]
    assert water("chromium").value.value == 0.1


def test_groundwater():
    benzene = water("benzene")
    assert (benzene.value.value, benzene.intervention.value, benzene.value.unit) == (0.02, 0.06, "mg/L")
    assert water("aliphatic ec16-21").shared_with == ("aliphatic ec21-35",)
    assert water("aliphatic ec21-35").shared_with == ("aliphatic ec16-21",)
    assert water("nitrate as n").value.value == pytest.approx(100 * 14 / 62, rel=1e-3)


def test_other_media_and_bad_arguments():
    assert screening_level("benzene", "sediment", region="spain", land_use="urban") is None
    with pytest.raises(ValueError, match="catalonia"):
        soil("benzene", "galicia")
    with pytest.raises(ValueError, match="industrial"):
        soil("benzene", "spain", "residential")


def test_against_rd_9_2005(shared):
    rows = table(shared, "rd9_2005_anexo_v_soil.csv")
    assert len(rows) == 60
    for row in rows:
        name = resolve(row["substance"], row["cas_as_printed"]).substance
        assert name == resolve(row["cas"]).substance == resolve(row["cas_as_printed"]).substance
        for spelling in (name, resolve(row["substance"]).substance):
            assert [soil(spelling, "spain", use) for use in LAND_USES] == [float(row[f"{u}_mg_kg"]) for u in LAND_USES]


@pytest.mark.parametrize(
    ("region", "file", "count"),
    [("catalonia", "catalonia_metals_soil.csv", 18), ("andalusia", "andalusia_metals_soil_SECONDARY.csv", 16)],
)
def test_against_the_regional_levels(shared, region, file, count):
    rows = table(shared, file)
    assert len(rows) == count
    for row in rows:
        name = resolve(row["element"]).substance
        assert name == resolve(row.get("name", name)).substance
        assert [soil(name, region, use) for use in LAND_USES] == [float(row[f"{use}_mg_kg"]) for use in LAND_USES]


def test_against_rd_665_2023(shared):
    rows = table(shared, "rd665_2023_groundwater.csv")
    assert len(rows) == 84
    for row in rows:
        name = f"{row['group']} {row['substance']}" if row["group"].startswith("HTP") else row["substance"]
        assert resolve(name) == resolve(name, row["cas"]), name
        level = water(resolve(name).substance)
        printed = [float(row["vgnr_ug_l"]) / 1000, float(row["vgi_ug_l"]) / 1000]
        assert [level.value.value, level.intervention.value] == pytest.approx(printed), name
