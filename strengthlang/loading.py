"""Finds and reads problem files, the built-in bank's among them."""

import re
from pathlib import Path

from strengthlang.diagnostics import InputError, Source, did_you_mean
from strengthlang.files import decode_text, read_bytes
from strengthlang.interpreter.batch import conditions_in
from strengthlang.language import limits
from strengthlang.language.compiler import compile_model
from strengthlang.language.model import Model
from strengthlang.resources import data_folder
from strengthlang.results import BUILTINS

BANK_PREFIX = "bank:"
_LANGUAGE_LINE = re.compile(rb"^[ \t]*language[ \t]+([a-z]+)", re.MULTILINE)


def compile_problem(text: str, name: str = "<problem>") -> Model:
    """`name` is what errors call the file."""
    return compile_model(
        Source(name, text), BUILTINS, lambda decider: tuple(conditions_in(decider, {}, 1)[0].tolist())
    )


def bank_files() -> dict[str, Path]:
    """The bank's problems by name. The folder that one is in is its main topic."""
    return {path.stem: path for path in sorted(data_folder("problem_bank").rglob("*.sl"))}


def problem_path(reference: str | Path, folder: Path | None = None) -> Path:
    """The file that `bank:NAME` names, or a path, which counts from `folder`."""
    if not str(reference).startswith(BANK_PREFIX):
        return Path(reference) if folder is None else folder / reference
    name = Path(str(reference).removeprefix(BANK_PREFIX)).stem
    if path := bank_files().get(name):
        return path
    hint = did_you_mean(name, bank_files()) or "`strengthlang bank` lists them"
    raise InputError(f"the bank has no problem `{name}`", hint)


def read_problem_text(path: Path) -> str:
    data = read_bytes(path, limit=4 * limits.FILE_CHARACTERS)
    language = _LANGUAGE_LINE.search(data)
    try:
        return decode_text(data, language[1].decode() if language else None)
    except InputError as error:
        raise InputError(f"{path} is not a text file", error.hint) from None


def load_model(reference: str | Path, folder: Path | None = None) -> Model:
    """Read and check a problem. The picture that it names must be beside it."""
    path = problem_path(reference, folder)
    name = str(reference) if str(reference).startswith(BANK_PREFIX) else str(path)
    model = compile_problem(read_problem_text(path), name)
    picture_path(model, path)
    return model


def picture_path(model: Model, problem: Path) -> Path | None:
    if model.picture is None:
        return None
    path = problem.parent / model.picture
    if not path.is_file() or path.resolve().parent != problem.parent.resolve():
        raise InputError(f"{problem}: the picture `{model.picture}` is not in the problem's folder")
    return path
