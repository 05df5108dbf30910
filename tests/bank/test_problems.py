"""What every problem of the bank must have. `strengthlang check --strict bank:` audits all the variants."""

from functools import cache

import pytest

from strengthlang.interpreter import Batch
from strengthlang.language.model import Model
from strengthlang.language.syntax import Name, walk
from strengthlang.language.texts import placeholders
from strengthlang.language.types import Kind
from strengthlang.loading import bank_files, load_model
from strengthlang.render.figure import problem_figure
from strengthlang.resources import data_folder
from strengthlang.student import carried
from strengthlang.variants.review import Review, review
from strengthlang.wording import load_wording

SAMPLE = 600
LANGUAGES = {"en", "hr", "sr", "hu", "cs"}
# The ten core problems, with the questions that exams and scripts rely on.
CORE = {
    "bent_bar": "M T d_rankine d_saint_venant d_tresca d_beltrami d_von_mises d_mohr d",
    "crank_sizing": "d",
    "cranked_tube": "N T M D_min D sigma tau sigma_eq holds",
    "i_beam_junction": "sigma_web sigma_flange",
    "pure_shear": "s_rankine s_saint_venant s_tresca s_beltrami s_hmh",
    "stepped_shaft": "M_A M_B d_twist d_stress d theta_1 tau_1 d2",
    "tee_point": "sigma tau sigma_eq",
    "tresca_against_hmh": "d_tresca d_hmh",
    "tube_safety": "sigma_A sigma_C n",
    "tube_with_arm": "sigma tau sigma_eq",
}
TOPICS = (
    "axial thermal torsion section_properties bending shear skew_bending eccentric_loading deflection "
    "indeterminate frames trusses stress_state pressure_vessels buckling strength_theories shafts cranks "
    "brackets brittle"
)
each_problem = pytest.mark.parametrize("name", bank_files())


@cache
def model_of(name: str) -> Model:
    return load_model(f"bank:{name}")


@cache
def review_of(name: str) -> Review:
    return review(lambda: model_of(name), SAMPLE)


def test_the_bank_covers_a_course():
    folders = [path.parent.name for path in bank_files().values()]
    assert len(folders) >= 40
    assert max(folders, key=folders.count) == "combined_loading"
    assert set(TOPICS.split()) <= {topic for name in bank_files() for topic in model_of(name).topics}


def test_no_two_problems_share_a_name_or_a_title():
    files = list(data_folder("problem_bank").rglob("*.sl"))
    assert len({path.stem.casefold() for path in files}) == len(files)
    assert len({model_of(name).title["en"] for name in bank_files()}) == len(files)


@each_problem
def test_its_expects_hold_and_a_sample_passes_the_strict_audit(name):
    found = review_of(name)
    assert found.expects
    assert found.passes(strict=True), "\n".join(map(str, found.diagnostics))


@each_problem
def test_it_has_200_variants_that_are_fair_to_mark(name):
    audit = review_of(name).audit
    assert audit.valid - sum(one.count for one in audit.findings if one.kind == "unfair") >= 200


@each_problem
def test_it_is_ready_to_hand_out(name):
    model = model_of(name)
    assert model.title["en"] and model.topics and model.credit
    assert len(model.text["en"].split()) >= 20
    assert [one.name for one in model.questions.values() if "en" not in one.prompt] == []
    assert problem_figure(Batch(model), 0, load_wording("en")) is not None


@each_problem
def test_its_nominal_values_pass_its_own_require_lines(name):
    nominal = Batch(model_of(name))
    assert [one.span.text for one in nominal.model.requirements if nominal.evaluate(one)[0] != 1] == []


@each_problem
def test_every_question_has_an_expect(name):
    model = model_of(name)
    parts = (part for one in model.expectations for part in walk(one.expression))
    expected = {part.name for part in parts if isinstance(part, Name)}
    assert {one.name for one in model.questions.values() if not one.manual} <= expected


@pytest.mark.parametrize("name", sorted(bank_files().keys() - CORE.keys()))
def test_it_has_a_typical_mistake_and_a_step_whose_error_carries(name):
    model, nominal = model_of(name), Batch(model_of(name))
    assert any(question.mistakes for question in model.questions.values())
    numeric = [one.name for one in model.questions.values() if one.type.kind is Kind.NUMBER]
    too_large = {one: (1.5 + 0.05 * index) * nominal.value(one) for index, one in enumerate(numeric)}
    assert any(
        abs(values[0] / nominal.value(later)[0] - 1) > 0.01
        for index, later in enumerate(numeric)
        for values in carried(nominal, later, {one: too_large[one] for one in numeric[:index]})
    )


@pytest.mark.parametrize("name", CORE)
def test_a_core_problem_keeps_its_questions(name):
    assert list(model_of(name).questions) == CORE[name].split()


@pytest.mark.parametrize("name", CORE)
def test_a_core_problem_says_the_same_in_five_languages(name):
    model = model_of(name)
    questions = model.questions.values()
    feedback = (mistake.feedback for question in questions for mistake in question.mistakes)
    for translations in (model.title, model.text, *(question.prompt for question in questions), *feedback):
        assert translations.keys() >= LANGUAGES
        values = {frozenset(found[1] for found in placeholders(text)) for text in translations.values()}
        assert len(values) == 1, translations
