"""From the rows of a Responses download to one submission a student."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from graders.exam import Exam
from graders.lms.moodle.accounts import accounts_in, students_of
from graders.lms.moodle.codes import Code, seal_of
from graders.lms.moodle.download import Download, code_in, downloads_in, is_empty, without_responses
from graders.lms.moodle.gaps import exported_model, gap_questions
from graders.lms.moodle.parts import Part, gaps_in, is_in_english, split_parts
from graders.lms.totals import slot_points
from graders.marking import mark_submissions
from graders.reading import is_blank
from graders.records import Account, Answer, Attempt, Result, Submission, share_of, who
from graders.submissions.intake import Intake
from graders.submissions.uploads import Upload
from strengthlang.engine import Student, Task
from strengthlang.tables import Row

MOST_CODES = 5


@dataclass(frozen=True)
class Drawn:
    """A problem of ours in a row, with Moodle's text of the question and of the response."""

    code: Code
    task: Task
    question: str
    response: str


@dataclass
class Sitting:
    """One row: our problems that it holds, and the codes that cannot be graded."""

    row: Row
    finished: bool
    problems: list[Drawn] = field(default_factory=list)
    foreign: list[Code] = field(default_factory=list)
    repeated: list[Code] = field(default_factory=list)

    @property
    def slots(self) -> set[int]:
        return {drawn.code.slot for drawn in self.problems}


def read_download(upload: Upload, intake: Intake) -> list[Submission] | None:
    downloads = downloads_in(upload, intake)
    return None if downloads is None else [one for each in downloads for one in _submissions(each, intake)]


def _submissions(download: Download, intake: Intake) -> Iterator[Submission]:
    sittings = _sittings(download, intake)
    _note_questions(download, [sitting for own in sittings.values() for sitting in own], intake)
    everyone = {slot for own in sittings.values() for sitting in own for slot in sitting.slots}
    if not everyone:
        return
    candidates = []
    for account, student in students_of(sittings, intake).items():
        own = [(one, _submission(download, one, account, student, intake.exam)) for one in sittings[account]]
        if usable := _usable(own, intake):
            candidates.append(usable)
    if download.may_lack_responses and _is_only_the_key(
        [s for own in candidates for _, s in own], intake.exam
    ):
        raise without_responses(download.table.source)
    several = [submission for usable in candidates if len(usable) > 1 for _, submission in usable]
    results = {result.source: result for result in mark_submissions(intake.exam, several)}
    for usable in candidates:
        sitting, submission = _best(usable, results, intake) if len(usable) > 1 else usable[0]
        _note_sitting(sitting, submission, everyone, intake)
        yield submission


def _is_only_the_key(submissions: Sequence[Submission], exam: Exam) -> bool:
    """Whether every answer is right as Moodle writes a key, though not everyone has full marks there."""
    attempts = [sheet.attempt for sheet in submissions if sheet.attempt]
    if all(attempt.grade is not None and attempt.grade == attempt.out_of for attempt in attempts):
        return False
    return all(
        (mark.status in ("correct", "pending") or mark.diagnosis in ("unit_missing", "digits"))
        and not re.search(r"\d,\d|^[-\d.]+ \D", mark.typed)
        for result in mark_submissions(exam, submissions)
        for mark in result.marks.values()
    )


def _sittings(download: Download, intake: Intake) -> dict[Account, list[Sitting]]:
    sittings: dict[Account, list[Sitting]] = defaultdict(list)
    for row, account in zip(download.table.rows, accounts_in(download, intake), strict=True):
        sitting = Sitting(row, download.is_finished(row))
        for columns in download.questions:
            if code := code_in(row.cells[columns.start]):
                task = _task(code, intake)
                if task is None:
                    sitting.foreign.append(code)
                elif any(code.slot == earlier.code.slot for earlier in sitting.problems):
                    sitting.repeated.append(code)
                else:
                    question, response = row.cells[columns.start : columns.start + 2]
                    # Spaces after a name are a spreadsheet's, and then those after a response are too.
                    response = response.rstrip() if row.cells[0].endswith(" ") else response
                    sitting.problems.append(Drawn(code, task, question, response))
        sitting.problems.sort(key=lambda drawn: drawn.code.slot)
        # A line of averages or a remark below the table has nothing after its first cell but a grade.
        if not sitting.problems and all(map(is_empty, row.cells[1 : download.details])):
            continue
        if account == Account():
            intake.note(
                "unknown_id", f"{download.table.source}, row {row.number} is not graded: it has no name"
            )
        else:
            sittings[account].append(sitting)
    return sittings


