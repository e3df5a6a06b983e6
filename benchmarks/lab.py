"""Time and memory of reading made-up laboratory files, and how they grow with ten times the results.

    python benchmarks/lab.py [RESULTS] [--only long.csv]

Each file is written and read in processes of their own.
Times leave out the imports; memory is the peak of the whole process.
"""

import argparse
import csv
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

ANALYTES = (
    *("Arsénico", "Bario", "Berilio", "Cadmio", "Cobalto", "Cobre", "Cromo"),
    *("Mercurio", "Molibdeno", "Níquel", "Plomo", "Selenio", "Vanadio", "Zinc"),
    *("Benceno", "Tolueno", "Etilbenceno", "Naftaleno", "Pireno", "Fenol"),
)
FILES = ("long.csv", "wide.csv", "long.xlsx", "wide.xlsx")


def rows(name: str, results: int) -> Iterator[list[object]]:
    """Six significant digits, so that most numbers differ, and three in ten results not detected."""
    draw = random.Random(1)

    def result() -> object:
        number = float(f"{draw.lognormvariate(1, 2):.6g}")
        return "<0,05" if draw.random() < 0.3 else number if name.endswith("xlsx") else str(number).replace(".", ",")

    long = name.startswith("long")
    yield ["Muestra", "Fecha", *(["Parámetro", "Resultado", "Unidad"] if long else [f"{a} (µg/l)" for a in ANALYTES])]
    for number in range(results // len(ANALYTES)):
        sample = [f"M-{number}", f"{number % 28 + 1}/{number % 12 + 1}/2024"]
        if long:
            yield from ([*sample, analyte, result(), "µg/l"] for analyte in ANALYTES)
        else:
            yield [*sample, *(result() for _ in ANALYTES)]


def write(path: Path, results: int) -> None:
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream, delimiter=";").writerows(rows(path.name, results))
        return
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows(path.name, results):
        sheet.append(row)
    book.save(path)


def read(path: Path) -> None:
    from llindar.inputs.lab import read_lab_file

    start = time.perf_counter()
    count = len(read_lab_file(path).results)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(count, time.perf_counter() - start, peak)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", nargs="?", type=int, default=100_000)
    parser.add_argument("--only", choices=FILES, action="append")
    parser.add_argument("--read", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--write", type=Path, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.write:
        write(arguments.write, arguments.results)
        return
    if arguments.read:
        read(arguments.read)
        return
    print(f"{'file':10} {'results':>9} {'seconds':>8} {'MB':>6} {'time ratio':>11} {'memory ratio':>13}")
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.only or FILES:
            path, base = Path(folder, name), None
            for results in (arguments.results, arguments.results * 10):
                subprocess.check_call([sys.executable, __file__, str(results), "--write", path])
                output = subprocess.check_output([sys.executable, __file__, "--read", path], text=True)
                count, seconds, peak = map(float, output.split())
                base = base or (seconds, peak)
                ratios = f"{seconds / base[0]:11.1f} {peak / base[1]:13.1f}"
                print(f"{name:10} {count:9.0f} {seconds:8.2f} {peak:6.0f} {ratios}")


if __name__ == "__main__":
    main()
