"""What a student's sheet offers for a `choice` question, and what is said of the options that they name."""

from graders.marking.boxes import Verdict
from graders.marking.feedback import with_values
from strengthlang import engine
from strengthlang.engine import Batch, Question, order_of
from strengthlang.wording import Wording


def offered(
    batch: Batch, row: int, question: Question, variant: str, wording: Wording
) -> dict[int, set[str]]:
    """In the sheet's order, each option's place in the file and its words in any language."""
    statement, found = engine.Statement(batch, row, wording), {}
    for place in order_of(question, variant):
        texts = question.options[place].text
        filled = (with_values({language: text}, batch, row, wording) for language, text in texts.items())
        found[place] = {statement.option_text(question, place), *filled}
    return found


def explained(
    verdict: Verdict, batch: Batch, row: int, question: Question, named: float, wording: Wording
) -> Verdict:
    """With the words and the feedback of what was named, since a letter means nothing without the sheet."""
    status, share, _, words = verdict
    statement, places = engine.Statement(batch, row, wording), question.places_in(named)
    texts = " | ".join(statement.option_text(question, place) for place in places)
    own = [with_values(question.options[place].feedback, batch, row, wording) for place in places]
    sentences = words, wording.say("feedback.chosen", options=texts), *own
    return (
        status,
        share,
        "mistake" if status == "wrong" and any(own) else None,
        " ".join(filter(None, sentences)),
    )
