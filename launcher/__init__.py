"""What `run.py` does. It uses the standard library alone, and keeps to Python 3.7, which can then find a newer one."""

import sys


class Refusal(Exception):
    """The launcher cannot go on. The message names the cause and the fix."""


def say(text: str, end: str = "\n") -> None:
    """Standard output belongs to the command, whose JSON a script may be reading."""
    print(text, end=end, file=sys.stderr, flush=True)
