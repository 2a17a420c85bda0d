"""The words that a Spanish or Portuguese sheet may hold."""

import re
from functools import cache

from geargeom.citations import LANGUAGES
from geargeom.drawing.phrases import phrases, tables_of

NAMES = {"tandem", "cidepa", "rpm", "base", "pág", "págs"}  # names, and the words of a citation


def words_in(text):
    """Not capitals alone, which are names and letters."""
    return {word.lower() for word in re.findall(r"[^\W\d_]{3,}", re.sub(r"\{\w+\}", "", text)) if not word.isupper()}


@cache
def vocabulary(lang):
    column = LANGUAGES.index(lang)
    texts = [versions[column] for versions in phrases().values()]
    texts += [versions[column - 1] for versions in tables_of("geargeom.drawing.translations").values()]
    return words_in(" ".join(texts)) | NAMES
