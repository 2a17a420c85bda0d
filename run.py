"""Run a command in the project's own environment, .venv, setting that up first if need be:

    python run.py geargeom --help
    python run.py pytest

Even Python 2 must be able to read this file, to say that it is too old.
"""

import sys

if __name__ == "__main__":
    if sys.version_info < (3, 7):
        sys.stderr.write(
            "geargeom needs Python 3.11 to 3.14, and this is %d.%d. Install one from"
            " https://www.python.org/downloads/ and start run.py with it.\n" % sys.version_info[:2]
        )
        sys.exit(2)

    from launcher.commands import main

    sys.exit(main(sys.argv[1:]))
