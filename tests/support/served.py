"""A real `geargeom serve` on a free loopback port, and a client for it."""

import contextlib
import http.client
import json
import subprocess
import sys
import time
from dataclasses import dataclass, replace
from urllib.parse import urlencode, urlsplit

BYTES = {"Content-Type": "application/octet-stream"}


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    cookie: str | None = None

    def send(self, target, method="GET", headers=None, body=None):
        with contextlib.closing(http.client.HTTPConnection(urlsplit(self.url).netloc, timeout=300)) as connection:
            connection.request(method, target, body, ({"Cookie": self.cookie} if self.cookie else {}) | (headers or {}))
            reply = connection.getresponse()
            return Reply(reply.status, reply.headers, reply.read())

    def api(self, route, /, **arguments):
        return self.send(f"/api/{route}?{urlencode(arguments, doseq=True)}")

    def browser(self):
        """A client that keeps the cookie, and so has uploads and tasks of its own."""
        return replace(self, cookie=self.api("machines").headers["Set-Cookie"].partition(";")[0])

    def post(self, route, body=b"", /, **arguments):
        return self.send(f"/api/{route}?{urlencode(arguments, doseq=True)}", "POST", BYTES, body)

    def upload(self, kind, name, data):
        return self.post("upload", data, kind=kind, name=name)

    def ticket(self, kind, name, data):
        return self.upload(kind, name, data).json["ticket"]

    def finished(self, route, /, **arguments):
        """Start a task, and wait for its last state."""
        state = self.post(route, **arguments).json
        while state["state"] in ("waiting", "running"):
            time.sleep(0.1)
            state = self.api("task", ticket=state["ticket"]).json
        return state


@contextlib.contextmanager
def serving(*flags):
    command = [sys.executable, "-m", "geargeom", "serve", "--port", "0", "--jobs", "1", "--json", *map(str, flags)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Server(json.loads(process.stdout.readline())["url"], process)
        finally:
            process.terminate()
