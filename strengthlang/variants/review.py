"""All that `check` finds in one problem: errors, `expect` lines, the audit and missing steps."""

from collections.abc import Callable
from dataclasses import dataclass, field

from strengthlang.diagnostics import Diagnostic, InputError
from strengthlang.interpreter import Batch
from strengthlang.interpreter.checks import ExpectResult, errors_of, everything_asked, run_expectations
from strengthlang.language.model import Model
from strengthlang.variants.audit import SAMPLE, Audit, audit
from strengthlang.variants.formulas import formula_findings
from strengthlang.variants.shapes import unused_lines
from strengthlang.variants.stated_results import stated_results


@dataclass
class Review:
    model: Model | None = None
    diagnostics: list[Diagnostic] = field(default_factory=list)
    expects: list[ExpectResult] = field(default_factory=list)
    audit: Audit | None = None

    def passes(self, strict: bool) -> bool:
        failing = ("error", "warning") if strict else ("error",)
        return not any(diagnostic.severity in failing for diagnostic in self.diagnostics)


def review(load: Callable[[], Model], sample: int = SAMPLE) -> Review:
    """Never raises for a bad problem. Once the nominal variant is solved, `sample` variants are audited."""
    found = Review()
    try:
        found.model = model = load()
        nominal = Batch(model)
        mistakes = [
            mistake.expression for question in model.questions.values() for mistake in question.mistakes
        ]
        errors = errors_of(nominal, [*everything_asked(model), *model.requirements, *mistakes])
        found.diagnostics += [*model.warnings, *errors]
        if not errors:
            found.expects = run_expectations(nominal)
            found.diagnostics += (expect.failure for expect in found.expects if expect.failure)
            found.diagnostics += formula_findings(nominal)
        if sample and not errors:
            found.audit = audit(model, sample)
            found.diagnostics += (finding.diagnostic for finding in found.audit.findings)
            found.diagnostics += stated_results(nominal)
            found.diagnostics += _of_other_shapes(nominal, found.audit, found.diagnostics)
    except InputError as error:
        found.diagnostics += error.diagnostics
    return found


def _of_other_shapes(nominal: Batch, found: Audit, told: list[Diagnostic]) -> list[Diagnostic]:
    remarks = list(unused_lines(nominal.model, found.shapes)) if found.shapes else []
    for batch in (shape.first for shape in found.shapes if shape.first.model is not nominal.model):
        remarks += (*batch.model.warnings, *stated_results(batch))
    return [remark for remark in dict.fromkeys(remarks) if remark not in told]
