"""A stand-in for Moodle that shares no code with the exporter: it imports, marks and makes downloads.

It reads gaps sign by sign, by the rules of Moodle's import: `~` starts an alternative, `#` its feedback, and
`}` ends the gap, unless a backslash (or, in an answer, an ampersand) comes first. Entities are decoded once.
"""

import base64
import csv
import html
import io
import re
from dataclasses import dataclass
from html.parser import HTMLParser
from xml.etree import ElementTree

import graders
from graders.exam import exam_of_key
from graders.lms.moodle.quiz import write_quiz
from tests.graders.helpers import ROD, ROD_CLASS, key_of

GAP_START = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE|SHORTANSWER):")
NUMBER = r"-?\d+(?:\.\d+)?(?:e-?\d+)?"
DETAILS = (
    "Last name",
    "First name",
    "ID number",
    "Email address",
    "Status",
    "Started",
    "Completed",
    "Duration",
)
ENGLISH = (*DETAILS, "Grade/10.00"), ("Question {}", "Response {}", "Right answer {}")


@dataclass
class Option:
    share: float
    answer: str
    tolerance: float
    feedback: str


@dataclass
class Blank:
    weight: int
    kind: str
    options: list[Option]

    @property
    def right(self):
        return next(option.answer for option in self.options if option.share == 1)

    def match(self, typed):
        for option in self.options:
            if option.answer in ("*", typed):
                return option
            is_number = self.kind == "NUMERICAL" and re.fullmatch(NUMBER, typed)
            if is_number and abs(float(typed) - float(option.answer)) <= option.tolerance * (1 + 1e-12):
                return option
        return Option(0, "", 0, "")


@dataclass
class Imported:
    category: str
    element: ElementTree.Element
    html: str
    """With `{#1}` for the first gap, and so on."""
    blanks: list[Blank]

    @property
    def summary(self):
        text = text_of(self.html)
        for number, blank in enumerate(self.blanks, 1):
            choices = "{" + "; ".join(option.answer for option in blank.options) + "}"
            text = text.replace(f"{{#{number}}}", choices if blank.kind == "MULTICHOICE" else "_____")
        return text

    @property
    def right(self):
        return [blank.right for blank in self.blanks]

    def files(self, part):
        return {
            file.get("name"): base64.b64decode(file.text) for file in self.element.findall(f"{part}/file")
        }


def text_of(markup):
    """What a browser would show."""
    pieces = []
    parser = HTMLParser()
    parser.handle_data = pieces.append
    parser.feed(markup)
    parser.close()
    return " ".join("".join(pieces).split())


def import_quiz(path):
    questions, category = [], None
    for element in ElementTree.parse(path).getroot():
        if element.get("type") == "category":
            category = element.findtext("category/text")
            continue
        text, blanks = element.findtext("questiontext/text"), []
        while start := GAP_START.search(text):
            fields, end = _scan(text, start.end())
            blanks.append(Blank(int(start[1]), start[2], [_option(start[2], *pair) for pair in fields]))
            text = f"{text[: start.start()]}{{#{len(blanks)}}}{text[end:]}"
        assert text.count("{") == text.count("}") == len(blanks)
        questions.append(Imported(category, element, text, blanks))
    return questions


def _scan(text, position):
    fields = [[""]]
    while True:
        sign, current = text[position], fields[-1]
        position += 1
        in_answer = len(current) == 1
        if current[-1].endswith(("\\", "&", "&amp;") if in_answer else "\\"):
            current[-1] += sign
        elif sign == "}":
            return fields, position
        elif sign == "~":
            fields.append([""])
        elif sign == "#" and in_answer:
            current.append("")
        else:
            current[-1] += sign


def _option(kind, answer, feedback=""):
    share, percent, answer = re.fullmatch(r"(=|%(\d+)%)?(.+)", answer, re.DOTALL).groups()
    answer, tolerance = _decoded(answer), 0
    if kind == "NUMERICAL" and answer != "*":
        answer, tolerance = re.fullmatch(f"({NUMBER}):({NUMBER})", answer).groups()
    answer = text_of(answer) if kind == "MULTICHOICE" else answer
    return Option(
        1 if share == "=" else int(percent or 0) / 100, answer, float(tolerance), _decoded(feedback)
    )


def _decoded(text):
    return html.unescape(text).replace("\\}", "}").replace("\\#", "#")


def exported(exam, folder, solutions=False):
    write_quiz(exam, folder / "quiz.xml", solutions)
    return import_quiz(folder / "quiz.xml")


def exam_on(source, givens=None, language="en"):
    """One problem, `p`, on sheets without names."""
    students = {(f"{number:03d}", ""): row for number, row in enumerate(givens or [{}], 1)}
    return exam_of_key(key_of({"p": source}, students, language))


def rods(language="en"):
    """The same problem twice, for three students of a roster."""
    return exam_of_key(key_of({"rod": ROD, "tie": ROD}, ROD_CLASS, language))


def attempt(person, *answered, label="part {}: ", finished=True):
    """A row for (surname, given name, id, e-mail). Each of `answered` is a question and what is typed."""
    pairs = [pair for question, typed in answered for pair in zip(question.blanks, typed, strict=True)]
    earned = sum(blank.weight * blank.match(typed).share for blank, typed in pairs if typed)
    grade = f"{10 * earned / sum(blank.weight for blank, _ in pairs):.2f}"
    state = ["Finished", "1 May", "1 May", "9 mins", grade] if finished else ["In progress", "1 May", *"---"]

    def cell(parts):
        return "; ".join(label.format(number) + part for number, part in enumerate(parts, 1)).strip()

    cells = [(question.summary, cell(typed), cell(question.right)) for question, typed in answered]
    return [*person, *state, *(cell for three in cells for cell in three)]


def download(rows, headings=ENGLISH):
    details, each = headings
    count = (len(rows[0]) - len(details)) // len(each)
    return [[*details, *(name.format(number + 1) for number in range(count) for name in each)], *rows]


def saved(folder, table, name="responses.csv", encoding="utf-8-sig", separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(table)
    (folder / name).write_bytes(text.getvalue().encode(encoding, "replace"))
    return folder / name


def rows_of(path):
    return list(csv.reader(io.StringIO(path.read_text("utf-8-sig"))))


def graded(exam, folder, *rows, headings=ENGLISH):
    return graders.grade(exam, saved(folder, download(rows, headings)))


def statuses(result):
    return [mark.status for mark in result.marks.values()]


def notes(results):
    return "\n".join(note.message for note in results.notes)
