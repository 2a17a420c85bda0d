"""Which code page a text was saved in, where nothing declares it."""

import re
import unicodedata

_CYRILLIC_WORD = re.compile(r"[А-ЯЁІЇЄҐ]+|[А-ЯЁІЇЄҐ]?[а-яёіїєґ]+")
_SIGNS = set("°±²³µ·×Øøº½¼¾ª€–—‘’“”«»…№¹§\xa0")


def _decoded(data: bytes, code_page: str) -> str | None:
    try:
        return data.decode(code_page)
    except UnicodeDecodeError:
        return None


def _is_western(text: str) -> bool:
    """Accents stand among plain letters, seldom more than two together."""
    runs = re.findall(r"([A-Za-z]?)([^\x00-\x7f\xa0]+)(?=([A-Za-z]?))", text)
    usual = sum(
        len(run) == 1 or _SIGNS.issuperset(run) or (len(run) == 2 and run.isalpha() and bool(before or after))
        for before, run, after in runs
    )
    return usual >= 0.8 * len(runs)


def _is_dos(data: bytes) -> bool:
    """Excel's "CSV (MS-DOS)": inside words, its accented letters are what Windows reads as ‚ ‡ ˆ ¡ ¢ £ ¤ Æ."""
    dos = re.findall(rb"[A-Za-z](?:[\x82\x87\x88\xa1-\xa4\xc6]|\x87[\xc6\xe4])(?=[a-z])", data)
    windows = re.findall(rb"[A-Za-z][\xe1\xe3\xe7-\xea\xed\xf1\xf3\xfa\xfc]", data)
    return len(dos) > len(windows) and _is_western(data.decode("cp850"))


def _is_cyrillic(text: str) -> bool:
    words = re.findall(r"[^\x00-\x7f]+", "".join(" " if one in _SIGNS else one for one in text))
    return sum(bool(_CYRILLIC_WORD.fullmatch(word)) for word in words) >= 0.8 * len(words)


def _is_japanese(text: str) -> bool:
    """Chinese read as Japanese comes out as half-width kana."""
    return not any(unicodedata.east_asian_width(one) == "H" for one in text)


def code_page_of(data: bytes) -> str:
    """UTF-8 if it is that; else the code page in which it reads most like words."""
    if _decoded(data, "utf-8") is not None:
        return "utf-8"
    if _is_dos(data):
        return "cp850"
    likely = (("cp1252", _is_western), ("cp1251", _is_cyrillic), ("gb2312", bool), ("cp932", _is_japanese))
    for code_page, reads_well in (*likely, ("gbk", bool)):
        if (text := _decoded(data, code_page)) and reads_well(text):
            return code_page
    return "cp1252"
