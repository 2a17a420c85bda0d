"""Drive files for tests, and what is chosen for them, with no solids."""

import json
from pathlib import Path

from geargeom.catalog.registry import open_catalogs
from geargeom.drive.choice import choose
from geargeom.drive.file import DRIVE_FILE, read_drive
from geargeom.messages import spelt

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


def choice_of(path):
    return choose(read_drive(open_catalogs(), path))


def edited(path, folder, old, new):
    """A copy of a drive file with one text replaced."""
    text = path.read_text(encoding="utf-8")
    assert old in text
    copy = Path(folder, path.name)
    copy.write_text(text.replace(old, new), encoding="utf-8")
    return copy


def said(choice, severity="error"):
    """The message of each rule, as a drive file's user reads it."""
    return {one.rule: spelt(one.message, DRIVE_FILE) for one in choice.findings if one.severity == severity}
