"""A folder's files, replaced all together or not at all.

They are written to `new` in a hidden work folder. Then their names go into a journal, all the old files move
out to `old`, and all the new ones move in, so that the two are never side by side. The last move settles it:
until then the journal undoes everything, at once after an error, or in the next run after a crash.
"""

import os
import shutil
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from strengthlang.diagnostics import InputError
from strengthlang.files import DRAFTS, check_unlocked, is_file, is_folder, move

_WORK = ".unfinished.part"
_CLOSE_IT = "Close it if another program has it open, and run the command again."


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """An empty folder, whose files move to `folder` if the block ends well. Other files there stay."""
    if is_file(folder):
        raise InputError(f"{folder} is a file, but a folder is needed")
    made = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    new = folder / _WORK / "new"
    try:
        with _handling(lambda number, _: sys.exit(128 + number), signal.SIGTERM), _working_in(folder):
            new.mkdir()
            yield new
            for path in new.iterdir():
                _prepare(path, folder / path.name)
            # From here it takes a moment, and to stop would only withhold the report of what was done.
            with _handling(lambda *_: None, signal.SIGINT, signal.SIGTERM):
                _exchange(folder)
                _settle(folder)
    except OSError as error:
        raise InputError(f"{folder} cannot be written: {error.strerror}") from None
    finally:
        with suppress(OSError):
            for path in made:
                path.rmdir()


def recover(folder: Path) -> None:
    """Put back the files of a run that was killed halfway. To be called before the folder is read."""
    if is_file(folder / _WORK / "journal"):
        with _working_in(folder):
            pass


@contextmanager
def _working_in(folder: Path) -> Iterator[None]:
    """Hold the work folder against other runs, and leave it only if it still has files to put back."""
    work = folder / _WORK
    work.mkdir(parents=True, exist_ok=True)
    lock = (work / "lock").open("ab")
    if not _takes_lock(lock.fileno()):
        lock.close()
        raise InputError(f"another command is writing to {folder}", "Wait for it to end.")
    try:
        _settle(folder)
        try:
            yield
        finally:
            _settle(folder)
    finally:
        lock.close()
        if not (work / "journal").exists():
            shutil.rmtree(work, ignore_errors=True)


def _takes_lock(descriptor: int) -> bool:
    """Lock a file until it is closed or this process dies. A disk without locks counts as free."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return not isinstance(error, BlockingIOError | PermissionError)
    return True


@contextmanager
def _handling(handler: Callable[[int, object], None], *signals: int) -> Iterator[None]:
    is_main = threading.current_thread() is threading.main_thread()
    earlier = {number: signal.signal(number, handler) for number in signals if is_main}
    try:
        yield
    finally:
        for number, own in earlier.items():
            signal.signal(number, own or signal.SIG_DFL)


def _prepare(new: Path, old: Path) -> None:
    """Check that `new` can replace `old`. A subfolder moves whole, so it takes over the old one's others."""
    if not old.exists():
        return
    if old.is_dir() != new.is_dir():
        found, wanted = ("folder", "file") if old.is_dir() else ("file", "folder")
        raise InputError(f"{old} is a {found}, so a {wanted} of that name cannot be written")
    if not old.is_dir():
        with _replacing(old):
            check_unlocked(old)
        return
    for path in old.iterdir():
        if not (new / path.name).exists() and not path.match(DRAFTS):
            (shutil.copytree if path.is_dir() else shutil.copy2)(path, new / path.name)


def _exchange(folder: Path) -> None:
    work = folder / _WORK
    # The key and the results go last: the likeliest to be refused are what Excel or a PDF viewer holds.
    names = sorted((path.name for path in (work / "new").iterdir()), key=lambda n: (n.endswith(".toml"), n))
    (work / "old").mkdir()
    (work / "journal").write_text("\n".join(names), encoding="utf-8")
    for name in names:
        if os.path.lexists(folder / name):
            with _replacing(folder / name):
                move(folder / name, work / "old" / name)
    for name in names:
        with _replacing(folder / name):
            move(work / "new" / name, folder / name)
    for draft in folder.glob(DRAFTS):
        with suppress(OSError):
            draft.unlink()


@contextmanager
def _replacing(path: Path) -> Iterator[None]:
    try:
        yield
    except PermissionError:
        raise InputError(f"{path} cannot be replaced", f"{_CLOSE_IT} Nothing was changed.") from None


def _settle(folder: Path) -> None:
    """Undo an exchange that is not complete, and only then delete what is left over."""
    new, old, journal = (folder / _WORK / name for name in ("new", "old", "journal"))
    if journal.exists() and is_folder(new) and any(new.iterdir()):
        try:
            _undo(journal.read_text(encoding="utf-8").splitlines(), folder, new, old)
        except OSError as error:
            raise InputError(
                f"{folder} could not be put back as it was ({error.strerror or 'access is refused'}); "
                f"the files that it lacks are kept in {old}",
                "Close the programs that have its files open, and run the command again to put them back.",
            ) from None
    journal.unlink(missing_ok=True)
    for path in (old, new):
        shutil.rmtree(path, ignore_errors=True)


def _undo(names: list[str], folder: Path, new: Path, old: Path) -> None:
    for name in reversed(names):
        if not (new / name).exists() and (folder / name).exists():
            move(folder / name, new / name)
    for name in reversed(names):
        if os.path.lexists(old / name):
            if (folder / name).exists():
                raise InputError(
                    f"an interrupted run left {old / name}, and there is now another {folder / name}",
                    "Delete the one that you do not need, and run the command again.",
                )
            move(old / name, folder / name)
