import math
from itertools import pairwise

import numpy as np
import pytest
from scipy import integrate


@pytest.fixture(scope="session")
def land_tail():
    """Land's conditional probability for a limit `distance` above the mean of the logs, by adaptive quadrature."""

    def tail(distance, log_sd, size):
        radius = math.sqrt((size - 1) * log_sd**2 + size * distance**2)
        kappa = math.sqrt(size) * radius / 2
        # In terms of u = 1 - cosine, the density is (u (2 - u))^((n - 3) / 2) exp(-kappa u).
        observed = (size - 1) * log_sd**2 / (radius * (radius + math.sqrt(size) * distance))

        def density(u):
            ratio = u * (2 - u) / (observed * (2 - observed))
            return math.exp((size - 3) / 2 * math.log(ratio) - kappa * (u - observed))

        def area(edges):
            pieces = pairwise(edges)
            return sum(integrate.quad(density, *piece, epsabs=1e-14 * observed, epsrel=1e-12)[0] for piece in pieces)

        below, above = area(np.linspace(0, observed, 40)), area(np.geomspace(observed, 2, 200))
        return below / (below + above)

    return tail
