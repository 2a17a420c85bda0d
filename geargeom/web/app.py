"""The routes. Each reads the address, calls one function and writes its record."""

import contextlib
import mimetypes
from collections.abc import AsyncIterator, Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar, get_type_hints
from urllib.parse import quote

from fastapi import FastAPI, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import FileResponse, JSONResponse, Response
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp

from geargeom import __version__
from geargeom.catalog.registry import Catalogs
from geargeom.checks.arguments import HUB
from geargeom.errors import DamagedData, GeargeomError, InputError
from geargeom.inputs.fields import Given, MissingInput, in_groups
from geargeom.messages import spelt
from geargeom.output.formats import media_type, media_types
from geargeom.records import plain
from geargeom.web import browsing, choosing, drive_file, drives, reports, seats, units
from geargeom.web.builds import BuildFailed, Builds
from geargeom.web.guard import LARGEST_UPLOAD, UPLOAD, UPLOAD_TYPE, Guard, Hosts, Mistake, Refusal
from geargeom.web.query import Mistakes, Query
from geargeom.web.schema import schema_of

T = TypeVar("T")
_STATIC = Path(__file__).with_name("static")
_ABOUT = (
    "All routes but one are GETs. Arguments are the command line's flags with underscores, and are read the same way:"
    " bare numbers are kW, rpm, mm, N, N·m and °C, and 75hp or 2,6CV work too. An answer of no has status 200."
)
Answer = Callable[[Catalogs, Given], object]  # its docstring is the route's summary


def _forms(catalogs: Catalogs, given: Given) -> dict[str, tuple[dict[str, Any], ...]]:
    """The page's fields for select, unit, drive, file and check; the last two without those of unit"""
    of_unit = units.UNIT.fields.keys() - in_groups(seats.CHECK.fields, HUB).keys()  # a coupling has a hub too
    beside_unit = {"file": units.FILE.form(units.UNIT.fields), "check": seats.CHECK.form(of_unit)}
    return {"select": choosing.DUTY.form(), "unit": units.UNIT.form(), "drive": drive_file.forms(), **beside_unit}


_ROUTES: dict[str, tuple[Answer, Query]] = {
    "select": (choosing.choose, choosing.DUTY),
    "machines": (choosing.machine_names, choosing.MACHINES),
    "unit": (units.describe, units.UNIT),
    "check": (seats.check, seats.CHECK),
    "catalogs": (browsing.makers, Query()),
    "table": (browsing.contents, browsing.TABLE),
    "forms": (_forms, Query()),
}


def _answered(request: Request, query: Query, work: Callable[[Given], T]) -> T:
    request.state.front = query.front  # for the words of a refusal
    return query.answer(request.query_params.multi_items(), work)


def _attachment(data: bytes, media: str, name: str) -> Response:
    disposition = f'attachment; filename="{quote(name, safe="+")}"'
    return Response(data, media_type=media, headers={"Content-Disposition": disposition})


def _documented(query: Query, content: dict[str, Any]) -> dict[str, Any]:
    refused = {"description": "The cause and the fix", "content": {"application/json": {"schema": schema_of(Refusal)}}}
    return {"parameters": list(query.parameters()), "responses": {"200": {"content": content}, "default": refused}}


def _add_route(app: FastAPI, catalogs: Catalogs, name: str, answer: Answer, query: Query) -> None:
    extra = _documented(query, {"application/json": {"schema": schema_of(get_type_hints(answer)["return"])}})

    @app.get(f"/api/{name}", operation_id=name, summary=answer.__doc__, openapi_extra=extra)
    def route(request: Request) -> Response:  # not async, so it runs in a thread and holds up no other request
        return JSONResponse(plain(_answered(request, query, partial(answer, catalogs)), query.front))


