"""The changes as Markdown for a pull request."""

import re
from collections.abc import Mapping, Sequence
from urllib.parse import quote

from geargeom.library.changes.change import Change
from geargeom.messages import counted, spelt

_LONGEST = 60_000  # characters; GitHub takes 65,536 in a comment
_MARKUP = re.compile(r"[\\`*\[\]<>|&~#$]|(?<![^\W_])_|_(?![^\W_])|:(?=//)")
_LEGEND = "Grey is unchanged, dashed red is before, and blue is after."


def _text(text: str) -> str:
    """A catalogue's words as words: no markup, link or mention."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(spelt(text).split())).replace("@", "@&#8203;")


def headline(changes: Sequence[Change]) -> str:
    if not changes:
        return "No changes."
    broken = len({(one.catalog, one.unit) for one in changes if one.breaks_interface})
    verdict = f"The interface of {counted(broken, 'unit')} breaks." if broken else "No interface breaks."
    return f"{counted(len(changes), 'change')}. {verdict}"


def markdown(changes: Sequence[Change], pictures: Mapping[str, str], notes: Sequence[str]) -> bytes:
    """`pictures` are file names by caption. What breaks an interface comes first, and is the last to be cut."""
    tail = [f"\n### Before and after\n\n{_LEGEND}"] if pictures else []
    tail += [f"\n![{_text(caption)}]({quote(name)})" for caption, name in pictures.items()]
    tail += [f"\n{_text(note)}" for note in notes]
    lines = ["## Catalogue changes", "", headline(changes)]
    room = _LONGEST - sum(map(len, tail))
    left_out = len(changes)
    for title, breaks in (("Changes that break an interface", True), ("Other changes", False)):
        rows = []
        for one in (one for one in changes if one.breaks_interface == breaks):
            drawings = ", ".join(sheet.replace("_", " ") for sheet in one.drawings)
            row = f"| {_text(one.unit)} | {_text(one.summary)} | {drawings} |"
            room -= len(row) + 1
            if room > 0:
                rows.append(row)
        left_out -= len(rows)
        if rows:
            lines += ["", f"### {title}", "", "| Unit | Change | Drawings |", "|---|---|---|", *rows]
    if left_out:
        lines += ["", f"{counted(left_out, 'more change')} did not fit. `geargeom diff --json` lists them all."]
    return "\n".join([*lines, *tail, ""]).encode()
