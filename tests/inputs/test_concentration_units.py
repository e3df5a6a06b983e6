import pytest

from llindar.inputs.concentration_units import parse_concentration_unit, parse_volume_ratio


@pytest.mark.parametrize(
    ("spellings", "expected"),
    [
        ("mg/kg|mg/Kg|MG/KG|mg kg-1|mg·kg⁻¹|µg/g|μg_g|g/t|(mg/kg)|mg / kg", ("mg/kg", 1, None)),
        ("mg/kg ms|mg/kg s.m.s.|mg/kg (m.s.)|mg/kg dw|mg/kg p.s.|mg/kgms|mg/kg materia seca", ("mg/kg", 1, "dry")),
        ("ug/kg fw|µg/kg peso fresco|ng/g ww|µg/kg pes fresc|µg/kg (peso húmedo)", ("mg/kg", 1e-3, "wet")),
        ("%|% p/p|% (m/m)|g/100 g", ("mg/kg", 1e4, None)),
        ("g/kg|mg/g", ("mg/kg", 1e3, None)),
        ("µg/l|ug/L|mcg/L|ng/ml|µg L-1|µg Pb/l", ("mg/L", 1e-3, None)),
        ("UG/M3|µg/m³|µg m-3|ug/m^3", ("mg/m3", 1e-3, None)),
    ],
)
def test_spellings(spellings, expected):
    found = {text: parse_concentration_unit(text) for text in spellings.split("|")}
    assert {text: (unit.unit, unit.factor, unit.basis) for text, unit in found.items()} == dict.fromkeys(
        found, expected
    )


@pytest.mark.parametrize(
    "text", ["", "mg", "mg/kq", "mg/kg/d", "mg/m2", "mg/Nm3", "mg/lb", "mg/l ms", "ppm", "ppmv", "mmol/l", "% v/v"]
)
def test_anything_else_is_refused(text):
    assert parse_concentration_unit(text) is None


def test_the_medium_settles_parts_per_million():
    assert parse_concentration_unit("ppb", "groundwater").unit == "mg/L"
    assert parse_concentration_unit("ppm", "soil_gas") is None
    assert (parse_volume_ratio("ppb", "soil_gas"), parse_volume_ratio("ppb"), parse_volume_ratio("ppm(v)")) == (
        1e-3,
        None,
        1,
    )


def test_what_a_result_is_expressed_as():
    assert [parse_concentration_unit(text).species for text in ("mg N/L", "mg/l NO3-", "mg/L as CaCO3")] == [
        "N",
        "NO3",
        "CaCO3",
    ]
