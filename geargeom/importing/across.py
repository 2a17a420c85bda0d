"""Keys that run across a table: a column, or a group of columns, for each size, input speed or ratio."""

import re
from dataclasses import replace

from geargeom.importing.cells import is_figure
from geargeom.importing.columns import BY_SYMBOL, RATED, TEXTS, Column, named_by
from geargeom.importing.grids import Grid
from geargeom.importing.page import Word
from geargeom.importing.titles import size_in, speed_in
from geargeom.importing.vocabulary import MEANINGS, multiplied, topics_in, unit_in, units_in

_RATIO = re.compile(r"(?:i\w{0,3}|u)\s*=\s*(\d[\d.,:]*)")
_ACROSS = {"size": "size", "input_rpm": "speed", "ratio": "ratio"}  # what may run across a table, and its topic


def _topics(text: str) -> frozenset[str]:
    """A unit alone, as in `Worm RPM`, also tells of speeds."""
    topics = topics_in(text)
    is_speed = MEANINGS["input_rpm"].scale(unit_in(text)) and not speed_in(text) and "output" not in topics
    is_output = MEANINGS["output_rpm"].has_symbol_in(text)
    return topics | {"speed"} if is_speed and not is_output else topics


def name_across(grid: Grid, columns: list[Column]) -> None:
    """A table with a column for each size, speed or ratio: its title says what the figures are."""
    feet = {one.heading.own[-1] for one in columns if one.heading.own and one.is_numeric}
    feet = {foot for foot in feet if is_figure(foot) or foot.text == size_in(foot.text) or _worded_size(foot.text)}
    last = max((line.cells for line in grid.header[-3:]), key=lambda cells: len(feet & set(cells)), default=())
    keyed = [one for one in columns if one.heading.own and one.heading.own[-1] in feet & set(last)]
    keyed = [one for one in keyed if not any(MEANINGS[name].has_symbol(one.label.lower()) for name in MEANINGS)]
    if len(keyed) < 2:
        return
    over = [
        word for line in grid.header[-4:] for word in line.cells if word.box.right > grid.columns[keyed[0].index].left
    ]
    topics = {topic for word in over for topic in _topics(word.text)}
    taken = {one.name for one in columns if one not in keyed}
    keys = [key for key, topic in _ACROSS.items() if topic in topics and key not in taken]
    if not is_figure(keyed[0].heading.own[-1]) and "size" not in taken:
        keys = ["size"]
    titles = [word for line in reversed(grid.above[-12:]) for word in line.cells]
    others = {word for one in columns if one not in keyed for word in one.heading.own if word in last}
    for title in (word for word in [*reversed(over), *titles] if word not in others) if keys else ():
        probe = named_by(title, keyed[0])
        if probe.name in (*RATED, "thermal_kw"):
            units = (multiplied(one, [word.text]) for word in [title, *over, *titles] for one in units_in(word.text))
            for column in keyed:
                column.name = probe.name
                column.score = BY_SYMBOL
                column.unit = probe.unit = probe.unit or next((u for u in units if MEANINGS[probe.name].scale(u)), "")
                foot = column.heading.own[-1]
                column.holds_for[keys[0]] = replace(foot, text=_worded_size(foot.text) or foot.text)
            return


def find_speeds(grid: Grid, columns: list[Column]) -> None:
    """Headings such as `n1 = 1400`, over one column each or over a group that repeats."""
    for column in columns:
        for word in column.heading.own:
            if (speed := speed_in(word.text)) and "input_rpm" not in column.holds_for:
                column.holds_for["input_rpm"] = Word(speed, word.box, word.doubt)
    for line in grid.header:
        speeds = [Word(speed, word.box, word.doubt) for word in line.cells if (speed := speed_in(word.text))]
        if len({speed.text for speed in speeds}) < 2:
            continue
        for name in {column.name for column in columns if column.name}:
            repeats = [column for column in columns if column.name == name]
            if len(repeats) == len(speeds):
                for column, label in zip(repeats, speeds, strict=True):
                    column.holds_for["input_rpm"] = label
            elif len(repeats) == 1 and name in (*TEXTS, "ratio", "exact_ratio"):
                repeats[0].holds_for.pop("input_rpm", None)
    stated = {column.holds_for["input_rpm"].text for column in columns if "input_rpm" in column.holds_for}
    if len(stated) == 1 and sum("input_rpm" in column.holds_for for column in columns) == 1:
        for column in columns:  # one such remark is the table's title
            column.holds_for.pop("input_rpm", None)


def _key_of(labels: list[Word], over: list[Word], taken: set[str]) -> str:
    """What a line of designations or bare figures stands for. `over` are the other words on it and just above."""
    free = [key for key in _ACROSS if key not in taken]
    if not any(map(is_figure, labels)):
        return "size" if "size" in free else ""
    for word in over:
        for key in free:
            if _ACROSS[key] in _topics(word.text) or MEANINGS[key].has_symbol_in(word.text):
                return key
    return ""


def _worded_size(text: str) -> str:
    """The size of a label such as `Size 713`."""
    size = size_in(text)
    return size if size and text.endswith(size) and topics_in(text.removesuffix(size)) & {"size", "type"} else ""


def _label_size(text: str) -> str:
    """Also of a worksheet's cell that has the size on its first line, and units under it."""
    size = size_in(text)
    return size if size and text.startswith(f"{size} ") and units_in(text) else _worded_size(text)


def _stand_under(group: list[Column], labels: list[Word]) -> bool:
    """Whether each label heads its share of the columns."""
    shares = (labels[place * len(labels) // len(group)] for place in range(len(group)))
    boxes = ([word.box for word in (*one.heading.own, *one.heading.shared)] for one in group)
    return all(label.box in over for over, label in zip(boxes, shares, strict=True))


def find_groups(grid: Grid, columns: list[Column]) -> None:
    """A header line with a label for each repeat of the same columns."""
    for at, line in enumerate(grid.header):
        ratios = [replace(word, text=found[1]) for word in line.cells if (found := _RATIO.fullmatch(word.text))]
        sizes = [replace(word, text=size) for word in line.cells if (size := _label_size(word.text))]
        sizes = sizes if len(sizes) > 1 else []
        labels = ratios or sizes or [word for word in line.cells if is_figure(word) or size_in(word.text) == word.text]
        free = [one for one in columns if one.name and not one.holds_for]
        groups = [[one for one in free if one.name == name] for name in dict.fromkeys(one.name for one in free)]
        groups = [group for group in groups if len(labels) > 1 and len(group) % len(labels) == 0]
        groups = [one for one in groups if len(one) == len(labels) or _stand_under(one, labels)]
        if not any(group[0].name in RATED for group in groups):
            continue
        start = min(grid.columns[group[0].index].left for group in groups)
        over = [word for one in (line, *grid.header[:at][-1:]) for word in one.cells if word not in labels]
        shared = (word for column in groups[0] for word in column.heading.shared[::-1])
        over += [word for word in shared if word.box.y < line.y and word.box.right > start]
        taken = {one.name for one in free if not any(one in group for group in groups)}
        over.sort(key=lambda word: word.box.right < start)
        if key := "ratio" if ratios else "size" if sizes else _key_of(labels, over, taken):
            for group in groups:
                for place, column in enumerate(group):
                    column.holds_for[key] = labels[place * len(labels) // len(group)]
