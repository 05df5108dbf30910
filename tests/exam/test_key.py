import pytest

from strengthlang.diagnostics import InputError
from strengthlang.exam.key import Key, KeyProblem, Student, Task, read_key, write_key

SOURCE = 'text """\nA $\\sigma$ "bar"\n"""\ngiven F = 1 kN\n'
BAR = KeyProblem("bar", SOURCE, {"F": "kN", "theory": ""}, {"σ": "MPa", "ok": ""}, b"\x89PNG\0")
BEAM = KeyProblem("šipka 2", "", {}, {"size": "", "sketch": ""})
TASKS = (
    Task("šipka 2", {}, {"size": "IPE 200"}),
    Task("bar", {"F": 0.1 + 0.2, "theory": "hmh"}, {"σ": -1e-20, "ok": True}),
)
KEY = Key(
    title='Kolokvij "1"',
    seed="winter",
    language="hr",
    problems={"bar": BAR, "šipka 2": BEAM},
    slots=(("šipka 2",), ("bar",)),
    students=(Student("0082", "Đ\\ [end]", "007", TASKS, "a@example.org"), Student("82", "", "001", TASKS)),
    carried_credit=0.5,
    instructions="**90** minutes",
)


@pytest.fixture
def path(tmp_path):
    write_key(KEY, tmp_path / "key.toml")
    return tmp_path / "key.toml"


def test_a_key_reads_back_exactly(path):
    assert read_key(path) == KEY


def test_a_key_saved_by_a_windows_editor_reads_the_same(path):
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", "\r\n").encode("utf-16"))
    assert read_key(path) == KEY


def test_a_key_cut_short_anywhere_is_refused(path):
    text = path.read_text(encoding="utf-8").rstrip()
    for length in range(0, len(text), 7):
        path.write_text(text[:length], encoding="utf-8")
        with pytest.raises(InputError, match=r"damaged|not the key"):
            read_key(path)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version = 2", "version = 3", "newer Strengthlang"),
        ("-1e-20", "nan", "no valid value of bar.σ"),
        ("-1e-20", "[1]", "no valid value of bar.σ"),
        ('theory = "hmh"', "", "values of bar"),
        ('id = "82"', "id = 82", "no valid `id`"),
        ('id = "82"', 'id = "0082"', "same id"),
        ("carried_credit = 0.5", "carried_credit = 50", "carried_credit"),
        ("students = 2", "students = 3", "has 2 students"),
    ],
)
def test_damage_is_named(path, old, new, message):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_key(path)
