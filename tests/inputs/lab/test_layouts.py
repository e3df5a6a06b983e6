"""Made-up files in the layouts that laboratories and consultants use."""

import datetime as dt

import pytest

FOUR = [("S-1", "lead", 120.5), ("S-2", "lead", "<5.0"), ("S-1", "benzene", "<0.05"), ("S-2", "benzene", 0.31)]

SAME_RESULTS = {
    "long": """
        Muestra;Parámetro;Resultado;Unidad
        S-1;Plomo;120,5;mg/kg
        S-2;Plomo;<5;mg/kg
        S-1;Benceno;<50;µg/kg
        S-2;Benceno;310;µg/kg
        """,
    "long, Catalan, with a column of signs": """
        Informe d'assaig

        Codi mostra;Paràmetre;Signe;Valor;Unitats
        S-1;Plom;;120,5;mg/kg s.m.s.
        S-2;Plom;<;5;mg/kg s.m.s.
        S-1;Benzè;<;0,05;mg/kg s.m.s.
        S-2;Benzè;;0,31;mg/kg s.m.s.
        """,
    "long, signs without a header": """
        Amostra;Parâmetro;;Resultado (mg/kg)
        S-1;Chumbo;;120,5
        S-2;Chumbo;<;5
        S-1;Benzeno;<;0,05
        S-2;Benzeno;=;0,31
        """,
    "long, with a database's headers": """
        sys_sample_code,cas_rn,chemical_name,result_value,result_unit,detect_flag,reporting_detection_limit,lab_qualifiers
        S-1,7439-92-1,Lead,120.5,mg/kg,Y,5,
        S-2,7439-92-1,Lead,,mg/kg,N,5,U
        S-1,71-43-2,Benzene,50,ug/kg,N,50,U
        S-2,71-43-2,Benzene,310,ug/kg,Y,50,J
        """,
    "long, censored flags": """
        Sample,Analyte,Conc,Units,Censored
        S-1,Lead,120.5,mg/kg,FALSE
        S-2,Lead,5,mg/kg,TRUE
        S-1,Benzene,0.05,mg/kg,TRUE
        S-2,Benzene,0.31,mg/kg,FALSE
        """,
    "long, header repeated on each page": """
        Muestra;Parámetro;Resultado;Unidad
        S-1;Plomo;120,5;mg/kg
        S-2;Plomo;<5;mg/kg
        Página 1 de 2
        Muestra;Parámetro;Resultado;Unidad
        S-1;Benceno;<0,05;mg/kg
        S-2;Benceno;0,31;mg/kg
        """,
    "long, names written once": """
        Muestra;Parámetro;Resultado;Unidad
        S-1;Plomo;120,5;mg/kg
        ;Benceno;<0,05;mg/kg
        S-2;Plomo;<5;mg/kg
        ;Benceno;0,31;mg/kg
        """,
    "long, headers not known": """
        Lloc;Què;Quant;Com
        S-1;Plom;120,5;mg/kg
        S-2;Plom;<5;mg/kg
        S-1;Benzè;<0,05;mg/kg
        S-2;Benzè;0,31;mg/kg
        """,
    "long, numbered rows and a legal limit": """
        ID;Punto;Compuesto;Resultado;Ud.;NGR
        1;S-1;Plomo;120,5;mg/kg;275
        2;S-2;Plomo;<5;mg/kg;275
        3;S-1;Benceno;<0,05;mg/kg;1
        4;S-2;Benceno;0,31;mg/kg;1
        """,
    "long, CAS numbers alone": """
        Sample,CAS,Result,Unit
        S-1,7439-92-1,120.5,mg/kg
        S-2,7439-92-1,<5,mg/kg
        S-1,71-43-2,<0.05,mg/kg
        S-2,71-43-2,0.31,mg/kg
        """,
    "long, result as text and as number": """
        Sample,Analyte,Result text,Numeric result,Unit
        S-1,Lead,120.5,120.5,mg/kg
        S-2,Lead,<5,5,mg/kg
        S-1,Benzene,<0.05,0.05,mg/kg
        S-2,Benzene,0.31,0.31,mg/kg
        """,
    "long, units in the cells": """
        Muestra;Parámetro;Resultado
        S-1;Plomo;120,5 mg/kg
        S-2;Plomo;< 5 mg/kg
        S-1;Benceno;<50 µg/kg
        S-2;Benceno;0,31 mg/kg
        """,
    "one certificate after another": """
        Muestra: S-1
        Parámetro;Resultado;Unidad
        Plomo;120,5;mg/kg
        Benceno;<0,05;mg/kg

        Muestra: S-2
        Parámetro;Resultado;Unidad
        Plomo;<5;mg/kg
        Benceno;0,31;mg/kg
        """,
    "one certificate after another, names in a cell of their own": """
        Referencia cliente;S-1
        Parámetro;Unidad;Resultado
        Plomo;mg/kg;120,5
        Benceno;mg/kg;<0,05

        Referencia cliente;S-2
        Parámetro;Unidad;Resultado
        Plomo;mg/kg;<5
        Benceno;mg/kg;0,31
        """,
    "samples in columns, limits beside": """
        sep=;
        Determinación;CAS;Método;Unidad;LC;NGR industrial;NGR urbano;S-1;S-2
        Plomo;7439-92-1;PE-12;mg/kg;5;2750;275;120,5;<LC
        Benceno;71-43-2;PE-40;mg/kg;0,05;10;1;n.d.;0,31
        """,
    "samples in columns, no label over the analytes": """
        ;;S-1;S-2
        Plomo;mg/kg;120,5;<5
        Benceno;mg/kg;<0,05;0,31
        """,
    "samples in columns, labelled by the sample": """
        Muestra;S-1;S-2
        Fecha;14/03/2024;14/03/2024
        Plomo (mg/kg);120,5;<5
        Benceno (mg/kg);<0,05;0,31
        """,
    "samples in columns, units in section titles": """
        Parámetro;S-1;S-2
        METALES (mg/kg ms);;
        Plomo;120,5;<5
        VOLÁTILES (µg/kg ms);;
        Benceno;<50;310
        """,
    "samples in columns, unit in a footnote": """
        Parámetro;S-1;S-2;Media;Máximo
        Plomo;120,5;<5;62,75;120,5
        Benceno;<0,05;0,31;0,18;0,31

        Resultados expresados en mg/kg de materia seca.
        """,
    "samples in columns, value and flag": """
        Analyte,Units,S-1,,S-2,
        ,,Result,Q,Result,Q
        Lead,mg/kg,120.5,,5,U
        Benzene,mg/kg,0.05,U,0.31,J
        """,
    "samples in columns, flags without a header": """
        Analyte,Units,S-1,,S-2,
        Lead,mg/kg,120.5,,5,U
        Benzene,mg/kg,0.05,U,0.31,J
        """,
    "samples in columns, sign and value": """
        Parámetro;Unidad;S-1;;S-2;
        Plomo;mg/kg;;120,5;<;5
        Benceno;mg/kg;<;0,05;;0,31
        """,
    "samples in columns, names above result and limit": """
        ;;S-1;;S-2;
        Analyte;Units;Result;RL;Result;RL
        Lead;mg/kg;120.5;2;ND;5
        Benzene;mg/kg;ND;0.05;0.31;0.01
        """,
    "samples in columns, new samples on the next page": """
        Análisis;Unidad;S-1
        Plomo;mg/kg;120,5
        Benceno;mg/kg;<0,05
        Análisis;Unidad;S-2
        Plomo;mg/kg;<5
        Benceno;mg/kg;0,31
        """,
    "samples in columns, header repeated without the names": """
        Referencia cliente;;S-1;S-2
        Análisis;Unidad;1;2
        Plomo;mg/kg;120,5;<5
        Análisis;Unidad;1;2
        Benceno;mg/kg;<0,05;0,31
        """,
    "samples in columns, numbered, with a key below": """
        Análisis;Unidad;1;2
        Plomo (Pb);mg/kg ms;120,5;<5,0
        Benceno;mg/kg ms;<0,050;0,31

        Nº;Su descripción de muestra;Fecha de muestreo;Nº muestra
        1;S-1;14-Mar-2024;14100001
        2;S-2;14-Mar-2024;14100002
        """,
    "samples in columns, a title that names the analysis": """
        Análisis:;Metales y volátiles
        Nº de muestras:;2
        Parámetro;Unidades;Valor límite;S-1;S-2
        Plomo*;mg/kg;275;120,5;inf. a 5
        Benceno (1);mg/kg;1;0,05 U;0,31
        (1) Ensayo subcontratado
        """,
    "analytes in columns, units in the header": """
        Muestra;Plomo (mg/kg);Benceno [µg/kg]
        S-1;120,5;<50
        S-2;<5;310
        """,
    "analytes in columns, rows of units and limits": """
        Campaña de suelos 2024
        Parámetro;Plomo;Benceno
        Unidades;mg/kg;mg/kg
        LQ;5;0,05
        NGR uso urbano;275;1
        S-1;120,5;<LQ
        S-2;<LQ;0,31
        Media;62,75;0,18
        """,
    "analytes in columns, two rows of header": """
        ;Pb;Benceno
        Muestra;mg/kg;mg/kg
        S-1;120,5;<5E-2
        S-2;<5;3,1E-1
        """,
    "analytes in columns, units above": """
        ;mg/kg;µg/kg
        Muestra;Pb;Benceno
        S-1;120,5;<50
        S-2;<5;310
        """,
    "analytes in columns, ProUCL flags": """
        Sample,Lead (mg/kg),d_Lead (mg/kg),Benzene (mg/kg),D_benzene
        S-1,120.5,1,0.05,0
        S-2,5,0,0.31,1
        """,
    "analytes in columns, named flags": """
        Sample,Pb_mg_kg,Benzene_mg_kg,Pb_flag,Benzene_flag
        S-1,120.5,0.05,,<
        S-2,5,0.31,U,
        """,
    "analytes in columns, sign and value": """
        Muestra;Plomo;;Benceno;;Unidad
        S-1;;120,5;<;0,05;mg/kg
        S-2;<;5;;0,31;mg/kg
        """,
    "analytes in columns, value and flag": """
        Sample,Lead (mg/kg),Q,Benzene (mg/kg),Q
        S-1,120.5,,0.05,U
        S-2,5,U,0.31,
        """,
    "analytes in columns, flags in a second header row": """
        Sample,Lead (mg/kg),,Benzene (mg/kg),
        ,Result,Flag,Result,Flag
        S-1,120.5,,0.05,U
        S-2,5,U,0.31,
        """,
    "analytes in columns, one table under another": """
        Metales
        Muestra;Plomo
        ;mg/kg
        S-1;120,5
        S-2;<5

        Volátiles
        Muestra;Benceno
        ;µg/kg
        S-1;<50
        S-2;310
        """,
    "analytes in columns, the unit changes on the next page": """
        Muestra;Plomo;Benceno
        ;mg/kg;mg/kg
        S-1;120,5;<0,05
        Muestra;Plomo;Benceno
        ;mg/kg;µg/kg
        S-2;<5;310
        """,
    "analytes in columns, spaces": """
        sample  Pb_mg/kg  benzene_mg/kg
        S-1     120,5     <0,05
        S-2     <5        0,31
        """,
    "samples in columns, analytes last": """
        S-2;S-1;Unidad;Parámetro
        <5;120,5;mg/kg;Plomo
        0,31;<0,05;mg/kg;Benceno
        """,
    "samples in columns, marks of accreditation": """
        Determinand,Status,Units,S-1,S-2
        Lead,U,mg/kg,120.5,<5
        Benzene,N,mg/kg,<0.05,0.31
        """,
    "samples in columns, signs of the legal limits": """
        Parámetro;Unidad;;Valor límite;S-1;S-2
        Plomo;mg/kg;<;275;120,5;<5
        Benceno;mg/kg;<;1;<0,05;0,31
        """,
    "long, the limit has its own unit": """
        Muestra;Parámetro;LQ;Unidad;Resultado;Unidad
        S-1;Plomo;5000;µg/kg;120,5;mg/kg
        S-2;Plomo;5000;µg/kg;<LQ;mg/kg
        S-1;Benceno;50;µg/kg;<LQ;mg/kg
        S-2;Benceno;50;µg/kg;０,３１;mg/kg
        """,
    "long, samples as section titles": """
        Parámetro;Resultado;Unidad
        Muestra: S-1
        Plomo;120,5;mg/kg
        Benceno;<0,05;mg/kg
        Muestra: S-2
        Benceno;0,31;mg/kg
        Plomo;<5;mg/kg
        """,
    "HTML": """
        <html><body><p>Informe</p><table>
        <tr><th rowspan=2>Parámetro<th rowspan=2>Unidad<th colspan=2>Resultados
        <tr><th>S-1<th>S-2
        <tr><td>Plomo<td>mg/kg<td>120,5<td>&lt;5
        <tr><td>Benceno<td>&micro;g/kg<td>&lt;&nbsp;50<td>310
        </table></body></html>
        """,
}


