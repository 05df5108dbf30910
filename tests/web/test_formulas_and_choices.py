import re

import pytest

from tests.graders.test_choices import ROD
from tests.web.helpers import words, write_exam

CLASS = {("0082", "Made Up"): {"F": 10.0}, ("0107", "Also Made Up"): {"F": 30.0}}
SOURCE = ROD + "ask stress = F / A\n  formula F, A"


@pytest.fixture
def folder(tmp_path):
    return write_exam(tmp_path / "exam", CLASS, source=SOURCE)


def test_the_letters_on_a_page_are_those_that_are_marked(site):
    for id, right in (("0082", "It holds"), ("0107", "It yields")):
        page = site.client.get(site.link(id))
        state = re.search(rf'value="(\(\w\))"[^>]*> <span>\(\w\) {right}', page.text)[1]
        truths = ", ".join(re.findall(r'"option">\((\w)\) (?!Strain)', page.text))
        site.hand_in(id, state=state, truths=truths, stress="stress = F/A")
        assert site.points(id) == 3
    assert "F/A" in site.read("stress", "F A^-1 A/A = F/A").text
    assert "It buckles" in words(site.client.get(f"{site.teacher}/students/001"))
