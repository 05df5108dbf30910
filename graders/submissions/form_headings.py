"""Which question a heading stands for where it is worded for students, as in a form.

It may give the sheet's label (`2 d)`), the prompt, or the symbol after some words, and may name the problem.
All that it gives must agree.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from graders.exam import Exam
from graders.submissions.heading_units import IN, is_unit, unit_in
from graders.submissions.headings import Column, columns_of, is_given, labels_for
from graders.submissions.students import is_variant_heading
from strengthlang.engine import Batch, fitted
from strengthlang.tables.headings import fold, is_score_heading, role_of
from strengthlang.tables.web_pages import page_text
from strengthlang.wording import languages, load_wording

# Canvas's number of the question, the star of a required one, and its points.
NOISE = re.compile(r"^\d{3,}: |\*$|[(\[][\d.,]+ ?(?:p|b|б)[^\W\d]*\.?[)\]]")
SHEET_LABEL = re.compile(
    r"(?:\W*(?=\d)|[^\w…]*)(?:[PQZ]? ?(\d{1,2})[ .\-/:]*)?"
    r"(?:\(?([a-z]{1,2})\)|([a-z])(?=$|[.:]| [\[(]|(?<=\d.) ))",
    re.I,
)
FROM_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
NO_QUESTION = ""
"""What a label or a problem's number stands for if the sheet has none such. Nothing agrees with it."""


@dataclass(frozen=True)
class Meaning:
    """The questions that a heading fits, each with the unit that the heading states for it."""

    units: Mapping[str, str | None]
    surplus: int = 0
    """How many of its words are not accounted for. Of two columns for one question, the plainer counts."""


@dataclass(frozen=True)
class Printed:
    """A question as the sheet has it."""

    label: str
    problem: str
    number: int
    letter: str
    prompts: tuple[re.Pattern[str], ...]
    symbols: frozenset[str]


@lru_cache(maxsize=1024)
def form_columns(
    exam: Exam, problems: tuple[str, ...], headings: tuple[str, ...]
) -> tuple[Column | None, ...]:
    """As `columns_of`, and then by the sheet's words for the questions that have no column yet."""
    columns = list(columns_of(exam, problems, headings))
    named = {column.label for column in columns if column}
    found: dict[int, tuple[str, Meaning]] = {}
    for index, heading in enumerate(headings):
        meaning = meaning_of(exam, heading)
        own = [label for label in meaning.units if label.rpartition(".")[0] in problems]
        if len(own) == 1 and own[0] not in named:
            found[index] = own[0], meaning
    for index, (label, meaning) in found.items():
        if meaning.surplus == min(rival.surplus for other, rival in found.values() if other == label):
            columns[index] = Column(label, meaning.units[label])
    return tuple(columns)


def questions_for(exam: Exam, heading: str) -> list[str]:
    """Every question of the exam that a heading fits, by name or else by the sheet's words."""
    return labels_for(exam, tuple(exam.models), heading) or sorted(meaning_of(exam, heading).units)


@lru_cache(maxsize=4096)
def meaning_of(exam: Exam, heading: str) -> Meaning:
    """No questions for a heading that names one plainly, or that is known as something else."""
    is_known = role_of(heading) or is_variant_heading(heading) or is_score_heading(heading)
    if (
        is_known
        or not fold(heading)
        or is_given(exam, heading)
        or labels_for(exam, tuple(exam.models), heading)
    ):
        return Meaning({})
    text = page_text(heading) if "</" in heading else heading
    text = NOISE.sub("", " ".join(text.translate(FROM_FULL_WIDTH).split())[:1000]).strip()
    questions = _printed(exam)
    by_prompt, rest = _by_prompt(questions, text)
    by_problem, number, rest = _by_problem(exam, questions, rest)
    by_label, rest = _by_label(questions, rest, number)
    by_symbol, rest = _by_symbol(exam, questions, rest)
    if not (signs := list(filter(None, (by_prompt, by_label, by_symbol)))):
        return Meaning({})
    labels = set.intersection(*signs, *filter(None, [by_problem]))
    if len(labels) > 1:
        # Prompts are compared in any letter case, but "Diameter d" is not "Diameter D".
        labels = labels & _by_symbol(exam, questions, text)[0] or labels
    labels.discard(NO_QUESTION)
    units = {label: unit_in(rest, exam.questions[label].unit) for label in labels}
    explained = {*IN, *(word for unit in units.values() for word in (unit or "").split())}
    words = re.findall(r"[^\s….,;:=?()\[\]*–—-]+", rest)
    return Meaning(units, sum(word not in explained and not word.isdecimal() for word in words))


