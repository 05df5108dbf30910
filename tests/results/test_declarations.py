"""What every declared result, shape and theory comes with. The problems are built from the declarations."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

import graders
import strengthlang
from strengthlang.hand.solution import solution_of
from strengthlang.interpreter import Batch
from strengthlang.interpreter.builtin import Result
from strengthlang.language.types import THEORY_CODES, Kind
from strengthlang.loading import compile_problem
from strengthlang.mechanics.sections import SHAPES
from strengthlang.notation import notation_of
from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.formula import EMPTY, read_latex
from strengthlang.render.sheet import Statement
from strengthlang.results import BUILTINS
from strengthlang.variants.review import review
from strengthlang.wording import BUILT_IN, load_wording, read_phrases
from tests.drawing.helpers import figure_of, read
from tests.drawing.test_shapes import WAYS_TO_GIVE, sizes_of
from tests.solution.helpers import text_of
from tests.solution.test_every_problem import LANGUAGES, check

# Every internal force acts in it, so that no result is zero.
CANTILEVER = """given l = 1.2 m
material steel: E = 200 GPa, nu = 0.3, strength = 300 MPa
node A (0, 0, 0)
node B (l, 0, 0)
member A-B
support A: fixed
load B: Fx = -9 kN, Fy = -2 kN, Fz = 1 kN, Mx = 0.7 kN*m
"""
ROUND = CANTILEVER + "section bar: circle(d = 60 mm)\n"
STATE = "stress(sx = 80 MPa, sy = -30 MPa, sz = 20 MPa, txy = 25 MPa, txz = 10 MPa, tyz = 15 MPa)"
PLACES = {Kind.MEMBER: "AB", Kind.STATE: STATE, Kind.NODE: "A"}
VALUES = {Kind.THEORY: "hmh", Kind.SECTION: "bar", Kind.NUMBER: "10 mm"}
WORDS = {"core_y": "top", "core_z": "left"}
BY_NAME = {"joint": "fasteners(8 kN, 10 mm, t = 5 mm, b = 40 mm)", "flow": "8 kN/m", "capacity": "2 kN"}
PLANE, FIT = "stress(sx = 80 MPa, sy = -30 MPa, txy = 25 MPa)", "shrink_fit(50 mm, 90 mm, 0.03 mm)"
# For the results that take only some places, or arguments of several kinds.
ARGUMENTS = {
    **dict.fromkeys(("plane_strain1", "plane_strain2", "plane_gamma_max"), PLANE),
    **dict.fromkeys(("plane_sigma1", "plane_sigma2", "plane_tau_max"), PLANE),
    **dict.fromkeys(("hoop", "radial", "radial_displacement", "contact_pressure"), FIT),
    **dict.fromkeys(("direction_cosine", "direction_angle"), f"{STATE}, sigma2, z"),
    **dict.fromkeys(("strain", "gamma"), f"{STATE}, angle = 25 deg"),
    "fit_torque": f"{FIT}, 0.1, 40 mm",
}
NOT_BY_SIZES = {
    "plates": "[0 mm, 0 mm, 10 mm, 60 mm], [10 mm, 25 mm, 90 mm, 35 mm]",
    "parts": "polygon([0, 0], [0, 60 mm], [90 mm, 0]), holes = [disc(20 mm, 20 mm, 10 mm)]",
    "profile": '"IPE 200"',
    "properties": "A = 20 cm^2, Iy = 80 cm^4, Iz = 300 cm^4, Wz = 60 cm^3",
}
BEAM = "node A (0, 0)\nnode B (1 m, 0)\nmember A-B\nsupport A: fixed\nload B: Fy = -2 kN\n"
GEARS = """section bar: circle(d = 40 mm)
node A (0, 0)
node B (0.5 m, 0)
node C (0, 0.2 m)
node D (0.5 m, 0.2 m)
member A-B
member C-D
gears B-D: teeth = [20, 30]
support A: fixed
support B: bearing
support C: bearing
support D: bearing
load C: Mx = 300 N*m
"""


def of_result(result):
    arguments = [
        next(PLACES[kind] for kind in PLACES if kind in parameter.places)
        if parameter.places
        else WORDS[result.name]
        if parameter.only_words
        else BY_NAME.get(parameter.name) or VALUES[parameter.type.kind]
        for parameter in result.parameters
        if (parameter.required or parameter.places) and result.name not in ARGUMENTS
    ] or [ARGUMENTS[result.name]]
    unit = "rad/m" if result.type.angle and result.type.dimension.length else "rad" * result.type.angle
    unit = unit or result.type.dimension.usual_unit
    unit = f"[{unit}]" if unit else ""
    return f"{ROUND}ask x {unit} = {result.name}({', '.join(arguments)})\nask twice {unit} = 2 * x"


def of_theory(name):
    return f"{ROUND}ask x [MPa] = equivalent({name}, AB)"


def of_shape(name, arguments):
    return f"{BEAM}section bar: {name}({arguments})\nask x [MPa] = sigma(A)\nask I [cm^4] = bar.Iz"


def by_sizes(names):
    return ", ".join(f"{name} = {size} mm" for name, size in sizes_of(names).items())


RESULTS = [builtin for builtin in BUILTINS.values() if isinstance(builtin, Result)]
PROBLEMS = {
    **{result.name: of_result(result) for result in RESULTS},
    "tooth_force": f"{GEARS}ask x [kN] = tooth_force(B)",
    **{name: of_theory(name) for name in THEORY_CODES},
    **{f"{name} by {names[-1]}": of_shape(name, by_sizes(names)) for name, names in WAYS_TO_GIVE},
    **{
        name: of_shape(name, NOT_BY_SIZES[shape.given_by])
        for name, shape in SHAPES.items()
        if shape.given_by != "sizes"
    },
}


def comes_with_everything(text):
    batch = Batch(compile_problem(text))
    assert batch.value("x")[0] != 0
    prompts = [Statement(batch, 0, load_wording(language)).prompt("x") for language in LANGUAGES]
    words = [b.plain(prompt) for prompt in prompts]
    assert len(set(words)) >= 4 and not any(re.search(r"\{[a-z]{4,}\}", said) for said in words), words
    check(batch, 0, "hr")
    assert solution_of(batch, 0).answers["x"].meaning


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_declaration_has_a_prompt_in_every_language_and_steps_that_give_the_key(name):
    comes_with_everything(PROBLEMS[name])


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_declaration_falls_back_on_english(language):
    keys = [f"common.quantity.{result.quantity}" for result in RESULTS]
    keys += [f"sheet.signs.{sign}" for result in RESULTS for sign in result.signs]
    keys += [f"{area}.shape.{name}" for name, _ in WAYS_TO_GIVE for area in ("sheet", "solution")]
    tables = ("subscript", "theory", "theory_short", "by_theory")
    keys += [f"common.{table}.{name}" for name in THEORY_CODES for table in tables]
    assert set(keys) - read_phrases(BUILT_IN / language).keys() == set()


@pytest.mark.parametrize("result", RESULTS, ids=lambda result: result.name)
def test_a_result_has_a_symbol_that_can_be_typeset(result):
    assert read_latex(notation_of(load_wording("en")).latex(result.meaning)) != EMPTY


@pytest.mark.parametrize(("name", "sizes"), WAYS_TO_GIVE)
def test_a_shape_has_its_dimensions_beside_the_structure(name, sizes):
    labels = {text.lstrip("Ø") for text in read(figure_of(of_shape(name, by_sizes(sizes)))).texts}
    assert labels >= {f"{size} mm" for size in sizes_of(sizes).values()}


# In a process of its own, since the list of theories is read when the package is imported.
NEW_THEORY = """
import sys
import numpy as np
from strengthlang.mechanics import theories

