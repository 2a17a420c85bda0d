"""A real `geargeom serve` on a free loopback port, and a client for it."""

import contextlib
import http.client
import json
import subprocess
import sys
from dataclasses import dataclass
from urllib.parse import urlencode, urlsplit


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

    def send(self, target, method="GET", headers=None, body=None):
        with contextlib.closing(http.client.HTTPConnection(urlsplit(self.url).netloc, timeout=300)) as connection:
            connection.request(method, target, body, headers or {})
            reply = connection.getresponse()
            return Reply(reply.status, reply.headers, reply.read())

    def api(self, route, /, **arguments):
        return self.send(f"/api/{route}?{urlencode(arguments, doseq=True)}")


@contextlib.contextmanager
def serving(*flags):
    command = [sys.executable, "-m", "geargeom", "serve", "--port", "0", "--jobs", "1", "--json", *map(str, flags)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Server(json.loads(process.stdout.readline())["url"], process)
        finally:
            process.terminate()
