"""`serve`."""

from collections.abc import Callable, Sequence
from importlib.util import find_spec

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.errors import InputError, MissingDependency
from geargeom.files import PathLike
from geargeom.inputs import quantities as q
from geargeom.messages import mention

DEFAULT_PORT = 8286
_SECONDS = q.Kind("s", {"s": 1, "min": 60}, 0.001, 3600)


def _whole(value: q.Number, field: str, low: int, high: int) -> int:
    text = str(value).strip()
    if not (text.isascii() and text.isdigit() and len(text) < 10 and low <= int(text) <= high):
        raise InputError(f"{mention(field)} is '{text[:40]}'. Give a whole number from {low} to {high}.", field)
    return int(text)


def serve(
    *,
    port: q.Number = DEFAULT_PORT,
    host: str = "127.0.0.1",
    allow_host: Sequence[str] = (),
    jobs: q.Number = 2,
    timeout: q.Number = 60,
    on_ready: Callable[[str], object] = print,
    catalogs: PathLike | Catalogs | None = None,
) -> None:
    """Run the configurator until it is interrupted. `on_ready` is given its address once it answers."""
    number, workers = _whole(port, "port", 0, 65535), _whole(jobs, "jobs", 1, 32)
    time_limit_s = q.quantity(timeout, _SECONDS, "timeout")
    if not host.strip():
        raise InputError("--host is empty. Give an address of this machine, or leave it out for loopback.", "host")
    if not (find_spec("fastapi") and find_spec("uvicorn")):
        raise MissingDependency('The configurator needs FastAPI and uvicorn. In the project, run: pip install ".[web]"')
    from geargeom.web.server import run

    names = [allow_host] if isinstance(allow_host, str) else allow_host
    run(open_catalogs(catalogs), host.strip(), number, names, workers, time_limit_s, on_ready)
