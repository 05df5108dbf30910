"""The usual headings of the columns that say who a student is, in every supported language."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

Role = Literal["id", "login", "email", "name", "first_name", "last_name"]

# Within a role, the earlier heading is preferred.
HEADINGS: dict[Role, str] = {
    "id": """id, student id, id number, student number, student no, sid, sis user id, sis id,
        matriculation number, matric no, registration number, roll number, roll no, candidate number,
        index number, index, index no, jmbag, matični broj, matični broj studenta, mbs, id broj,
        id studenta, broj indeksa, br indeksa, br ind, indeks, broj studenta, šifra studenta,
        identifikacijski broj, identifikacioni broj, šifra, oib, neptun, neptun kód, neptunkód,
        neptun azonosító, neptun code, neptun id, azonosító, azonosítószám, hallgatói azonosító,
        hallgató azonosító, törzsszám, učo, osobní číslo, os číslo, číslo studenta, studijní číslo,
        identifikační číslo, id číslo, identifikátor, vut id, matrikelnummer, user id, identifier,
        student code, student id number, student id no, id no, matriculation no, matrikelnr, matr nr,
        registration no, reg no, enrolment number, enrollment number, personal number, id code, matični br,
        osobné číslo, vpisna številka, numer albumu, nr albumu, numer indeksu, nr indeksu, matricola,
        numéro étudiant, numéro d'étudiant""",
    "login": """username, user name, login, login id, sis login id, korisničko ime, felhasználónév,
        uživatelské jméno, přihlašovací jméno, benutzername""",
    "email": """email, email address, mail, e-pošta, adresa e-pošte, e-adresa, email adresa, imejl,
        elektronička pošta, adresa elektronske pošte, email cím, emailová adresa, e-mail adresse,
        imejl adresa, adresa elektroničke pošte, elektronska pošta""",
    "name": """full name, student name, name and surname, ime i prezime, prezime i ime, ime prezime,
        prezime ime, ime studenta, teljes név, hallgató neve, név, jméno a příjmení, příjmení a jméno,
        příjmení jméno, celé jméno, jméno studenta, name, student, studentica, student/ica,
        hallgató, first and last name, surname and name, last name first name, display name, puno ime,
        ime in priimek, meno a priezvisko, imię i nazwisko, nazwisko i imię, vollständiger name, nom""",
    "first_name": """first name, given name, forename, first, ime, keresztnév, utónév, křestní jméno, jméno,
        given names, first names, vorname, meno, imię, imiona, prénom""",
    "last_name": """last name, surname, family name, last, prezime, vezetéknév, családnév, příjmení,
        nachname, familienname, priimek, priezvisko, nazwisko, nom de famille, cognome, apellidos""",
}
# What a form's question or a database's field says around a heading.
FILLERS = """your, the, of, student, students, s, please, enter, type, write, what, is, here, required,
    vaš, vaše, vaša, tvoj, tvoje, svoj, svoje, svoju, upišite, unesite, upiši, unesi, molimo, studenta,
    a, az, ön, add, adja, meg, kérem, kérjük, hallgató, hallgatói, zadejte, uveďte, napište, svůj, své,
        prosím, ihr, ihre, dein, deine, des, der, studierenden"""
# These say "student id" whatever else the heading says, and in any grammatical form.
ID_WORDS = re.compile(
    r"\b(jmbag|neptun|uco\b|matrikeln|student (id|number)\b|broj\w* indeksa|maticn\w+ broj|osobni\w* cisl)"
)
PART_OF_ID = re.compile(r"\b(last|zadnj|posle?j?ednj|utolso|posledni)")
# The columns that a quiz adds beside each question: `Points - M`, `M [Score]`.
_SCORE = """score|points|marks|grade|feedback|comment|comments|bodovi|poeni|rezultat|ocjena|ocena|komentar|
    povratne informacije|pont|pontok|pontszam|visszajelzes|megjegyzes|body|skore|zpetna vazba|punkte"""
