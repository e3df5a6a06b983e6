"""From dose to hazard and cancer risk.

"The guide" is Junta de Andalucía (2019), *Guía de evaluación de riesgos para salud humana en suelos potencialmente
contaminados*.
"""

from __future__ import annotations

from llindar.models._types import Values

__all__ = [
    "cancer_risk",
    "dermal_reference_dose",
    "dermal_slope_factor",
    "hazard_quotient",
    "inhalation_cancer_risk",
    "reference_concentration_from_oral",
]

_UG_PER_MG = 1000.0


def hazard_quotient(*, exposure: Values, reference: Values) -> Values:
    """Exposure over the level at which no harm is expected.

    exposure and reference, both [mg/kg/d] or both [mg/m3]. Returns [-].

        HQ = D / RfD    or    HQ = EC / RfC

    The guide, section 8.1.2.
    """
    return exposure / reference


def cancer_risk(*, dose: Values, slope_factor: Values) -> Values:
    """Added probability of cancer over a lifetime, by mouth or skin.

    dose [mg/kg/d], averaged over the lifetime; slope_factor [1/(mg/kg/d)]. Returns [-].

        R = D · SF

    Valid below 0.01, and too high above it. The guide, section 8.1.1.
    """
    return dose * slope_factor


def inhalation_cancer_risk(*, exposure_concentration: Values, unit_risk: Values) -> Values:
    """Added probability of cancer over a lifetime, by breathing.

    exposure_concentration [mg/m3], averaged over the lifetime; unit_risk [1/(ug/m3)]. Returns [-].

        R = 1000 · EC · URF

    Valid below 0.01, and too high above it. The guide, section 8.1.1.
    """
    return exposure_concentration * _UG_PER_MG * unit_risk


def dermal_reference_dose(*, oral_reference_dose: Values, gut_absorption: Values) -> Values:
    """Reference dose for what is absorbed through the skin.

    oral_reference_dose [mg/kg/d]; gut_absorption [-]. Returns [mg/kg/d].

        RfDd = RfDo · ABSgi

    The guide, section 6.2.
    """
    return oral_reference_dose * gut_absorption


def dermal_slope_factor(*, oral_slope_factor: Values, gut_absorption: Values) -> Values:
    """Slope factor for what is absorbed through the skin.

    oral_slope_factor [1/(mg/kg/d)]; gut_absorption [-]. Returns [1/(mg/kg/d)].

        SFd = SFo / ABSgi

    The guide, section 6.2.
    """
    return oral_slope_factor / gut_absorption


def reference_concentration_from_oral(
    *, oral_reference_dose: Values, body_weight: Values, breathing_rate: Values
) -> Values:
    """Concentration in air that delivers the oral reference dose.

    oral_reference_dose [mg/kg/d]; body_weight [kg]; breathing_rate [m3/d]. Returns [mg/m3].

        RfC = RfD · BW / IR

    A rough guide only: it ignores harm to the airways. The guide, section 6.2.
    """
    return oral_reference_dose * body_weight / breathing_rate