@pytest.mark.parametrize("layout", SAME_RESULTS)
def test_each_layout_gives_the_same_results(layout, read):
    found = read(SAME_RESULTS[layout])
    assert sorted(found.table, key=str) == sorted(FOUR, key=str)
    assert set(found["unit"]) == {"mg/kg"}
    assert found.warnings <= {"filled_down"}
    assert not found.file.unreadable


def test_a_certificate_with_details_above_merged_cells_and_uncertainties(read):
    def merge(sheet):
        for cells in ("A1:J1", "E8:F8", *(f"{a}{row}:{b}{row}" for row in range(3, 8) for a, b in ("GH", "IJ"))):
            sheet.merge_cells(cells)

    found = read(
        [
            ["Certificado de análisis. Comparación con los NGR del RD 9/2005"],
            ["Fecha de informe:", dt.date(2024, 4, 2)],
            ["Nº de laboratorio", "", "", "", "", "", 880011, "", 880012],
            ["Descripción de la muestra", "", "", "", "", "", "C-1 (0,2-0,5)", "", "C-1 (1,0-1,5)"],
            ["Fecha de muestreo", "", "", "", "", "", dt.date(2024, 3, 5), "", dt.date(2024, 3, 5)],
            ["Fecha de recepción", "", "", "", "", "", dt.date(2024, 3, 7), "", dt.date(2024, 3, 7)],
            ["Matriz", "", "", "", "", "", "Suelo", "", "Suelo"],
            ["", "", "", "", "NGR"],
            ["Análisis", "Método", "Unidad", "LQ", "A", "B", "Resultado", "± (%)", "Resultado", "± (%)"],
            ["Características"],
            ["Materia seca", "NEN", "% (m/m)", 0.1, "", "", 88.2, 5, 91, 5],
            ["Metales"],
            ["Arsénico (As)", "ICP", "mg/kg ms", 4, 40, 36, 50, 20, "<4,0", ""],
            ["Q: ensayo acreditado"],
        ],
        edit=merge,
    )
    assert found.table[2:] == [("C-1 (0,2-0,5)", "arsenic", 50), ("C-1 (1,0-1,5)", "arsenic", "<4.0")]
    arsenic = found.results.iloc[2]
    assert arsenic[["location", "date", "medium", "basis", "method"]].tolist() == [
        "C-1",
        "2024-03-05",
        "soil",
        "dry",
        "ICP",
    ]
    assert arsenic[["depth_top", "depth_bottom", "uncertainty", "quantification_limit"]].tolist() == [0.2, 0.5, 10, 4]
    assert str(found.file.place(arsenic["row"], arsenic["column"])) == "sheet Datos, cell G13"
    assert found.unused["legal limits or screening levels"] == 2
    assert not found.warnings


