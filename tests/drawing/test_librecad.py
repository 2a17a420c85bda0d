"""LibreCAD, a reader that shares no code with us, prints `--frame model` sheets as we do."""

import os
import shutil
import subprocess

import numpy as np
import pytest
from PIL import Image, ImageFilter

from geargeom.drawing.writers.dxf import to_dxf
from geargeom.drawing.writers.pdf import to_pdf
from support.drawn import sheets, unit
from support.programs import missing

pytestmark = pytest.mark.sweep


@pytest.fixture(autouse=True)
def programs():
    if not (shutil.which("librecad") and shutil.which("pdftoppm")):
        missing("needs LibreCAD and pdftoppm: apt-get install librecad poppler-utils")


def ink(pdf):
    """The page's ink, cropped to the frame and at one pixel to about half a millimetre."""
    subprocess.run(["pdftoppm", "-gray", "-r", "100", "-singlefile", pdf, pdf.with_suffix("")], check=True)
    dark = Image.open(pdf.with_suffix(".pgm")).point(lambda grey: 255 * (grey < 200))
    return dark.crop(dark.getbbox()).resize((800, 574), Image.Resampling.BOX).point(lambda grey: 255 * (grey > 0))


def share_near(picture, other):
    """How much of one picture's ink is within about a millimetre of the other's."""
    own, near = np.array(picture) > 0, np.array(other.filter(ImageFilter.MaxFilter(5))) > 0
    return (own & near).sum() / own.sum()


@pytest.mark.parametrize(
    ("name", "kind", "version"),
    [
        ("TDA 250", "mounting", "R2018"),
        ("TDA 250", "foundation", "R2018"),
        ("TDA 250", "machine_shaft", "R2010"),
        ("MAGMA 10", "mounting", "R2010"),
    ],
)
def test_librecad_prints_our_picture(tmp_path, name, kind, version):
    sheet = sheets(unit(name), (kind,), frame="model", sheet="A3", dxf_version=version)[kind]
    (tmp_path / "theirs.dxf").write_bytes(to_dxf(sheet))
    (tmp_path / "ours.pdf").write_bytes(to_pdf([sheet]))
    settings = {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path), "XDG_RUNTIME_DIR": str(tmp_path)}
    command = ["librecad", "dxf2pdf", "--fit", "--monochrome", "--paper", "420x297", "--margins", "5,5,5,5"]
    subprocess.run([*command, "theirs.dxf"], cwd=tmp_path, env=os.environ | settings, check=True, timeout=120)
    ours, theirs = ink(tmp_path / "ours.pdf"), ink(tmp_path / "theirs.pdf")
    assert share_near(ours, theirs) > 0.94
    assert share_near(theirs, ours) > 0.94
