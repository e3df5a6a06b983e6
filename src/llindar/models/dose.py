"""Contact rates, doses and exposure concentrations.

"The guide" is Junta de Andalucía (2019), *Guía de evaluación de riesgos para salud humana en suelos potencialmente
contaminados*. A year has 365 days.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from llindar.models._types import Values

__all__ = [
    "age_weighted",
    "average_daily_dose",
    "bathing_ingestion_rate",
    "early_life_weight",
    "exposure_concentration",
    "food_ingestion_rate",
    "soil_ingestion_rate",
    "soil_skin_rate",
    "water_skin_rate",
]

_DAYS_PER_YEAR = 365.0
_KG_PER_MG = 1e-6
_LITRES_PER_CM3 = 1e-3


def average_daily_dose(
    *,
    concentration: Values,
    contact_rate: Values,
    exposure_frequency: Values,
    exposure_duration: Values,
    body_weight: Values,
    averaging_time: Values,
) -> Values:
    """Dose by mouth or skin, averaged over a period.

    concentration [mg/kg or mg/L]; contact_rate [kg or L for each day or event]; exposure_frequency [days or events a
    year]; exposure_duration [yr]; body_weight [kg]; averaging_time [yr], which is the duration for hazard and the
    lifetime for cancer. Returns [mg/kg/d].

        D = C · RC · EF · ED / (BW · AT · 365)

    The guide, tables 14 and 41.
    """
    taken = concentration * contact_rate * exposure_frequency * exposure_duration
    return taken / (body_weight * averaging_time * _DAYS_PER_YEAR)


def exposure_concentration(
    *,
    concentration: Values,
    exposure_time: Values,
    exposure_frequency: Values,
    exposure_duration: Values,
    averaging_time: Values,
) -> Values:
    """Concentration in the air breathed, averaged over a period.

    concentration [mg/m3]; exposure_time [h/d]; exposure_frequency [d/yr]; exposure_duration [yr]; averaging_time
    [yr]. Returns [mg/m3].

        EC = CA · ET · EF · ED / (AT · 365 · 24)

    For chronic and subchronic exposure. The guide, section 5.3.4.
    """
    breathed = concentration * exposure_time * exposure_frequency * exposure_duration
    return breathed / (averaging_time * _DAYS_PER_YEAR * 24)


def soil_ingestion_rate(*, soil_intake: Values, fraction_from_source: Values) -> Values:
    """Soil swallowed from the site.

    soil_intake [mg/d]; fraction_from_source [-]. Returns [kg/d].

        RC = IR · FI · 1e-6

    The guide, table 41.
    """
    return soil_intake * fraction_from_source * _KG_PER_MG


def food_ingestion_rate(*, food_intake: Values, fraction_from_source: Values) -> Values:
    """Food eaten from the site.

    food_intake [kg/d], on the same basis, dry or fresh, as the concentration; fraction_from_source [-]. Returns
    [kg/d].

        RC = IR · FI

    The guide, table 41.
    """
    return food_intake * fraction_from_source


def soil_skin_rate(*, skin_area: Values, adherence: Values) -> Values:
    """Soil that sticks to the skin. The dose counts only the part of a substance that is absorbed from it.

    skin_area [cm2]; adherence [mg/cm2 a day]. Returns [kg/d].

        RC = SA · AF · 1e-6

    The guide, table 41.
    """
    return skin_area * adherence * _KG_PER_MG


def bathing_ingestion_rate(*, water_intake: Values, event_time: Values) -> Values:
    """Water swallowed in one bath or swim.

    water_intake [L/h]; event_time [h]. Returns [L].

        RC = IR · ET

    The guide, tables 21 and 41.
    """
    return water_intake * event_time


def water_skin_rate(*, skin_area: Values, uptake: Values) -> Values:
    """Volume of water whose content passes the skin in one event.

    skin_area [cm2]; uptake [cm], from `llindar.models.skin`. Returns [L].

        RC = SA · U / 1000

    The guide, table 41.
    """
    return skin_area * uptake * _LITRES_PER_CM3


def early_life_weight(
    *, start_age: Values, exposure_duration: Values, mutagenic_share: Values, other_share: Values
) -> Values:
    """Mean weight of the years of one age group in the risk from a mutagenic carcinogen.

    start_age [yr]; exposure_duration [yr]; mutagenic_share and other_share [-], the parts of the potency that do and
    do not act by mutation (1 and 0 for most mutagens). Returns [-].

        w = s_o + s_m · (10 · years under 2 + 3 · years from 2 to 16 + later years) / ED

    US EPA (2005), *Supplemental Guidance for Assessing Susceptibility from Early-Life Exposure to Carcinogens*, as
    applied in the Regional Screening Levels.
    """
    under_2 = np.clip(2 - start_age, 0, exposure_duration)
    under_16 = np.clip(16 - start_age, 0, exposure_duration)
    weighted_years = 10 * under_2 + 3 * (under_16 - under_2) + (exposure_duration - under_16)
    weight: Values = other_share + mutagenic_share * weighted_years / exposure_duration
    return weight


def age_weighted(*, doses: Sequence[Values], weights: Sequence[Values]) -> Values:
    """Lifetime dose or exposure concentration of a person who passes through several age groups.

    doses [any unit], one for each group and each averaged over the lifetime; weights [-]. Returns the unit of doses.

        D = Σ w · D(group)

    The guide, section 5.3.5, where every weight is 1.
    """
    return sum((weight * dose for dose, weight in zip(doses, weights, strict=True)), 0.0)
