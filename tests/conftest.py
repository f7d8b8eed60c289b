import os

import pytest
from hypothesis import HealthCheck, settings

from precedents.cli.main import status_of
from tests.support import Ran

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def shared_home(tmp_path_factory):
    """One built database for every test that adds nothing, and never the user's own."""
    os.environ["PRECEDENTS_HOME"] = str(tmp_path_factory.mktemp("home"))
    os.environ.pop("COLUMNS", None)


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("PRECEDENTS_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def cli(capsys):
    def run(*arguments):
        status = status_of([str(each) for each in arguments])
        return Ran(status, *capsys.readouterr())

    return run


@pytest.fixture
def write(tmp_path):
    def write(content, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
