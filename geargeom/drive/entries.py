"""A drive file as people type it: its sections and keys under their proper names, and a hint for each slip."""

from collections.abc import Mapping
from typing import Any

from geargeom.drive.keys import FORMAT, sections
from geargeom.errors import InputError, did_you_mean
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import under_one_name

_OTHER_NAMES = dict.fromkeys(("sprocket", "pulley", "pinion", "gear"), "element") | {"guard": "guards"}


def _key_spelling(name: str) -> str:
    return q.folded(name[:80]).replace(" ", "_")


def _unknown(key: str, section: str) -> InputError:
    keys = sections()
    homes = [f"under [{home}]" if home else "at the top, before any section" for home in keys if key in keys[home]]
    hint = f" It goes {' or '.join(homes)}." if homes else did_you_mean(key, keys[section])
    hint = hint or did_you_mean(key, (f"[{home}] {name}".replace("[] ", "") for home in keys for name in keys[home]))
    return InputError(f"There is no key '{key[:40]}' here.{hint} The keys are: {', '.join(keys[section])}.", key)


def entries_of(table: Mapping[str, Any], section: str) -> dict[str, Any]:
    """A section's values by their proper keys. An empty text is a value left out."""
    entries: dict[str, Any] = {}
    for typed, value in table.items():
        key = _key_spelling(typed)
        if key not in sections()[section]:
            raise _unknown(key or typed, section)
        if key in entries:
            raise InputError(f"{key} is given twice. Keep one.", key)
        is_list = key == "revision_row" and isinstance(value, list)
        if not is_list and not isinstance(value, (str, int, float)):
            raise InputError(f'{key} must be one number, or text in quotes such as "55 kW".', key)
        if isinstance(value, str) and len(value) > 1000:
            raise InputError(f"{key} has over 1000 characters. Shorten it.", key)
        entries[key] = value.strip() if isinstance(value, str) else value
    return under_one_name(sections()[section], {key: value for key, value in entries.items() if value != ""})


def tables_of(document: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    """Each section by its proper name; "" is the top of the file. A later format is refused first."""
    top = {name: value for name, value in document.items() if not isinstance(value, dict)}
    version = next((value for name, value in top.items() if _key_spelling(name) == "format"), None)
    if version is not None and str(version).strip() not in (str(FORMAT), f"{FORMAT}.0"):
        problem = f"It has format {str(version)[:20]}, and this release reads format {FORMAT}."
        raise InputError(f"{problem} Upgrade geargeom, or correct that line.", "format")
    tables: dict[str, Mapping[str, Any]] = {"": top}
    known = [f"[{section}]" for section in sections() if section]
    for typed, value in document.items():
        name = _key_spelling(typed)
        name = _OTHER_NAMES.get(name, name)
        if typed in top and name in sections()["duty"]:
            continue  # a key that is in the wrong place, and that has a section's name
        if f"[{name}]" in known:
            if typed in top or name in tables:
                raise InputError(f"{name} must be one section, headed [{name}].", name)
            tables[name] = value
        elif typed not in top:
            hint = did_you_mean(f"[{name}]", known)
            raise InputError(f"There is no section [{typed[:40]}].{hint} They are: {', '.join(known)}.", name)
    return tables