def test_dates_as_headers_under_the_names_of_wells(read):
    found = read("""
        ;;PZ-1;;PZ-2
        Parámetro;Unidad;14/03/2024;20/06/2024;14/03/2024
        Benceno;µg/l;1;2;3
        """)
    assert found["sample"] == ["PZ-1 2024-03-14", "PZ-1 2024-06-20", "PZ-2"]
    assert found["location"] == ["PZ-1", "PZ-1", "PZ-2"]


def test_dates_as_headers_with_a_well_on_each_row(read):
    found = read("""
        Pozo;Parámetro;Unidad;14/03/2024;20/06/2024
        PZ-1;Benceno;mg/l;1;2
        PZ-2;Benceno;mg/l;3;<4
        """)
    assert list(zip(found["sample"], found.shown, strict=True)) == [
        ("PZ-1 2024-03-14", 1),
        ("PZ-1 2024-06-20", 2),
        ("PZ-2 2024-03-14", 3),
        ("PZ-2 2024-06-20", "<4.0"),
    ]


def test_rows_of_details_are_not_analytes(read):
    found = read("""
        Parámetro;Unidad;A;B
        Profundidad;cm;30;150
        X;m;431250,5;431260,5
        Y;m;4581200;4581210
        Plomo;mg/kg;12,5;14
        """)
    assert found.table == [("A", "lead", 12.5), ("B", "lead", 14)]
    assert (found["depth_top"], found["x"], found["y"]) == ([0.3, 1.5], [431250.5, 431260.5], [4581200, 4581210])


