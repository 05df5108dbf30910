"""One student's file: lines such as `M = 9,6 kNm`, or TOML."""

import datetime
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePosixPath

from graders.exam import Exam
from graders.records import Submission, who
from graders.submissions.form_headings import form_columns, meaning_of, problem_words, questions_for
from graders.submissions.headings import answers_in, is_given, labels_for
from graders.submissions.intake import Claim, Intake
from graders.submissions.senders import Sender, sender_of
from graders.submissions.students import is_variant_heading
from graders.submissions.uploads import Upload
from strengthlang.diagnostics import InputError
from strengthlang.engine import Student
from strengthlang.files import decode_text
from strengthlang.tables import DateCell
from strengthlang.tables.headings import fold, role_of
from strengthlang.tables.web_pages import markup_in, page_text

MAX_ANSWER_FILE_BYTES = 1_000_000
LONGEST_LINE = 2000
NOT_PLAIN_TEXT = (b"{\\rtf", b"%PDF", b"PK\x03\x04")
SECTION = re.compile(r"\[+ ?([^\]=]+?) ?\]+|([^\W\d][\w-]*(?: \d+)?):")
ENTRY = re.compile(
    r"(?:[-*•] +|(?:\d{1,2}[a-z]?|[a-z])[.)] +|[a-z]\))?([^=:≈≥≤<>\t]+?) *(?:[<>]?=|[:≈≥≤\t])\s*(.*)"
)
SPACED_ENTRY = re.compile(r"([\w.]+)[ ;]+([-−+]?\d.*)")
NEXT_ENTRY = re.compile(r"(?<=\S)(?:; *|, +)(?=[^\W\d][\w.]* ?=)")
QUOTED = re.compile(r"""["“„”'‘](.*?)["“”'’],?(?:\s+#.*)?""")
USUAL_FILE_NAMES = ("answers", "answer", "solution", "odgovori", "valaszok", "odpovedi")
# A line with only the sheet's label before the answer: 2 d) 45 mm
LABELLED = re.compile(r"((?:\d{1,2}[. ]*)?[a-z]\)) *(\S.*)")

# The section that it stands under, its name, and what was typed.
Entry = tuple[str, str, str]


def read_answer_file(upload: Upload, intake: Intake) -> list[Submission]:
    text = _text(upload, intake)
    exam, everything = intake.exam, tuple(intake.exam.models)
    entries, strays = (
        (_toml_entries(text), list[str]()) if _is_toml(upload, text) else _line_entries(text, exam)
    )
    if not any(questions_for(exam, name) for _, name, _ in entries):
        example = next(iter(exam.questions)).rpartition(".")[2]
        raise InputError(f"{upload.source} has no answers", hint=f"Each is a line such as `{example} = 1.5`.")
    sender = sender_of(upload.parts, intake.directory)
    student = _student(upload, sender, entries, intake)
    if student is None:
        return []
    problems = {fold(problem): problem for problem in everything}
    for number, task in enumerate(student.tasks, 1):
        for word in problem_words():
            problems |= dict.fromkeys((f"{word}{number}", f"{number}{word}"), task.problem)
    names = tuple(_in_problem(exam, problems.get(fold(section)), name) for section, name, _ in entries)
    # A student's own words around a symbol may give a sense, so they are never passed over.
    plain = tuple("" if meaning_of(exam, name).surplus else name for name in names)
    columns = form_columns(exam, tuple(task.problem for task in student.tasks), plain)
    for name, column, (_, own_name, typed) in zip(names, columns, entries, strict=True):
        if column is None and not _role(own_name) and not is_given(exam, name):
            labels = questions_for(exam, name)
            strays.append(f"{name} = {typed}" + (f" (is it {' or '.join(labels)}?)" if labels else ""))
    if strays:
        listed = "; ".join(stray[:100] for stray in strays[:10])
        intake.note("check", f"{upload.source}: these lines of {who(student)} are ignored: {listed}")
    answers = answers_in(columns, [typed for _, _, typed in entries])
    return [Submission(student, answers, upload.source, sender=str(sender or ""))]


def _in_problem(exam: Exam, problem: str | None, name: str) -> str:
    """A line's name, together with the problem that it stands under."""
    if problem and meaning_of(exam, name).units:
        number = next(number for number, slot in enumerate(exam.key.slots, 1) if problem in slot)
        return f"Problem {number}: {name}"
    return f"{problem}.{name}" if problem and "." not in name else name


def _is_problem_heading(line: str) -> bool:
    """Whether it is as on the sheet: Problem 2, or 2. feladat."""
    found = re.fullmatch(r"(\D+)\d+|\d+(\D+)", fold(line))
    return found is not None and (found[1] or found[2]) in problem_words()


def _text(upload: Upload, intake: Intake) -> str:
    not_text = InputError(f"{upload.source} is neither a table nor a plain text file")
    if upload.data.startswith(NOT_PLAIN_TEXT):
        raise not_text
    if len(upload.data) > MAX_ANSWER_FILE_BYTES:
        raise InputError(f"{upload.source} is larger than the limit of 1 MB for one student's file")
    try:
        markup = markup_in(upload.data, intake.exam.wording.language)
        text = markup or decode_text(upload.data, intake.exam.wording.language)
    except InputError:
        raise not_text from None
    if upload.parts[-1].endswith("_text.html"):
        # Canvas puts the assignment's and the student's names above what was typed.
        text = re.sub(r"(?s)<h1>.*?</h1>", "", text, count=1)
    return page_text(text) if markup or upload.suffix in (".html", ".htm") else text


