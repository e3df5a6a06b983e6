"""Uptake through the skin from water, as the depth of water whose content is absorbed in one event."""

from __future__ import annotations

import numpy as np

from llindar.models._types import Values

__all__ = ["organic_uptake", "steady_uptake"]


def steady_uptake(*, permeability: Values, event_time: Values) -> Values:
    """Uptake at a steady flux.

    permeability [cm/h]; event_time [h]. Returns [cm].

        U = Kp · ET

    Junta de Andalucía (2019), table 41, for every substance; US EPA (2004), *Risk Assessment Guidance for Superfund*,
    part E, for inorganic ones.
    """
    return permeability * event_time


def organic_uptake(
    *, permeability: Values, event_time: Values, molar_mass: Values, absorbed_fraction: Values
) -> Values:
    """Uptake of an organic substance, counting what is still in the skin when the event ends.

    permeability [cm/h]; event_time [h]; molar_mass [g/mol]; absorbed_fraction [-]. Returns [cm].

        B = Kp · √MW / 2.6        τ = 1e-3 / (6 · 10^(-2.8 - 0.0056 MW))
        t ≤ t*:  U = 2 · FA · Kp · √(6 τ t / π)
        t > t*:  U = FA · Kp · [t / (1 + B) + 2 τ (1 + 3B + 3B²) / (1 + B)²]

    t*, the time to a steady flux, is 2.4 τ up to B = 0.6. Valid within the range of the regression that gave Kp.
    US EPA (2004), *Risk Assessment Guidance for Superfund*, part E.
    """
    ratio = permeability * np.sqrt(molar_mass) / 2.6
    lag = 1e-3 / (6 * 10 ** (-2.8 - 0.0056 * molar_mass))
    c = (1 + 3 * ratio + 3 * ratio**2) / (3 * (1 + ratio))
    b = 2 * (1 + ratio) ** 2 / np.pi - c
    # b < c only for small B, where this branch is not taken. c²/(b + root) is b - root without the cancellation.
    root = np.sqrt(np.maximum(b**2 - c**2, 0))
    steady_after = np.where(ratio <= 0.6, 2.4 * lag, 6 * lag * c**2 / (b + root))
    short = 2 * np.sqrt(6 * lag * event_time / np.pi)
    long = event_time / (1 + ratio) + 6 * lag * c / (1 + ratio)
    uptake: Values = absorbed_fraction * permeability * np.where(event_time <= steady_after, short, long)
    return uptake
