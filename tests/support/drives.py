"""Drive files for tests."""

import json
from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "examples" / "drives"
DUTY = {"power": 55, "speed": 1450, "ratio": 20, "service_factor": 1.5}


def drive_file(folder, arrangement=None, title=None, duty=(), **sections):
    """`duty` changes DUTY; a value of None leaves a key out."""
    top = {"format": 1, "title": title, "arrangement": arrangement}
    lines = []
    for name, entries in {"": top, "duty": DUTY | dict(duty), **sections}.items():
        lines += [f"[{name}]"] * bool(name)
        lines += [f"{key} = {json.dumps(value)}" for key, value in entries.items() if value is not None]
    path = Path(folder, "drive.toml")
    path.write_text("\n".join(lines), encoding="utf-8")
    return path
