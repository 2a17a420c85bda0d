"""The door to the CAD kernel. Import `cq` from here, ahead of OCP, so that a broken install gets one clear line."""

import re

from geargeom.errors import MissingDependency

try:
    import cadquery as cq
except ImportError as error:
    if library := re.search(r"lib[\w+-]+\.so[\d.]*", str(error)):
        raise MissingDependency(
            f"The CAD kernel cannot load the system library {library[0]}. Install libGL and libX11:"
            " `apt install libgl1 libx11-6` (Debian, Ubuntu) or `dnf install mesa-libGL libX11`. No display is needed."
        ) from None
    raise MissingDependency(
        f"The CAD kernel cannot be imported ({' '.join(str(error).split())[:200]}). Run `pip install cadquery`;"
        " on Linux it also needs libGL and libX11 (`apt install libgl1 libx11-6`)."
    ) from None

__all__ = ["cq"]
