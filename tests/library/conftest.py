import shutil

import pytest

from support.library import small_maker
from support.systems import cache_in


@pytest.fixture(autouse=True)
def cache_folder(tmp_path, monkeypatch):
    for name, value in cache_in(tmp_path / "cache").items():
        monkeypatch.setenv(name, value)
    return tmp_path / "cache"


@pytest.fixture(scope="session")
def pristine(tmp_path_factory, catalogs):
    return small_maker(catalogs["soteco"].folder, tmp_path_factory.mktemp("pristine") / "mini")


@pytest.fixture
def maker(pristine, tmp_path):
    """A copy to edit."""
    return shutil.copytree(pristine, tmp_path / "catalogs" / "mini")
