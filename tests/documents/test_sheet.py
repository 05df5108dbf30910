import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import bank_files, compile_problem, load_model
from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.html import to_fragment
from strengthlang.render.sheet import Statement
from strengthlang.wording import load_wording

BEAM = """\
given F = 10 kN
given L = 2 m
material steel: E = 210 GPa, nu = 0.3
section bar: rectangle(b = 40 mm, h = 90 mm)
node A (0)
node B (L)
member A-B
support A: fixed
load B: Fy = -F
"""


def statement(text, language="en", picture=None, **givens):
    model = compile_problem(text)
    return Statement(Batch.of_shown(model, [givens]), 0, load_wording(language), picture)


def words(blocks):
    lines = (
        b.joined((one.label, *one.items), " ") if isinstance(one, b.Values) else one.text for one in blocks
    )
    return tidy(b.joined(lines, "\n"))


def tidy(text):
    return b.plain(text).replace("\\text", "").replace("\\,", " ").replace("\u00a0", " ").translate(BRACES)


BRACES = str.maketrans("", "", "{}")


@pytest.mark.parametrize(
    ("question", "prompt"),
    [
        ("[kN] = reaction_y(A)", "Reaction force along y at A"),
        ("[kN*m] = bending_z(AB at L / 2)", "Bending moment M_z in member AB at L/2 from A (section 1–1)"),
        ("[mm] = abs(displacement_y(B))", "Displacement along y at B (magnitude)"),
        ("[MPa] = sigma(A)", "Normal stress in section A (the value of largest magnitude)"),
        ("[cm^4] = bar.Iz", "Second moment of area I_z"),
        ("[kN] = buckling_load(AB, K = 2)", "Buckling load of member AB (effective length 2 l)"),
        (
            "[kN] = largest F where equivalent(tresca) <= 90 MPa",
            r"Largest F for which σ_eq \le 90 MPa (Tresca)",
        ),
        ("= tau(A) < 5 MPa", "Does τ_A < 5 MPa hold?"),
        ("[kN*m] = F * L", "Moment"),
        (
            "[m] = largest L from 1 m to 3 m where L < 2 m",
            "Largest L for which L < 2 m (between 1 m and 3 m)",
        ),
        ("= sigma(cut(bar, M = F * L)) < 5 MPa", "Does σ < 5 MPa hold?"),
        ("[kN] = axial(A) with (L = L)", "Axial force in section A (keeping the adopted size)"),
        ('[mm] = round_up(L / 7, 5 mm)\nprompt "Step"', "Step (rounded up to a multiple of 5 mm)"),
        ('[mm] = round_up(L / 7, 5 mm)\nprompt "To 5 mm"', "To 5 mm"),
        ('= tau(A) < 5 MPa\nprompt "Safe?"', "Safe? (τ_A < 5 MPa)"),
        ('[MPa] = sigma(A) with (F = 3 kN)\nprompt "Then"', "Then (for F = 3 kN)"),
    ],
)
def test_prompts(question, prompt):
    assert tidy(statement(f"{BEAM}ask x {question}").prompt("x")) == prompt


def test_values_in_the_language_of_the_sheet():
    text = 'text "Sila {F} po {theory}."\ngiven F = 1 kN\ngiven theory = mohr\nask R [kN] = F / 3'
    sheet = statement(text, "hr", F=1234.125, theory="tresca")
    assert words(sheet.text()) == "Sila 1234,125 kN po Tresca."
    assert words(sheet.data()) == "Zadano: F = 1234,125 kN teorija čvrstoće: Tresca"
    assert sheet.answer("R") == "411,4\u00a0kN"


def test_constants_and_limits_are_stated_but_steps_of_the_solution_are_not():
    lines = "let fy = 235 MPa\nlet s_allow = fy / 1.5\nlet M = F * L\n"
    lines += "ask ok = sigma(A) <= s_allow\nask y [N*m] = 2 * M"
    assert words(statement(f"{BEAM}{lines}").data()) == (
        "Given: F = 10 kN L = 2 m f_y = 235 MPa s_allow = f_y/1.5\nMaterial: E = 210 GPa ν = 0.3"
    )


@pytest.mark.parametrize(
    ("lines", "sentence"),
    [
        ("ask x [kN*m] = bending_z(A)", "stretches the lower fibres"),
        ("let u = displacement_y(B)\nask x [mm] = 2 * u", "displacements are positive along the axes"),
        ("ask x [kN*m] = bending(A)\nneglect shear, axial", "from the shear force and the axial force"),
        ("ask x [kN*m] = bending_z(A)\nsign any", None),
        ("ask x [kN*m] = abs(bending_z(A))", None),
        ("node C (2 * L, L)\nmember B-C\nload BC: qy = F / L\nask x [N] = shear(A)", "sloping member"),
        ("node C (L, L)\nmember B-C\nload BC: qx = F / L\nask x [N] = shear(A)", None),
    ],
)
def test_conventions_are_stated_where_they_matter(lines, sentence):
    stated = words(statement(BEAM + lines).conventions())
    assert sentence in stated if sentence else not stated


def test_without_our_figure_its_content_is_in_words():
    question = "ask x [MPa] = sigma(A)\n"
    plain = statement(f"{BEAM}{question}figure view = none")
    assert not plain.figure()
    for line in ("Nodes: A(0) B(L)", "Supports: A: fixed", "Loads: B: F_y = -F", "b = 40 mm, h = 90 mm"):
        assert line in words(plain.data())
    pictured = statement(f'{BEAM}{question}figure "a.svg"', picture=b"<svg/>")
    assert [picture.data for picture in pictured.figure()] == [b"<svg/>"]
    assert "h = 90 mm" in words(pictured.data())
    assert "Supports" not in words(pictured.data())


def test_the_author_hears_of_what_the_sheet_cannot_state_or_print():
    sheet = statement('text "$\\foo$"\ngiven F = 1 kN\nask s [MPa] = F / (25 mm^2)')
    assert tidy(sheet.prompt("s")) == "Stress (use 25 mm^2)"
    assert ["\\foo" in sheet.warnings[0].message, "25 mm^2" in sheet.warnings[1].message] == [True, True]
    assert not statement(
        'text "Area $25\\,\\text{mm}^2$."\ngiven F = 1 kN\nask s [MPa] = F / (25 mm^2)'
    ).warnings


@pytest.mark.parametrize("name", bank_files())
def test_every_bank_problem_reads_well_in_every_language(name):
    batch = Batch(load_model(f"bank:{name}"))
    for language in ("en", "hr", "sr", "hu", "cs"):
        sheet = Statement(batch, 0, load_wording(language))
        page = to_fragment((*sheet.text(), *sheet.data(), *sheet.conventions(), sheet.questions()))
        assert not sheet.warnings
        assert not [sign for sign in ("<code>", "$", "&#123;") if sign in page]