def test_samples_named_like_elements_or_like_limits(read):
    found = read("Parámetro;Unidad;B;S;VP-1;Pozo\nPlomo;mg/l;1;2;3;<4\nZinc;mg/l;5;6;7;8\n")
    assert found["sample"] == ["B", "S", "VP-1", "Pozo"] * 2


def test_soil_types_are_not_analytes(read):
    found = read("Muestra;Textura;Pb (mg/kg)\nA;Arena;1\nB;Arcilla;2\nC;Limo;3\n")
    assert found.table == [("A", "lead", 1), ("B", "lead", 2), ("C", "lead", 3)]
    assert found.file.attributes["Textura"].tolist() == ["Arena", "Arcilla", "Limo"]


def test_a_land_use_does_not_make_a_row_a_legal_limit(read):
    found = read("Uso;Pb (mg/kg)\nIndustrial;1\nUrbano;2\nIndustrial;3\n")
    assert found.shown == [1, 2, 3]


def test_uranium_sodium_and_yttrium_in_a_header(read):
    found = read("Muestra;Na;U;Y;Pb\nA;1;2;3;4\nB;5;6;7;8\n", unit="mg/kg")
    assert found["analyte"] == ["Na", "U", "Y", "Pb"] * 2


@pytest.mark.parametrize("header", ["", "Plomo\n", "Plomo (mg/kg)\n", "data\n", "x\n", "Resultado\n", "Mi serie\n"])
@pytest.mark.parametrize("numbers", ["1,5\n<0,5\n12\n", "1.5\n< 0.5\n\n12\n"])
def test_one_column_of_numbers(header, numbers, read):
    found = read(header + numbers, unit="mg/kg")
    assert found.shown == [1.5, "<0.5", 12]
    assert found["sample"] == ["1", "2", "3"]


