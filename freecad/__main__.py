"""Copy the add-on into FreeCAD's folder of add-ons, and tell it where this geargeom is."""

import argparse
import shutil
import sys
import sysconfig
from pathlib import Path

from platformdirs import user_data_path

_LEFT_OUT = shutil.ignore_patterns("__pycache__", "__main__.py")


def mod_folder() -> Path:
    """FreeCAD's `Mod` folder. From 1.1 on, each version has its own, such as `v1-1/Mod`: the newest is taken."""
    data = user_data_path("FreeCAD", appauthor=False, roaming=True)
    return max(data.glob("v[0-9]*-[0-9]*"), default=data) / "Mod"


def main() -> int:
    parser = argparse.ArgumentParser("python -m geargeom.freecad", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help=f"FreeCAD's Mod folder; by default {mod_folder()}")
    target = (parser.parse_args().folder or mod_folder()) / "Geargeom"
    program = shutil.which("geargeom", path=sysconfig.get_path("scripts")) or shutil.which("geargeom")
    try:
        shutil.copytree(Path(__file__).parent, target, ignore=_LEFT_OUT, dirs_exist_ok=True)
        if program:
            (target / "program.txt").write_text(program, encoding="utf-8")
    except OSError as error:
        print(
            f"Cannot install the add-on in {target}: {error.strerror or error}. Name another folder.", file=sys.stderr
        )
        return 2
    print(f"Installed in {target}. Restart FreeCAD and choose the Geargeom workbench.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
