"""Numbers, non-detects, units and media, in made-up files."""

import datetime as dt

import pytest


@pytest.fixture
def one(read):
    """Read a workbook with `cell` as the lead of sample A, and 1 as that of sample B."""
    return lambda cell, **options: read([["Muestra", "Plomo (mg/kg)"], ["A", cell], ["B", 1]], **options)


@pytest.mark.parametrize(
    ("cells", "shown"),
    [
        ("<0,05|< 0.05|≤0,05|<=0.05|ND<0.05|ND (0.05)|ND(<0,05)|n.d. <0,05|0.05 U|0.05U|<0.05 UJ|<5E-2", "<0.05"),
        ("inf. a 0,05|Inferior a 0,05|menor que 0,05|<0,05*|<0,05 (LQ)|<LQ (0,05)|<LQ=0.05|<,05|<0,05 mg/kg", "<0.05"),
        ("<LQ|< L.Q.|<LC|< l.c.|<LOQ|inf. LQ|BLQ|No cuantificable|trazas|< Límite de cuantificación", "<0.03"),
        ("ND|n.d.|N.D|n/d|<LD|<LOD|BDL|No detectado|no detectat|Não detectado|None detected|Ausencia|<", "<0.01"),
        ("1,5|1.5|1.5 J|1,5*|1,5 (1)|=1,5|1'5|15E-1|1,5 ± 0,2|1,5x10^0|+1.5|1,5 mg/kg|1500 µg/kg| 1,5\u00a0", 1.5),
    ],
)
def test_spellings_of_a_result(cells, shown, read):
    cells = cells.split("|")
    text = "Muestra;Parámetro;Unidad;LD;LQ;Resultado\n" + "".join(
        f"M{i};Plomo;mg/kg;1e-2;3e-2;{cell}\n" for i, cell in enumerate(cells)
    )
    assert dict(zip(cells, read(text).shown, strict=True)) == dict.fromkeys(cells, shown)


@pytest.mark.parametrize(
    "cell", ["1.2.3", "1,5-2", "12 R", "INT", "#DIV/0!", "presencia", -0.5, "1 2", "1e999", dt.date(2024, 5, 1), "=1+1"]
)
def test_what_cannot_be_read_is_listed_and_not_guessed(cell, one):
    found = one(cell)
    assert found.table == [("B", "lead", 1)]
    (lost,) = found.file.unreadable
    assert (lost.sample, lost.substance, str(lost.place)) == ("A", "lead", "sheet Datos, cell B2")
    assert one(cell, cells={lost.reference: 2.5}).shown == [2.5, 1]
    assert not one(cell, cells={lost.reference: ""}).file.unreadable


@pytest.mark.parametrize("cell", ["-", "n.a.", "N/A", "---", "No analizado", "s/d"])
def test_what_was_not_analysed_is_counted(cell, one):
    found = one(cell)
    assert (found.table, found.unused, found.file.unreadable) == ([("B", "lead", 1)], {"not analysed": 1}, [])


def test_a_cell_can_be_settled_by_its_text_or_its_line(read):
    text = "Muestra;Pb (mg/kg)\nA;1.011.215\nB;0.5\nC;?\n"
    assert read(text, cells={"1.011.215": 1011.215, "4:2": "<2"}).shown == [1011.215, 0.5, "<2.0"]


def test_negative_numbers_may_be_declared_non_detects(one):
    assert one(-0.5, negatives="non_detect").shown == ["<0.5", 1]


def test_below_quantification_never_takes_the_detection_limit(read):
    assert read("Parámetro;Unidad;LD;A;B\nPlomo;mg/kg;0,01;<LQ;ND\n").shown == ["<?", "<0.01"]


def test_a_limit_in_its_own_unit(read):
    assert read("Parámetro;Unidad;LQ (µg/l);A\nPlomo;mg/l;5;<LQ\n").shown == ["<0.005"]


def test_counts_above_the_range_keep_their_unit(read):
    found = read("Parámetro;Unidad;A;B;C\nEscherichia coli;UFC/100 ml;>2400;1,2x10³;Ausencia\n")
    assert (found.shown, found["above_range"]) == ([2400, 1200, "<?"], [True, False, False])
    assert set(found["unit"]) == {"UFC/100 ml"}


def test_a_flag_that_contradicts_its_result(read):
    found = read("Sample,Analyte,Result,Unit,Detected\nA,Lead,<5,mg/kg,Y\nB,Lead,7,mg/kg,Y\n")
    assert (found.shown, [cell.sample for cell in found.file.unreadable]) == ([7], ["A"])


