"""catalog.toml, changed line by line, so that the user's comments and values stay."""

import json
import re
import tomllib
from collections.abc import Mapping
from typing import Any

from geargeom.errors import InputError

Sections = dict[str, dict[str, Any]]  # by type; the keys before any section stand under ""
_SECTION = re.compile(r"\s*\[")


def _heading(name: str) -> str:
    return f"[types.{name if re.fullmatch(r'[A-Za-z0-9_-]+', name) else json.dumps(name, ensure_ascii=False)}]"


def put(lines: list[str], name: str, key: str, value: Any) -> None:
    """Sets one key; None removes it."""
    spelling = re.compile(rf"\s*\[\s*types\s*\.\s*[\"']?{re.escape(name)}[\"']?\s*\]")
    start = next((at + 1 for at, line in enumerate(lines) if spelling.match(line)), None) if name else 0
    if start is None:
        lines += ["", _heading(name)]
        start = len(lines)
    end = next((at for at in range(start, len(lines)) if _SECTION.match(lines[at])), len(lines))
    while end > start and not lines[end - 1].strip():
        end -= 1
    place = next((at for at in range(start, end) if re.match(rf"\s*{key}\s*=", lines[at])), None)
    new = [] if value is None else [f"{key} = {json.dumps(value, ensure_ascii=False)}"]
    if place is None:
        lines[end:end] = new
    else:
        lines[place : place + 1] = new


def updated(text: str, current: Mapping[str, Any], last: Sections, fresh: Sections, given: Sections) -> str:
    """`text` with each key of `fresh` that the user has not changed since `last`, and each that is `given` now."""
    lines = text.splitlines()
    for name, keys in fresh.items():
        held = current.get("types", {}).get(name, {}) if name else current
        before = last.setdefault(name, {})
        for key, value in (keys | given.get(name, {})).items():
            is_given = key in given.get(name, {})
            if is_given or held.get(key) == before.get(key) or (name and not held):
                if held.get(key) != value:
                    put(lines, name, key, value)
                before[key] = None if is_given else value  # what the user gave counts as theirs from now on
    result = "\n".join(lines).lstrip("\n") + "\n"
    try:
        tomllib.loads(result)
    except ValueError:
        fix = "Give each type a [types.NAME] section with one key a line, or import into a new folder."
        raise InputError(f"The folder's catalog.toml cannot be extended as it is written. {fix}", "out") from None
    return result
