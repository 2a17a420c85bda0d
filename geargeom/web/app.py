"""The routes. Each reads the address, calls one function and writes its record."""

import contextlib
import mimetypes
from collections.abc import AsyncIterator, Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_type_hints
from urllib.parse import quote

from fastapi import FastAPI, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import FileResponse, JSONResponse, Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp

from geargeom import __version__
from geargeom.catalog.registry import Catalogs
from geargeom.errors import DamagedData, GeargeomError, InputError
from geargeom.records import plain
from geargeom.web import browsing, choosing, query, seats, units
from geargeom.web.builds import BuildFailed, Builds
from geargeom.web.guard import Guard, Hosts, refusal
from geargeom.web.schema import schema_of

_STATIC = Path(__file__).with_name("static")
_MEDIA = {
    ".step": "model/step",
    ".stl": "model/stl",
    ".glb": "model/gltf-binary",
    ".dxf": "image/vnd.dxf",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".pdf": "application/pdf",
    ".json": "application/json",
    ".zip": "application/zip",
}
_ABOUT = (
    "Every route is a GET. Arguments are the command line's flags with underscores, and are read the same way:"
    " bare numbers are kW, rpm, mm, N, N·m and °C, and 75hp or 2,6CV work too. An answer of no has status 200."
)
_USERS = (InputError, DamagedData)  # the errors that another request can avoid
Answer = Callable[[Catalogs, dict[str, Any]], object]
_ROUTES: dict[str, tuple[Answer, tuple[str, ...], str]] = {
    "select": (choosing.choose, query.DUTY, "The sizes that carry a duty, best first"),
    "machines": (choosing.machine_names, query.MACHINES, "Driven machines, with each maker's row and factor"),
    "unit": (units.describe, query.UNIT, "A unit's rating, dimensions, options and files"),
    "check": (seats.check, query.CHECK, "A machine shaft against a hollow shaft, or a hub against a shaft end"),
    "catalogs": (browsing.makers, (), "The makers, with their types, sizes and tables"),
    "table": (browsing.contents, query.TABLE, "One table of a catalogue, with its legend and errata"),
}


@dataclass(frozen=True)
class Refusal:
    error: str
    field: str | None


def _documented(names: tuple[str, ...], content: dict[str, Any]) -> dict[str, Any]:
    refused = {"application/json": {"schema": schema_of(Refusal)}}
    responses = {
        "200": {"description": "The answer", "content": content},
        "default": {"description": "The cause and the fix; field is the argument to blame", "content": refused},
    }
    return {"parameters": query.parameters(names), "responses": responses}


def _json_route(catalogs: Catalogs, answer: Answer, names: tuple[str, ...]) -> Callable[[Request], Response]:
    def route(request: Request) -> Response:  # not async, so it runs in a thread and holds up no other request
        return JSONResponse(plain(answer(catalogs, query.read(request.query_params.multi_items(), names))))

    return route


async def _refused(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return refusal(error.status_code, f"{error.detail}. The routes are listed in /openapi.json, and all take GET.")
    if not isinstance(error, GeargeomError):
        return refusal(500, "The server met a fault of its own. Its terminal has the details: please report them.")
    field = getattr(error, "field", None)
    status = error.status if isinstance(error, BuildFailed) else 400 if isinstance(error, _USERS) else 500
    return refusal(status, str(error), "bore" if field == "bores" else field)


def _warm(catalogs: Catalogs, builds: Builds) -> None:
    """Start the workers on the first unit that builds, and read the tables, so that no user waits for either."""
    for unit_type in sorted(catalogs.types(), key=lambda one: one.kind == "coupling"):
        with contextlib.suppress(GeargeomError):
            unit = f"{unit_type.catalog.id}:{unit_type.name(unit_type.sizes[0])}"
            builds.warm(units.order(catalogs, {"unit": unit, "file": "zip", "formats": "glb,step,svg"}).job)
            break
    for ratio in (3, 20, 100):
        with contextlib.suppress(GeargeomError):
            choosing.choose(catalogs, {"power": 2, "speed": 1500, "ratio": ratio, "machine": "belt conveyor"})


def make_app(catalogs: Catalogs, builds: Builds, hosts: Hosts) -> ASGIApp:
    @contextlib.asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        with contextlib.closing(builds):
            _warm(catalogs, builds)
            yield

    # FastAPI's own documentation pages load scripts from another site; the page has a view of /openapi.json instead.
    app = FastAPI(
        title="geargeom",
        version=__version__,
        description=_ABOUT,
        docs_url=None,
        redoc_url=None,
        lifespan=lifespan,
        exception_handlers=dict.fromkeys((GeargeomError, HTTPException, Exception), _refused),
    )
    for name, (answer, names, summary) in _ROUTES.items():
        content = {"application/json": {"schema": schema_of(get_type_hints(answer)["return"])}}
        extra = _documented(names, content)
        app.get(f"/api/{name}", operation_id=name, summary=summary, openapi_extra=extra)(
            _json_route(catalogs, answer, names)
        )

    @app.get(
        "/api/file",
        operation_id="file",
        summary="One of a unit's files, or a zip of them",
        response_class=Response,
        openapi_extra=_documented(query.FILE, {media: {} for media in _MEDIA.values()}),
    )
    async def file(request: Request) -> Response:
        arguments = query.read(request.query_params.multi_items(), query.FILE)
        job, names, download = await run_in_threadpool(units.order, catalogs, arguments)
        files, key = await builds.files(job, request.is_disconnected), arguments["file"]
        data = await run_in_threadpool(units.zipped, names, files) if key == "zip" else files[key]
        disposition = f'attachment; filename="{quote(download, safe="+")}"'
        return Response(data, media_type=_MEDIA[Path(download).suffix], headers={"Content-Disposition": disposition})

    @app.api_route("/", methods=["GET", "HEAD"], include_in_schema=False)
    def page() -> Response:
        return FileResponse(_STATIC / "index.html")

    mimetypes.add_type("text/javascript", ".js")  # Windows may have it registered as plain text
    app.mount("/static", StaticFiles(directory=_STATIC))
    return Guard(app, hosts)
