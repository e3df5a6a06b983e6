# A made-up site. Its laboratory files are made up too, in two layouts that laboratories often use.
llindar: 1
kind: site
title: Former metal workshop, proposed for housing (made-up example)
description: >-
  Made-up data. Slag was spread in the yard, and parts were degreased in the workshop. The plan is a house with a
  garden and a well on the yard, and a shop in the old building.
method: andalusia-2019
land_use: urban

samples:
  - {file: soil.csv, medium: soil}
  - {file: groundwater.csv, medium: groundwater}

zones:
  - name: yard
    polygon: [[235000, 4142000], [235060, 4142000], [235060, 4142045], [235000, 4142045]]
  - name: workshop
    polygon: [[235064, 4142000], [235095, 4142000], [235095, 4142030], [235064, 4142030]]
    concentrations:
      indoor_air: {tetrachloroethylene: 21 ug/m3, trichloroethylene: 0.9 ug/m3}

receptors:
  - name: future residents
    type: resident
    zones: [yard]
    routes: [soil_ingestion, soil_dermal, dust_inhalation, water_ingestion]
  - name: shop staff
    type: indoor_worker
    zones: [workshop]
    routes: [indoor_vapour]
  - name: builders
    type: construction_worker
    zones: {yard: 70 %, workshop: 30 %}
    routes: [soil_ingestion, soil_dermal, dust_inhalation]
    reason: Shares follow the area to be excavated in each zone

screening: {uncertainty: 20 %}
concentration_term:
  media: {soil: ucl95}

substances:
  arsenic: {oral_bioavailability: 0.45, source: Made-up bioaccessibility test of the slag}

targets:
  reduction: equal_share
  background:
    soil: {arsenic: 3 mg/kg, lead: 25 mg/kg}
