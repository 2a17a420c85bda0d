import pytest
from released.outside import serving

from support.systems import cache_in


@pytest.fixture(autouse=True)
def own_surroundings(monkeypatch, tmp_path):
    monkeypatch.setenv("COLUMNS", "160")
    for name, value in cache_in(tmp_path / "cache").items():
        monkeypatch.setenv(name, value)


@pytest.fixture(scope="session")
def fetch():
    with serving() as function:
        yield function
