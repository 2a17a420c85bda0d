"""Record the surface of the installed geargeom: `PYTHONPATH=tests python -m released.record`.

Run it on a release only. On any other commit it would bless whatever has been lost since.
"""

import json
import os
import tempfile
from pathlib import Path

from released import facts
from released.outside import HERE, serving

from geargeom.cli.frame import COMMANDS


def write(name, surface):
    lines = [f"{json.dumps(subject)}: {json.dumps(sorted(surface[subject]))}" for subject in sorted(surface)]
    (HERE / "surface" / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["COLUMNS"] = "160"
        os.environ["XDG_CACHE_HOME"] = folder
        write("flags", facts.flags(["", *COMMANDS]))
        write("api", facts.api())
        write("errors", facts.errors())
        write("cadquery", facts.cadquery())
        write("plugins", facts.plugins())
        write("json", facts.json_keys(Path(folder)))
        with serving() as fetch:
            write("openapi", facts.openapi(fetch))
            write("routes", facts.routes(fetch))


if __name__ == "__main__":
    main()
