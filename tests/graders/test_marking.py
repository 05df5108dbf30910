import tomllib
from pathlib import Path

import pytest

import graders
from strengthlang.diagnostics import InputError, ProblemError
from tests.graders.helpers import marks, nominal, rod_exam, verdicts

CASES = [
    case
    for name in ("typed_answers", "typed_with_words")
    for case in tomllib.loads((Path(__file__).parent / f"data/{name}.toml").read_text("utf-8"))["question"]
]
BAR = (
    "node A (0)\nnode B (1 m)\nmember A-B\nsupport A: fixed\nload B: Fx = {key}\nask x [{unit}] = {model}(AB)"
)


def asking(key, unit="", *options, language="en"):
    return nominal("\n  ".join([f"ask x {f'[{unit}]' if unit else ''} = {key}", *options]), language)


def each(exam, *answers):
    return [verdicts(exam, x=typed)[0] for typed in answers]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["key"])
def test_typed_answers(case):
    exam = asking(case["key"], case["unit"], *case.get("options", ()), language=case.get("language", "en"))
    exam = nominal(BAR.format(**case)) if "model" in case else exam
    for status in ("correct", "unclear", "blank", "wrong"):
        for typed in case.get(status, ()):
            mark = marks(exam, x=typed)["x"]
            assert (mark.typed, mark.status, mark.points) == (typed, status, status == "correct")
            if status == "wrong" and case["wrong"][typed]:
                assert (typed, mark.diagnosis) == (typed, case["wrong"][typed])


def test_bounds_are_included_in_any_unit_and_the_wider_tolerance_holds():
    exam = asking("0.3 m", "mm", "tolerance 0.1%, 0.6 mm")
    assert each(exam, "300.6", "0.2994 m", "30,06 cm", "300.601", "299.399") == [
        *["correct"] * 3,
        "wrong",
        "wrong",
    ]
    assert each(asking("0.3 m", "mm", "tolerance exact"), "0.3 m", "300.001") == ["correct", "wrong"]


@pytest.mark.parametrize("unit", ["rpm", "Hz"])
def test_per_second_counts_turns_where_turns_are_asked_for(unit):
    # 1500 rpm is 25 turns a second, or 157.1 rad/s.
    typed = ("25 1/s", "25 s^-1", "157.1 rad/s", "157.1 1/s", "25 rad/s")
    assert each(asking("1500 rpm", unit), *typed) == [*["correct"] * 3, "unclear", "wrong"]


def test_a_key_that_is_zero_but_for_noise():
    exam = nominal("given F = 0.1 kN\nask x [kN] = 3 * F - 0.3 kN + F * sin(pi * 1 rad)")
    assert each(exam, "0", "0 N", "0 mm", "1e-6") == ["correct", "correct", "unit", "wrong"]


def test_poor_form_earns_half():
    exam = asking("9.637 kN", "kN", "unit required", "digits 3", "points 2")
    found = [marks(exam, x=typed)["x"] for typed in ("9.64 kN", "9.64", "9.6 kN", "9.60 kN", "5")]
    assert [(mark.status, mark.diagnosis, mark.points) for mark in found] == [
        ("correct", None, 2),
        ("wrong", "unit_missing", 1),
        ("wrong", "digits", 1),
        ("correct", None, 2),
        ("wrong", None, 0),
    ]
    assert each(asking("9.6 kN", "kN", "digits 4"), "9.6", "0.0096 MN", "9.61") == [
        "correct",
        "correct",
        "digits",
    ]


def test_an_ambiguous_number_names_both_readings():
    mark = marks(asking("1500 N", "N", language="hr"), x="1,500")["x"]
    assert (mark.status, mark.feedback) == ("unclear", "Ovo je dvoznačno: može značiti 1,5 ili 1500.")
    assert each(asking("1500 N", "N"), "1.700", "1,700") == ["wrong", "wrong"]


def test_profiles_and_manual_questions():
    exam = nominal(
        "section beam: rolled(size)\nask size = smallest size from IPE where beam.Wz >= 190 cm^3\n"
        "ask W [cm^3] = beam.Wz\nask sketch = manual\n  points 3"
    )
    # Tabulated W: 194 cm³ for IPE 200, and 252 cm³ for IPE 220.
    assert [
        verdicts(exam, size=typed)[0] for typed in ("ipe200", "IPE-200.", "200", "HEA 200", "IPE 205")
    ] == [
        *["correct"] * 3,
        "wrong",
        "unclear",
    ]
    assert verdicts(exam, size="IPE 220", W="252") == ["wrong", "carried"]
    sketch = marks(exam, sketch="on paper")["sketch"]
    assert (sketch.status, sketch.points, sketch.max_points) == ("pending", 0, 3)


