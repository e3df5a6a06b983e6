"""The `epa-rsl` method against US EPA's printed Regional Screening Levels, which have two significant figures."""

import csv
import math
import re
from collections import Counter

import pytest

import llindar

SOIL = ["soil_ingestion", "soil_dermal", "dust_inhalation", "outdoor_vapour"]
# Each printed table: receptor type, medium, routes, and the unit of its levels.
TABLES = {
    "resident soil": ("resident", "soil", SOIL, "mg/kg"),
    "composite worker soil": ("worker", "soil", SOIL, "mg/kg"),
    "resident air": ("resident", "indoor_air", ["indoor_vapour"], "ug/m3"),
    "worker air": ("worker", "indoor_air", ["indoor_vapour"], "ug/m3"),
    "resident tap water": ("resident", "drinking_water", ["water_ingestion", "water_dermal"], "ug/L"),
}
COLUMNS = {
    "resident soil": "sl_resident_soil_mg_kg",
    "composite worker soil": "sl_industrial_soil_mg_kg",
    "resident air": "sl_resident_air_ug_m3",
    "worker air": "sl_industrial_air_ug_m3",
}


def read(shared, name):
    with (shared / "reference" / "site" / "rsl" / name).open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def run(site, table, analytes, **keys):
    """Risks at a concentration of 1 in the table's unit."""
    kind, medium, routes, unit = TABLES[table]
    concentrations = {medium: dict.fromkeys(analytes, f"1 {unit}")}
    keys |= {"method": "epa-rsl", "concentrations": concentrations, "limits": {"cancer_risk": 1e-6}}
    return llindar.run(site(routes, {"type": kind}, **keys))


def printed_as(level, printed):
    return abs(level - printed) <= 0.5 * 10 ** (math.floor(math.log10(printed)) - 1) * (1 + 1e-9)


def check_misses(found, printed, rows):
    """Every level rounds to the printed one, but for some PCBs.

    The 2017 table rounds their unit risks (5.7e-4, where that of 2024 has 5.71e-4) and EPA computed with the full
    ones, so they may lie just outside the rounding interval.
    """
    for key, level in printed.items():
        if not printed_as(found[key], level):
            assert re.search("Aroclor|PCB|Polychlorinated Biphenyls", rows[key]["name"]), (rows[key], found[key])
            assert printed_as(found[key] * 5.7 / 5.71, level)


def levels(result):
    """EPA's level is the individual target; for air it is printed in ug/m3."""
    targets = result.tables["targets"]
    return targets.assign(level=targets["individual_target"] * targets["unit"].map({"mg/kg": 1, "mg/m3": 1000}))


def test_all_38_levels_by_route(shared, site):
    checked = 0
    for row in read(shared, "rsl_2024-11_per_route.csv"):
        risks = run(site, row["table"], [row["cas"]]).tables["risks"]
        ending = {"inhalation": "vapour"}.get(row["route"], row["route"])
        (risk,) = risks[risks["route"].str.endswith(ending)].itertuples()
        pairs = (
            (1e-6 / risk.cancer_risk, row["cancer_sl_tr1e-6"]),
            (1 / risk.hazard_quotient, row["noncancer_sl_hq1"]),
        )
        for level, printed in pairs:
            assert printed_as(level, float(printed)) if printed else math.isnan(level), (row, level)
            checked += bool(printed)
    assert checked == 38


@pytest.mark.parametrize(
    ("table", "substance", "printed"),
    [
        ("resident soil", "arsenic", 0.68),
        ("resident soil", "benzene", 1.2),
        ("resident soil", "benzo(a)pyrene", 0.11),
        ("resident soil", "trichloroethylene", 0.94),
        ("resident soil", "vinyl chloride", 0.059),
        ("composite worker soil", "arsenic", 3.0),
        ("resident air", "trichloroethylene", 0.48),
        ("resident air", "vinyl chloride", 0.17),
        ("resident air", "dichloromethane", 100),
    ],
)
def test_levels_of_november_2024(site, table, substance, printed):
    (level,) = levels(run(site, table, [substance]))["level"]
    assert printed_as(level, printed)


