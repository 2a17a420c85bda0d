"""Scripts run in a headless FreeCAD, which has a Python of its own."""

import json
import os
import shutil
import subprocess

from support.programs import missing


def run_in_freecad(script, folder):
    """Run `script` with `folder` as its home. Returns what it writes to `found.json` there."""
    program = next(filter(None, map(shutil.which, ("freecadcmd", "FreeCADCmd", "freecadcmd-python3"))), None)
    if program is None:
        missing("FreeCAD is missing: install freecad-python3")
    found = folder / "found.json"
    found.unlink(missing_ok=True)
    (folder / "script.py").write_text(script)
    environment = {"PATH": os.defpath, "HOME": str(folder), "LANG": "C.UTF-8"}
    done = subprocess.run(
        [program, "script.py"], cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=600
    )
    assert found.exists(), (done.stdout[-1000:] + done.stderr[-3000:]).decode()
    return json.loads(found.read_text())
