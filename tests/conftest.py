import os

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=80)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_cache(tmp_path_factory):
    """One cache for the whole run. QUARTERTURN_TEST_CACHE names a folder that outlives it."""
    return os.environ.get("QUARTERTURN_TEST_CACHE") or tmp_path_factory.mktemp("cache")


@pytest.fixture(scope="session", autouse=True)
def _never_the_real_home(tmp_path_factory, shared_cache):
    folder = tmp_path_factory.mktemp("home")
    (folder / "cache").symlink_to(shared_cache)
    os.environ["QUARTERTURN_HOME"] = str(folder)


@pytest.fixture
def home(tmp_path, monkeypatch, shared_cache):
    """An empty data folder, beside the shared cache."""
    (tmp_path / "cache").symlink_to(shared_cache)
    monkeypatch.setenv("QUARTERTURN_HOME", str(tmp_path))
    return tmp_path


@pytest.fixture
def empty_home(tmp_path, monkeypatch):
    monkeypatch.setenv("QUARTERTURN_HOME", str(tmp_path))
    return tmp_path
