"""Time and memory of whole commands, each in a process of its own. Runs on Linux and macOS.

python benchmarks/commands.py [--most RESULTS]
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from llindar.library.substances import all_substances

ROUTES = "[soil_ingestion, soil_dermal, dust_inhalation]"
STUDY = f"""\
llindar: 1
kind: site
title: Made-up results
land_use: urban
samples: [{{file: soil.csv, medium: soil}}]
concentration_term: {{media: {{soil: ucl95}}}}
receptors:
  - {{name: residents, type: resident, routes: {ROUTES}}}
  - {{name: builders, type: construction_worker, routes: {ROUTES}}}
"""


def measure(arguments: list[str], runs: int) -> tuple[float, float]:
    """The shortest time [s] of several runs, and its peak memory [MB]."""
    measured = []
    for _ in range(runs):
        start = time.perf_counter()
        process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise SystemExit(f"failed: python {' '.join(arguments)}")
        measured.append((time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)))
    return min(measured)


def write_study(folder: Path, results: int) -> Path:
    """A long file of 50 substances a sample, a fifth of them not detected, with depths and coordinates."""
    chance = random.Random(1)
    names = [name for name, one in all_substances().items() if "oral_reference_dose" in one.values and not one.part_of]
    with (folder / "soil.csv").open("w", encoding="utf-8") as stream:
        stream.write("Sample;Date;Depth (m);X;Y;Analyte;Result;Unit\n")
        for sample in range(results // 50):
            place = f"S{sample};2026-03-17;{sample % 4};{chance.randrange(1000)};{chance.randrange(1000)}"
            for name in names[:50]:
                value = "<0,05" if chance.random() < 0.2 else f"{chance.lognormvariate(1, 1):.4f}".replace(".", ",")
                stream.write(f"{place};{name};{value};mg/kg\n")
    (folder / "study.yaml").write_text(STUDY, encoding="utf-8")
    return folder / "study.yaml"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--most", type=int, default=1_000_000, help="the number of results in the larger study")
    most = parser.parse_args().most
    with tempfile.TemporaryDirectory() as scratch:
        rows = {
            "import pandas (yardstick)": measure(["-c", "import pandas"], 5),
            "llindar --help": measure(["-m", "llindar", "--help"], 5),
            "llindar demo": measure(["-m", "llindar", "demo", "--out", f"{scratch}/demo"], 3),
        }
        for results, runs in ((most // 10, 3), (most, 1)):
            study = write_study(Path(scratch), results)
            rows[f"llindar run, {results:,} results"] = measure(["-m", "llindar", "run", str(study)], runs)
    yardstick, *_, smaller, larger = rows.values()
    for name, (seconds, memory) in rows.items():
        print(f"{name:34}{seconds:7.2f} s{seconds / yardstick[0]:8.1f} yardsticks{memory:7.0f} MB")
    print(
        f"Ten times the results: {larger[0] / smaller[0]:.1f} times the time, {larger[1] / smaller[1]:.1f} the memory"
    )


if __name__ == "__main__":
    main()
