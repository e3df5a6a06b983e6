"""The organs and systems by which hazard can be summed, under the keys of `data/organs.csv`."""

from llindar.core.messages import msg

ORGANS = {
    "blood": msg("blood"),
    "bone": msg("bones, teeth and muscles"),
    "cardiovascular": msg("heart and blood vessels"),
    "development": msg("development"),
    "endocrine": msg("endocrine system"),
    "eyes": msg("eyes"),
    "gastrointestinal": msg("stomach and intestines"),
    "immune": msg("immune system"),
    "kidney": msg("kidneys and urinary tract"),
    "liver": msg("liver"),
    "nervous": msg("nervous system"),
    "reproductive": msg("reproductive system"),
    "respiratory": msg("respiratory system"),
    "skin": msg("skin"),
    "whole_body": msg("whole body"),
}
