"""The words behind the keys that the data files use for notes."""

from llindar.core.messages import msg

_ON_SUBSTANCES = {
    "as_ion": msg("Results are taken as the mass of the ion. A result given as nitrogen needs the name with 'as N'."),
    "benzene_and_toluene": msg(
        "This band holds benzene and toluene, which the guide assesses one by one (6.2.1.2). "
        "If both were analysed, exclude the band."
    ),
    "cadmium": msg(
        "EPA's values are those of its row for diet, which it uses for soil. Its row for water differs in gut "
        "absorption, 0.05 against 0.025, so the risk from water on the skin may be up to twice EPA's."
    ),
    "chromium": msg(
        "Chromium of unstated species is assessed as chromium VI, the more toxic (Junta de Andalucía, 2019, 6.2.2)."
    ),
    "chromium_iii": msg(
        "EPA's values are those of its row for insoluble salts. For soluble compounds it gives a reference "
        "concentration of 6e-5 mg/m3."
    ),
    "cyanide": msg("The values are those of free cyanide. They overstate the risk of cyanide bound in complexes."),
    "dioxin_like": msg(
        "This dioxin-like congener is far more toxic than PCBs as a whole, so it is assessed alone and left out of "
        "their sum."
    ),
    "lead": msg(
        "EPA gives lead no reference dose or slope factor: it assesses lead with models of the level in blood."
    ),
    "manganese": msg(
        "The values are those of EPA's row for soil and water. Its reference dose for the diet, 0.14 mg/kg/d, is less "
        "strict."
    ),
    "mercury": msg(
        "Mercury of unstated species takes, value by value, the stricter of elemental and inorganic mercury "
        "(Junta de Andalucía, 2019, 6.2.2). Methylmercury is not covered."
    ),
    "no_chronic_value": msg("Neither the guide nor EPA gives a chronic toxicity value."),
    "pcbs": msg(
        "The values are those of EPA's high-risk row, which it uses for soil; for water it uses a slope factor five "
        "times lower. A sum of a few congeners is less than the total of PCBs."
    ),
    "unsplit_petroleum": msg(
        "Petroleum hydrocarbons have toxicity values only when split into aliphatic and aromatic fractions "
        "(Junta de Andalucía, 2019, 6.2.1)."
    ),
}

_ON_VALUES = {
    "celsius": msg("The source prints 356.6 as kelvin, which is the boiling point in degrees Celsius."),
    "epa_class": msg("EPA's value for the class of hydrocarbons in which the guide's table 26 puts this fraction."),
    "epa_surrogate": msg("Of the compound that stands for this class of hydrocarbons in EPA's table."),
    "from_oral": msg("Provisional: the guide derives it from the oral reference dose, for 70 kg and 20 m3 a day."),
    "implied_fraction": msg("The largest value, in steps of 0.1, that gives EPA's printed level for tap water."),
    "implied_gut": msg("The guide's dermal reference dose over its oral one."),
    "like_other_pahs": msg("EPA's table lacks this substance; the value is that of the PAHs that it lists."),
    "lubricating_oil": msg("For lubricating oils the guide asks for 1.6 mg/kg/d."),
    "medium_aromatics": msg(
        "The stricter of the guide's two values. Where naphthalenes and trimethylbenzenes are assessed apart, it "
        "allows 0.03 mg/kg/d and 0.1 mg/m3."
    ),
    "medium_not_heavy": msg(
        "The guide's table 26 shows this fraction as heavy, but its medium class runs to EC22 and is the stricter."
    ),
    "of_fraction": msg("The substance has no value of its own; this is the one of its petroleum fraction."),
    "one_isomer": msg("That of each isomer. For the mixture EPA prints three times as much."),
    "outside_domain": msg(
        "EPA leaves out uptake from water by the skin, because the substance lies outside the range in which "
        "permeability can be predicted."
    ),
    "stricter_of_two": msg("The stricter of the guide's two values; the other is 0.08 mg/kg/d."),
}

_ON_LEVELS = {
    "cresol": msg("The decree names cresol and gives the CAS number of o-cresol."),
    "misprinted_cas": msg("The decree misprints the CAS number."),
    "pcb_sum": msg("For the sum of the 17 congeners that the decree lists."),
    "petroleum_vgi": msg("The decree prints one intervention value across all its petroleum fractions."),
    "phosphorus": msg("The decree names phosphorus and gives the CAS number of phosphate."),
}

NOTES = _ON_SUBSTANCES | _ON_VALUES | _ON_LEVELS