theories.THEORIES += (
    theories.Theory("stress_norm", lambda s1, s2, s3, nu, mu: np.sqrt(s1**2 + s2**2 + s3**2)),
)
import strengthlang

solution = strengthlang.loads(sys.argv[1]).solve()
solution.save(sys.argv[2])
print(solution["x"].magnitude)
"""


def test_a_new_theory_takes_one_declaration_and_its_wording(tmp_path, monkeypatch):
    names = {"subscript": "norm", "theory": "Norm", "theory_short": "Norm theory", "by_theory": "by the norm"}
    (tmp_path / "en").mkdir()
    lines = (f'{table}.stress_norm = "{words}"\n' for table, words in names.items())
    (tmp_path / "en" / "common.toml").write_text("".join(lines), encoding="utf-8")
    monkeypatch.setenv("STRENGTHLANG_LANGUAGES", str(tmp_path))
    # The principal stresses are 80, 0 and −20 MPa.
    text = "material steel: strength = 200 MPa\nlet s = stress(sx = 60 MPa, txy = 40 MPa)\n"
    text += "ask x [MPa] = equivalent(stress_norm, s)\nask usual [MPa] = equivalent(hmh, s)"
    run = [sys.executable, "-c", NEW_THEORY, text, tmp_path / "solution.html"]
    done = subprocess.run(run, capture_output=True, text=True, cwd=Path(graders.__file__).parents[1])
    assert done.returncode == 0, done.stderr
    assert float(done.stdout) == pytest.approx(6800**0.5)
    page = (tmp_path / "solution.html").read_text(encoding="utf-8")
    assert "Equivalent stress by the norm" in page
    assert re.search(
        r"<svg(?:(?!</svg>).)*Norm.theory(?:(?!</svg>).)*</svg><figcaption[^>]*>[^<]*limit curves", page, re.S
    )
    assert "82.46" in page and "<msqrt>" in page


OF_A_RECORD = r"(builtin|result|shape|theory)\w*(\(.*\))?\.(name|shape)$|^(theory|shape)$"


def spellings(tree):
    """Where code takes a meaning from how a built-in, a shape or a theory is spelt."""
    names = {*BUILTINS, *THEORY_CODES}
    methods = {node.func for node in ast.walk(tree) if isinstance(node, ast.Call)}
    for node in set(ast.walk(tree)) - methods:
        match node:
            case ast.Attribute(attr="function") | ast.alias(name="BUILTINS"):
                yield node
            case ast.MatchClass(kwd_attrs=attributes) if "function" in attributes:
                yield node
            case ast.Subscript(value=ast.Name(id="SHAPES" | "THEORY_CODES"), slice=ast.Constant()):
                yield node
            case ast.Compare(left=left) if re.search(OF_A_RECORD, ast.unparse(left)):
                if names & {part.value for part in ast.walk(node) if isinstance(part, ast.Constant)}:
                    yield node


def test_nothing_after_the_checker_looks_at_a_name():
    package = Path(strengthlang.__file__).parent
    up_to_the_checker = [package / "language", package / "loading.py"]
    found = [
        f"{path}:{node.lineno}"
        for path in (*package.rglob("*.py"), *Path(graders.__file__).parent.rglob("*.py"))
        if not any(map(path.is_relative_to, up_to_the_checker))
        for node in spellings(ast.parse(path.read_text(encoding="utf-8")))
    ]
    assert found == []
    assert len(list(spellings(ast.parse('call.function; section.shape.name in ("tube",)')))) == 2


def notes_on(text):
    found = review(lambda: compile_problem(text))
    assert found.passes(strict=True)
    return [note.message for note in found.diagnostics if note.severity == "note"]


def test_check_notes_what_a_solution_states_without_steps():
    skew = BEAM + "material steel: E = 200 GPa\nsection bar: angle(b = 60 mm, h = 90 mm, t = 9 mm)\n"
    skew += "load AB from 0.2 m to 0.7 m: qy = [-1 kN/m, -3 kN/m]\n"
    asked = "ask M [kN*m] = bending(A)\nask v [mm] = displacement_y(B)"
    assert notes_on(skew + asked) == ["the worked solution states `v` without steps"]
    assert notes_on(PROBLEMS["sigma"]) == []


@pytest.mark.parametrize(("far_end", "is_said"), [("bearing, holds(rx)", True), ("bearing", False)])
def test_a_shaft_that_is_held_at_both_ends_is_said_to_be_equally_stiff(far_end, is_said):
    text = "node A (0, 0)\nnode B (1 m, 0)\nnode C (3 m, 0)\nmember A-B-C\nload B: Mx = 3 kN*m\n"
    text += f"support A: pin, holds(rx)\nsupport C: {far_end}\nask T [kN*m] = torque(AB)"
    batch, wording = Batch(compile_problem(text)), load_wording("en")
    assert batch.value("T") == pytest.approx([2e3 if is_said else 3e3])
    assert (
        wording.say("sheet.neglect.same_stiffness") in text_of(Statement(batch, 0, wording).blocks())
    ) == is_said
