"""Finding the student that an id, an e-mail address or a name stands for."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property

from strengthlang.engine import Student, is_anonymous
from strengthlang.tables.headings import clean_id, fold

Index = dict[str, list[Student]]
VARIANT = re.compile(
    r"(your|sheet|vasa|vase|broj|cislo|kod|oznaka|sifra)?(vari[j]?ant[aey]?|valtozat)(code|number|no|szama|kodja)?"
)


class Directory:
    """Each look-up lists every student who fits equally well: only a single one is a match."""

    def __init__(self, students: Sequence[Student]) -> None:
        self._students = students

    def with_id(self, text: str) -> list[Student]:
        """As written; else in any case; else without leading zeros; else as an e-mail address."""
        text = clean_id(text)
        return (
            self._ids.get(text)
            or self._loose_ids.get(_loose(text))
            or self._short_ids.get(_without_zeros(text))
            or self._emails.get(text.casefold(), [])
            or self._with_formatted_id(text)
        )

    def _with_formatted_id(self, text: str) -> list[Student]:
        """The key may have the number 122024 that a spreadsheet shows as 0012/2024."""
        is_formatted = re.fullmatch(r"0\d*([/-]\d+)+", text)
        return self._short_ids.get(_without_zeros(re.sub("[/-]", "", text)), []) if is_formatted else []

    def with_account(self, text: str) -> list[Student]:
        """On the roster, by a login, an address, an address made of their id, or a course system's name."""
        user, at, _ = text.partition("@")
        found = self.with_id(text)
        if at and len(user) > 3:
            found = found or self._loose_ids.get(_loose(user), [])
        elif not at:
            found = found or self.with_name(text) or self._run_together.get(fold(text), [])
        return [student for student in found if not is_anonymous(student)]

    def with_file_name(self, text: str) -> list[Student]:
        """As `with_id`; also where the slash of 12/2024 had to become a dash."""
        return self.with_id(text) or self._file_names.get(_as_file_name(text), [])

    def with_name(self, text: str) -> list[Student]:
        """With the given name and surname in either order, and with or without accents."""
        return self._names.get(_sorted_words(text), [])

    def with_variant(self, text: str) -> list[Student]:
        return self._variants.get(_without_zeros(clean_id(text)), [])

    def _index(self, key_of: Callable[[Student], str]) -> Index:
        index = defaultdict(list)
        for student in self._students:
            if key := key_of(student):
                index[key].append(student)
        return dict(index)

    @cached_property
    def _ids(self) -> Index:
        return self._index(lambda student: student.id)

    @cached_property
    def _loose_ids(self) -> Index:
        return self._index(lambda student: _loose(student.id))

    @cached_property
    def _short_ids(self) -> Index:
        return self._index(lambda student: _without_zeros(student.id))

    @cached_property
    def _file_names(self) -> Index:
        return self._index(lambda student: _as_file_name(student.id))

    @cached_property
    def _emails(self) -> Index:
        return self._index(lambda student: student.email.casefold())

    @cached_property
    def _names(self) -> Index:
        return self._index(lambda student: _sorted_words(student.name))

    @cached_property
    def _run_together(self) -> Index:
        """As Canvas names files: the surnames first, with no spaces, and perhaps without accented letters."""
        index = defaultdict(list)
        for student in self._students:
            words = student.name.split()
            orders = ("".join(words[cut:] + words[:cut]) for cut in range(len(words)))
            spellings = (
                text for order in orders for text in (order, order.encode("ascii", "ignore").decode())
            )
            for key in set(map(fold, spellings)) - {""}:
                index[key].append(student)
        return dict(index)

    @cached_property
    def _variants(self) -> Index:
        return self._index(lambda student: _without_zeros(student.variant))


def is_variant_heading(heading: str) -> bool:
    return bool(VARIANT.fullmatch(fold(re.sub(r"^\d+[.:)] |\(.*?\)", "", heading))))


def _loose(text: str) -> str:
    return text.casefold().replace(" ", "")


def _without_zeros(text: str) -> str:
    return re.sub(r"^0+(?=\d)", "", _loose(text))


def _as_file_name(text: str) -> str:
    return re.sub(r"[\W_]+", "_", text.casefold())


def _sorted_words(text: str) -> str:
    return " ".join(sorted(filter(None, map(fold, re.split(r"[\s,_-]+", text)))))
