"""Readers of what users write: study files, quantities and laboratory tables."""