def test_proucl_file_of_a_variable_that_is_no_substance(read):
    found = read("Site1,d_Site1,Site2,d_Site2\n1.5,1,3,0\n2,0,4.5,1\n7,1,,\n", unit="mg/kg")
    assert found["analyte"] == ["Site1", "Site2", "Site1", "Site2", "Site1"]
    assert found.shown == [1.5, "<3.0", "<2.0", 4.5, 7]


def test_limits_without_a_known_header_are_told_by_their_signs(read):
    found = read("Parámetro;Unidad;Clase 2;A\nPlomo;mg/l;≤0,05;<0,01\nZinc;mg/l;≤5;0,2\npH;;6,5-9;7\n")
    assert set(found["sample"]) == {"A"}


def test_a_column_without_the_details_of_a_sample_is_not_guessed(read, refusal):
    text = "Fecha de muestreo;;;14/03/2024;14/03/2024\nParámetro;Unidad;Holanda;A;B\nPlomo;mg/kg;530;12;14\n"
    assert "line 2, column 3: The column Holanda holds numbers" in refusal(text)
    assert read(text, ignore_columns=["holanda"]).shown == [12, 14]
    assert read(text, result_columns=["#3"]).shown == [530, 12, 14]


def test_two_columns_of_results_in_a_long_table_must_be_told_apart(read, refusal):
    text = "Muestra;Parámetro;Unidad;Bruto;Corregido\nA;Plomo;mg/kg;10;12\nB;Plomo;mg/kg;20;24\n"
    assert "Bruto, Corregido" in refusal(text)
    assert read(text, columns={"value": "Corregido"}).shown == [12, 24]


def test_options_map_a_table_in_another_language(read):
    text = "Bericht\nNr;Probe;Stoff;Wert;Einheit\n7;A;Blei;1,5;mg/kg\n8;B;Blei;<1;mg/kg\n"
    columns = {"sample": "Probe", "analyte": "Stoff", "value": "Wert", "unit": "Einheit"}
    found = read(text, header_row=2, layout="long", columns=columns, names={"Blei": "7439-92-1"})
    assert found.table == [("A", "lead", 1.5), ("B", "lead", "<1.0")]


