"""The application. Each route reads the address, calls one function, here or in a worker, and sends its answer."""

import asyncio
import contextlib
import mimetypes
from collections.abc import AsyncIterator, Callable
from dataclasses import is_dataclass
from functools import partial
from pathlib import Path
from typing import Any, get_origin, get_type_hints
from urllib.parse import quote

from fastapi import FastAPI, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import FileResponse, JSONResponse, Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp

from geargeom import __version__
from geargeom.catalog.registry import Catalogs
from geargeom.errors import GeargeomError
from geargeom.inputs.fields import Given
from geargeom.web import choosing, receiving, units
from geargeom.web.answers import Attachment, Route, ToBuild, as_attachment
from geargeom.web.away import KEYS, Asked, Reply
from geargeom.web.builds import Builds
from geargeom.web.guard import BYTES, Guard, Hosts
from geargeom.web.holdings import Holdings
from geargeom.web.openapi import described
from geargeom.web.refusals import Refusal, refusal_of, status_of
from geargeom.web.routes import ROUTES
from geargeom.web.tasks import Tasks, TaskState
from geargeom.web.uploads import IMPORT_TASK, IMPORTED, IMPORTED_CATALOGS, Uploaded

_STATIC = Path(__file__).with_name("static")
_EXPIRE_EVERY_S = 60
_ABOUT = (
    "Arguments are the command line's flags with underscores, and are read the same way: bare numbers are kW, rpm, mm,"
    " N, N·m and °C, and 75hp or 2,6CV work too. An answer of no has status 200. An argument that stands for a file"
    f" takes the ticket from /api/upload. With {IMPORTED}=TICKET, a route also knows the maker of that import."
)


def _sent(content: Attachment, status: int = 200) -> Response:
    saved_as = (
        {"Content-Disposition": f'attachment; filename="{quote(content.name, safe="+")}"'} if content.name else {}
    )
    return Response(content.data, status, saved_as, content.media)


def _record_of(route: Route) -> Any:
    """The type of a route's JSON; None if it answers with a file."""
    returned = TaskState if route.runs == "task" else route.returns or get_type_hints(route.answer)["return"]
    return returned if is_dataclass(returned) or get_origin(returned) is dict else None


class _Answering:
    def __init__(self, catalogs: Catalogs, builds: Builds) -> None:
        self._catalogs = catalogs
        self._builds = builds
        self.holdings = Holdings()
        self.tasks = Tasks(self.holdings)

    def _asked(self, request: Request, name: str) -> Asked:
        """The request, with a path for each of this browser's tickets."""
        query = ROUTES[name].query
        path_of = partial(self.holdings.path_of, request.state.browser)
        catalogs = self._catalogs.folder
        pairs: list[tuple[str, str | Path]] = []
        for argument, typed in query.by_line(request.query_params.multi_items()):
            value = query.fields[argument].value if argument in query.fields else None
            ticket = str(typed).strip()
            if argument == IMPORTED:
                catalogs = path_of(ticket, IMPORT_TASK, IMPORTED) / IMPORTED_CATALOGS if ticket else catalogs
            elif isinstance(value, Uploaded) and ticket:
                pairs.append((argument, path_of(ticket, value.kind, argument)))
            else:
                pairs.append((argument, typed))
        return Asked(KEYS, name, tuple(pairs), catalogs, self.holdings.root)

    def _here(self, route: Route, asked: Asked) -> Attachment | ToBuild:
        answer = route.query.answer(asked.pairs, partial(route.answer, self._catalogs))
        return answer if isinstance(answer, ToBuild) else as_attachment(answer, route.query.front)

    async def respond(self, name: str, request: Request) -> Response:
        route = ROUTES[name]
        request.state.front = route.query.front  # for the words of a refusal
        asked = self._asked(request, name)
        if route.runs == "task":
            return JSONResponse(
                vars(self.tasks.start(request.state.browser, asked, request.query_params.multi_items()))
            )
        if route.runs == "worker" or asked.reads_uploads or asked.catalogs != self._catalogs.folder:
            reply = Reply.of(await self._builds.files(asked, request.is_disconnected))
            return _sent(reply.content, reply.status)
        answer = await run_in_threadpool(self._here, route, asked)
        if isinstance(answer, ToBuild):
            files = await self._builds.files(answer.job, request.is_disconnected)
            answer = as_attachment(await run_in_threadpool(answer.finish, files), route.query.front)
        return _sent(answer)

    def add_route(self, app: FastAPI, name: str, route: Route) -> None:
        body = BYTES if route.runs == "task" else None

        @app.api_route(**described(name, route.answer.__doc__, route.query, _record_of(route), body))
        async def endpoint(request: Request) -> Response:
            return await self.respond(name, request)


async def _refused(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return Refusal(f"{error.detail}. /openapi.json lists the routes and their methods.").response(error.status_code)
    if not isinstance(error, GeargeomError):
        return Refusal("The server met a fault. Its terminal has the details: please report them.").response(500)
    return refusal_of(error, request.state.front).response(status_of(error))


def _warm(catalogs: Catalogs, builds: Builds) -> None:
    """Start the workers on the first unit that builds, and read the tables, so that no user waits for either."""
    for unit_type in sorted(catalogs.types(), key=lambda one: one.kind == "coupling"):
        with contextlib.suppress(GeargeomError):
            unit = f"{unit_type.catalog.id}:{unit_type.name(unit_type.sizes[0])}"
            given = Given(units.FILE.fields, {"unit": unit, "file": "zip", "formats": "glb,step,svg"})
            builds.warm(units.download(catalogs, given).job)
            break
    for ratio in (3, 20, 100):
        with contextlib.suppress(GeargeomError):
            duty = {"power": 2, "speed": 1500, "ratio": ratio, "machine": "belt conveyor"}
            choosing.choose(catalogs, Given(choosing.DUTY.fields, duty))


async def _keep_expiring(holdings: Holdings) -> None:
    while True:
        await asyncio.sleep(_EXPIRE_EVERY_S)
        holdings.expire()


def make_app(catalogs: Catalogs, builds: Builds, hosts: Hosts, on_ready: Callable[[], object]) -> ASGIApp:
    answering = _Answering(catalogs, builds)

    @contextlib.asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        with contextlib.closing(builds), contextlib.closing(answering.holdings):
            _warm(catalogs, builds)
            expiring = asyncio.create_task(_keep_expiring(answering.holdings))
            on_ready()  # the port is open already, so a request that comes now waits its turn
            yield
            expiring.cancel()

    app = FastAPI(
        title="geargeom",
        version=__version__,
        description=_ABOUT,
        docs_url=None,  # these two load scripts from another site; the page has a view of /openapi.json instead
        redoc_url=None,
        lifespan=lifespan,
        exception_handlers=dict.fromkeys((GeargeomError, HTTPException, Exception), _refused),
    )
    for name, route in ROUTES.items():
        answering.add_route(app, name, route)
    receiving.add_routes(app, builds, answering.holdings, answering.tasks)
    app.add_route("/", lambda request: FileResponse(_STATIC / "index.html"), include_in_schema=False)
    mimetypes.add_type("text/javascript", ".js")  # Windows may have it registered as plain text
    app.mount("/static", StaticFiles(directory=_STATIC))
    tasks = {f"/api/{name}": BYTES for name, route in ROUTES.items() if route.runs == "task"}
    return Guard(app, hosts, receiving.POSTS | tasks)