def test_flags_of_unknown_polarity_are_refused(read, refusal):
    text = "Sample,Analyte,Result,Unit,Flag\nA,Lead,5,mg/kg,1\nB,Lead,7,mg/kg,0\n"
    assert "`censored`" in refusal(text)
    assert read(text, columns={"censored": "Flag"}).shown == ["<5.0", 7]
    assert read(text, columns={"detected": "Flag"}).shown == [5, "<7.0"]
    assert "possible_flags" in read(text.replace("Flag", "Hit")).warnings


@pytest.mark.parametrize(
    ("header", "cell", "options", "expected"),
    [
        ("Incertidumbre (%)", "20", {}, 0.01),
        ("Incertidumbre", "± 20%", {}, 0.01),
        ("Incertidumbre", "±4,5", {}, 0.0045),
        ("Incertidumbre", "20", {"uncertainty": "percent"}, 0.01),
        ("Incertidumbre", "80", {}, None),
    ],
)
def test_uncertainty_columns(header, cell, options, expected, read):
    found = read(f"Muestra;Parámetro;Resultado;{header};Unidad\nA;Plomo;50;{cell};µg/l\n", **options)
    assert found["uncertainty"] == [expected]


def test_one_bare_uncertainty_for_several_samples_is_not_guessed(read):
    found = read("Parámetro;Unidad;Incertidumbre;A;B\nPlomo;mg/kg;15;100;40 ± 10%\n")
    assert (found["uncertainty"], found.warnings) == ([None, 4], {"uncertainty_unused"})


def test_number_formats_that_change_the_meaning(read):
    def formats(sheet):
        sheet["B2"].number_format = "0.0%"
        sheet["C2"].number_format = '"<"0.00'

    found = read([["Muestra", "Materia seca (%)", "Pb (mg/kg)"], ["A", 0.852, 0.05]], edit=formats)
    assert found.shown == [85.2, "<0.05"]


@pytest.mark.parametrize(
    ("cells", "expected", "notice"),
    [
        ("1.250;0,5", [1250, 0.5], "thousands"),
        ("1.250;0.5", [1.25, 0.5], None),
        ("1,250;<0,5", [1.25, "<0.5"], None),
        ("1.250,5;2.500", [1250.5, 2500], "thousands"),
        ("1 250;3", [1250, 3], None),
        ("0.5;0,7", [0.5, 0.7], "mixed_decimal_marks"),
    ],
)
def test_the_decimal_mark_follows_the_evidence(cells, expected, notice, read):
    found = read(f"Parámetro;Unidad;A;B\nPlomo;mg/kg;{cells}\n")
    assert (found.shown, found.warnings) == (expected, {notice} - {None})


@pytest.mark.parametrize("cells", ["1.250;3;4", "1.250;0,5;0.5", "1.250;1316,5;2", "1.250;1,250;2"])
def test_an_ambiguous_decimal_mark_stops_the_reading(cells, read, refusal):
    text = f"Parámetro;Unidad;A;B;C\nPlomo;mg/kg;{cells}\n"
    assert "line 2, column 3: 1.250 may be 1.25 or 1250" in refusal(text)
    assert (read(text, decimal=",").shown[0], read(text, decimal=".").shown[0]) == (1250, 1.25)


def test_numeric_cells_say_nothing_of_the_mark_in_text_cells(refusal):
    assert "`decimal`" in refusal([["Muestra", "Pb (mg/kg)"], ["A", 0.5], ["B", "<1,000"]])


def test_a_spreadsheet_that_took_points_for_thousands_is_suspected(read):
    found = read([["Muestra", "Pb (mg/kg)"], ["A", "0.512"], ["B", 1250], ["C", "12.5"], ["D", 7]])
    assert found.warnings == {"text_and_thousands"}


def test_conversion_leaves_no_binary_noise(read):
    assert read("Muestra;Pb (µg/l)\nA;179,84\nB;17,3\nC;<0,07\n").shown == [0.17984, 0.0173, "<7e-05"]


def test_the_unit_option_fills_in_and_never_overrides(read):
    found = read("Parámetro;Unidad;A\nPlomo;µg/kg;5\nZinc;;6\npH;;7\n", unit="mg/kg")
    assert (found.shown, found["unit"]) == ([0.005, 6, 7], ["mg/kg", "mg/kg", ""])
    assert "unit_kept" in found.warnings


def test_missing_and_unknown_units_are_told(read):
    found = read("Parámetro;Unidad;A\nPlomo;mg/kq;5\nZinc;;6\n")
    assert (found["unit"], found.warnings) == (["mg/kq", ""], {"unknown_unit", "no_unit"})
    assert read("Parámetro;Unidad;A\nPlomo;mg/kq;5\n", units={"plomo": "g/kg"}).shown == [5000]


