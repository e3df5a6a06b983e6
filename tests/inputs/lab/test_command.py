"""`llindar lab` on a made-up file."""

import pytest

from llindar.cli.lab import lab
from llindar.core.problems import InputError


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "made_up.csv"
    path.write_text("Parámetro;NGR;[red]A;B\nPlomo;275;179,84;<5\nTricloroetano;1;2;3\n", encoding="cp1252")
    return path


def test_csv_has_the_promised_columns_and_notices_go_elsewhere(path, capsys):
    lab(path, medium="soil", unit="ug/kg", csv=True)
    out, err = capsys.readouterr()
    header, first, second, *_ = out.splitlines()
    assert header.startswith("sample,location,date,medium,analyte,substance,cas,value,unit,detected,limit,")
    assert first.startswith("[red]A,[red]A,,soil,Plomo,lead,7439-92-1,0.17984,mg/kg,true,,")
    assert second.startswith("B,B,,soil,Plomo,lead,7439-92-1,,mg/kg,false,0.005,")
    assert "NGR" in err


def test_the_csv_can_be_read_back(path, capsys, read):
    lab(path, medium="soil", unit="mg/kg", csv=True)
    assert read(capsys.readouterr().out).table[:2] == [("[red]A", "lead", 179.84), ("B", "lead", "<5.0")]


def test_the_summary_shows_samples_suggestions_and_unused_cells(path, capsys):
    lab(path)
    out, err = capsys.readouterr()
    assert "Samples: 2 ([red]A, B)" in out
    assert "trichloroethane" in out
    assert "legal limits" in out
    assert "No unit is stated" in err


def test_other_options_are_given_as_yaml(path, capsys):
    lab(path, option=["names: {Tricloroetano: 71-55-6}"], csv=True)
    assert '"1,1,1-trichloroethane"' in capsys.readouterr().out


def test_bad_options_are_all_refused(path):
    with pytest.raises(InputError) as caught:
        lab(path, medium="moon", unit="mg", decimal=";", option=["colour: red"])
    assert len(caught.value.problems) == 4
