"""Made-up text files."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from llindar.core.problems import InputError
from llindar.inputs.tables import decode, limits, read_grid


@pytest.fixture(scope="module")
def grid(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "made_up.xls"

    def grid(content, **options):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_grid(path, **options)

    return grid


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    assert decode("Níquel;µg/l;5 €".encode(encoding)) == "Níquel;µg/l;5 €"


@given(st.binary())
def test_any_bytes_decode(data):
    assert len(decode(data)) <= len(data)


def test_a_named_encoding(grid):
    assert grid("Níquel;5\n".encode("cp850"), encoding="cp850").rows == [["Níquel", "5"]]
    with pytest.raises(InputError, match="`encoding`"):
        grid("Níquel;5\n".encode("cp850"), encoding="utf-8")


@pytest.mark.parametrize("separator", [";", "\t", "|"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\n\r", "\r\r\n"])
def test_a_decimal_comma_is_not_the_separator(separator, end, grid):
    rows = [["1,2-DCA", "1,1-DCE"], ["0,5", "1,5"], ["2,5", "3,5"]]
    assert grid(end.join(map(separator.join, rows))).rows == rows


def test_places_count_the_lines_of_the_file(grid):
    found = grid('sep=;\n"two\nlines";b\n\nc;d\n')
    assert found.rows == [["two\nlines", "b"], ["", ""], ["c", "d"]]
    assert str(found.place(2, 1)) == "line 5, column 2"


@given(
    st.lists(
        st.lists(st.text('ab ,;"1.\t', max_size=6).map(lambda text: f"x{text}"), min_size=3, max_size=3), min_size=2
    ),
    st.sampled_from(",;\t"),
)
def test_quoted_cells_come_back(grid, rows, separator):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, quoting=csv.QUOTE_ALL).writerows(rows)
    assert grid(f"sep={separator}\n{stream.getvalue()}").rows == rows


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x01", "neither text nor a workbook"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        ("<html><p>Sorry</p></html>", "no table"),
        ('a,b,c\n1,"2,3\n4,5,6\n', "line 2: A quotation mark"),
        ('a,b,c\n1,"2,3\n4,5,6\n7,"8,9\n', "line 2: A quotation mark"),
    ],
)
def test_refusals(content, words, grid):
    with pytest.raises(InputError, match=words):
        grid(content)


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_grid(tmp_path / "none.csv")


def test_limits(grid, monkeypatch):
    with pytest.raises(InputError, match="20001 columns"):
        grid("a;b\n" + ";" * 20_000 + "\n1;2\n")
    with pytest.raises(InputError, match="columns"):
        grid("<table><tr><td colspan=999999999>a")
    monkeypatch.setattr(limits, "FILE_BYTES", 5)
    with pytest.raises(InputError, match="the limit"):
        grid("a;b\n1;2\n")


def test_excel_2003_xml(grid):
    found = grid(
        '<?xml version="1.0"?><Workbook><Worksheet ss:Name="Suelos"><Table><Row ss:Index="2">'
        '<Cell><Data ss:Type="String">Pb</Data></Cell><Cell ss:Index="3"><Data ss:Type="Number">1.250</Data></Cell>'
        "</Row></Table></Worksheet></Workbook>"
    )
    assert (found.sheet, found.rows) == ("Suelos", [["", "", ""], ["Pb", "", 1.25]])