def _spelled(text: str) -> str:
    """Folded, with Greek letters by name and without LaTeX's fonts, so that σ_x is `$\\sigma_x$`."""
    plain = re.sub(r"\\(?:mathrm|text|operatorname)", "", text)
    return fold(re.sub("[α-ωΑ-Ω]", lambda letter: unicodedata.name(letter[0], "").rpartition(" ")[2], plain))


@lru_cache(maxsize=16)
def _printed(exam: Exam) -> tuple[Printed, ...]:
    return tuple(
        question
        for number, slot in enumerate(exam.key.slots, 1)
        for problem in slot
        for question in _printed_in(exam, problem, number)
    )


def _printed_in(exam: Exam, problem: str, number: int) -> Iterator[Printed]:
    from strengthlang.engine import Statement, plain

    model = exam.models[problem]
    for box in Statement(Batch(model), 0, exam.wording).questions().boxes:
        shown = plain(box.prompt)
        texts = {shown, re.sub(r" \(.*\)$", "", shown), *model.questions[box.name].prompt.values()}
        # A value that is filled in differs from sheet to sheet.
        patterns = (".{0,30}?".join(map(_spelled, re.split(r"(?<![_^\w])\{\w+\}", text))) for text in texts)
        prompts = tuple(re.compile(pattern) for pattern in patterns if pattern.strip(".{0,3}?"))
        printed = fitted(model, exam.wording).name(box.name)
        names = (box.name, printed.text, "_".join((printed.base, *box.name.split("_")[1:])))
        symbols = frozenset(map(_joined, names if "_" in box.name else names[:2]))
        yield Printed(f"{problem}.{box.name}", problem, number, box.label.strip(")"), prompts, symbols)


def _joined(name: str) -> str:
    return re.sub(r"[\s_,{}$\\]", "", name)


def _span_of(pattern: re.Pattern[str], text: str) -> tuple[int, int] | None:
    """Where in `text` whole words spell `pattern`."""
    words = list(re.finditer(r"(?:\\(?:mathrm|text|operatorname)\{)?[^\W_]+", text))
    spellings = [_spelled(word[0]) for word in words]
    edges = [0, *accumulate(map(len, spellings))]
    for found in pattern.finditer("".join(spellings)):
        if found[0] and found.start() in edges and found.end() in edges:
            return words[edges.index(found.start())].start(), words[edges.index(found.end()) - 1].end()
    return None


def _without(text: str, span: tuple[int, int], gap: str = "…") -> str:
    """A label may follow the dash that a problem's name leaves, but not the dots: "Diameter (d)" has none."""
    return text[: span[0]] + gap + text[span[1] :]


def _by_prompt(questions: Sequence[Printed], text: str) -> tuple[set[str], str]:
    """The questions with the longest prompt that the heading holds, and the rest of the heading."""
    spans = [
        (span, question.label)
        for question in questions
        for prompt in question.prompts
        if (span := _span_of(prompt, text)) and _is_whole_prompt(text, span)
    ]
    if not spans:
        return set(), text
    longest = max((span for span, _ in spans), key=lambda span: span[1] - span[0])
    return {label for span, label in spans if span == longest}, _without(text, longest)


