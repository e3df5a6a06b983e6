"""A set of results, checked and put in order."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

# A change of unit leaves equal results differing in the last bits, and Kaplan-Meier depends on which ones tie.
TIE = 1e-12


class Sample(NamedTuple):
    """Results in rising order, as multiples of `scale`: a power of two that keeps their squares within range."""

    values: Floats
    detected: Flags
    scale: float


def ordered_sample(*, values: ArrayLike, detected: ArrayLike) -> Sample:
    """Check the results and sort them, so that nothing depends on the order in which they came."""
    numbers = np.asarray(values, dtype=np.float64)
    flags = np.asarray(detected)
    if numbers.ndim != 1 or flags.shape != numbers.shape:
        raise ValueError(
            f"values and detected must be flat and of one length; their shapes are {numbers.shape} and {flags.shape}"
        )
    if flags.dtype != np.bool_ and not all(isinstance(f, int | float) and f in (0, 1) for f in flags.tolist()):
        raise ValueError("detected must hold only true and false")
    if not np.isfinite(numbers).all():
        raise ValueError("values must be finite, not NaN or infinite; give a non-detect its limit")
    if (numbers < 0).any():
        raise ValueError(f"values must not be negative; the lowest is {numbers.min():g}")
    if not numbers.size:
        return Sample(numbers, flags.astype(np.bool_), 1.0)
    order = np.argsort(numbers)
    scale = math.ldexp(0.5, math.frexp(numbers[order[-1]])[1])
    rising = numbers[order] / scale
    first = np.concatenate(([True], np.diff(rising) > TIE * rising[1:]))
    rising = rising[first][np.cumsum(first) - 1]
    return Sample(rising, flags.astype(np.bool_)[order], scale)


def mean_and_sd(values: Floats) -> tuple[float, float]:
    """The mean of sorted values and their standard deviation, on n - 1 degrees of freedom."""
    if values.size < 2:
        return (float(values[0]) if values.size else math.nan), math.nan
    if values[0] == values[-1]:
        return float(values[0]), 0.0
    return float(values.mean()), float(values.std(ddof=1))
