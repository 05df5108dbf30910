"""`strengthlang check`."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from strengthlang import console
from strengthlang.diagnostics import InputError

if TYPE_CHECKING:
    from strengthlang.language.model import Model
    from strengthlang.variants.audit import Audit
    from strengthlang.variants.review import Review


@click.command()
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
def check(paths: tuple[str, ...], as_json: bool, strict: bool) -> None:
    """Find errors, test the `expect` lines, and audit every variant.

    A PATH is a problem file, a folder of them, or bank:NAME.
    """
    from strengthlang.interpreter import Batch
    from strengthlang.loading import load_model
    from strengthlang.render.sheet import Statement
    from strengthlang.variants.review import review
    from strengthlang.wording import load_wording

    reviews = {}
    for file in dict.fromkeys(file for path in paths for file in _files(path)):
        reviews[file] = found = review(partial(load_model, file))
        if found.model and found.audit:
            nominal = Statement(Batch(found.model), 0, load_wording(found.model.language))
            found.diagnostics += nominal.unclear_prompts()
        for diagnostic in found.diagnostics:
            console.warn(f"{diagnostic}\n")
        if not as_json:
            console.say("\n".join(_summary(file, found, strict)))
    passed = sum(found.passes(strict) for found in reviews.values())
    if as_json:
        files = [_as_json(file, found, strict) for file, found in reviews.items()]
        console.print_json({"passed": passed == len(reviews), "files": files})
    elif len(reviews) > 1:
        console.say(f"\n{passed} of {len(reviews)} files pass")
    raise SystemExit(0 if passed == len(reviews) else 1)


def _files(path: str) -> list[str]:
    from strengthlang.loading import BANK_PREFIX, bank_files

    if path == BANK_PREFIX:
        return [BANK_PREFIX + name for name in bank_files()]
    if path.startswith(BANK_PREFIX) or not Path(path).is_dir():
        return [path]
    if files := sorted(str(file) for file in Path(path).rglob("*") if file.suffix.lower() == ".sl"):
        return files
    raise InputError(f"there is no .sl file in the folder {path}")


def _summary(file: str, found: "Review", strict: bool) -> Iterator[str]:
    counts = {kind: sum(one.severity == kind for one in found.diagnostics) for kind in ("error", "warning")}
    notes = [f"{count} {kind}{'s' * (count != 1)}" for kind, count in counts.items() if count]
    if found.expects:
        notes.append(
            f"{sum(one.failure is None for one in found.expects)} of {len(found.expects)} expect lines hold"
        )
    yield ", ".join([f"{file}: {'ok' if found.passes(strict) else 'FAILED'}", *notes])
    if found.model and found.audit and found.audit.combinations > 1:
        from strengthlang.render.terminal import audit_lines

        yield from audit_lines(found.model, found.audit)


def _as_json(file: str, found: "Review", strict: bool) -> dict[str, Any]:
    return {
        "file": file,
        "passed": found.passes(strict),
        "diagnostics": [one.to_json() for one in found.diagnostics],
        "expects": [
            {"line": one.expectation.span.line, "passed": one.failure is None} for one in found.expects
        ],
        "audit": _audit_json(found.model, found.audit) if found.model and found.audit else None,
    }


def _audit_json(model: "Model", audit: "Audit") -> dict[str, Any]:
    return {
        "combinations": audit.combinations,
        "examined": audit.examined,
        "valid": audit.valid,
        "ranges": {
            name: {
                "min": model.show(name, low),
                "max": model.show(name, high),
                "unit": model.definitions[name].unit.text,
            }
            for name, (low, high) in audit.ranges.items()
        },
        "frequencies": {
            name: {model.show(name, code): count for code, count in counts.items()}
            for name, counts in audit.frequencies.items()
        },
        "findings": [
            {name: getattr(finding, name) for name in ("kind", "severity", "count", "message", "example")}
            for finding in audit.findings
        ],
    }