def _task(code: Code, intake: Intake) -> Task | None:
    exam, sheets = intake.exam, intake.directory.with_variant(code.variant)
    tasks = exam.nominal_tasks or (sheets[0].tasks if sheets else ())
    task = tasks[code.slot - 1] if 1 <= code.slot <= len(tasks) else None
    return task if task and code.seal in ("", seal_of(exam, task)) else None


def _submission(
    download: Download, sitting: Sitting, account: Account, student: Student, exam: Exam
) -> Submission:
    tasks = tuple(drawn.task for drawn in sitting.problems)
    variant = "/".join(drawn.code.variant for drawn in sitting.problems)
    if len({drawn.code.variant for drawn in sitting.problems}) == 1:
        variant = variant.partition("/")[0]
    answers: dict[str, Answer] = {}
    for drawn in sitting.problems:
        answers |= _answers(exam, drawn, sitting.row.overflows)
    with_gaps = sum(bool(gap_questions(exported_model(exam, task.problem))) for task in tasks)
    attempt = Attempt(
        account,
        grade=download.grade_in(sitting.row),
        out_of=download.out_of,
        decimals=download.decimals,
        is_whole_quiz=with_gaps == len(download.questions),
        in_english=any(is_in_english(drawn.response) for drawn in sitting.problems),
        is_misdrawn=bool(sitting.foreign or sitting.repeated) and len(tasks) < len(exam.key.slots),
    )
    source = f"{download.table.source}, row {sitting.row.number}"
    return Submission(replace(student, variant=variant, tasks=tasks), answers, source, attempt)


def _answers(exam: Exam, drawn: Drawn, overflows: bool) -> dict[str, Answer]:
    problem, cell = drawn.task.problem, drawn.response
    model = exported_model(exam, problem)
    questions = gap_questions(model)
    if not questions:
        return {f"{problem}.{name}": Answer("" if is_empty(cell) else cell) for name in model.questions}
    answers = {}
    for question, part in zip(questions, _parts(drawn, len(questions)), strict=True):
        label = f"{problem}.{question.name}"
        cause = "moodle_cut" if part.is_cut else "moodle_cell"
        doubt = "split_row" if overflows else None if part.certain else cause
        # A bare number is in the unit that stood after the gap, even if a correction asks for another.
        has_changed = exam.questions.get(label, question).unit != question.unit
        unit = question.unit.text if has_changed and not question.unit_required else ""
        answers[label] = Answer(
            part.typed, unit or None, doubt, variant=drawn.code.variant if question.options else None
        )
    return answers


def _parts(drawn: Drawn, count: int) -> list[Part]:
    """The response's parts. Too few are no cut if the question has as few gaps: then it was edited."""
    parts, shown = split_parts(drawn.response, count), gaps_in(drawn.question)
    is_edited = 0 < shown < count and all(part.certain for part in split_parts(drawn.response, shown))
    if is_edited and any(part.is_cut for part in parts):
        return [Part(drawn.response, certain=False)] * count
    return parts


Candidate = tuple[Sitting, Submission]


