import datetime as dt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from llindar.inputs.dates import parse_date, time_of_day


@pytest.mark.parametrize(
    "value",
    [
        *("2024-03-14", "2024/3/14", "20240314", "2024-03-14T09:30:00Z", "14/03/2024 9:30", "14.03.24", "3/14/2024"),
        *("14-Mar-24", "14 de marzo de 2024", "14 de març del 2024", "March 14th, 2024", "Thu, 14 Mar 2024"),
        *("14MAR2024", "jueves, 14 de marzo de 2024", "45365", 45365.4, dt.datetime(2024, 3, 14, 9)),
    ],
)
def test_spellings(value):
    assert parse_date(value) == dt.date(2024, 3, 14)


@pytest.mark.parametrize("value", ["", "2024", 2024.0, "31/02/2024", "mar-24", "S-1-2", "1-2-3", "7439-92-1"])
def test_what_is_no_date(value):
    with pytest.raises(ValueError, match="not a date"):
        parse_date(value)


def test_the_order_is_needed_where_it_matters():
    with pytest.raises(ValueError, match="may be"):
        parse_date("01/02/2024")
    assert parse_date("01/02/2024", "mdy") == dt.date(2024, 1, 2)


def test_time_of_day():
    assert [time_of_day(text) for text in ("3/14/2024 5:07 PM", "14/03/2024 00:00", "14/03/2024")] == ["17:07", "", ""]


@given(
    st.dates(dt.date(1970, 1, 1), dt.date(2069, 12, 31)),
    st.sampled_from(["%d/%m/%Y", "%d-%m-%y", "%d %b %Y", "%Y%m%d"]),
)
def test_any_date_comes_back(day, form):
    assert parse_date(day.strftime(form), "dmy") == day
