"""Laboratory files as they are delivered, read into one tidy table.

`layout` finds tables in a `sheet`, `records` lists their cells, and `tidy` turns those into results.
"""

from llindar.inputs.lab.options import LabOptions
from llindar.inputs.lab.reader import LabFile, read_lab_file
from llindar.inputs.lab.tidy import Unreadable

__all__ = ["LabFile", "LabOptions", "Unreadable", "read_lab_file"]
