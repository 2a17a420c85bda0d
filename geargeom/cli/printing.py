"""Writing to an output that may be closed, full, or without the trade's signs, as a pipe is on Windows."""

import codecs
import errno
import os
import sys
import unicodedata

from geargeom.errors import OutputError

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


def print_answer(text: str = "") -> None:
    """Write and flush. After a failure, nothing is left for the interpreter to flush as it exits."""
    try:
        print(text, end="\n" if text else "", flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL):
            raise BrokenPipeError from None
        raise OutputError(f"Cannot write the answer: {error.strerror}. Send the output somewhere else.") from None
