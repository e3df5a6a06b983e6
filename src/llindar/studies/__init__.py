"""One package for each kind of study: its schema, and the wiring of models into a result."""

KINDS = ("site",)
