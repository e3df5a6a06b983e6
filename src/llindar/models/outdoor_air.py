"""Dust and vapour in the air over bare soil, by US EPA (1996), *Soil Screening Guidance*.

Each function gives a factor: the concentration in air [mg/m3] for each unit in soil [mg/kg], which is the inverse of
EPA's PEF or VF.
"""

from __future__ import annotations

import numpy as np

from llindar.models._types import Values

__all__ = ["surface_vapour_factor", "wind_erosion_factor"]


def wind_erosion_factor(
    *,
    dispersion: Values,
    plant_cover: Values,
    wind_speed: Values,
    threshold_wind_speed: Values,
    erosion_function: Values,
) -> Values:
    """Respirable dust that the wind raises.

    dispersion, Q/C [(g/m2/s)/(kg/m3)]; plant_cover [-]; wind_speed, the annual mean, and threshold_wind_speed [m/s];
    erosion_function, Cowherd's F(x) [-]. Returns [kg/m3].

        1/PEF = 0.036 · (1 - V) · (Um / Ut)³ · F / (3600 · Q/C)

    For a surface that the wind never exhausts; it leaves out dust from traffic and tillage.
    """
    emission = 0.036 * (1 - plant_cover) * (wind_speed / threshold_wind_speed) ** 3 * erosion_function
    return emission / (3600 * dispersion)


def surface_vapour_factor(
    *,
    dispersion: Values,
    interval: Values,
    air_diffusivity: Values,
    water_diffusivity: Values,
    henry_constant: Values,
    soil_to_pore_water: Values,
    bulk_density: Values,
    water_content: Values,
    air_content: Values,
) -> Values:
    """Vapour from soil that is contaminated up to the surface, averaged over an interval.

    dispersion, Q/C [(g/m2/s)/(kg/m3)]; interval [s]; air_diffusivity and water_diffusivity [cm2/s]; henry_constant
    [-]; soil_to_pore_water [kg/L]; bulk_density [g/cm3]; water_content and air_content [m3/m3]. Returns [kg/m3].

        DA = (θa^(10/3) · Da · H + θw^(10/3) · Dw) · Ksw / (ρ · (θa + θw)²)
        1/VF = 2e4 · ρ · √(DA / (3.14 · T)) / (Q/C)

    For an unlimited source below saturation. The source writes 3.14 for π, and so does this.
    """
    conducted = (
        air_content ** (10 / 3) * air_diffusivity * henry_constant + water_content ** (10 / 3) * water_diffusivity
    )
    apparent_diffusivity = conducted * soil_to_pore_water / (bulk_density * (air_content + water_content) ** 2)
    factor: Values = 2e4 * bulk_density * np.sqrt(apparent_diffusivity / (3.14 * interval)) / dispersion
    return factor