SCORE_HEADING = re.compile(r"^(?:{0}) ?[-–—:]|[-–—:(\[] ?(?:{0})[)\]]?$".format(re.sub(r"\n +", "", _SCORE)))
SERBIAN_IN_LATIN = str.maketrans(
    dict(zip("абвгдђежзијклмнопрстћуфхцчшđ", "abvgddezzijklmnoprstcufhccsd", strict=True))
    | {"љ": "lj", "њ": "nj", "џ": "dz"}
)


def fold(text: str) -> str:
    """Only the letters and digits, without case, accents or the difference between Serbia's two scripts."""
    plain = unicodedata.normalize("NFKD", text.casefold().translate(SERBIAN_IN_LATIN))
    return re.sub(r"[\W_]", "", plain)


def folded(headings: str) -> frozenset[str]:
    """Each of a list of headings with commas between them, folded."""
    return frozenset(map(fold, headings.split(",")))


def words_of(text: str) -> list[str]:
    """Each word, folded."""
    return [fold(word) for word in re.findall(r"[^\W_]+", text)]


def is_score_heading(heading: str) -> bool:
    """Whether a column holds a quiz's own points or feedback, and not what was typed."""
    return bool(SCORE_HEADING.search(re.sub(r"[^\W_]+", lambda word: fold(word[0]), heading.strip())))


@lru_cache(maxsize=1)
def _roles() -> dict[str, tuple[Role, int]]:
    return {
        fold(heading): (role, rank)
        for role, headings in HEADINGS.items()
        for rank, heading in enumerate(headings.split(","))
    }


@lru_cache(maxsize=4096)
def _look_up(heading: str) -> tuple[Role, int] | None:
    """A heading's role and rank. One that says more than the usual heading ranks after all of those."""
    roles = _roles()
    if heading == "#NAME?" or len(heading) > 200:
        return None
    if found := roles.get(fold(heading)):
        return found
    if "@" in heading or is_score_heading(heading):
        return None
    # A question's number, a remark in brackets, and the 2 by which Microsoft Forms tells Name2 from Name.
    bare = re.sub(r"^\d+[.:)] |\(.*?\)|(?i:(?<=\bid)|(?<=name)|(?<=mail))\d$", "", heading)
    words, fillers = words_of(bare), folded(FILLERS)
    found = roles.get("".join(words)) or roles.get("".join(word for word in words if word not in fillers))
    said = " ".join(words_of(heading))
    if found is None and ID_WORDS.search(said) and not PART_OF_ID.search(said):
        found = ("id", 0)
    return found and (found[0], found[1] + len(roles))


def role_of(heading: str) -> Role | None:
    """What a column with this heading says about a student, if anything."""
    found = _look_up(heading)
    return found[0] if found else None


def columns_for(header: Sequence[str], *roles: Role) -> list[int]:
    """The columns that play any of these roles, the preferred one first."""
    found = {column: _look_up(heading) for column, heading in enumerate(header)}
    ranked = [(roles.index(f[0]), f[1], column) for column, f in found.items() if f and f[0] in roles]
    return [column for _, _, column in sorted(ranked)]


def name_columns(header: Sequence[str], language: str | None = None) -> list[int]:
    """The columns that make up the full name, in the order in which it is said."""
    full, first, last = (columns_for(header, role)[:1] for role in ("name", "first_name", "last_name"))
    if last and full and not first and fold(header[full[0]]) == "name":
        first = full
    if (
        first
        and full
        and not last
        and fold(header[full[0]]) in ("name", "nom")
        and first[0] - full[0] in (1, -1)
    ):
        last = full
    if first and last:
        hungarian = language == "hu" or fold(header[last[0]]).endswith("nev")
        return last + first if hungarian else first + last
    return full or first or last


def find_column(header: Sequence[str], heading: str) -> int | None:
    """The column that a user names, as written or else in any case and with or without accents."""
    if heading in header:
        return header.index(heading)
    return next((column for column, cell in enumerate(header) if cell and fold(cell) == fold(heading)), None)


def clean_id(cell: str) -> str:
    """An id without stray spaces, and without the `.0` that some exports add to whole numbers."""
    visible = re.sub("[\u200b-\u200f\u202a-\u202e\u2060\ufeff]", "", cell)
    return re.sub(r"^(\d+)[.,]0$", r"\1", " ".join(visible.split()))
