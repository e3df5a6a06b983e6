"""The one-sided 95 % upper confidence limit of a mean (UCL95), chosen as ProUCL 5.2 chooses it.

References
----------
US EPA (2022), ProUCL Version 5.2.0 Technical Guide, called "the Technical Guide" in this package.
"""

from llindar.models.ucl._bootstrap import Bootstrap, bootstrap
from llindar.models.ucl._fit import FitTest
from llindar.models.ucl._kaplan_meier import KaplanMeier, kaplan_meier
from llindar.models.ucl._summary import Summary, summarise

__all__ = ["Bootstrap", "FitTest", "KaplanMeier", "Summary", "bootstrap", "kaplan_meier", "summarise"]
