"""Binding the port and running the application."""

import contextlib
import errno
import ipaddress
import socket
import sys
from collections.abc import Callable, Sequence

import uvicorn

from geargeom.catalog.registry import Catalogs
from geargeom.errors import InputError
from geargeom.inputs.fields import Given
from geargeom.messages import mention
from geargeom.web.app import make_app
from geargeom.web.builds import Builds
from geargeom.web.guard import Hosts
from geargeom.web.uploads import MEMORY_LIMIT_MB
from geargeom.workers import Pool

_WORKER_NICENESS = 10  # a selection gets the processor before a build does
_MOST_CONNECTIONS = 512


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host.strip("[]"), port), family=family)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None)
        if number in (errno.EADDRINUSE, errno.EACCES):
            cause = "is in use" if number == errno.EADDRINUSE else "is reserved"
            fix = f"Give another {mention('port')}, or {mention('port')} 0 for a free one."
            raise InputError(f"Port {port} {cause}. {fix}", "port") from None
        fix = f"Give {mention('host')} an address of this machine."
        raise InputError(f"Cannot listen on '{host[:80]}'. {fix}", "host") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or small answers wait 40 ms for an ACK
    return listener


def run(catalogs: Catalogs, given: Given, names: Sequence[str], on_ready: Callable[[str], object]) -> None:
    host = given["host"]
    catalogs.types()  # a broken folder is reported before anything starts
    with _listen(host, given["port"]) as listener:
        bound, port = listener.getsockname()[:2]
        address = ipaddress.ip_address(bound)
        shared = not address.is_loopback
        if shared:
            print(f"geargeom: whoever can reach {host} can use this server: it has no login.", file=sys.stderr)
        hosts = Hosts([host, *names, socket.gethostname()], any_address=True) if shared else Hosts([host, *names])
        shown = "localhost" if address.is_unspecified else f"[{bound}]" if address.version == 6 else bound
        builds = Builds(Pool(given["jobs"], given["timeout"], _WORKER_NICENESS, memory_limit_mb=MEMORY_LIMIT_MB))
        config = uvicorn.Config(
            make_app(catalogs, builds, hosts, lambda: on_ready(f"http://{shown}:{port}/")),
            http="h11",  # it bounds a request's head
            ws="none",
            log_level="warning",
            proxy_headers=False,
            server_header=False,
            limit_concurrency=_MOST_CONNECTIONS,
            timeout_graceful_shutdown=3,
        )
        with contextlib.closing(builds), contextlib.suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])
