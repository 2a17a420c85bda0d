import signal
import socket
import sys
from pathlib import Path

import pytest

from support.served import serving

needs_web = pytest.mark.usefixtures("server")


def test_it_listens_on_loopback_and_tells_its_port(server):
    assert server.url.startswith("http://127.0.0.1:")
    assert not server.url.endswith(":0/")


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_the_server_itself_never_loads_the_kernel(server):
    assert server.api("file", unit="MAGMA 8", file="glb").status == 200
    assert "/OCP/" not in Path(f"/proc/{server.process.pid}/maps").read_text()


@needs_web
def test_a_port_in_use_is_one_line(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        run = cli("serve", "--port", port)
    assert run.status == 2
    assert run.err == f"geargeom: Port {port} is in use. Give another --port, or --port 0 for a free one.\n"


@pytest.mark.parametrize(
    ("flag", "value"), [("--port", "65536"), ("--port", "80.5"), ("--jobs", "0"), ("--timeout", "-1"), ("--host", "")]
)
def test_a_bad_flag_is_named(cli, flag, value):
    run = cli("serve", flag, value)
    assert run.status == 2
    assert flag in run.err


def test_without_the_extra_it_says_what_to_install(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    run = cli("serve", "--port", "0")
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert 'pip install ".[web]"' in run.err


@needs_web
@pytest.mark.sweep
def test_own_catalogues_are_served_and_a_time_out_stops_only_the_build(copy_catalog):
    folder = copy_catalog("ralpe")
    settings = folder / "catalog.toml"
    settings.write_text(settings.read_text("utf-8").replace('maker = "RALPE"', 'maker = "Ours"'), "utf-8")
    with serving("--catalogs", folder.parent, "--timeout", "0.001") as server:
        assert server.api("file", unit="RALPE 5D", file="step").status == 504
        assert server.api("unit", unit="RALPE 5D").json["maker"] == "Ours"
        if sys.platform != "win32":
            server.process.send_signal(signal.SIGINT)
            assert server.process.wait(60) == 0
