"""A student's sheet and worked solutions, as documents."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from strengthlang.exam.enrolment import is_anonymous
from strengthlang.exam.key import Student
from strengthlang.exam.problems import Problem
from strengthlang.interpreter import Batch
from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.markdown import markdown
from strengthlang.render.sheet import Statement, points_text
from strengthlang.render.sheet.preamble import masthead, precision_note
from strengthlang.render.solution import worked_solution
from strengthlang.wording import Wording

_MOST_FIELDS = 5  # for the points of single problems; more would leave no room to sign


@dataclass(frozen=True)
class Paper:
    """What all the sheets of an exam have in common."""

    title: str
    instructions: str
    wording: Wording
    problems: Mapping[str, Problem]
    compact: bool = False
    """Whether a problem starts where the last one ended, though it then runs over to the next page."""

    def statements(self, students: Sequence[Student]) -> list[list[Statement]]:
        """Each student's problems. Those of one problem share a batch, and so are solved together."""
        found: dict[tuple[str, str], Statement] = {}
        for name, problem in self.problems.items():
            held = {s.variant: task.givens for s in students for task in s.tasks if task.problem == name}
            batch = Batch.of_shown(problem.model, list(held.values()))
            for index, code in enumerate(held):
                found[code, name] = Statement(batch, index, self.wording, problem.picture, code)
        return [[found[student.variant, task.problem] for task in student.tasks] for student in students]

    def preamble(self, statements: Sequence[Statement]) -> tuple[b.Block, ...]:
        return (*markdown(self.instructions), precision_note(statements, self.wording))

    def sheet(self, student: Student, statements: Sequence[Statement]) -> b.Document:
        total = points_text(sum(statement.points for statement in statements), self.wording)
        blocks: list[b.Block] = [
            *masthead(self.wording),
            b.Heading(self.title, 1, total),
            self._fields(student),
            self._fields_to_fill(len(statements)),
        ]
        blocks += self.preamble(statements)
        for number, statement in enumerate(statements, 1):
            problem = (self._heading(number, statement), *statement.blocks(), statement.questions())
            # Moved on to the next page whole, the first problem would leave the front page empty.
            blocks += problem if number == 1 or self.compact else [b.Together(problem)]
        return self._document(student, blocks)

    def solutions(self, student: Student, statements: Sequence[Statement]) -> b.Document:
        title = f"{self.title} – {self.wording.say('sheet.solutions')}"
        blocks: list[b.Block] = [*masthead(self.wording), b.Heading(title, 1), self._fields(student)]
        for number, statement in enumerate(statements, 1):
            blocks += (self._heading(number, statement), *self._worked(statement))
        return self._document(student, blocks)

    def _worked(self, statement: Statement) -> Iterator[b.Block]:
        yield from statement.blocks(all_values=True)
        yield from worked_solution(statement.batch, statement.index, self.wording, variant=statement.variant)

    def _heading(self, number: int, statement: Statement) -> b.Heading:
        label, title = self.wording.say("sheet.problem", number=number), statement.title()
        return b.Heading(
            (label, "\u2003", title) if title else label, 2, points_text(statement.points, self.wording)
        )

    def _fields(self, student: Student) -> b.Fields:
        say = self.wording.say
        id = "" if is_anonymous(student) or student.id == student.name else student.id
        return b.Fields(
            (
                (say("sheet.name"), student.name),
                (say("sheet.id"), id),
                (say("common.variant"), student.variant),
            )
        )

    def _fields_to_fill(self, problems: int) -> b.Fields:
        say = self.wording.say
        each = [
            say("sheet.problem", number=n) for n in range(1, problems + 1) if 1 < problems <= _MOST_FIELDS
        ]
        return b.Fields(
            tuple(
                (label, "")
                for label in (say("paper.signature"), say("paper.date"), *each, say("paper.points"))
            )
        )

    def _document(self, student: Student, blocks: Sequence[b.Block]) -> b.Document:
        variant = self.wording.say("sheet.variant", code=student.variant)
        who = [] if is_anonymous(student) else list(dict.fromkeys(filter(None, (student.name, student.id))))
        label = " · ".join([*who, variant])
        return b.Document(label, self.wording.language, tuple(blocks), label, self.wording.say("paper.page"))
