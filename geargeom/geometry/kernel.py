"""The door to the CAD kernel. Import `cq` from here, ahead of OCP, so that a broken install gets one clear line."""

import re

from geargeom.errors import MissingDependency


def _refusal(error: ImportError) -> MissingDependency:
    library = re.search(r"lib[\w+-]+\.so[\d.]*", str(error))
    if library:
        return MissingDependency(
            f"The CAD kernel cannot load the system library {library[0]}. Install libGL and libX11:"
            " `apt install libgl1 libx11-6` (Debian, Ubuntu) or `dnf install mesa-libGL libX11`. No display is needed."
        )
    return MissingDependency(
        f"The CAD kernel cannot be imported ({' '.join(str(error).split())[:200]}). Run `pip install cadquery`;"
        " on Linux it also needs libGL and libX11 (`apt install libgl1 libx11-6`)."
    )


try:
    import cadquery as cq
except ImportError as error:
    raise _refusal(error) from None

__all__ = ["cq"]