def _is_whole_prompt(text: str, span: tuple[int, int]) -> bool:
    """A prompt of one word must stand alone: Stress is not the prompt of "Shear stress"."""
    if " " in text[span[0] : span[1]]:
        return True
    after = re.match(r" ([^\W\d]{2,})", text[span[1] :])
    goes_on = after and after[1] not in IN and not is_unit(after[1])
    return not goes_on and not re.search(r"[^\W\d]{2}[ -]$", text[: span[0]])


@lru_cache(maxsize=1)
def problem_words() -> frozenset[str]:
    """The sheet's word for a problem in every language, folded."""
    return frozenset(fold(load_wording(language).say("common.problem")) for language in languages()) | {
        "task"
    }


def _by_problem(exam: Exam, questions: Sequence[Printed], text: str) -> tuple[set[str], str, str]:
    """The questions of the problem that the heading names, its number if it gives one, and the rest."""
    for found in re.finditer(r"(?=(([^\W\d]+) ?(\d+)|(\d+)\.? ?([^\W\d]+)))\b", text):
        if fold(found[2] or found[5]) in problem_words():
            number = found[3] or found[4]
            own = {question.label for question in questions if question.number == int(number[:4])}
            return own or {NO_QUESTION}, number, _without(text, found.span(1), "–")
    spans = [
        (span, problem)
        for problem, model in exam.models.items()
        for name in (problem, *model.title.values())
        if len(name) > 2 and (span := _span_of(re.compile(_spelled(name)), text))
        # Only in front: "the stress in the rod" need not be about the problem `rod`.
        if not re.search(r"[^\W\d]", text[: span[0]])
    ]
    if not spans:
        return set(), "", text
    longest = max(span for span, _ in spans)
    problems = {problem for span, problem in spans if span == longest}
    return {q.label for q in questions if q.problem in problems}, "", _without(text, longest, "–")


def _by_label(questions: Sequence[Printed], text: str, number: str) -> tuple[set[str], str]:
    found = SHEET_LABEL.match(text)
    if found is None or (not (number := found[1] or number or "") and not found[2]):
        return set(), text
    own = [question for question in questions if not number or question.number == int(number[:4])]
    labels = {question.label for question in own if question.letter == (found[2] or found[3]).lower()}
    if found[3]:
        # Without its bracket, the d of `2 d` may also be a diameter, and the M of `2 M` is no label.
        named = {question.label for question in own if found[3] in question.symbols}
        labels = named | labels if found[3].islower() else named or labels
    return (labels or {NO_QUESTION}, _without(text, found.span())) if labels or found[2] else (set(), text)


def _by_symbol(exam: Exam, questions: Sequence[Printed], text: str) -> tuple[set[str], str]:
    """The questions whose symbol ends a phrase of the heading, and the rest of the heading."""
    places = {
        name for model in exam.models.values() for name in (*model.structure.nodes, *model.structure.members)
    }
    for phrase in re.finditer(r"[^,;:=?()\[\]…–—]+", text):
        words = list(re.finditer(r"\S+", re.sub(r" (?:in|u|v) \S+ *$|\. *$", "", phrase[0])))
        for first in range(max(0, len(words) - 3), len(words)):
            start, end = phrase.start() + words[first].start(), phrase.start() + words[-1].end()
            name, before = _joined(text[start:end]), text[:start]
            labels = {question.label for question in questions if name in question.symbols}
            # Not the node of "the force at A", the unit of "125 N" or "in N", or a part of a formula.
            if not labels or (first and name in places) or re.search(r"(\d|\b(in|u|v)|[=/*+·]) *$", before):
                continue
            if before.endswith(("(", "[")) and any(
                unit_in(f"({name})", exam.questions[q].unit) == name for q in labels
            ):
                continue
            return labels, _without(text, (start, end))
    return set(), text
