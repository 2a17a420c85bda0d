import errno
from pathlib import Path

import pytest

from geargeom import files
from geargeom.errors import InputError, OutputError


def test_a_full_disk_leaves_the_old_files_and_no_partial_ones(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(b"old")
    write = Path.write_bytes

    def fill_up(path, data):
        write(path, data[:1])
        if data == b"second":
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(OutputError, match="Free some disk space"):
        files.write_files({tmp_path / "a": b"first", tmp_path / "b": b"second"})
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a": b"old"}


def test_a_file_in_the_place_of_a_folder_is_refused(tmp_path):
    (tmp_path / "taken").write_text("")
    with pytest.raises(OutputError, match="is a file, not a folder"):
        files.check_writable(tmp_path / "taken" / "out")


@pytest.mark.parametrize(
    ("text", "name"),
    [("../../etc/passwd", "etc-passwd"), ("TDN 250", "TDN-250"), ("CON", "_CON"), ("..", "_"), ("Façade", "Façade")],
)
def test_any_text_makes_one_harmless_name(text, name):
    assert files.safe_name(text) == name


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_text_reads_alike_in_any_usual_encoding(tmp_path, encoding):
    (tmp_path / "t").write_bytes("caña 40 °C".encode(encoding))
    assert files.read_text(tmp_path / "t") == "caña 40 °C"


def test_a_file_past_the_limit_is_refused(tmp_path):
    (tmp_path / "t").write_text("x" * 2000)
    with pytest.raises(InputError, match="limit"):
        files.read_text(tmp_path / "t", limit=1000)


def test_toml_pasted_from_a_web_page_reads(tmp_path):
    (tmp_path / "t.toml").write_bytes("\ufeffpower\u00a0=\u00a055\r\n".encode())
    assert files.read_toml(tmp_path / "t.toml") == {"power": 55}
