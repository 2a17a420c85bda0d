"""Gear-reducer catalogues turned into selections, STEP envelopes, drawings and fit checks.

`geargeom.api` holds the commands as functions. Importing this package loads no CAD kernel.
"""

__version__ = "0.1.0"
