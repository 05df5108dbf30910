"""`strengthlang solve`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from strengthlang import console
from strengthlang.console import PATH

if TYPE_CHECKING:
    from strengthlang.api import Solution
    from strengthlang.interpreter import Batch
    from strengthlang.language.model import Definition


@click.command()
@click.argument("file")
@click.option(
    "--set", "settings", metavar='"F=10 kN"', multiple=True, help="Replace a given. May be repeated."
)
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")
@click.option("-o", "--output", metavar="FILE", type=PATH, help="Write the worked solution as .pdf or .html.")
@click.option("--language", metavar="L", help="The worked solution's language, if not the file's.")
@console.COURSE
def solve(
    file: str,
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
    language: str | None,
    course: str | None,
) -> None:
    """Solve a problem by every theory.

    Prints the answers, checks, reactions and critical section. FILE is a problem file, or bank:NAME.
    """
    from strengthlang.api import SOLUTION_SUFFIXES, Solution, load, solved_batch
    from strengthlang.course import misfit

    if output and output.suffix.lower() not in SOLUTION_SUFFIXES:
        raise click.BadParameter("it must end in .pdf or .html", param_hint="-o")
    typed = dict(map(_name_and_value, settings))
    problem = load(file, course)
    batch = solved_batch(problem._model, typed)
    solution = Solution(problem, batch, 0)
    _warn(batch, is_nominal=not typed)
    if course or language:
        for warning in misfit(batch.model, problem._course.notation(language or solution._language)):
            console.warn(f"{warning}\n")
    if output:
        solution.save(output, language)
    if as_json:
        console.print_json(_as_json(batch, solution))
    else:
        console.say(str(solution))
    if output:
        console.warn(f"Wrote {output}")


def _name_and_value(setting: str) -> tuple[str, str]:
    name, equals, value = setting.partition("=")
    if not (name.strip() and equals and value.strip()):
        raise click.BadParameter(
            f'`{setting}` is not a name and a value, as in "F=10 kN"', param_hint="--set"
        )
    return name.strip(), value


def _warn(batch: "Batch", is_nominal: bool) -> None:
    from dataclasses import replace

    from strengthlang.diagnostics import Diagnostic
    from strengthlang.doubts import doubts
    from strengthlang.interpreter.checks import run_expectations

    unmet = [one for one in batch.model.requirements if batch.evaluate(one)[0] == 0]
    notes = [Diagnostic("these givens fail a `require`, so no student gets them", one.span) for one in unmet]
    failures = [one.failure for one in run_expectations(batch) if one.failure] if is_nominal else []
    for diagnostic in (*batch.model.warnings, *notes, *failures):
        console.warn(f"{replace(diagnostic, severity='warning')}\n")
    for doubt, _ in doubts(batch):
        console.warn(f"{doubt}\n")


def _as_json(batch: "Batch", solution: "Solution") -> dict[str, Any]:
    from strengthlang.language.types import Kind

    def entry(one: "Definition") -> dict[str, Any]:
        value = (
            None
            if one.type.kind is Kind.MANUAL
            else batch.model.show(one.name, float(batch.value(one.name)[0]) * solution._sign(one.name))
        )
        formula = {"formula": solution.formulas[one.name]} if one.name in solution.formulas else {}
        return {"value": value, "unit": one.unit.text, **formula}

    return {
        "givens": {name: entry(given) for name, given in batch.model.givens.items()},
        "answers": {name: entry(question) for name, question in batch.model.questions.items()},
        "checks": {name: vars(check) for name, check in solution.checks.items()},
    }