def test_options_that_name_nothing_are_all_refused(refusal):
    text = refusal(
        "Muestra;Pb\nA;1\n", columns={"date": "Dia"}, ignore_columns=["NGR"], cells={"9:9": 1}, names={"Pb": "plom0"}
    )
    assert [word in text for word in ("Dia", "NGR", "9:9", "plom0")] == [True] * 4


def test_an_unquoted_decimal_comma_is_refused(refusal):
    assert "line 3" in refusal("Sample,Lead,Zinc\nA,1,2\nB,1,5,3\nC,4,5\n")
    assert "line 3" in refusal("Sample,Analyte,Unit,Result,Flag\nA,Lead,mg/kg,2,\nB,Lead,mg/kg,1,5,\nC,Lead,mg/kg,2,\n")


def test_a_missing_cell_between_spaces_is_refused(refusal):
    assert "line 3" in refusal("id Cd Pb Zn\nA 1 2 3\nB 2 3\nC 1 2 3\n")


@pytest.mark.parametrize("text", ["Hola\nqué tal\n", "Muestra;Parámetro;Resultado\n", "Muestra;Pb\nA;-\n", ";;\n;;\n"])
def test_a_file_without_results_is_refused(text, refusal):
    assert "No table of results" in refusal(text)


def test_several_sheets_of_results_must_be_chosen_from(read, refusal):
    sheets = {
        "Portada": [["Informe"], ["Cliente", "Nadie"]],
        "Suelos": [["Muestra", "Pb (mg/kg)"], ["A", 1]],
        "Aguas": [["Muestra", "Pb (mg/l)"], ["P", 2]],
    }
    assert "Suelos, Aguas" in refusal(sheets)
    assert "Portada, Suelos, Aguas" in refusal(sheets, sheet="Aire")
    found = read(sheets, sheet="aguas")
    assert found.table == [("P", "lead", 2)]
    assert found.file.unused["where"].map(str).tolist() == ["sheet Portada", "sheet Suelos"]


def test_the_only_sheet_of_contaminants_is_read_and_the_others_are_named(read):
    found = read({"Campo": [["Muestra", "pH"], ["A", 7.1]], "Metales": [["Muestra", "Pb (mg/l)"], ["A", 2]]})
    assert found.table == [("A", "lead", 2)]
    assert found.warnings == {"other_sheets"}


def test_ags_with_numbers_flags_and_limits_in_another_unit(read):
    found = read("""
        "GROUP","ELRG"
        "HEADING","LOCA_ID","SAMP_TOP","ELRG_CODE","ELRG_NAME","ELRG_RVAL","ELRG_RUNI","ELRG_DETF","ELRG_RDLM","ELRG_DUNI"
        "UNIT","","m","","","","","","",""
        "TYPE","ID","2DP","PA","X","U","PU","YN","U","PU"
        "DATA","TP1","0.50","7439-92-1","Lead","12.500","mg/kg","Y","",""
        "DATA","TP1","0.50","71-43-2","Benzene","","mg/kg","N","5","ug/kg"
        """)
    assert found.table == [("TP1 0.5 m", "lead", 12.5), ("TP1 0.5 m", "benzene", "<0.005")]


def test_limits_under_an_unknown_header_are_told_by_their_values(read):
    found = read("Parámetro;Unidad;RG;A\nPlomo;mg/l;1;<1\nZinc;mg/l;5;<5\nCobre;mg/l;2;<2\nBario;mg/l;3;7\n")
    assert (set(found["sample"]), found["quantification_limit"]) == ({"A"}, [1, 5, 2, 3])


def test_a_sample_unlike_the_others_is_questioned(read):
    rows = "".join(f"Compuesto {letter};mg/kg;50;<1;<1\n" for letter in "ABCDEFGHIJ")
    assert read(f"Parámetro;Unidad;Holanda;A;B\n{rows}").warnings == {"possible_limits"}


def test_tables_side_by_side_are_refused(refusal):
    assert "second list" in refusal("Parámetro;A;Parámetro;A\nPlomo;1;Zinc;2\nCobre;3;Bario;4\n")


def test_a_second_column_of_values_that_differs_is_not_chosen(refusal):
    assert "Several columns" in refusal("Muestra;Parámetro;Resultado;Valor\nA;Plomo;3;<10\nA;Zinc;4;50\n")


def test_flags_far_from_any_result_are_refused(refusal):
    assert "not beside" in refusal("Analyte,Flag,Units,Method,Group,A,B\nLead,U,mg/kg,x,y,1,2\n")