def exceptions(shared, table):
    rows = read(shared, "rsl_general_equation_exceptions.csv")
    return {row["cas"] for row in rows if (row["edition"], row["table"]) == ("2017", table)}


@pytest.mark.parametrize(("table", "count"), list(zip(COLUMNS, (784, 789, 327, 339), strict=True)))
def test_every_2017_row_with_its_values_written_in_the_study(shared, site, table, count):
    properties = {row["cas"]: row for row in read(shared, "rsl_2017_parameters.csv")}
    skipped = exceptions(shared, table)
    rows = [row for row in read(shared, "rsl_2017_summary.csv") if row[COLUMNS[table]] and row["cas"] not in skipped]
    keys = {
        "oral_slope_factor": ("sfo_per_mg_kg_day", "1/(mg/kg/d)"),
        "unit_risk": ("iur_per_ug_m3", "m3/ug"),
        "oral_reference_dose": ("rfd_mg_kg_day", "mg/kg-day"),
        "reference_concentration": ("rfc_mg_m3", "mg/m3"),
        "gut_absorption": ("giabs", ""),
        "dermal_absorption": ("absd", ""),
        "henry_constant": ("h_dimensionless", ""),
        "air_diffusivity": ("dia_cm2_s", "cm2/s"),
        "water_diffusivity": ("diw_cm2_s", "cm2/s"),
        "koc": ("koc_l_kg", "L/kg"),
    }
    substances, printed = {}, {}
    for number, row in enumerate(rows):
        both = properties.get(row["cas"], {}) | row
        own = {key: f"{both[column]} {unit}" for key, (column, unit) in keys.items() if float(both.get(column) or 0)}
        if own.keys() & list(keys)[:4]:  # Lead's levels come from another model.
            own |= {"volatile": bool(row["volatile"]), "mutagen": bool(row["mutagen"])}
            substances[f"row {number}"] = own | ({"oral_bioavailability": 0.6} if row["cas"] == "7440-38-2" else {})
            printed[f"row {number}"] = float(row[COLUMNS[table]])
    found = levels(run(site, table, substances, substances=substances)).set_index("substance")["level"]
    check_misses(found, printed, {f"row {number}": row for number, row in enumerate(rows)})
    assert len(printed) == count


@pytest.mark.parametrize("table", COLUMNS)
def test_2017_levels_from_epa_s_table_loaded_by_the_study(shared, site, table):
    folder = shared / "reference" / "site" / "rsl"
    tables = [{"file": folder / f"rsl_2017_{part}.csv", "prefer": True} for part in ("summary", "parameters")]
    rows = read(shared, "rsl_2017_summary.csv")
    repeats = Counter(row["cas"] for row in rows)
    # The special rules for trichloroethylene and vinyl chloride make them no exceptions here.
    skipped = exceptions(shared, table) - {"79-01-6", "75-01-4"}
    # These have no target under their own number: congeners and isomers are summed, and nitrate is taken as the ion.
    summed = ("(PCB", "Xylene, ", "Chlordane", "Nitrate", "Nitrite")
    skipped |= {row["cas"] for row in rows if any(word in row["name"] for word in summed)}
    toxic = [row for row in rows if any(row[key] for key in ("sfo_key", "iur_key", "rfd_key", "rfc_key"))]
    printed = {
        row["cas"]: float(row[COLUMNS[table]])
        for row in toxic
        if row[COLUMNS[table]] and repeats[row["cas"]] == 1 and row["cas"] not in skipped and row["cas"][0].isdigit()
    }
    found = levels(run(site, table, printed, toxicity_tables=tables)).set_index("cas")["level"]
    check_misses(found, printed, {row["cas"]: row for row in rows})
    assert len(printed) > 300
