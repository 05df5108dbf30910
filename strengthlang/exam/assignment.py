"""Setting an exam: from its plan and its students to a key."""

import secrets
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from strengthlang.course import NO_COURSE, Course
from strengthlang.course.settings import merged
from strengthlang.diagnostics import Diagnostic
from strengthlang.exam.allotment import deal, identity
from strengthlang.exam.enrolment import Enrolment
from strengthlang.exam.key import Key, Student
from strengthlang.exam.plan import Plan
from strengthlang.exam.problems import Problem, Supply, draw_supply
from strengthlang.progress import progress
from strengthlang.wording import load_wording


@dataclass(frozen=True)
class Setting:
    """`notes` say how the variants went out."""

    key: Key
    notes: tuple[str, ...]
    warnings: tuple[Diagnostic, ...]


def course_for(plan: Plan, earlier: Key | None) -> Course:
    return merged(plan.course or (earlier.course if earlier else NO_COURSE), plan.marking)


def language_of(plan: Plan, slots: list[list[Problem]], earlier: Key | None) -> str:
    return plan.language or (
        earlier.language if earlier else course_for(plan, None).language_for(slots[0][0].model)
    )


def set_exam(plan: Plan, slots: list[list[Problem]], enrolment: Enrolment, earlier: Key | None) -> Setting:
    seed = plan.seed or (earlier.seed if earlier else secrets.token_hex(8))
    language = language_of(plan, slots, earlier)
    students, supplies = _hand_out(slots, enrolment, seed)
    credits = (plan.carried_credit, earlier.carried_credit if earlier else 1.0)
    key = Key(
        title=plan.title or (earlier.title if earlier else load_wording(language).say("sheet.exam")),
        seed=seed,
        language=language,
        problems={problem.name: problem.entry for slot in slots for problem in slot},
        slots=tuple(tuple(problem.name for problem in slot) for slot in slots),
        students=students,
        carried_credit=next(credit for credit in credits if credit is not None),
        instructions=plan.instructions or (earlier.instructions if earlier else ""),
        course=course_for(plan, earlier),
    )
    warnings = [*_sharing(key), *_unequal_pools(slots)]
    return Setting(
        key, tuple(_notes(key, supplies)), tuple(Diagnostic(w, severity="warning") for w in warnings)
    )


def _hand_out(
    slots: list[list[Problem]], enrolment: Enrolment, seed: str
) -> tuple[tuple[Student, ...], dict[str, Supply]]:
    newcomers: Sequence[Student] = enrolment.newcomers
    if not newcomers:
        return enrolment.earlier, {}
    wanted = len(enrolment.earlier) + len(newcomers)
    supplies: dict[str, Supply] = {}
    with progress("Drawing variants", wanted * sum(map(len, slots))) as advance:
        for number, slot in enumerate(slots):
            supplies |= {problem.name: draw_supply(problem, seed, wanted, advance) for problem in slot}
            supply = {name: supplies[name].tasks for name in sorted(problem.name for problem in slot)}
            newcomers = deal(
                newcomers, supply, [student.tasks[number] for student in enrolment.earlier], seed
            )
    return (*enrolment.earlier, *newcomers), supplies


def _notes(key: Key, supplies: dict[str, Supply]) -> Iterator[str]:
    for number, slot in enumerate(key.slots):
        for name in slot:
            held = [identity(s.tasks[number]) for s in key.students if s.tasks[number].problem == name]
            students, variants = counted(len(held), "student"), counted(len(set(held)), "different variant")
            yield f"Problem {number + 1}, {name}: {students}, {variants}"
            for cause, count in supplies[name].left_out.most_common() if name in supplies else ():
                yield f"  left out {counted(count, 'variant')}, because {cause}"


def _sharing(key: Key) -> Iterator[str]:
    for number, slot in enumerate(key.slots):
        uses = Counter(identity(student.tasks[number]) for student in key.students)
        if len(uses) < len(key.students):
            yield (
                f"{' or '.join(slot)} has only {counted(len(uses), 'variant')} to hand out, so up to "
                f"{max(uses.values())} students share one; add or widen `vary` ranges for more"
            )


def _unequal_pools(slots: list[list[Problem]]) -> Iterator[str]:
    for number, slot in enumerate(slots, 1):
        points = {problem.name: sum(q.points for q in problem.model.questions.values()) for problem in slot}
        if len({round(total, 9) for total in points.values()}) > 1:
            listed = ", ".join(f"{name} {total:g}" for name, total in points.items())
            yield f"the choices for problem {number} are worth different points ({listed}), so totals differ"


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"