class TestCarriedErrors:
    def test_through_the_model_only_the_first_error_costs(self):
        # d³ = 32·√(8² + 7.2²) kN·m / (π·140 MPa)
        found = marks(nominal("bank:bent_bar"), M="8 kN*m", T="7.2 kN*m", d_tresca="92.17 mm")
        assert [(m.status, m.points) for m in found.values()] == [
            ("wrong", 0),
            ("correct", 1),
            ("carried", 1),
        ]

    def test_on_to_the_adopted_size_even_past_blanks(self):
        assert verdicts(nominal("bank:bent_bar"), M="8", d="93") == ["wrong", "carried"]

    def test_zero_to_everything_earns_nothing(self):
        for exam in (nominal("bank:bent_bar"), nominal("bank:cranked_tube"), nominal("bank:tee_point")):
            assert graders.mark(exam, "1", dict.fromkeys(exam.questions, "0")).points == 0

    SOURCE = "ask s [MPa] = 100 MPa\nask n = 300 MPa / s\n{}\nask ok = s <= 120 MPa\n{}"

    @pytest.mark.parametrize(
        ("s", "n", "expected"),
        [
            ("150", "2", ["wrong", "carried"]),
            ("300", "1", ["wrong", "carried"]),
            ("743", "0.4038", ["wrong", "carried"]),
            ("600", "0.5", ["wrong", "wrong"]),
            ("33", "9.091", ["wrong", "carried"]),
            ("0.743", "403.8", ["wrong", "wrong"]),
            ("-150", "-2", ["wrong", "carried"]),
            ("-100", "-3", ["sign", "carried"]),
            ("100 GPa", "0.003", ["power_of_ten", "carried"]),
            ("150 kN", "2", ["unit", "wrong"]),
            ("150", "3", ["wrong", "correct"]),
            ("101", "2.95", ["correct", "correct"]),
            ("100", "2.95", ["correct", "wrong"]),
        ],
    )
    def test_which_answers_carry(self, s, n, expected):
        assert verdicts(nominal(self.SOURCE.format("", "")), s=s, n=n) == expected

    def test_the_author_decides_for_each_question(self):
        answers = {"s": "150", "n": "2", "ok": "no"}
        assert verdicts(nominal(self.SOURCE.format("", "")), **answers) == ["wrong", "carried", "wrong"]
        reversed_rules = nominal(self.SOURCE.format("  carry no", "  carry yes"))
        assert verdicts(reversed_rules, **answers) == ["wrong", "wrong", "carried"]

    def test_the_exam_sets_the_credit(self):
        exam = nominal(self.SOURCE.format("  points 2", ""), carried_credit=0.25)
        assert marks(exam, s="150", n="2")["n"].points == 0.5

    def test_a_student_may_go_on_with_unrounded_figures(self):
        exam = nominal("ask a = 10.04\nask b = 5\nask c = a - b\n  tolerance 0.1%")
        assert [verdicts(exam, a="10", b="6", c=c)[2] for c in ("4", "4.04", "4.02")] == [
            "carried",
            "carried",
            "wrong",
        ]


class TestDiagnoses:
    @pytest.mark.parametrize(
        ("typed", "diagnosis", "words"),
        [
            ("94.09", "theory", "von Mises"),
            ("92.28", "theory", "Rankine"),
            ("88.73", "force_left_out", "torque"),
            ("47.79", "radius_for_diameter", "Radius"),
            ("75.86", "polar_for_axial", "polar"),
            ("90", None, "90\u00a0mm is not within tolerance"),
        ],
    )
    def test_with_no_authoring(self, typed, diagnosis, words):
        mark = marks(nominal("bank:bent_bar"), d_tresca=typed)["d_tresca"]
        assert (mark.status, mark.points, mark.diagnosis) == ("wrong", 0, diagnosis)
        assert words in mark.feedback

    def test_a_load_left_out_is_named(self):
        mark = marks(nominal("bank:cranked_tube"), N="45")["N"]
        assert mark.diagnosis == "load_left_out" and "F3" in mark.feedback

    def test_rounding_down_is_the_plainest_cause_of_the_next_size_down(self):
        assert verdicts(nominal("bank:bent_bar"), d="95") == ["rounded_down"]

    def test_the_authors_mistakes_come_first_and_the_closest_wins(self):
        exam = nominal(
            'given F = 2 kN\nask x [kN] = F\n  mistake -F "Not minus {F}." credit 50%\n'
            '  mistake 1.5 * F "Far."\n  mistake 1.505 * F "Near."'
        )
        found = [marks(exam, x=typed)["x"] for typed in ("-2", "3.01")]
        assert [(m.diagnosis, m.points, m.feedback) for m in found] == [
            ("mistake", 0.5, "Not minus 2\u00a0kN."),
            ("mistake", 0, "Near."),
        ]


def test_the_api_refuses_what_it_cannot_place():
    with pytest.raises(InputError, match="the id 9 is not in the key"):
        graders.mark(rod_exam(), "9", {})
    with pytest.raises(InputError, match="`stress` does not name"):
        graders.mark(rod_exam(), "82", {"stress": "100"})


def test_a_broken_problem_is_the_authors_error(tmp_path):
    (tmp_path / "p.sl").write_text("given a = 0\nask x = 1 / a", encoding="utf-8")
    with pytest.raises(ProblemError):
        graders.load_exam(tmp_path / "p.sl")


def test_a_plain_force_may_be_said_to_pull_or_to_point_up():
    exam = nominal("ask N [kN] = 12 kN\nask R [kN] = 20 kN - 8 kN")

    assert verdicts(exam, N="12 kN (tension)", R="12 kN (tension)") == ["correct", "unclear"]
    assert verdicts(exam, N="12 kN ↑") == ["correct"]
    assert verdicts(exam, N="compression: 12 kN") == ["unclear"]