def _add_drive_routes(app: FastAPI, catalogs: Catalogs, builds: Builds) -> None:
    async def made(request: Request, query: Query) -> tuple[str, bytes]:
        """The name and the bytes of what is asked for."""
        given, job = await run_in_threadpool(
            _answered, request, query, lambda given: (given, drives.job_for(catalogs, given))
        )
        key = given["file"] or drives.SUMMARY
        if key == drives.TOML:
            return drives.file_name(job.entries, key), drive_file.written(job.entries)
        try:
            files = await builds.files(job, request.is_disconnected)
        except BuildFailed as error:
            error.field = drive_file.blamed(error.field, given.typed)
            raise
        if not files[key]:
            raise drives.no_files()
        return drives.file_name(job.entries, key), files[key]

    extra = _documented(drives.DRIVE, {"application/json": {"schema": schema_of(drives.Summary)}})

    @app.get("/api/drive", operation_id="drive", summary="A whole drive's verdict, bill and loads", openapi_extra=extra)
    async def drive(request: Request) -> Response:
        _, data = await made(request, drives.DRIVE)
        return Response(data, media_type="application/json")

    extra = _documented(drives.FILE, {"*/*": {}})

    @app.get("/api/drive-file", operation_id="drive_file", summary="One of a drive's files", openapi_extra=extra)
    async def file(request: Request) -> Response:
        name, data = await made(request, drives.FILE)
        return _attachment(data, media_types().get(Path(name).suffix, "application/octet-stream"), name)

    extra = _documented(Query(), {"application/json": {"schema": schema_of(drive_file.Opened)}})
    extra["requestBody"] = {"content": {UPLOAD_TYPE: {}}}
    about = f"A drive file of up to {LARGEST_UPLOAD // 1000} kB, as the arguments of the two routes above"

    @app.post(UPLOAD, operation_id="drive_entries", summary=about, openapi_extra=extra)
    async def entries(request: Request) -> Response:
        request.state.front = drive_file.FRONT
        return JSONResponse(vars(await run_in_threadpool(drive_file.opened, await request.body())))


async def _refused(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return Refusal(f"{error.detail}. /openapi.json lists the routes and their methods.").response(error.status_code)
    if not isinstance(error, GeargeomError):
        return Refusal("The server met a fault. Its terminal has the details: please report them.").response(500)
    status = 400 if isinstance(error, (InputError, DamagedData)) else 500  # 400: another request can avoid it
    first, *others = (
        Mistake(spelt(one.message, request.state.front), getattr(one, "field", None), isinstance(one, MissingInput))
        for one in (error.errors if isinstance(error, Mistakes) else [error])
    )
    refusal = Refusal(**vars(first), also=tuple(others))
    return refusal.response(error.status if isinstance(error, BuildFailed) else status)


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


def make_app(catalogs: Catalogs, builds: Builds, hosts: Hosts, on_ready: Callable[[], object]) -> ASGIApp:
    @contextlib.asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        with contextlib.closing(builds):
            _warm(catalogs, builds)
            on_ready()  # the port is open already, so a request that comes now waits its turn
            yield

    app = FastAPI(
        title="geargeom",
        version=__version__,
        description=_ABOUT,
        docs_url=None,  # these two load scripts from another site; the page has a view of /openapi.json instead
        redoc_url=None,
        lifespan=lifespan,
        exception_handlers=dict.fromkeys((GeargeomError, HTTPException, Exception), _refused),
    )
    for name, (answer, query) in _ROUTES.items():
        _add_route(app, catalogs, name, answer, query)
    _add_drive_routes(app, catalogs, builds)
    extra = _documented(units.FILE, {media: {} for media in media_types().values()})

    @app.get("/api/file", operation_id="file", summary=units.download.__doc__, openapi_extra=extra)
    async def file(request: Request) -> Response:
        download = await run_in_threadpool(_answered, request, units.FILE, partial(units.download, catalogs))
        data = await run_in_threadpool(download.packed, await builds.files(download.job, request.is_disconnected))
        return _attachment(data, media_type(download.key), download.name)

    extra = _documented(reports.REPORT, {"text/html": {}})

    @app.get("/api/report", operation_id="report", summary=reports.report.__doc__, openapi_extra=extra)
    async def report(request: Request) -> Response:
        found = await run_in_threadpool(_answered, request, reports.REPORT, partial(reports.report, catalogs))
        data = await run_in_threadpool(found.written, await builds.files(found.picture, request.is_disconnected))
        return _attachment(data, "text/html", found.name)

    app.add_route("/", lambda request: FileResponse(_STATIC / "index.html"), include_in_schema=False)
    mimetypes.add_type("text/javascript", ".js")  # Windows may have it registered as plain text
    app.mount("/static", StaticFiles(directory=_STATIC))
    return Guard(app, hosts)
