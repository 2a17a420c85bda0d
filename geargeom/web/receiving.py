"""The routes by which a browser sends files, follows its tasks, and takes both back."""

import re
from dataclasses import dataclass
from pathlib import PurePath

from fastapi import FastAPI, Request
from fastapi.responses import FileResponse, JSONResponse, Response
from starlette.requests import ClientDisconnect

from geargeom.errors import InputError
from geargeom.files import safe_name
from geargeom.inputs.fields import Field, Given
from geargeom.inputs.values import Choice, Text, Value
from geargeom.web import drive_file
from geargeom.web.answers import JSON, Workplace, media_of
from geargeom.web.away import DriveFileSent
from geargeom.web.builds import Builds
from geargeom.web.guard import BYTES
from geargeom.web.holdings import Held, Holdings
from geargeom.web.openapi import described
from geargeom.web.query import Query
from geargeom.web.refusals import BuildFailed
from geargeom.web.tasks import Tasks, TaskState
from geargeom.web.uploads import KINDS, MB, UploadKind

_TOML = "application/toml"
POSTS = {"/api/upload": BYTES, "/api/forget": BYTES, "/api/drive-entries": _TOML}
_LARGEST_DRIVE_FILE = 20_000
_LONGEST_STEM = 80
_TICKET = Field(Text(), "of an upload or a task")
_SENT = Query(kind=Field(Choice(tuple(KINDS)), "what the file is for"), name=Field(Value(), "the file's own name"))
_HELD = Query(ticket=_TICKET)
_MADE = Query(ticket=_TICKET, name=Field(Value(), "one of those that the task's answer gives"))


@dataclass(frozen=True)
class Receipt:
    """Give `ticket` as the value of the argument that takes the file."""

    ticket: str
    name: str
    size: int


def _given(request: Request, query: Query) -> Given:
    request.state.front = query.front
    return query.given(request.query_params.multi_items())


def _length(request: Request) -> int:
    return int(request.headers.get("content-length", "0"))


def _stored_name(sent: str, kind: UploadKind) -> str:
    name = PurePath(re.split(r"[/\\]", sent.strip())[-1])
    if name.suffix.lower() not in kind.suffixes:
        endings = ", ".join(kind.suffixes)
        raise InputError(f"'{name.name[:60]}' cannot be taken as {kind.title}. Save it as one of {endings}.", "name")
    return safe_name(name.stem[:_LONGEST_STEM]) + name.suffix.lower()


def _receipt(held: Held) -> Response:
    return JSONResponse(vars(Receipt(held.ticket, held.path.name, held.size)))


async def _stored(request: Request, holdings: Holdings) -> Held:
    """Nothing of the file is parsed here."""
    given = _given(request, _SENT)
    kind = KINDS[given["kind"]]
    name = _stored_name(given["name"], kind)
    if not _length(request):
        raise InputError(f"{name} is empty. Save it again, and send that.", "name")
    if _length(request) > kind.largest_mb * MB:
        raise BuildFailed(f"{name} has over {kind.largest_mb} MB, the most for {kind.title}. Send a smaller one.", 413)
    held = holdings.add(request.state.browser, given["kind"], name, _length(request))
    try:
        with held.path.open("wb") as file:
            async for piece in request.stream():
                file.write(piece)
    except (ClientDisconnect, OSError):
        holdings.forget(held)
        raise BuildFailed(f"{name} could not be stored whole. Send it again.", 503) from None
    held.ready = True
    return held


def add_routes(app: FastAPI, builds: Builds, holdings: Holdings, tasks: Tasks) -> None:
    def held_for(request: Request, query: Query = _HELD) -> Held:
        return holdings.find(request.state.browser, _given(request, query)["ticket"], "ticket")

    @app.api_route(**described("upload", "Send a file, for its ticket", _SENT, Receipt, BYTES))
    async def upload(request: Request) -> Response:
        return _receipt(await _stored(request, holdings))

    @app.api_route(**described("uploaded", "What a ticket stands for", _HELD, Receipt))
    async def uploaded(request: Request) -> Response:
        return _receipt(held_for(request))

    @app.api_route(**described("forget", "Delete an upload, or cancel and delete a task", _HELD, Receipt, BYTES))
    async def forget(request: Request) -> Response:
        held = held_for(request)
        holdings.forget(held)
        return _receipt(held)

    @app.api_route(**described("task", "How far a task is, and at last its answer", _HELD, TaskState))
    async def task(request: Request) -> Response:
        return JSONResponse(vars(tasks.state_of(held_for(request))))

    @app.api_route(**described("task-file", "A file that a task has made", _MADE, None))
    async def task_file(request: Request) -> Response:
        held = held_for(request, _MADE)
        is_done = tasks.state_of(held).state == "done"
        made = {one.name: one for one in Workplace(held.folder).downloads.iterdir() if is_done}
        name = request.query_params["name"]
        if name not in made:
            raise InputError(f"The task has made no '{name[:60]}'. Take a name from its answer.", "name")
        return FileResponse(made[name], media_type=media_of(name), filename=name)

    limit = f"{_LARGEST_DRIVE_FILE // 1000} kB"
    about = f"A drive file of up to {limit}, as the arguments of drive and drive-file"

    @app.api_route(**described("drive-entries", about, Query(), drive_file.Opened, _TOML))
    async def drive_entries(request: Request) -> Response:
        request.state.front = drive_file.FRONT
        if _length(request) > _LARGEST_DRIVE_FILE:
            fix = "Check that it is one, or shorten its comments."
            raise BuildFailed(f"A drive file may have at most {limit}. {fix}", 413)
        files = await builds.files(DriveFileSent(("body",), await request.body()), request.is_disconnected)
        return Response(files["body"], media_type=JSON)
