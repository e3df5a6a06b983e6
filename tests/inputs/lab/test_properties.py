"""Seeded properties of the reader, on made-up tables."""

import contextlib

from hypothesis import given, settings
from hypothesis import strategies as st

from llindar.core.problems import InputError

ANALYTES = {"Plomo": "lead", "Benzè": "benzene", "Cd": "cadmium", "1,2-Dicloroetano": "1,2-dichloroethane"}
RESULT = st.tuples(st.booleans(), st.integers(1, 10**7).map(lambda count: count / 10_000))
TABLES = st.integers(1, 4).flatmap(
    lambda width: st.lists(st.lists(RESULT, min_size=width, max_size=width), min_size=1, max_size=5)
)
WORDS = (
    *("Muestra", "Parámetro", "Resultado", "Unidad", "Fecha", "LQ", "CAS"),
    *("Q", "NGR", "Profundidad", "Matriz", "X", "Y", "Incertidumbre"),
    *("Detected", "d_Pb", "Pozo", "ID", "Plomo", "Pb", "Benceno"),
    *("pH", "Humedad", "Pb (mg/kg)", "mg/kg", "µg/l", "%", "m"),
    *("ppmv", "S-1", "S-1 dup", "Suelo", "14/03/2024", "1", "2"),
    *("0,5", "1.250", "-3", "<0,5", "ND", "<", "U"),
    *(">9", "-", "0-1", "12 ± 2", "71-43-2", "Muestra: A", "GROUP"),
    *("HEADING", "DATA", "ERES", "", "", "", ""),
    *("", ""),
)


def lay_out(layout, cells):
    names, samples = list(ANALYTES)[: len(cells[0])], [f"M{number}" for number in range(len(cells))]
    if layout == "long":
        rows = [
            [s, n, cell, "mg/kg"]
            for s, row in zip(samples, cells, strict=True)
            for n, cell in zip(names, row, strict=True)
        ]
        return [["Muestra", "Parámetro", "Resultado", "Unidad"], *rows]
    if layout == "samples":
        return [["Parámetro", "Unidad", *samples], *([n, "mg/kg", *row] for n, *row in zip(names, *cells, strict=True))]
    return [
        ["Muestra", *names],
        ["", *["mg/kg"] * len(names)],
        *([s, *row] for s, row in zip(samples, cells, strict=True)),
    ]


@given(
    TABLES,
    st.sampled_from(["long", "samples", "analytes"]),
    st.sampled_from(".,"),
    st.sampled_from([";", "\t", ",", None]),
    st.lists(st.sampled_from(["Informe de ensayo", "Cliente: Nadie, S.A.", ""]), max_size=3),
    st.integers(0, 2),
)
def test_any_table_comes_back_in_any_layout(read, table, layout, mark, separator, titles, margin):
    cells = [[("" if seen else "<") + f"{number:.4f}".replace(".", mark) for seen, number in row] for row in table]
    rows = [[""] * margin + row for row in [*([title] for title in titles), *lay_out(layout, cells)]]
    found = read("".join(separator.join(f'"{cell}"' for cell in row) + "\n" for row in rows) if separator else rows)
    assert set(found.table) == {
        (f"M{sample}", substance, number if seen else f"<{number}")
        for sample, row in enumerate(table)
        for substance, (seen, number) in zip(ANALYTES.values(), row, strict=False)
    }


@settings(max_examples=200)
@given(st.lists(st.lists(st.sampled_from(WORDS), min_size=1, max_size=6), min_size=1, max_size=7))
def test_any_jumble_is_refused_or_read_with_every_cell_accounted_for(read, rows):
    with contextlib.suppress(InputError):
        results = read("".join(";".join(row) + "\n" for row in rows)).results
        assert (results["value"].notna() == results["detected"]).all()
        assert (results["sample"] != "").all()
