import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from llindar.inputs.quantities import InvalidValueError, parse_concentration, parse_quantity
from llindar.library.properties import PROPERTIES
from llindar.library.receptors import FACTORS

UNITS = sorted({kind.unit for kind in (PROPERTIES | FACTORS).values()})


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("0,05 g/d", "mg/d", 50),
        ("1,5 L/day", "L/d", 1.5),
        ("0.31 m²", "cm2", 3100),
        ("90 min", "h", 1.5),
        ("730 d", "yr", 2),
        ("30 años", "yr", 30),
        ("350 días/año", "d/yr", 350),
        ("15 µg/m3", "mg/m3", 0.015),
        ("17 ug/m3", "kg/m3", 1.7e-8),
        ("3e-4 mg/Kg-día", "mg/kg/d", 3e-4),
        ("3e-4 mg/(kg d)", "mg/kg/d", 3e-4),
        ("3e-4 mg/kg day", "mg/kg/d", 3e-4),
        ("3e-4 mg·kg⁻¹·d⁻¹", "mg/kg/d", 3e-4),
        ("1.5 (mg/kg-day)^-1", "1/(mg/kg/d)", 1.5),
        ("1.5 kg*d/mg", "1/(mg/kg/d)", 1.5),
        ("4.3 1/(mg/m3)", "1/(ug/m3)", 4.3e-3),
        ("4.3e-3 (µg/m³)⁻¹", "1/(ug/m3)", 4.3e-3),
        ("12 /yr", "1/yr", 12),
        ("25 degC", "K", 298.15),
        ("760 mmHg", "Pa", 101325),
        ("3%", "", 0.03),
        (".5", "", 0.5),
    ],
)
def test_quantities_as_people_write_them(text, unit, value):
    assert parse_quantity(text, unit) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("70", "kg", "has no unit"),
        ("70 m", "kg", "measures something else"),
        ("70 Mg/d", "mg/d", "unknown"),
        ("1,500 cm2", "cm2", "decimals or thousands"),
        ("1 500 cm2", "cm2", "not a number"),
        ("1.500,5 cm2", "cm2", "not a number"),
        ("2 kg + 3 kg", "kg", "unknown"),
        ("2 10**9**9 kg", "kg", "not a number"),
        ("1e999 kg", "kg", "not a number"),
        ("nan", "", "not a number"),
        ("3 mg", "", "has a unit"),
    ],
)
def test_refusals(text, unit, words):
    with pytest.raises(InvalidValueError, match=words):
        parse_quantity(text, unit)


def test_a_concentration_keeps_its_medium_and_basis():
    assert tuple(vars(parse_concentration("0,05 µg/g ms")).values()) == (0.05, "mg/kg", "dry")
    for text in ("-1 mg/kg", "<1 mg/kg", "5", "5 ppmv"):
        with pytest.raises(InvalidValueError):
            parse_concentration(text)


@given(number=st.floats(1e-20, 1e20), unit=st.sampled_from(UNITS))
def test_a_number_in_the_internal_unit_is_read_back_exactly(number, unit):
    assert parse_quantity(f"{number!r} {unit}", unit) == number


@given(
    pieces=st.lists(st.sampled_from([*"/*^()-1 23.%µ", "mg", "kg", "d", "m", "degC", "in", "per"]), max_size=8),
    unit=st.sampled_from(UNITS),
)
def test_any_text_is_read_or_refused(pieces, unit):
    with contextlib.suppress(InvalidValueError):
        assert isinstance(parse_quantity("2 " + "".join(pieces), unit), float)
