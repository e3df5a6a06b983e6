"""Simulate the critical values of the goodness-of-fit tests, and write them into llindar.models.ucl.

Run `python tools/ucl_critical_values.py`. It is seeded, and takes about two minutes.
"""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from llindar.models.ucl import _statistics as statistics

TARGET = Path(__file__).resolve().parents[1] / "src/llindar/models/ucl/_critical_values.py"
SEED = 95
BLOCK = 5_000

SHAPES = (0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.75, 1.0, 2.0, 5.0, 50.0)
GAMMA_DRAWS = {4: 200_000, 5: 200_000, 7: 200_000, 10: 200_000, 16: 150_000, 30: 120_000, 70: 80_000, 300: 40_000}
POWERS = (0.0, 0.5, 1.0, 2.0)
NORMAL_SIZES = range(4, 51)
NORMAL_DRAWS = 300_000


def gamma_quantiles(generator: np.random.Generator, shape: float, size: int) -> np.ndarray:
    """The 95th percentiles of A^2 and of sqrt(n) D, with both parameters estimated from each sample."""
    found = []
    for _ in range(GAMMA_DRAWS[size] // BLOCK):
        values = np.sort(np.maximum(generator.gamma(shape, size=(BLOCK, size)), 1e-300))
        probabilities = statistics.gamma_probabilities(values, statistics.gamma_shape(values))
        found.append((statistics.anderson_darling(probabilities), statistics.kolmogorov_distance(probabilities)))
    return np.quantile(np.hstack(found), 0.95, axis=1) * (1, size**0.5)


def gamma_terms(generator: np.random.Generator, shape: float) -> np.ndarray:
    """For each of the two statistics, the coefficients of a weighted least-squares fit in powers of 1 / n."""
    quantiles = np.array([gamma_quantiles(generator, shape, size) for size in GAMMA_DRAWS])
    design = np.array(list(GAMMA_DRAWS), dtype=float)[:, None] ** -np.array(POWERS)
    weights = np.sqrt(list(GAMMA_DRAWS.values()))[:, None]
    return np.linalg.lstsq(design * weights, quantiles * weights, rcond=None)[0].T


def lilliefors_quantiles(generator: np.random.Generator, size: int) -> np.ndarray:
    """The 99th and 90th percentiles of D."""
    blocks = (np.sort(generator.normal(size=(BLOCK, size))) for _ in range(NORMAL_DRAWS // BLOCK))
    distances = [statistics.kolmogorov_distance(statistics.normal_probabilities(block)) for block in blocks]
    return np.quantile(distances, (0.99, 0.90))


def row(numbers: Iterable[float]) -> str:
    return ", ".join(f"{number:.4f}" for number in numbers)


def main() -> None:
    generator = np.random.default_rng(SEED)
    terms = np.array([gamma_terms(generator, shape) for shape in SHAPES])
    distances = np.array([lilliefors_quantiles(generator, size) for size in NORMAL_SIZES])
    lines = [
        '"""Simulated critical values. Written by tools/ucl_critical_values.py: do not edit."""',
        "",
        "# The gamma tests at 5 %. For each shape, A^2 and sqrt(n) D are the sum of coefficient / n^power.",
        f"SHAPES = {SHAPES}",
        f"POWERS = {POWERS}",
        f"LARGEST_SIZE = {max(GAMMA_DRAWS)}",
    ]
    for index, name in enumerate(("ANDERSON_DARLING", "KOLMOGOROV_SMIRNOV")):
        lines += [f"{name} = (", *(f"    ({row(numbers)})," for numbers in terms[:, index]), ")"]
    lines += ["", "# Lilliefors' D by significance level, for 4 to 50 results.", "LILLIEFORS = {"]
    for level, column in zip((0.01, 0.1), distances.T, strict=True):
        rows = (f"        {row(column[start : start + 12])}," for start in range(0, column.size, 12))
        lines += [f"    {level}: (", *rows, "    ),"]
    TARGET.write_text("\n".join([*lines, "}  # fmt: skip", ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
