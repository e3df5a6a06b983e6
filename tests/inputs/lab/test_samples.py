"""The identity, date, depth and purpose of samples, in made-up files."""

import pytest


def test_a_sample_is_a_location_with_its_depth_and_date(read):
    found = read("""
        Sondeo;Fecha;Desde (cm);Hasta (cm);Zona;Pb (mg/kg)
        S1;14/03/2024;0;30;Norte;1
        ;14/03/2024;30;100;Norte;2
        """)
    assert found["sample"] == ["S1 0-0.3 m 2024-03-14", "S1 0.3-1 m 2024-03-14"]
    assert (found["location"], found["depth_bottom"], found["zone"]) == (["S1", "S1"], [0.3, 1], ["Norte"] * 2)


@pytest.mark.parametrize(
    ("text", "top", "bottom"),
    [("0,5-1,0", 0.5, 1), ("0.5 a 1 m", 0.5, 1), ("50 cm", 0.5, 0.5), ("-2", 2, 2), ("superficial", None, None)],
)
def test_depths(text, top, bottom, read):
    found = read(f"Muestra;Profundidad;Pb (mg/kg)\nA;{text};1\n")
    assert (found["depth_top"], found["depth_bottom"], bool(found.warnings)) == ([top], [bottom], top is None)


def test_depths_that_look_like_centimetres_are_questioned(read):
    text = "Muestra;Profundidad;Pb (mg/kg)\nA;30-60;1\n"
    assert read(text).warnings == {"depth_unit"}
    assert read(text, depth_unit="cm")["depth_bottom"] == [0.6]


@pytest.mark.parametrize(
    ("other", "options", "date", "assumed"),
    [
        ("25/03/2024", {}, "2024-02-01", False),
        ("03/25/2024", {}, "2024-01-02", False),
        ("03/04/2024", {}, "2024-02-01", True),
        ("03/04/2024", {"date_order": "mdy"}, "2024-01-02", False),
    ],
)
def test_the_order_of_day_and_month(other, options, date, assumed, read):
    found = read(f"Pozo;Fecha;Pb (mg/l)\nA;01/02/2024;1\nA;{other};2\n", **options)
    assert (found["date"][0], "date_order" in found.codes) == (date, assumed)


def test_dates_in_both_orders_are_refused(refusal):
    assert "03/25/2024" in refusal("Pozo;Fecha;Pb (mg/l)\nA;25/03/2024;1\nA;03/25/2024;2\nA;01/02/2024;3\n")


def test_partial_dates_still_tell_samples_apart(read):
    found = read("Pozo;Fecha;Pb (mg/l)\nA;mar-24;1\nA;jun-24;2\n")
    assert (found["sample"], found["date"]) == (["A mar-24", "A jun-24"], ["", ""])


def test_the_date_of_analysis_is_not_the_date_of_the_sample(read):
    found = read("""
        Muestra;Fecha análisis;Fecha muestreo;Parámetro;Resultado;Unidad
        A;20/03/2024;14/03/2024;Plomo;1;mg/l
        A;22/03/2024;14/03/2024;Zinc;1;mg/l
        """)
    assert (found["sample"], found["date"]) == (["A", "A"], ["2024-03-14"] * 2)


def test_times_split_a_sample_only_where_an_analyte_repeats(read):
    found = read("""
        Pozo;Fecha;Parámetro;Resultado;Unidad
        A;2024-03-14 09:00;Plomo;1;mg/l
        A;2024-03-14 09:05;Zinc;1;mg/l
        B;2024-03-14 09:00;Plomo;1;mg/l
        B;2024-03-14 17:00;Plomo;2;mg/l
        """)
    assert found["sample"] == ["A 2024-03-14"] * 2 + ["B 2024-03-14 09:00", "B 2024-03-14 17:00"]


def test_rows_that_repeat_a_sample_are_kept_apart_unless_they_complete_it(read):
    found = read("Muestra;Pb (mg/l);Zn (mg/l)\nA;1;2\nA;3;\nA;;4\nB;5;\nB;;6\n")
    assert found["sample"] == ["A", "A", "A #2", "A #3", "B", "B"]
    assert found.warnings == {"repeated_samples"}


def test_results_without_samples_are_numbered(read):
    found = read("Parámetro;Resultado;Unidad\nPlomo;1;mg/l\nZinc;2;mg/l\nPlomo;3;mg/l\nZinc;4;mg/l\n")
    assert found["sample"] == ["1", "1", "2", "2"]


def test_blanks_and_duplicates_by_name(read):
    names = ["S-1", "S-1 DUP", "Duplicado de S-1", "Blanco de campo", "Trip Blank 2", "Río Blanco", "Dupont 1", "DUP-1"]
    found = read("Muestra;Pb (mg/l)\n" + "".join(f"{name};1\n" for name in names))
    assert found["qc"] == ["", "duplicate", "duplicate", "blank", "blank", "", "", "duplicate"]
    assert found["parent"] == ["", "S-1", "S-1", "", "", "", "", ""]


def test_blanks_and_duplicates_by_column(read):
    found = read("""
        Sample,Sample type,Parent sample,Lead (mg/L)
        A,N,,1
        X,FD,A,2
        A,FD,,3
        Y,TB,,4
        Z,MS,,5
        """)
    assert found["qc"] == ["", "duplicate", "duplicate", "blank", "spike"]
    assert found["parent"] == ["", "A", "A", "", ""]
    assert len(set(found["sample"])) == 5


def test_coordinates_with_grouped_thousands(read):
    found = read("Muestra;UTM X;UTM Y;Pb (mg/kg)\nA;431.250;4.581.200;1\n")
    assert (found["x"], found["y"], found.file.geographic) == ([431250], [4581200], False)


def test_attributes_of_a_long_table_are_by_sample(read):
    found = read("""
        Muestra;Uso;Analista;Parámetro;Resultado;Unidad
        A;prado;JG;Plomo;1;mg/kg
        A;prado;MP;Zinc;2;mg/kg
        B;bosque;JG;Plomo;3;mg/kg
        """)
    assert found.file.attributes.to_dict() == {"Uso": {"A": "prado", "B": "bosque"}}
