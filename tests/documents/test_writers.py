import html
import io
import random
import re
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader, Transformation

from strengthlang.diagnostics import InputError
from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.html import to_fragment, to_html
from strengthlang.render.documents.markdown import markdown
from strengthlang.render.documents.mathml import mathml
from strengthlang.render.documents.pdf import to_pdf
from tests.documents.helpers import page_texts, squeezed

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"><text y="20">drawn</text></svg>'


def document(*blocks):
    return b.Document("Title", "en", blocks)


def printed(*blocks):
    return squeezed("".join(page_texts(to_pdf(document(*blocks)))))


def shown(markup):
    return squeezed(html.unescape(re.sub(r"<[^>]*>", "", markup)))


@pytest.mark.parametrize("text", ['#panic("x")', '")+panic("', "a\\", "<script>x</script>", "$x$*b*_c_@d//e"])
def test_text_stays_text_in_every_block(text):
    blocks = (
        b.Heading(text, 2, aside=text),
        b.Paragraph(b.strong(text)),
        b.Table((text,), ((text,),)),
        b.Values((text,)),
        b.Figure(SVG, text),
        b.Fields(((text, text),)),
        b.AnswerBoxes((b.AnswerBox("x", "a)", text),)),
        b.Bullets(((b.Paragraph(text),),)),
    )
    assert printed(*blocks).count(text) == 11
    assert shown(to_fragment(blocks)).count(text) == 11
    assert "<script" not in to_html(b.Document(text, "en", blocks))


@pytest.mark.parametrize(
    ("latex", "characters"),
    [
        (r"\sigma_{\text{dop}} = 9{,}60\,\text{MPa}", "σdop=9,60MPa"),
        (r"\sqrt[3]{12.5} - \frac{7}{80}", "12.53−780"),
        (r"x^23 + \frac12", "x23+12"),
        (r"50% \le 30^\circ", "50%≤30°"),
        (r"\text{<img src=x> 12}", "<imgsrc=x>12"),
        (r"\unknown{x}", r"\unknown{x}"),
        (r"\frac{1}{2", r"\frac{1}{2"),
        (r"\def\a{b}\a", r"\def\a{b}\a"),
    ],
)
def test_a_formula_keeps_its_characters(latex, characters):
    assert shown(mathml(latex)) == characters


def test_a_long_equation_breaks_before_a_relation_and_keeps_its_order():
    terms = " + ".join(["123.45"] * 7)
    lines = page_texts(to_pdf(document(b.Equation(f"1 = {terms} = {terms} - 1 = 9"))))[0].splitlines()
    assert list(map(squeezed, lines[-3:-1])) == [squeezed(f"1 = {terms}"), squeezed(f"= {terms} − 1 = 9")]


def test_latex_cannot_carry_code_or_links():
    assert '#panic("x")' in printed(b.Equation(r'\text{#panic("x")} #panic("y") \text{" #panic() "}'))
    assert "javascript" not in mathml(r"\href{javascript:x}{y} \style{javascript:x}{y}")


def test_any_latex_gives_a_page():
    pieces = r"""x 1 2.5 {,} { } ^ _ & # $ " ' , ; ( ) [ ] | - = / \\ \frac \sqrt \left(
        \right) \right. \text \quad \begin{bmatrix} \end{bmatrix} \begin{aligned} \end{aligned}
        \bar \sum \boxed \mathrm \binom {x} {} č"""
    rng = random.Random(1)
    formulas = [" ".join(rng.choices(pieces.split(), k=rng.randint(0, 7))) for _ in range(400)]
    blocks = [block for latex in formulas for block in (b.Equation(latex), b.Paragraph(b.Math(latex)))]
    assert to_pdf(document(*blocks)).startswith(b"%PDF")
    assert ElementTree.fromstring(f"<div>{to_fragment(blocks)}</div>").find(".//math") is not None


def test_markdown_fills_values_outside_formulas_only():
    blocks = markdown("The **force** {F}, $x_{F}$, F*a*b and {G}.\n$$y$$\n\n- <b>one</b>", {"F": "12 kN"})
    assert [type(block) for block in blocks] == [b.Paragraph, b.Equation, b.Bullets]
    assert b.plain(blocks[0].text).strip() == "The force 12 kN, x_{F}, F*a*b and {G}."
    assert "&lt;b&gt;" in to_fragment(blocks)


def test_a_fragment_can_hand_over_its_images_and_fields():
    blocks = (b.Figure(SVG), b.AnswerBoxes((b.AnswerBox("M", "a)", "{1:NUMERICAL:=1}"),)))
    fragment = to_fragment(blocks, image=lambda _, kind: kind, field=lambda box: f"[{box.name}]")
    assert 'src="image/svg+xml"' in fragment
    assert "[M]" in fragment
    assert "{" not in fragment


def test_an_authors_svg_is_printed_but_never_inlined():
    assert "drawn" in printed(b.Picture(SVG.encode()))
    assert "<svg" not in to_fragment([b.Picture(SVG.encode())])


@pytest.mark.parametrize("data", [b"\x89PNG\r\n\x1a\nbroken", b"BM", b"<svg", b"\xff\xd8\xff"])
def test_a_bad_picture_is_explained(data):
    with pytest.raises(InputError, match="picture"):
        to_pdf(document(b.Picture(data)))


@pytest.mark.parametrize("width", [200, 960])
def test_a_label_is_printed_where_its_figure_has_it(width):
    """The wider figure is shrunk to the page's 480 pt."""
    first = '<text x="20" y="30" text-anchor="start">first</text>'
    second = '<text x="30" y="10" text-anchor="start">#panic(&quot;&amp;\\)</text>'
    body = f'{first}<g transform="translate(100 50)">{second}</g>'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="80pt">{body}</svg>'
    places = {}

    def note(text, page, line, *_):
        places[text.strip()] = complex(*Transformation(page).apply_on(line[4:]))

    PdfReader(io.BytesIO(to_pdf(document(b.Figure(svg))))).pages[0].extract_text(visitor_text=note)
    scale = min(1, 480 / width)
    assert places["first"].real == pytest.approx(595.28 / 2 + (20 - width / 2) * scale, abs=0.1)
    assert places['#panic("&\\)'] - places["first"] == pytest.approx((110 - 30j) * scale, abs=0.1)
