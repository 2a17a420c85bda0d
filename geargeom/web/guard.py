"""What every request must pass, and the headers that every answer carries."""

import ipaddress
import re
from collections.abc import Iterable
from dataclasses import dataclass
from dataclasses import field as declared

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from geargeom.messages import flag
from geargeom.records import IF_SET, plain

LONGEST_ADDRESS = 4096
LONGEST_HEADERS = 32_768  # other programs on localhost share their cookies with us
UPLOAD = "/api/drive-entries"  # the one route that takes a body
UPLOAD_TYPE = "application/toml"  # no form can send it, and another site's script would need our leave
LARGEST_UPLOAD = 20_000
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:;"
    " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-cache",  # the next run may have other catalogues
}


@dataclass(frozen=True)
class Mistake:
    """`field` is the argument to blame; `missing` says that it is still to be given."""

    error: str
    field: str | None = None
    missing: bool = False


@dataclass(frozen=True)
class Refusal(Mistake):
    """The one form of every error. `also` has the mistakes in other arguments."""

    also: tuple[Mistake, ...] = declared(default=(), metadata=IF_SET)

    def response(self, status: int) -> JSONResponse:
        return JSONResponse(plain(self), status, {"Retry-After": "2"} if status == 503 else None)


def _bare(host: str) -> str:
    match = re.fullmatch(r"\[([0-9a-f:.]+)\](?::\d+)?|([\w.-]+?)\.?(?::\d+)?", host.strip().lower())
    return match[1] or match[2] if match else ""


class Hosts:
    """The names that we answer to. Any other could be a stranger's, pointed at this machine to read our answers."""

    def __init__(self, names: Iterable[str] = (), any_address: bool = False) -> None:
        self._names = {"localhost", *map(_bare, names)} - {""}
        self._any_address = any_address

    def __contains__(self, header: str) -> bool:
        name = _bare(header)
        try:
            return name in self._names or ipaddress.ip_address(name).is_loopback or self._any_address
        except ValueError:
            return False


_FOREIGN = Refusal("Pages of other sites may not call this server. Open its own page.")


def _upload_refusal(headers: Headers) -> JSONResponse | None:
    if headers.get("sec-fetch-site", "same-origin") != "same-origin":
        return _FOREIGN.response(403)
    if headers.get("content-type") != UPLOAD_TYPE:
        return Refusal(f"Send the drive file as {UPLOAD_TYPE}.").response(415)
    if "transfer-encoding" in headers or int(headers.get("content-length", "0")) > LARGEST_UPLOAD:
        limit = f"A drive file may have at most {LARGEST_UPLOAD // 1000} kB, and must state its length."
        return Refusal(f"{limit} Check that it is one, or shorten its comments.").response(413)
    return None


class Guard:
    """ASGI middleware. No body is read but that of an upload, whose size and origin are checked first."""

    def __init__(self, app: ASGIApp, hosts: Hosts) -> None:
        self._app = app
        self._hosts = hosts

    def _refusal(self, scope: Scope) -> JSONResponse | None:
        headers = Headers(scope=scope)
        if headers.get("host", "") not in self._hosts:
            return Refusal(f"This server has no such name. Start it with {flag('allow_host')} NAME.").response(400)
        if len(scope["path"]) + len(scope["query_string"]) > LONGEST_ADDRESS:
            return Refusal(f"The address has over {LONGEST_ADDRESS} characters. Shorten a value.").response(414)
        if sum(len(name) + len(value) for name, value in scope["headers"]) > LONGEST_HEADERS:
            return Refusal(f"The headers have over {LONGEST_HEADERS} bytes. Clear this site's cookies.").response(431)
        if (scope["method"], scope["path"]) == ("POST", UPLOAD):
            return _upload_refusal(headers)
        if headers.get("content-length", "0") != "0" or "transfer-encoding" in headers:
            return Refusal("This route takes no body. Use GET, with the arguments in the address.").response(413)
        foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site")
        if foreign and scope["path"].startswith("/api/") and headers.get("sec-fetch-user") != "?1":
            return _FOREIGN.response(403)
        return None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refused = self._refusal(scope) if scope["type"] == "http" else None
        await (refused or self._app)(scope, receive, with_headers)
