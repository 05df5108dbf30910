import itertools
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from strengthlang.diagnostics import InputError
from strengthlang.files import write_file, write_files
from strengthlang.staging import recover, staged

NAMES = ("key.toml", "a.csv", "pages/1.html", "pages/2.html")
OWN = {"notes.txt": "mine", "pages/notes.txt": "mine"}
OLD, NEW = (dict.fromkeys(NAMES, text) | OWN for text in ("old", "new"))
MOVES = 6
REPLACE = Path.replace


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr("strengthlang.files.RETRY_SECONDS", (0, 0))
    write_files({tmp_path / name: text for name, text in OLD.items()})
    return tmp_path


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_text() for p in folder.rglob("*") if p.is_file()}


def renew(folder):
    with staged(folder) as stage:
        (stage / "pages").mkdir()
        for name in NAMES:
            (stage / name).write_text("new")


def fail(monkeypatch, when, error=PermissionError):
    calls = itertools.count()

    def replace(path, target):
        if when(next(calls)):
            raise error
        return REPLACE(path, target)

    monkeypatch.setattr(Path, "replace", replace)


def test_a_rename_that_a_scanner_refuses_is_tried_again(folder, monkeypatch):
    fail(monkeypatch, lambda call: call % 3 < 2)
    renew(folder)
    write_file(folder / "notes.txt", "changed")
    assert contents(folder) == NEW | {"notes.txt": "changed"}


@pytest.mark.parametrize("step", range(MOVES))
def test_an_interrupted_exchange_is_undone(folder, monkeypatch, step):
    fail(monkeypatch, step.__eq__, KeyboardInterrupt)
    with pytest.raises(KeyboardInterrupt):
        renew(folder)
    assert contents(folder) == OLD


@pytest.mark.parametrize("step", range(1, MOVES))
def test_old_files_outlive_a_failed_roll_back_and_are_put_back_later(folder, monkeypatch, step):
    fail(monkeypatch, step.__le__)
    with pytest.raises(InputError, match="are kept in"):
        renew(folder)
    assert list(contents(folder).values()).count("old") == len(NAMES)
    assert len({text for name, text in contents(folder).items() if name in NAMES}) < 2
    monkeypatch.undo()
    recover(folder)
    assert contents(folder) == OLD


def test_ctrl_c_during_the_exchange_lets_it_end(folder, monkeypatch):
    fail(monkeypatch, lambda _: signal.raise_signal(signal.SIGINT))
    renew(folder)
    assert contents(folder) == NEW


def test_a_terminated_run_leaves_no_folder(tmp_path):
    with pytest.raises(SystemExit), staged(tmp_path / "a" / "b"):
        signal.raise_signal(signal.SIGTERM)
    assert not any(tmp_path.iterdir())


def test_a_running_command_is_left_alone_and_a_killed_one_is_cleared_away(folder):
    write_files({folder / place / ".0123456789abcdef.part": "draft" for place in (".", "pages")})
    script = (
        "import sys, pathlib, strengthlang.staging as s\n"
        "with s.staged(pathlib.Path(sys.argv[1])) as stage:\n"
        "    (stage / 'half').touch(); print(flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, folder], **pipes) as other:
        other.stdout.readline()
        with pytest.raises(InputError, match="another command"):
            renew(folder)
        other.kill()
    renew(folder)
    assert contents(folder) == NEW
