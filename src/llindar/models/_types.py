"""The type of an argument or result that broadcasts."""

import numpy as np
from numpy.typing import NDArray

Values = float | NDArray[np.float64]