def test_two_units_for_one_result_are_refused(refusal):
    assert "`units`" in refusal("Parámetro;Unidad;A\nPlomo (µg/l);mg/l;5\n")


@pytest.mark.parametrize(
    ("unit", "medium", "value", "converted"),
    [
        ("ppm", "soil", 2, "mg/kg"),
        ("ppb", "groundwater", 0.002, "mg/L"),
        ("ppm", None, 2, "ppm"),
        ("%", "soil", 20000, "mg/kg"),
        ("%", "soil gas", 2, "%"),
        # 1 ppm of benzene is 3.19 mg/m3 at 25 °C (78.11 / 24.465).
        ("ppmv", None, 6.386, "mg/m3"),
        ("ppb", "soil-gas", 0.006386, "mg/m3"),
        ("g/l", "soil", 2000, "mg/L"),
    ],
)
def test_units_that_depend_on_the_medium(unit, medium, value, converted, read):
    found = read(f"Parámetro;Unidad;A\nBenceno;{unit};2\n", medium=medium)
    assert (found.shown, found["unit"]) == ([pytest.approx(value, rel=1e-3)], [converted])


def test_a_stated_matrix_is_not_overridden(read):
    text = """
        Muestra;Matriz;Parámetro;Resultado;Unidad
        A;Agua subterránea;Plomo;1;mg/l
        B;Sòl;Plomo;1;mg/kg
        C;Agua;Plomo;1;mg/l
        D;Hormigón;Plomo;1;mg/kg
        """
    assert read(text)["medium"] == ["groundwater", "soil", "water", "solid"]
    found = read(text, medium="surface_water", media={"hormigón": "sediment"})
    assert (found["medium"], found.warnings) == (["groundwater", "soil", "surface_water", "sediment"], {"medium_kept"})


def test_wet_basis_is_dried_where_the_sample_allows(read):
    text = "Parámetro;Unidad;A;B;C\nMateria seca;%;80;;\nHumedad;%;;50;\nPlomo;mg/kg peso fresco;40;<4;7\n"
    found = read(text, medium="soil")
    assert (found.shown[2:], found["basis"][2:]) == ([50, "<8.0", 7], ["dry", "dry", "wet"])
    assert read(text, medium="vegetables").shown[2:] == [40, "<4.0", 7]


@pytest.mark.parametrize(
    ("name", "unit", "substance", "fraction"),
    [
        ("Plomo disuelto", "mg/l", "lead", "dissolved"),
        ("Plomo (Pb) (filtrado)", "mg/l", "lead", "dissolved"),
        ("Cromo total", "mg/l", "chromium", "total"),
        ("Cromo total", "mg/kg", "chromium", ""),
        ("Cromo total disuelto", "mg/l", "chromium", "dissolved"),
        ("Cromo (VI)", "mg/l", "chromium vi", ""),
        ("Xilenos totales", "mg/l", "xylenes", ""),
        ("Oxígeno disuelto", "mg O2/l", "oxygen", ""),
        ("Plomo en lixiviado", "mg/kg", "lead", "leachate"),
        ("Plomo (s.m.s.)", "mg/kg", "lead", ""),
        ("Nitratos", "mg NO3/l", "nitrate", ""),
        ("Nitratos", "mg N/l", "nitrate as n", ""),
        ("Nitratos", "mg/l N-NO3", "nitrate as n", ""),
        ("Nitrato como N", "mg NO3/l", "", ""),
        ("Tricloroetano", "mg/l", "", ""),
    ],
)
def test_what_is_packed_into_a_name(name, unit, substance, fraction, read):
    found = read(f"Parámetro;Unidad;A\n{name};{unit};2\n")
    assert (found["analyte"], found["substance"], found["fraction"]) == ([name], [substance], [fraction])


def test_section_titles_give_the_fraction_and_the_kind_of_hydrocarbon(read):
    found = read("""
        Parámetro;Unidad;A
        Metales disueltos
        Plomo;mg/l;1
        Metales totales
        Plomo;mg/l;2
        Hidrocarburos alifáticos
        >C10-C12;mg/l;3
        """)
    assert (found["substance"], found["fraction"]) == (
        ["lead", "lead", "aliphatic ec10-12"],
        ["dissolved", "total", ""],
    )


def test_a_cas_number_that_became_a_date(read):
    found = read(
        [
            ["Parámetro", "CAS", "Unidad", "A"],
            ["VCM-x", dt.date(1975, 1, 4), "mg/l", 1],
            ["Plomo", dt.date(2001, 1, 1), "mg/l", 1],
        ]
    )
    assert found["substance"] == ["vinyl chloride", "lead"]
