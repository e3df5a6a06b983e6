"""Spanish screening levels for soil and groundwater."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

from llindar.core.messages import Message, msg
from llindar.core.sourced import Sourced
from llindar.library.records import items, records, sourced
from llindar.library.species import ION_PER_NITROGEN

REGIONS = ("andalusia", "catalonia", "spain")
LAND_USES = ("industrial", "urban", "other")

# A result that does not state its species is held to the strictest level of these.
_UNSTATED = {"chromium": ("chromium vi",), "mercury": ("elemental mercury", "inorganic mercury")}
# A level for mercury as such holds for each of its species.
_SPECIES = dict.fromkeys(("elemental mercury", "inorganic mercury"), "mercury")


@dataclass(frozen=True)
class Level:
    """A level in mg/kg or mg/L, the intervention value (VGI) if any, and the substances that add up against it."""

    value: Sourced
    intervention: Sourced | None = None
    shared_with: tuple[str, ...] = ()


def screening_level(substance: str, medium: str, *, region: str, land_use: str) -> Level | None:
    """The level for a library name, or None where the law sets none. Only soil and groundwater have levels."""
    if region not in REGIONS:
        raise ValueError(f"the region is {region!r}, not one of {', '.join(REGIONS)}")
    if land_use not in LAND_USES:
        raise ValueError(f"the land use is {land_use!r}, not one of {', '.join(LAND_USES)}")
    levels = _soil(region, land_use) if medium == "soil" else _groundwater() if medium == "groundwater" else {}
    if substance in levels:
        return levels[substance]
    if substance in _SPECIES:
        return levels.get(_SPECIES[substance])
    if species := [name for name in _UNSTATED.get(substance, ()) if name in levels]:
        name = min(species, key=lambda name: levels[name].value.value)
        return _scaled(levels[name], 1, msg("The level of {species}, since the species is not stated.", species=name))
    if substance == "nitrate as n" and "nitrate" in levels:
        note = msg("The level for the nitrate ion, converted to nitrogen.")
        return _scaled(levels["nitrate"], 1 / ION_PER_NITROGEN["nitrate"], note)
    return None


def _scaled(level: Level, factor: float, note: Message) -> Level:
    def scale(value: Sourced) -> Sourced:
        return replace(value, value=value.value * factor, note=note)

    return Level(scale(level.value), scale(level.intervention) if level.intervention else None)


@cache
def _soil(region: str, land_use: str) -> dict[str, Level]:
    return {
        row["substance"]: Level(sourced(float(row[f"{land_use}_mg_kg"]), "mg/kg", row))
        for row in records("levels_soil")
        if row["region"] in (region, "spain")
    }


@cache
def _groundwater() -> dict[str, Level]:
    levels = {}
    for row in records("levels_groundwater"):
        # Moving the exponent keeps the decimal exact, so that a result equal to the level is not above it.
        value, intervention = (sourced(float(f"{row[key]}e-3"), "mg/L", row) for key in ("vgnr_ug_l", "vgi_ug_l"))
        names = items(row["substances"])
        for name in names:
            levels[name] = Level(value, intervention, tuple(other for other in names if other != name))
    return levels
