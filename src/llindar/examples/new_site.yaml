# A site study. It runs as it is, on made-up concentrations: replace them with yours.
# Remove the # before a line to use it. Write a number with its unit and no thousands separator.
llindar: 1
kind: site
title: My site
# client: ""
# author: ""
# date: ""
# description: ""

method: andalusia-2019      # or epa-rsl
land_use: urban             # industrial, urban or other
# region: andalusia         # whose screening levels: andalusia, catalonia or spain

# Concentrations, written here, read from laboratory files, or both.
# Media: soil, sediment, groundwater, surface_water, drinking_water, soil_gas, indoor_air,
# outdoor_air, vegetables, root_vegetables, fish, meat, milk, eggs.
concentrations:
  soil:
    arsenic: 45 mg/kg
    benzo(a)pyrene: 0.4 mg/kg
# samples:                  # `llindar lab FILE` shows how a file is read
#   - file: soil.xlsx       # from this file's folder
#     medium: soil
#     unit: mg/kg           # only if the file states none
#     names: {"Pb tot.": lead}
# dry_matter: {vegetables: 8.5 %}

# zones:                    # samples in no zone form the zone "site"
#   - {name: yard, locations: [S1, S2, "Y-*"]}
#   - {name: garden, polygon: [[0, 0], [40, 0], [40, 30], [0, 30]]}

# Types: resident, farm_resident, worker, indoor_worker, walker, park_user, pupil,
# construction_worker, farm_worker.
# Routes: soil_ingestion, soil_dermal, dust_inhalation, outdoor_vapour, indoor_vapour,
# water_ingestion, water_dermal, bathing_ingestion, vegetable_ingestion,
# root_vegetable_ingestion, fish_ingestion, meat_ingestion, milk_ingestion, egg_ingestion.
receptors:
  - name: residents
    type: resident
    routes: [soil_ingestion, soil_dermal, dust_inhalation]
    # zones: {yard: 25 %, garden: 75 %}
    # exposure: {days_per_year: 300, child: {soil_intake: 150 mg/d}}
    # reason: Why these factors differ from the method's

# screening: {uncertainty: 20 %}
# concentration_term:
#   media: {soil: ucl95}    # maximum (the default), p95 or ucl95

# substances:               # change a value, or define a substance; see `llindar substance NAME`
#   arsenic: {oral_bioavailability: 0.6, source: Where this comes from}
# toxicity_tables:
#   - {file: rsl_summary.xlsx, date: 2024-11}

# parameters: {dust_concentration: 6.5e-9 kg/m3, reason: Why}
# limits: {cancer_risk: 1e-5, hazard_index: 1, target_organs: show}
# targets:
#   reduction: proportional # or equal_share
#   background: {soil: {arsenic: 3 mg/kg}}
#   quantification_limit: {soil: {benzo(a)pyrene: 0.01 mg/kg}}

# exclude:                  # each with a reason, which the report prints
#   analytes: {iron: Natural to this soil}
