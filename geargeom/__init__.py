"""Gear-reducer catalogues turned into selections, STEP envelopes, drawings and fit checks.

`geargeom.api` holds the commands as functions. Importing this package loads no CAD kernel.
"""

import xml.parsers.expat  # noqa: F401 - before the kernel loads the system's libexpat, too old for a conda Python

__version__ = "0.1.0"
