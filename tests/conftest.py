import json
from dataclasses import dataclass

import pytest

from strengthlang.cli import main


def pytest_addoption(parser):
    parser.addoption("--renew", action="store_true", help="rewrite the files of tests/snapshots")


@dataclass
class Finished:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def command(capfd):
    """Runs `strengthlang` with some arguments, in this process."""

    def run(*arguments):
        capfd.readouterr()
        with pytest.raises(SystemExit) as finished:
            main([str(argument) for argument in arguments])
        return Finished(finished.value.code, *capfd.readouterr())

    return run
