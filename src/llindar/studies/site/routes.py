"""The ways by which a substance reaches a person, and what each needs to be computed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from llindar.core.media import SOLIDS, WATERS
from llindar.core.messages import Message, msg

Portal = Literal["oral", "dermal", "inhaled"]


@dataclass(frozen=True)
class Route:
    """`media` are those that it can draw on directly; where there are several, the receptor's key `choice` picks one.

    `factors` name its contact rate, or for air its hours, and `frequency` how often the contact occurs. `upstream`
    are the media from which a substance could arrive by transport.
    """

    label: Message
    portal: Portal
    media: tuple[str, ...]
    factors: tuple[str, ...]
    frequency: str = "days_per_year"
    choice: str = ""
    upstream: tuple[str, ...] = ()

    @property
    def dose_unit(self) -> str:
        return "mg/m3" if self.portal == "inhaled" else "mg/kg/d"

    @property
    def on_the_spot(self) -> bool:
        """Soil and air are met where one is; water and food are brought there."""
        return self.portal == "inhaled" or self.media == SOLIDS


def _food(label: Message, medium: str, intake: str, upstream: tuple[str, ...]) -> Route:
    return Route(label, "oral", (medium,), (intake, "food_fraction"), "food_days_per_year", upstream=upstream)


_UNDERGROUND = ("soil", "groundwater", "soil_gas")

ROUTES = {
    "soil_ingestion": Route(
        msg("soil ingestion"), "oral", SOLIDS, ("soil_intake", "soil_fraction"), choice="soil_source"
    ),
    "soil_dermal": Route(msg("soil on skin"), "dermal", SOLIDS, ("skin_area", "soil_adherence"), choice="soil_source"),
    "dust_inhalation": Route(msg("dust inhalation"), "inhaled", SOLIDS, ("outdoor_hours",), choice="soil_source"),
    "outdoor_vapour": Route(
        msg("vapour outdoors"), "inhaled", ("outdoor_air",), ("outdoor_hours",), upstream=_UNDERGROUND
    ),
    "indoor_vapour": Route(msg("vapour indoors"), "inhaled", ("indoor_air",), ("indoor_hours",), upstream=_UNDERGROUND),
    "water_ingestion": Route(msg("drinking"), "oral", WATERS, ("water_intake",), choice="drinking_source"),
    "water_dermal": Route(
        msg("water on skin"), "dermal", WATERS, ("bath_skin_area", "bath_time"), "baths_per_year", "bathing_source"
    ),
    "bathing_ingestion": Route(
        msg("swallowing while bathing"),
        "oral",
        WATERS,
        ("bath_water_intake", "bath_time"),
        "baths_per_year",
        "bathing_source",
    ),
    "vegetable_ingestion": _food(msg("eating fruit and vegetables"), "vegetables", "vegetable_intake", ("soil",)),
    "root_vegetable_ingestion": _food(
        msg("eating root vegetables"), "root_vegetables", "root_vegetable_intake", ("soil",)
    ),
    "fish_ingestion": _food(msg("eating fish"), "fish", "fish_intake", ("surface_water", "sediment")),
    "meat_ingestion": _food(msg("eating meat"), "meat", "meat_intake", ("soil",)),
    "milk_ingestion": _food(msg("drinking milk"), "milk", "milk_intake", ("soil",)),
    "egg_ingestion": _food(msg("eating eggs"), "eggs", "egg_intake", ("soil",)),
}

VAPOUR_ROUTES = ("indoor_vapour", "outdoor_vapour")
