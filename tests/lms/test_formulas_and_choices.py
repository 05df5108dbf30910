from tests.graders.test_choices import ROD
from tests.lms.helpers import attempt, exam_on, exported, graded

SOURCE = ROD + "ask stress = F / A\n  formula F, A"


def test_letters_are_those_of_the_variant_that_moodle_drew(tmp_path):
    exam = exam_on(SOURCE, [{"F": 10.0 + 3 * step} for step in range(5)])
    rows = [
        attempt(("Up", "Made", f"s{number}", f"s{number}@example.invalid"), (question, question.right))
        for number, question in enumerate(exported(exam, tmp_path))
    ]
    results = graded(exam, tmp_path, *rows)
    assert [result.points for result in results.students] == [4] * 5
    assert not results.comparisons
