"""What stands above a sheet's problems: whose course it is, and how answers are marked."""

import math
from collections.abc import Sequence

from strengthlang.language.model import APPROXIMATIONS
from strengthlang.notation import notation_of
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet.outline import has_own_tolerance, tolerance_text
from strengthlang.render.sheet.statement import Statement
from strengthlang.units import NO_UNIT
from strengthlang.variants.fairness import FIGURES
from strengthlang.wording import Wording


def masthead(wording: Wording) -> list[b.Block]:
    heading = notation_of(wording).heading
    return [b.Paragraph(heading, note=True)] if heading else []


def precision_note(statements: Sequence[Statement], wording: Wording) -> b.Paragraph:
    """States the rules, and asks for so many figures that rounding uses half a tolerance at most."""
    say, models = notation_of(wording).say, [statement.model for statement in statements]
    asked = [(model, question) for model in models for question in model.questions.values()]
    shares = (question.tolerance.relative for _, question in asked)
    needed = (math.ceil(math.log10(10 / share) - 1e-9) for share in shares if share)
    sentences = [say("sheet.precision", digits=max([FIGURES, *needed]))]
    for model in models[:1]:
        key = "usual_tolerance" if any(has_own_tolerance(*pair) for pair in asked) else "tolerance"
        sentences.append(
            say(f"sheet.marking.{key}", tolerance=tolerance_text(model.tolerance, NO_UNIT, wording))
        )
        if forbidden := [
            say(f"sheet.marking.{name}")
            for name in APPROXIMATIONS
            if name not in model.approximations and (name != "reduced_moment" or model.has_curved_bars)
        ]:
            sentences.append(say("sheet.marking.forbidden", approximations="; ".join(forbidden)))
    return b.Paragraph(b.rich(" ".join(sentences)), note=True)