def _is_toml(upload: Upload, text: str) -> bool:
    """A .toml file with `M = 9,6 kNm` in it is not valid, and is read line by line instead."""
    try:
        return upload.suffix == ".toml" and bool(tomllib.loads(text))
    except (ValueError, RecursionError):
        return False


def _toml_entries(text: str) -> list[Entry]:
    return list(_flatten(tomllib.loads(text, parse_float=lambda typed: typed.replace("_", "")), ""))


def _flatten(table: Mapping[str, object], section: str) -> Iterator[Entry]:
    for name, value in table.items():
        if isinstance(value, dict) and "value" in value and value.keys() <= {"value", "unit"}:
            yield section, name, f"{value['value']} {value.get('unit', '')}".strip()
        elif isinstance(value, dict):
            yield from _flatten(value, name)
        elif isinstance(value, datetime.date | datetime.time):
            yield section, name, DateCell(value)
        elif isinstance(value, list):
            yield section, name, "; ".join(map(str, value))
        else:
            yield section, name, str(value).lower() if isinstance(value, bool) else str(value)


def _line_entries(text: str, exam: Exam) -> tuple[list[Entry], list[str]]:
    """The entries, and the other lines that have a figure in them."""
    entries, strays, section = [], [], ""
    for whole in text.split("\n"):
        line = whole[:LONGEST_LINE].replace("\xa0", " ").replace("\u200b", "").strip()
        if line.startswith(("#", "//")):
            continue
        if heading := SECTION.fullmatch(line):
            section = (heading[1] or heading[2]).rpartition(".")[2]
            continue
        for piece in [line] if " #" in line else NEXT_ENTRY.split(line):
            entry = ENTRY.fullmatch(piece)
            if entry and entry[2]:
                quoted = QUOTED.fullmatch(entry[2])
                typed = quoted[1] if quoted else re.sub(r"\s+#.*", "", entry[2])
                entries.append((section, entry[1].strip("\"'“”„ "), typed))
            elif entry:
                entries.append((section, entry[1], ""))
            elif _is_problem_heading(piece):
                section = piece
            elif (spaced := SPACED_ENTRY.fullmatch(piece)) and labels_for(
                exam, tuple(exam.models), spaced[1]
            ):
                entries.append((section, spaced[1], spaced[2]))
            elif (labelled := LABELLED.fullmatch(piece)) and questions_for(exam, labelled[1]):
                entries.append((section, labelled[1], labelled[2]))
            elif re.search(r"\d", piece):
                strays.append(piece)
    return entries, strays


def _student(
    upload: Upload, sender: Sender | None, entries: Sequence[Entry], intake: Intake
) -> Student | None:
    """By who sent it, or by an `id` line, or else by the name of the file or of a folder that it lies in."""
    stated = {_role(name): typed.strip() for _, name, typed in reversed(entries) if typed.strip()}
    name, email, variant = (stated.get(role, "") for role in ("name", "email", "variant"))
    typed_id = stated.get("id") or stated.get("login") or ""
    if sender and intake.directory.with_account(sender.name):
        return intake.student(Claim(typed_id, name, email, variant, (sender.name,)), upload.source)
    places = [
        PurePosixPath(upload.parts[-1]).stem,
        *(part.removesuffix(".zip") for part in upload.parts[-2::-1]),
    ]
    if sender:
        # The system's own numbers may equal somebody's id.
        places = [re.sub(rf"_{sender.number}_(\d+_)?", "_", place, count=1) for place in places]
    by_place = next(filter(None, (_named_by(place, intake) for place in places)), [])
    id = typed_id or (by_place[0].id if len(by_place) == 1 else "")
    if not id and not (intake.directory.with_id(email) or intake.directory.with_name(name)):
        id = sender.name if sender else _likeliest_id(places)
    student = intake.student(Claim(id, name, email, variant), upload.source)
    if student and len(by_place) == 1 and by_place[0].variant != student.variant:
        clash = f"is named after {who(by_place[0])}, but is graded for {who(student)}, as it says inside"
        intake.note("check", f"{upload.source} {clash}")
    return student


def _role(name: str) -> str | None:
    return "variant" if is_variant_heading(name) else role_of(name)


def _likeliest_id(places: Sequence[str]) -> str:
    """The file's name, unless it is one that every student's folder has."""
    return places[1] if len(places) > 1 and fold(places[0]) in USUAL_FILE_NAMES else places[0]


def _named_by(place: str, intake: Intake) -> list[Student]:
    directory = intake.directory
    place = re.sub(r" ?\(\d+\)$", "", place)
    if found := directory.with_file_name(place) or directory.with_name(place):
        return found
    # Google Forms and Brightspace put the sender's name between dashes.
    if found := [student for part in place.split(" - ") for student in directory.with_name(part)]:
        return found
    # Only a whole id of some length counts among other words: the 1 of homework_1 is nobody's.
    words = {word.casefold() for word in re.split(r"[\s_.-]+", place) if len(word) > 2}
    return [one for word in sorted(words) for one in directory.with_id(word) if one.id.casefold() == word]