def test_a_certificate_of_one_sample_with_limits_under_the_name_of_a_law(read):
    found = read("""
        Punto de muestreo: Font Vella;;Matriz: Agua superficial
        Parámetro;Resultado;NOM 127;LD;Referencia;Fecha y hora de análisis
        Arsénico;3 µg As/L;0,1 mg As/L;0,001 mg As/L;SM 3114;08-09-2023 14:30
        Bario;0,072 mg Ba/L;4 mg Ba/L;0,002 mg Ba/L;SM 3120;15-09-2023 17:36
        Cadmio;ND;0,01 mg Cd/L;0,001 mg Cd/L;SM 3120;15-09-2023 17:36
        """)
    assert (found.shown, set(found["sample"])) == ([0.003, 0.072, "<0.001"], {"Font Vella"})
    assert (set(found["medium"]), set(found["unit"]), set(found["date"])) == ({"surface_water"}, {"mg/L"}, {""})


def test_a_sample_with_nothing_detected_is_no_column_of_flags(read):
    found = read("Muestra;;A;B\nParámetro;Unidad;;\nPlomo;mg/l;1;ND\nZinc;mg/l;2;ND\n")
    assert found.shown == [1, "<?", 2, "<?"]


def test_non_detects_among_the_remarks(read):
    found = read("""
        Muestra;Parámetro;Resultado;Unidad;Observaciones;Start depth;Depth unit
        A;Plomo;5;mg/l;<LQ;10;ft
        A;Zinc;7;mg/l;repetido;10;ft
        A;Cobre;;mg/l;No detectado;10;ft
        """)
    assert (found.shown, set(found["depth_top"])) == (["<5.0", 7, "<?"], {3.048})


def test_ags_goes_by_the_text_of_results_and_marks_leachates(read):
    found = read(
        """
        "GROUP","ERES"
        "HEADING","LOCA_ID","SAMP_TOP","ERES_MATX","ERES_NAME","ERES_RTXT","ERES_RUNI","ERES_DETF","ERES_IQLF"
        "DATA","TP1","0.50","SOLID","Lead","140","mg/kg","N",""
        "DATA","TP1","0.50","SOLID","Zinc","80","mg/kg","","<"
        "DATA","TP1","0.50","SOLID","Benzene","< 1.0","mg/kg","N",""
        "DATA","TP1","0.50","LIQUID","Lead","0.2","mg/l","",""
        """,
        medium="soil",
    )
    assert (found.shown, found["fraction"]) == ([140, 80, "<1.0", 0.2], ["", "", "", "leachate"])
    assert (set(found["sample"]), set(found["medium"])) == ({"TP1 0.5 m"}, {"soil"})
    assert "flags_overruled" in found.warnings


def test_a_short_title_over_one_column_marks_its_limits(read):
    found = read(";;Normativa;\nParámetro;Unidad;A2;R1\nPlomo;mg/l;<0,05;0,01\nZinc;mg/l;5;1\n")
    assert set(found["sample"]) == {"R1"}


def test_one_result_in_two_units_is_not_two_samples(read, refusal):
    text = "Parameter,ppbv Result,ppbv RL,ug/m3 Result,ug/m3 RL\nBenzene,1,0.2,3.2,0.64\nToluene,ND,0.2,ND,0.75\n"
    assert "`columns`" in refusal(text)
    assert read(text, columns={"value": "ug/m3 Result"}).shown == [0.0032, "<0.00075"]


def test_numbers_beside_their_header_are_refused(refusal):
    assert "Line the cells up" in refusal("Parameter,Result,,RL\nBenzene,,1.5,0.2\nToluene,,ND,0.2\n")


def test_a_title_merged_over_the_samples_does_not_make_them_limits(read):
    rows = [["", "", "Comparación con los NGR"], ["Parámetro", "Unidad", "A", "B"], ["Plomo", "mg/kg", 300, "<5"]]
    assert read(rows, edit=lambda sheet: sheet.merge_cells("C1:D1")).shown == [300, "<5.0"]


def test_a_title_of_limits_far_above_the_header(read):
    details = "".join(f"Detalle {letter};;;x\n" for letter in "abcd")
    assert read(f";;Normativa;\n{details}Parámetro;Unidad;A2;R1\nPlomo;mg/l;0,05;0,01\n").shown == [0.01]
