"""Any table file as a grid of cells. The content decides the format, not the extension."""

from llindar.inputs.tables.encoding import decode
from llindar.inputs.tables.files import read_grid, read_grids
from llindar.inputs.tables.grid import Formatted, Grid

__all__ = ["Formatted", "Grid", "decode", "read_grid", "read_grids"]
