import pytest
from hypothesis import given
from hypothesis import strategies as st

from llindar.inputs.numbers import AmbiguousNumberError, parse_number


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0,05", 0.05),
        ("0.050", 0.05),
        (" −1,5 ", -1.5),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1\u202f234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("0'05", 0.05),
        ("1234,567", 1234.567),
        ("1,234e-5", 1.234e-5),
        ("2,5 x 10^3", 2500),
        ("2.5×10⁻³", 0.0025),
        ("1.000.000", 1e6),
    ],
)
def test_numbers_that_show_their_mark(text, number):
    assert parse_number(text) == number


def test_three_digits_after_the_mark_need_it_to_be_known():
    with pytest.raises(AmbiguousNumberError):
        parse_number("1,234")
    assert (parse_number("1,234", ","), parse_number("1,234", ".")) == (1.234, 1234)


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "1e999", "1_000", "1,23,4", "1 2", "٣", "2x103", "1.5.", "--1", "0,5"]
)
def test_what_is_no_number(text):
    with pytest.raises(ValueError, match="not a number"):
        parse_number(text, ".")


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(".,"))
def test_any_float_comes_back(number, mark):
    assert parse_number(repr(number).replace(".", mark), mark) == number


@given(st.integers(0, 10**12))
def test_grouped_thousands_come_back(cents):
    english = f"{cents / 100:,.2f}"
    assert parse_number(english) == parse_number(english.translate(str.maketrans(".,", ",."))) == cents / 100
