import shutil

import pytest

from support.library import small_maker


@pytest.fixture(autouse=True)
def cache_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture(scope="session")
def pristine(tmp_path_factory, catalogs):
    return small_maker(catalogs["soteco"].folder, tmp_path_factory.mktemp("pristine") / "mini")


@pytest.fixture
def maker(pristine, tmp_path):
    """A copy to edit."""
    return shutil.copytree(pristine, tmp_path / "catalogs" / "mini")
