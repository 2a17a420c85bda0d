"""What every request must pass, and the headers that every answer carries."""

import ipaddress
import re
import secrets
from collections.abc import Iterable, Mapping

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import cookie_parser
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from geargeom.messages import flag
from geargeom.web.refusals import Refusal

LONGEST_ADDRESS = 4096
LONGEST_HEADERS = 32_768  # other programs on localhost share their cookies with us
BYTES = "application/octet-stream"
_COOKIE = "geargeom_browser"
_BROWSER = re.compile(r"[0-9a-f]{32}")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:;"
    " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "private, no-cache",  # the next run may have other catalogues
}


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


def _post_refusal(headers: Headers, media: str) -> JSONResponse | None:
    """No form can send our types of content, and another site's script would need our leave to."""
    origin = headers.get("origin", "//" + headers["host"]).partition("//")[2]
    by_origin = "same-origin" if origin == headers["host"] else "cross-site"  # plain HTTP has no Sec-Fetch-Site
    if headers.get("sec-fetch-site", by_origin) != "same-origin":
        return _FOREIGN.response(403)
    if headers.get("content-type") != media:
        return Refusal(f"Send this as {media}.").response(415)
    if "transfer-encoding" in headers:
        return Refusal("An upload must state its length. Send it with Content-Length.").response(413)
    return None


def _browser_of(scope: Scope) -> str | None:
    named = cookie_parser(Headers(scope=scope).get("cookie", "")).get(_COOKIE, "")
    return named if _BROWSER.fullmatch(named) else None


class Guard:
    """ASGI middleware. `posts` has the routes that may be posted to, with their type of content; no other takes a body.

    It tells browsers apart by a cookie, whose value it puts in the request's state as `browser`.
    """

    def __init__(self, app: ASGIApp, hosts: Hosts, posts: Mapping[str, str]) -> None:
        self._app = app
        self._hosts = hosts
        self._posts = posts

    def _refusal(self, scope: Scope) -> JSONResponse | None:
        headers = Headers(scope=scope)
        if headers.get("host", "") not in self._hosts:
            return Refusal(f"This server has no such name. Start it with {flag('allow_host')} NAME.").response(400)
        if len(scope["path"]) + len(scope["query_string"]) > LONGEST_ADDRESS:
            return Refusal(f"The address has over {LONGEST_ADDRESS} characters. Shorten a value.").response(414)
        if sum(len(name) + len(value) for name, value in scope["headers"]) > LONGEST_HEADERS:
            return Refusal(f"The headers have over {LONGEST_HEADERS} bytes. Clear this site's cookies.").response(431)
        if scope["method"] == "POST" and scope["path"] in self._posts:
            return _post_refusal(headers, self._posts[scope["path"]])
        if headers.get("content-length", "0") != "0" or "transfer-encoding" in headers:
            return Refusal("This route takes no body. Use GET, with the arguments in the address.").response(413)
        foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site")
        if foreign and scope["path"].startswith("/api/") and headers.get("sec-fetch-user") != "?1":
            return _FOREIGN.response(403)
        return None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        known = _browser_of(scope)
        browser = scope.setdefault("state", {})["browser"] = known or secrets.token_hex(16)
        headers = dict(_HEADERS)
        is_foreign = Headers(scope=scope).get("sec-fetch-site") == "cross-site"  # then the cookie was only held back
        if not known and not is_foreign and scope["path"].startswith("/api/"):
            headers["Set-Cookie"] = f"{_COOKIE}={browser}; Path=/api; HttpOnly; SameSite=Strict"

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(headers)
            await send(message)

        await (self._refusal(scope) or self._app)(scope, receive, with_headers)
