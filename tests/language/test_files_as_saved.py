import codecs
import random
import re

import pytest

import strengthlang
from strengthlang.diagnostics import InputError
from strengthlang.loading import bank_files, compile_problem
from strengthlang.variants.review import review

CROATIAN = 'language hr\ntitle "Čelični štap opterećen silom"\ngiven štap = 0,8 m\nask x [mm] = štap\n'
SERBIAN = 'language sr\ntitle "Челични штап оптерећен силом"\ngiven дужина = 0,8 m\nask x [mm] = дужина\n'


@pytest.mark.parametrize(
    ("text", "save"),
    [
        (CROATIAN, lambda text: codecs.BOM_UTF8 + text.encode()),
        (CROATIAN, lambda text: text.encode("utf-16")),
        (CROATIAN, lambda text: text.encode("utf-16-be")),
        (CROATIAN, lambda text: text.replace("\n", "\r\n").encode("cp1250")),
        (CROATIAN, lambda text: text.replace("\n", "\r").replace(" = ", "\t=\u00a0").encode()),
        (CROATIAN, lambda text: re.sub('"(.*)"', r"„\1“", text).encode()),
        (CROATIAN, lambda text: text.replace("š", "s\u030c", 2).encode()),
        (SERBIAN, lambda text: text.encode("cp1251")),
    ],
)
def test_a_file_reads_like_a_clean_one(tmp_path, text, save):
    (tmp_path / "p.sl").write_bytes(save(text))

    problem = strengthlang.load(tmp_path / "p.sl")

    assert problem.title == text.split('"')[1]
    assert problem.solve()["x"].magnitude == 800


@pytest.mark.parametrize(
    "text",
    [
        "let a = " + "(" * 50_000 + "1" + ")" * 50_000,
        "let a = 9^9^9^9",
        "let a = " + "-" * 5000 + "1",
        "let a = " + "1 + " * 4000 + "1",
        "let a = " + "1 + " * 40_000 + "1",
        "let a = 1" + "0" * 5000,
        "#" * 300_000,
        "require 1 > 0\n" * 2501,
        "let a0 = 1\n" + "".join(f"let a{i + 1} = a{i} + 1\n" for i in range(400)),
        "".join(f"let a{i} = a{i + 1} + 1\n" for i in range(400)) + "let a400 = 1",
        "".join(f"node N{i} ({i} m)\n" for i in range(501)),
        "given x = 1\nask a = " + "smallest x where x > (" * 4 + "1" + ")" * 4,
        "".join(f"ask a{i} = smallest x{i} where x{i} > x{i} * a{i + 1}\n" for i in range(5))
        + "let a5 = 0.5",
        "given x = 1\nlet a0 = x\n"
        + "".join(f"let a{i + 1} = (a{i} with (x = 1)) + (a{i} with (x = 2))\n" for i in range(40))
        + "ask y = a40",
    ],
    ids=lambda text: text[:20],
)
def test_a_file_past_a_limit_is_refused_by_naming_it(text):
    errors = review(lambda: compile_problem(text)).diagnostics

    assert any("limit" in one.message for one in errors), errors[:1]
    assert all(len(str(one)) < 1000 for one in errors)


_JUNK = (
    *(
        "(",
        ")",
        "[",
        "]",
        ",",
        "=",
        ":",
        '"',
        "-",
        "^",
        "*",
        "/",
        ".",
        "\n",
        "#",
        "0",
        "1e9",
        "-1",
        "0 m",
        "²",
        "\0",
        "σ",
    ),
    *(
        "at",
        "from",
        "to",
        "with",
        "smallest d where",
        "if",
        "vary",
        "A",
        "AB",
        "kN",
        "mm",
        "manual",
        "pi",
        '"IPE 80"',
    ),
    *(
        "hinge",
        "rigid",
        "truss",
        "tresca",
        "sigma()",
        "position",
        "bar",
        "steel",
        "[1, 2]",
        "R10",
        "IPE",
        "true",
    ),
)


@pytest.mark.parametrize("seed", range(4))
def test_junk_gives_errors_and_never_a_traceback(seed):
    chance = random.Random(seed)
    sources = [path.read_text(encoding="utf-8") for path in bank_files().values()]
    refused = 0
    for _ in range(60):
        code = re.sub(r'(?s)""".*?"""|"[^"]{12,}"', '"x"', chance.choice(sources))
        words = re.findall(r"[\w.]+|\s+|.", code)
        for _ in range(chance.randint(1, 3)):
            words[chance.randrange(len(words))] = chance.choice((*_JUNK, *chance.sample(words, 40)))
        found = review(lambda words=words: compile_problem("".join(words)), sample=8)
        refused += not found.passes(strict=False)
        assert not re.search(
            r"lark|pint|numpy|Traceback|\bnan\b", " ".join(one.message for one in found.diagnostics)
        )
    assert refused > 20


def test_a_missing_file_or_picture_is_named(tmp_path):
    (tmp_path / "p.sl").write_text('figure "beam.png"\n', encoding="utf-8")

    with pytest.raises(InputError, match=r"no file .*q\.sl"):
        strengthlang.load(tmp_path / "q.sl")
    with pytest.raises(InputError, match=r"picture `beam\.png`"):
        strengthlang.load(tmp_path / "p.sl")
    with pytest.raises(InputError, match="did you mean `bent_bar`"):
        strengthlang.load("bank:bentbar")


def test_a_translated_problem_can_be_switched_to_one_of_its_languages():
    model = compile_problem('language hr\ntitle "Bar"\ntitle hr "Štap"\ntext "Tekst"')

    assert (model.title, model.text) == ({"en": "Bar", "hr": "Štap"}, {"hr": "Tekst"})
