import datetime
import re
import zipfile
from email.message import EmailMessage
from pathlib import Path

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from strengthlang.diagnostics import InputError
from strengthlang.exam.roster import RosterEntry, read_roster
from strengthlang.tables import DateCell, csv_bytes, parse_tables, read_tables

CLASS = (RosterEntry("0082", "Ana Čović"), RosterEntry("0107", "Jiří Dvořák"))


def cells(text):
    (table,) = parse_tables("t.csv", text.encode(), {"id", "M"}.__contains__)
    return [row.cells for row in table.rows]


def roster(tmp_path, text, encoding="utf-8", **options):
    (tmp_path / "roster.csv").write_bytes(text.encode(encoding))
    return read_roster(tmp_path / "roster.csv", **options)


def workbook(path, rows):
    with xlsxwriter.Workbook(path, {"default_date_format": "d.mmm"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        sheet.write_formula(len(rows) - 1, len(rows[-1]), "=-9*kNm", None, "#NAME?")
    return path


@pytest.mark.parametrize(
    "text",
    [
        "id,name\n0082,Ana Čović\n0107,Jiří Dvořák",
        "Otpornost, 1. kolokvij\n\nRbr;JMBAG;Prezime;Ime\n1;0082;Čović;Ana\n;;;\n2;0107;Dvořák;Jiří\n",
        "sep=|\nNeptun kód|Név\n0082|Ana Čović\n0107|Jiří Dvořák\nÖsszesen: 2|\n",
        ' UČO \tJMÉNO\n="0082"\t Ana  Čović \n\'0107\tJiří Dvořák\n',
        "Name, Surname, Student ID\nAna, Čović, 0082\nName, Surname, Student ID\nJiří, Dvořák, 0107\n",
        "0082;Ana Čović\n0107;Jiří Dvořák\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "cp1250", "utf-16"])
def test_rosters_as_people_save_them(tmp_path, text, encoding):
    assert roster(tmp_path, text, encoding).students == CLASS


def test_a_serbian_roster_in_cyrillic(tmp_path):
    found = roster(tmp_path, "Број индекса;Име и презиме\n12/2024;Ђорђе Илић\n", "cp1251")
    assert found.students == (RosterEntry("12/2024", "Ђорђе Илић"),)


def test_an_empty_id_column_gives_way_to_the_email(tmp_path):
    found = roster(tmp_path, "First name,Last name,ID number,Email address\nAna,Čović,,a@example.invalid\n")
    assert found.students == (RosterEntry("a@example.invalid", "Ana Čović", "a@example.invalid"),)


def test_a_row_without_an_id_is_reported_and_the_rest_are_read(tmp_path):
    found = roster(tmp_path, "code,name\n0082,Ana Čović\n,Iva\n0107,Jiří Dvořák\n", id_column="Code")
    assert found.students == CLASS
    assert "row 3" in found.warnings[0] and "Iva" in found.warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no students"),
        ("id,name\n", "no students"),
        ("id,name\n1,Ana\n1,Iva\n", "used twice.*row 2.*row 3"),
        ("colour,size\nred,2\n", "no column of student ids"),
        ("id;name\n1,23457E+11;Ana\n", "shortened the id"),
    ],
)
def test_a_roster_that_cannot_be_used_says_why(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        roster(tmp_path, text)


def test_a_stray_quotation_mark_spoils_only_its_cell():
    assert cells('id,M\n1,"9.6\n2,"7,2"\n3,"a\nb"\n') == [("1", '"9.6'), ("2", "7,2"), ("3", "a\nb")]
    assert cells('id,M\n1,"9.6\n2,7"\n') == [("1", '"9.6'), ("2", '7"')]


def test_an_unquoted_decimal_comma_is_noticed():
    (table,) = parse_tables("t.csv", b"id,M,T\n1,9,6,7.2\n2,9,6,\n3,9.6,7.2,\n4,9.6\n", "id".__eq__)
    assert [row.overflows for row in table.rows] == [True, True, False, False]


def test_workbook_cells_become_text_and_dates_and_errors_show(tmp_path):
    path = workbook(tmp_path / "a.xlsx", [["Title"], [], ["id"], [82, 0.1 + 0.2, datetime.date(2026, 6, 9)]])
    (row,) = read_tables(path, "id".__eq__)[0].rows
    assert (row.number, row.cells) == (4, ("82", "0.3", "2026-06-09", "#NAME?"))
    assert isinstance(row.cells[2], DateCell)


def test_an_ods_roster(tmp_path):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = [("id", "name"), *((entry.id, entry.name) for entry in CLASS)]
    body = "".join(f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>" for row in rows)
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml", f'<office:body><table:table table:name="A">{body}</table:table></office:body>'
        )
    assert read_roster(tmp_path / "a.ods").students == CLASS


def test_workbooks_that_cannot_be_read_say_why(tmp_path):
    whole = workbook(tmp_path / "a.xlsx", [["id"], [datetime.date(2024, 12, 1)]])
    with pytest.raises(InputError, match="turned the id into the date"):
        read_roster(whole)
    with pytest.raises(InputError, match="damaged"):
        parse_tables("a.xlsx", whole.read_bytes()[:900], bool)
    with xlsxwriter.Workbook(whole) as book:
        book.add_worksheet().write("XFD1048576", "x")
    with pytest.raises(InputError, match="column XFD"):
        read_roster(whole)


def test_formulas_are_written_as_text_and_numbers_as_numbers():
    row = ["=1+1", "@a", "-9.6 kNm", "-9.6", -9.5, 2.0, None, "a;=1"]
    assert csv_bytes([row]) == b"'=1+1,'@a,'-9.6 kNm,-9.6,-9.5,2,,a; =1\n"
    assert csv_bytes([["č", 9.5]], decimal_mark=",") == "\ufeffč;9,5\n".encode()


@settings(derandomize=True, deadline=None)
@given(st.text("=+-@'\"a0č\n", min_size=1).filter(str.strip), st.sampled_from(".,"))
def test_what_is_written_reads_back(text, decimal_mark):
    assert cells(csv_bytes([["id", "M"], ["1", text]], decimal_mark).decode()) == [("1", text)]


@pytest.mark.parametrize("encoding", ["utf-8", "windows-1250", "iso-8859-2"])
def test_a_roster_that_is_a_web_page(tmp_path, encoding):
    page = f"""<html><meta charset="{encoding}"><style>td {{}}</style><![if x]><![x]><table><tr><td><TABLE>
        <tr><th colspan=3>Otpornost<tr><th>Grupa<th>JMBAG<th>Ime i prezime
        <tr><td rowspan="2">A<td><b>0082</b>&nbsp;<td>Ana
          &#268;ović<tr><td>0107</td><td><p>Jiří Dvořák</p></td></tr></TABLE></table>"""
    assert roster(tmp_path, page, encoding).students == CLASS


def test_a_web_page_keeps_signs_and_exponents():
    page = "<table><tr><td>id<td>M<tr><td>1<td>&lt;9.6<tr><td>2<td><s>7</s> 2·10<sup>4</sup></table>"
    assert cells(page) == [("1", "<9.6"), ("2", "2·10^4")]
    with pytest.raises(InputError, match="web page"):
        cells("<html><frameset></frameset></html>")


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_ids_and_errors_are_read_as_shown_and_other_numbers_by_value(suffix):
    # The xls and the ods are LibreOffice's. The last four rows show 96 kN, 9,600, 010 and 96.00.
    (table,) = read_tables(Path(__file__).parent / "data" / f"formats.{suffix}", "id".__eq__)
    shown = ["0082012345", "0012/2024", "A01234", "000-082"]
    assert [row.cells[1] for row in table.rows] == [*shown, "96", "9600", "9.6", "96"]
    assert table.rows[0].cells[2] == "#NAME?"


def test_a_roster_in_excels_xml_or_in_a_single_file_page(tmp_path):
    excel = "urn:schemas-microsoft-com:office:spreadsheet"
    text, number = '<Cell><Data ss:Type="String">{}</Data></Cell>', '<Data ss:Type="Number">{}</Data></Cell>'
    book = f"""<?xml version="1.0" encoding="windows-1250"?><Workbook xmlns="{excel}" xmlns:ss="{excel}">
        <Styles><Style ss:ID="s"><NumberFormat ss:Format="0000"/></Style></Styles>
        <Worksheet ss:Name="A"><Table>
        <Row><Cell/>{text.format("id")}{text.format("name")}</Row>
        <Row><Cell ss:Index="2" ss:StyleID="s">{number.format(82)}{text.format("Ana Čović")}</Row>
        <Row><Cell/><Cell>{number.format("0107")}{text.format("Jiří Dvořák")}</Row>
        </Table></Worksheet></Workbook>"""
    assert roster(tmp_path, book, "cp1250").students == CLASS
    with pytest.raises(InputError, match="damaged"):
        roster(tmp_path, book[:-30])
    mail = EmailMessage()
    mail["MIME-Version"] = "1.0"
    page = "<table><tr><td>id<td>name<tr><td>0082<td>Ana Čović<tr><td>0107<td>Jiří Dvořák"
    mail.set_content(page, subtype="html", cte="quoted-printable")
    assert roster(tmp_path, mail.as_string()).students == CLASS


@pytest.mark.parametrize(
    "header",
    [
        "ID,Kezdés,Befejezés,Neptun-kódod,Keresztnév,Vezetéknév",
        "Id,Start time,Completion time,Please enter your student ID *,First name,Last name",
        "id,a,b,REGISTRATION_NUMBER,FIRST_NAME_OF_STUDENT,FAMILY_NAME_OF_STUDENT",
        "Nr,a,b,Matrikelnummer,Vorname,Name",
    ],
)
def test_a_roster_from_a_form_or_a_database(tmp_path, header):
    times = "1.12.2026 9:00,1.12.2026 9:05"
    found = roster(tmp_path, f"{header}\n1,{times},0082,Ana,Čović\n2,{times},0107,Jiří,Dvořák\n").students
    assert [(entry.id, set(entry.name.split())) for entry in found] == [
        (s.id, set(s.name.split())) for s in CLASS
    ]


def test_canvass_gradebook_gives_the_schools_ids_unless_the_exam_began_with_its_own(tmp_path):
    text = "Student,ID,SIS User ID,SIS Login ID,Section\n    Points Possible,,,,\n"
    text += '"Example, Ana",51,0036501,ana1,M1\n"Student, Test",99,,5f3a9c0b,M1\n'
    assert roster(tmp_path, text).students == (RosterEntry("0036501", "Example, Ana"),)
    assert roster(tmp_path, text, known={"51"}).students[0].id == "51"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("id,Opiskelija\n1,Ana\n", "no column of names.*Opiskelija"),
        ("id,JMBAG,name\n1,0082,Ana\n", "column JMBAG"),
    ],
)
def test_a_rosters_doubtful_columns_are_pointed_out(tmp_path, text, warning):
    assert re.search(warning, roster(tmp_path, text).warnings[0])
