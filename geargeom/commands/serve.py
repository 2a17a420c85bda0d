"""`geargeom serve`."""

import json
import threading
import webbrowser
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from typing import Annotated, Any

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.errors import InputError, MissingDependency, how_to_install
from geargeom.files import PathLike
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, read_inputs
from geargeom.inputs.values import Quantity, Switch, Text, Value, whole_number
from geargeom.messages import mention

EXAMPLES = """
geargeom serve --open
geargeom serve --port 0 --catalogs our-makers
geargeom serve --host 0.0.0.0 --allow-host gears.office.example
"""
DEFAULT_PORT = 8286
_SECONDS = Quantity(q.Kind("s", {"s": 1, "min": 60}, 0.001, 3600), metavar="SECONDS")
_PORT = Field(whole_number(0, 65535), "0 takes any free one", default=DEFAULT_PORT)
_HOST = Field(Text(metavar="ADDRESS"), "to listen on; whoever can reach it can use it", default="127.0.0.1")
_NAMES = Field(Value(metavar="NAME", repeated=True), "a further name that the server answers to")


def serve(
    *,
    port: Annotated[q.Number, _PORT] = DEFAULT_PORT,
    host: Annotated[str, _HOST] = "127.0.0.1",
    allow_host: Annotated[Sequence[str], _NAMES] = (),
    jobs: Annotated[q.Number, Field(whole_number(1, 32), "processes that build, of about 500 MB each", default=2)] = 2,
    timeout: Annotated[q.Number, Field(_SECONDS, "for one build", default=60)] = 60,
    on_ready: Callable[[str], object] = print,
    catalogs: PathLike | Catalogs | None = None,
) -> None:
    """Run the configurator until it is interrupted. `on_ready` is given its address once it answers."""
    given = read_inputs(serve, locals())
    if "host" not in given:
        raise InputError(f"{mention('host')} is empty. Give an address of this machine, or leave it out.", "host")
    if not all(map(find_spec, ("fastapi", "uvicorn", "psutil"))):
        raise MissingDependency(f"The configurator needs FastAPI and uvicorn. {how_to_install('web')}")
    from geargeom.web.server import run

    run(open_catalogs(catalogs), given, [allow_host] if isinstance(allow_host, str) else allow_host, on_ready)


def on_command_line(
    *, open: Annotated[bool, Field(Switch(), "open the page in your browser")] = False, as_json: bool, **flags: Any
) -> None:
    """The address is the result, and it is due long before the command ends."""

    def announce(url: str) -> None:
        print(json.dumps({"url": url}) if as_json else f"The configurator is at {url} (Ctrl-C stops it).", flush=True)
        if open:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()

    serve(on_ready=announce, **flags)
