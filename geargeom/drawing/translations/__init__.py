"""Spanish and Portuguese for the English that comes to a sheet as data: a Spec's notes, descriptions and citations.

Each file pairs an English sentence or term, less its full stop, with its two versions. A `{name}` in it stands for any
text, which is translated in turn. What no file has is left as it is, as a user's own catalogue needs.
"""

import re
from functools import cache, lru_cache

from geargeom.citations import LANGUAGES
from geargeom.drawing.phrases import tables_of

_SENTENCES = re.compile(r"(?<=\.) (?=[A-Z])")
_JOINTS = ("; ", ": ", ", ")  # between the parts of a list, the loosest first


def sentences(text: str) -> list[str]:
    return _SENTENCES.split(text)


@cache
def _patterns() -> list[tuple[re.Pattern[str], list[str]]]:
    """Those with the most words of their own come first. Only in a sentence or a bracket may a name hold a list."""
    found = []
    for english, versions in sorted(tables_of(__name__).items(), key=lambda pair: -len(pair[0])):
        spans = "[^;]" if english[0].isupper() or "(" in english else "[^;,:]"
        found.append((re.compile(re.sub(r"\\{(\w+)\\}", rf"(?P<\1>{spans}+?)", re.escape(english))), versions))
    return found


@lru_cache(maxsize=4096)
def translated(english: str, lang: str) -> str:
    if lang == LANGUAGES[0] or not english:
        return english
    if len(parts := sentences(english)) > 1:
        return " ".join(translated(part, lang) for part in parts)
    if english.endswith("."):
        return translated(english[:-1], lang) + "."
    for pattern, versions in _patterns():
        if found := pattern.fullmatch(english):
            values = {name: translated(value, lang) for name, value in found.groupdict().items()}
            return versions[LANGUAGES.index(lang) - 1].format(**values)
    if "; " not in english and (found := re.fullmatch(r"(.+) \((.+)\)", english)):
        return f"{translated(found[1], lang)} ({translated(found[2], lang)})"
    for joint in _JOINTS:
        if joint in english:
            return joint.join(translated(part, lang) for part in english.split(joint))
    return english
