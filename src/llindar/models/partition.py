"""How a substance divides between soil solids, pore water and soil air."""

from __future__ import annotations

from llindar.models._types import Values

__all__ = ["organic_kd", "saturation_concentration", "soil_to_pore_water"]


def organic_kd(*, koc: Values, organic_carbon: Values) -> Values:
    """Partition coefficient of an organic substance between soil and water.

    koc [L/kg]; organic_carbon [kg/kg]. Returns [L/kg].

        Kd = Koc · foc

    Junta de Andalucía (2019), table 15.
    """
    return koc * organic_carbon


def soil_to_pore_water(
    *, kd: Values, henry_constant: Values, bulk_density: Values, water_content: Values, air_content: Values
) -> Values:
    """Concentration in pore water for each unit in the whole soil.

    kd [L/kg]; henry_constant [-]; bulk_density [g/cm3]; water_content and air_content [m3/m3]. Returns [kg/L].

        Ksw = ρ / (θw + Kd · ρ + H · θa)

    Valid at equilibrium, below saturation. US EPA (1996), *Soil Screening Guidance*.
    """
    return bulk_density / (water_content + kd * bulk_density + henry_constant * air_content)


def saturation_concentration(*, solubility: Values, soil_to_pore_water: Values) -> Values:
    """Concentration in soil above which a substance forms a phase of its own.

    solubility [mg/L]; soil_to_pore_water [kg/L]. Returns [mg/kg].

        Csat = S / Ksw

    US EPA (1996), *Soil Screening Guidance*.
    """
    return solubility / soil_to_pore_water
