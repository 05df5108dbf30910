import math
from collections import Counter

import pytest

from strengthlang.diagnostics import InputError
from strengthlang.exam.allotment import identity
from strengthlang.exam.key import read_key
from tests.exam.helpers import ROD, problem, roster, run, table

IDS = [f"{number:04d}" for number in range(1, 61)]
SMALL = "given F = 1 kN vary 1 to {} step 1\nask twice [kN] = 2 * F\n"


def test_two_hundred_students_get_different_bent_bars_with_the_closed_form_as_key(tmp_path):
    run(["bank:bent_bar"], 200, tmp_path / "exam")
    rows = table(tmp_path / "exam" / "key.csv")
    givens = ("F [kN]", "a [m]", "c [m]", "sigma_y [MPa]", "k")
    variants = [tuple(float(row[f"bent_bar.{name}"]) for name in givens) for row in rows]
    assert len(set(variants)) == 200
    for row, (F, a, c, sigma_y, k) in zip(rows, variants, strict=True):
        d = (32 * 1e6 * F * math.hypot(a, c) / (math.pi * sigma_y / k)) ** (1 / 3)
        assert float(row["bent_bar.d_tresca [mm]"]) == pytest.approx(d, rel=1e-8)
        assert (row["id"], row["name"], row["bent_bar.b [m]"]) == (row["variant"], "", "0.4")


def test_the_order_of_the_roster_does_not_matter_but_the_seed_does(tmp_path):
    slots = [problem(tmp_path), [problem(tmp_path, "a"), problem(tmp_path, "b")]]
    first, _ = run(slots, roster(tmp_path, IDS), tmp_path / "1")
    second, _ = run(slots, roster(tmp_path, IDS[::-1]), tmp_path / "2")
    other, _ = run(slots, roster(tmp_path, IDS), tmp_path / "3", seed="summer")
    assert first.students == second.students[::-1] != other.students
    assert Counter(student.tasks[1].problem for student in first.students) == {"a": 30, "b": 30}


def test_a_seed_gives_the_same_variants_in_every_release(tmp_path):
    """A record of today's draw, not a calculation: lecturers rely on a seed to rebuild a lost folder."""
    key, _ = run([problem(tmp_path)], roster(tmp_path, ["0082", "Č7", "15"]), tmp_path / "exam")
    assert [(s.variant, *s.tasks[0].givens.values()) for s in key.students] == [
        ("003", 29.0, 200.0),
        ("002", 25.0, 400.0),
        ("001", 4.5, 400.0),
    ]


def test_without_a_seed_one_is_made_and_stored(tmp_path):
    first, second = (run([problem(tmp_path)], 9, tmp_path / name, seed=None)[0] for name in "ab")
    assert first.seed != second.seed
    assert (
        run([problem(tmp_path)], 9, tmp_path / "c", seed=read_key(tmp_path / "a/key.toml").seed)[0] == first
    )


def test_a_small_space_is_shared_evenly_and_whole_sheets_still_differ(tmp_path):
    slots = [problem(tmp_path, name, SMALL.format(5)) for name in "ab"]
    key, said = run(slots, 25, tmp_path / "exam")
    assert set(Counter(identity(student.tasks[0]) for student in key.students).values()) == {5}
    assert len({tuple(map(identity, student.tasks)) for student in key.students}) == 25
    assert "a has only 5 variants to hand out, so up to 5 students share one" in said


def test_a_pool_uses_up_all_its_variants_before_any_is_shared(tmp_path):
    pool = [problem(tmp_path, "few", SMALL.format(3)), problem(tmp_path, "many", SMALL.format(17))]
    key, _ = run([pool], 20, tmp_path / "exam")
    assert len({identity(student.tasks[0]) for student in key.students}) == 20
    rows = table(tmp_path / "exam" / "key.csv")
    assert all(bool(row["few.F [kN]"]) != bool(row["many.twice [kN]"]) for row in rows)


def test_unsolvable_and_unfair_variants_are_left_out_and_counted(tmp_path):
    text = 'given x = 5 vary 1 to 10 step 1\nask y = sqrt(x - 2.5)\nask z = x^2\n  mistake 4 * x "No."\n'
    key, said = run([problem(tmp_path, "p", text)], 20, tmp_path / "exam")
    assert {student.tasks[0].givens["x"] for student in key.students} == {3, 5, 6, 7, 8, 9, 10}
    assert "left out 2 variants, because it cannot be solved" in said
    assert "left out 1 variant, because a `mistake` lies inside the tolerance of `z`" in said


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ROD + "require F > 99 kN", "no variant passes `require`"),
        ('given x = 1 vary [1, 2]\nask y = x\n  mistake x "No."', "no variant of p can be handed out"),
        ("given x = 1", "has no question"),
        ("ask x = y", "`y` is not defined"),
    ],
)
def test_a_problem_that_cannot_be_set_writes_nothing(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        run([problem(tmp_path, "p", text)], 3, tmp_path / "exam")
    assert [path.name for path in tmp_path.iterdir()] == ["p.sl"]


def test_a_problem_cannot_be_set_twice(tmp_path):
    with pytest.raises(InputError, match="two problems named `rod`"):
        run([problem(tmp_path), problem(tmp_path)], 3, tmp_path / "exam")


def test_warnings_about_the_problems(tmp_path):
    pool = [problem(tmp_path, "a", ROD + "expect sigma = 7 MPa"), problem(tmp_path, "b", SMALL.format(9))]
    _, said = run([pool], 4, tmp_path / "exam", language="hu")
    assert "worth different points (a 2, b 1)" in said
    assert "a has no text in `hu`" in said
    assert "7 MPa" in said


def test_a_required_unit_is_not_given_away_by_the_table_of_answers(tmp_path):
    run([problem(tmp_path, "p", SMALL.format(9) + "  unit required\nask G [N] = F")], 1, tmp_path / "exam")
    assert table(tmp_path / "exam" / "answers.csv") == [
        {"id": "001", "name": "", "variant": "001", "p.twice": "", "p.G [N]": ""}
    ]
