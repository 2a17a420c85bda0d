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


EXCESSIVE_TOML = {
    "long number": ("a = 1\nb = " + "9" * 5000, "line 2: a number or a key has over 100 characters"),
    "long number in groups": ("b = 1" + "_000" * 2000, "over 100 characters"),
    "long hex number": ("b = 0x" + "f" * 5000, "over 100 characters"),
    "long fraction": ("b = 1." + "3" * 5000, "over 100 characters"),
    "large hex number": ("[a]\nb = 0x" + "f" * 90, "a.b is nan, inf or beyond"),
    "large exponent": ("a = [1, 1e999]", "a is nan, inf or beyond"),
    "nan": ("a = {b = nan}", "a.b is nan"),
    "inf": ("[[a]]\nb = -inf", "a.b is nan, inf"),
    "dotted key": ("a" + ".a" * 20_000 + " = 1", "line 1: keys or lists are nested over 16 deep"),
    "quoted dotted key": ('x = """\n"""\n' + "\"=\" . ',' ." * 10_000 + "a = 1", "line 3: keys or lists are nested"),
    "dotted key in a table": ("x = {" + "a." * 20_000 + "a = 1}", "nested over 16 deep"),
    "header": ("[" + "a." * 20_000 + "a]", "nested over 16 deep"),
    "header of a list": ("[[" + "a." * 20_000 + "a]]", "nested over 16 deep"),
    "header and key together": ("[" + "a." * 9 + "a]\n" + "b." * 9 + "b = 1", "nested over 16 deep"),
    "lists": ("a = " + "[" * 20_000 + "]" * 20_000, "nested over 16 deep"),
    "a few lists": ("a = " + "[" * 30 + "]" * 30, "nested over 16 deep"),
    "tables": ("a = " + "{a = " * 20_000 + "1" + "}" * 20_000, "nested over 16 deep"),
    "many keys": ("".join(f"k{n}.a.a.a.a.a.a = 1\n" for n in range(20_000)), "over 50000 keys and values"),
    "open quote": ('a = "' + '\\"' * 100_000, "not valid TOML"),
}


@pytest.mark.parametrize("case", EXCESSIVE_TOML)
def test_toml_past_a_limit_is_refused_with_the_cause(tmp_path, case):
    text, words = EXCESSIVE_TOML[case]
    (tmp_path / "t.toml").write_text(text)
    with pytest.raises(InputError, match=words):
        files.read_toml(tmp_path / "t.toml")


@pytest.mark.parametrize("quote", ['"', "'", '"""', "'''"])
def test_the_limits_on_toml_leave_text_and_comments_alone(tmp_path, quote):
    text = "." * 40 + "9" * 200 + "[" * 40
    (tmp_path / "t.toml").write_text(f"# it's {text}\na = {quote}{text}{quote}\nb = [{'1.5, ' * 40}]\n")
    assert files.read_toml(tmp_path / "t.toml") == {"a": text, "b": [1.5] * 40}


@pytest.mark.parametrize("case", ["long number", "dotted key"])
def test_a_drive_file_past_a_limit_exits_2(cli, tmp_path, case):
    text, words = EXCESSIVE_TOML[case]
    (tmp_path / "t.toml").write_text(text)
    run = cli("drive", tmp_path / "t.toml", "--out", tmp_path / "out")
    assert run.status == 2
    assert words in run.err


@pytest.mark.parametrize("start", [b"%PDF-1.4\n%\x93\x8c", b"{\\rtf1", b"ISO-10303-21;", b"  0\r\nSECTION", b"<html>"])
def test_a_file_of_another_kind_gets_no_advice_on_toml_quotes(tmp_path, start):
    (tmp_path / "t.toml").write_bytes(start + b"\n1 0 obj\n")
    with pytest.raises(InputError, match="is not a text file"):
        files.read_toml(tmp_path / "t.toml")
