"""The trade's signs where the output's encoding lacks them, as on Windows in a pipe or a file."""

import codecs
import unicodedata

SPELT_OUT = "geargeom-spelt-out"  # the name of the error handler
_PLAIN = {
    **dict.fromkeys("−–—", "-"),
    **dict.fromkeys("⌀∅Ø", "dia "),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”", '"'),
    "×": "x",
    "·": "*",
    "±": "+/-",
    "°": "deg ",
    "µ": "u",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "→": "->",
    "√": "sqrt",
}


def _plain(sign: str) -> str:
    if sign in _PLAIN:
        return _PLAIN[sign]
    name = unicodedata.name(sign, "")
    if name.startswith("GREEK"):
        letter = name.rpartition(" ")[2]
        return letter.lower() if sign.islower() else letter.title()
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    if bare and name.startswith("SUPERSCRIPT"):
        return f"^{bare}"
    return bare or sign.encode("ascii", "backslashreplace").decode()


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_plain, error.object[error.start : error.end])), error.end


codecs.register_error(SPELT_OUT, _spell_out)