def _usable(own: Sequence[Candidate], intake: Intake) -> list[Candidate]:
    """The finished attempts; failing those, the unfinished ones that hold answers."""
    ours = [pair for pair in own if pair[0].problems]
    answered = [pair for pair in ours if not all(is_blank(a.typed) for a in pair[1].answers.values())]
    usable = [pair for pair in ours if pair[0].finished] or answered
    for sitting, submission in own:
        if any(sitting is other for other, _ in usable):
            continue
        if not sitting.problems:
            cause = "has no attempt at this exam's questions"
        elif usable:
            cause = "also has an unfinished attempt, which is left out"
        else:
            cause = "has an unfinished attempt with no answers in the download, and is not graded"
            cause += "; Moodle lists answers once an attempt is submitted"
        intake.note("check", f"{submission.source}: {who(submission.student)} {cause}")
    return usable


def _best(usable: Sequence[Candidate], results: Mapping[str, Result], intake: Intake) -> Candidate:
    """The attempt with the largest share of its points, as in Moodle unless it is told otherwise."""
    worth = dict(enumerate(slot_points(intake.exam), 1))
    had = {slot for sitting, _ in usable for slot in sitting.slots}

    def merit(candidate: Candidate) -> tuple[float, int]:
        result, slots = results[candidate[1].source], candidate[0].slots
        most = result.max_points + sum(worth[slot] for slot in had - slots)
        return share_of(result.points, most), len(slots)

    def summary(candidate: Candidate) -> str:
        result = results[candidate[1].source]
        unclear = sum(mark.status == "unclear" for mark in result.marks.values())
        remark = f", with {unclear} unclear" if unclear else ""
        remark += ", not graded whole" if had - candidate[0].slots else ""
        return f"row {candidate[0].row.number}: {result.points:g} of {result.max_points:g}{remark}"

    sitting, submission = max(reversed(usable), key=merit)
    attempts = f"{len(usable)} attempts ({'; '.join(map(summary, usable))})"
    message = f"{who(submission.student)} has {attempts}; the best counts, which is {submission.source}"
    if submission.attempt and submission.attempt.account == Account(name=submission.attempt.account.name):
        message += ". The download has only names, so make sure that these are not namesakes"
    intake.note("duplicate", message)
    return sitting, submission


def _note_sitting(sitting: Sitting, submission: Submission, everyone: set[int], intake: Intake) -> None:
    place = f"{submission.source}: {who(submission.student)}"
    if not sitting.finished:
        intake.note("check", f"{place} did not finish the attempt, and is graded on the answers so far")
    for code in sitting.repeated:
        intake.note("check", f"{place} had a problem twice, and the second, {code.short}, is not graded")
    if lacking := sorted(everyone - sitting.slots):
        slots = ", ".join(f"P{slot}" for slot in lacking)
        instead = f" but {', '.join(map(str, sitting.foreign))} of another exam" if sitting.foreign else ""
        intake.note("check", f"{place} had no {slots}{instead}, so the points are not a whole grade")
    if any(answer.doubt == "moodle_cut" for answer in submission.answers.values()):
        remedy = "Download the responses as HTML, which keeps them, and grade that file in its place"
        intake.note("check", f"{place} seems to have typed `<`, and Moodle cut the answers there. {remedy}")


def _note_questions(download: Download, sittings: Sequence[Sitting], intake: Intake) -> None:
    table, slots = download.table, {slot for sitting in sittings for slot in sitting.slots}
    if foreign := list(dict.fromkeys(str(code) for sitting in sittings for code in sitting.foreign)):
        codes = ", ".join(foreign[:MOST_CODES]) + (" and others" if foreign[MOST_CODES:] else "")
        hint = "Use the key.toml that the quiz was exported from"
        intake.note(
            "unreadable", f"{table.source}: {codes} came from another key, so cannot be graded. {hint}"
        )
    lacking = [f"P{slot}" for slot in range(1, len(intake.exam.key.slots) + 1) if slot not in slots]
    if slots and lacking:
        intake.note("check", f"{table.source}: nobody had {', '.join(lacking)}, so the totals are without it")
    others = [
        table.header[columns.start]
        for columns in download.questions
        if not any(code_in(row.cells[columns.start]) for row in table.rows)
    ]
    if others:
        intake.note(
            "ignored", f"{table.source}: these are not the exam's, and are ignored: {', '.join(others)}"
        )
