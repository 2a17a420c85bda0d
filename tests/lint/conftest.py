import shutil

import pytest

from support.editing import EXAMPLE


@pytest.fixture
def maker(tmp_path):
    """A copy of the example maker, which is small and has no finding."""
    return shutil.copytree(EXAMPLE / "borealis", tmp_path / "catalogs" / "borealis")
