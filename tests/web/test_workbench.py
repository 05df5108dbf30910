import codecs
import sys

import pytest

from strengthlang.workbench.merge import merged
from strengthlang.workbench.site import workbench_site
from strengthlang.workbench.source_file import SourceFile
from tests.web.helpers import ROD

JSON = {"Accept": "application/json"}


@pytest.fixture
def file(tmp_path):
    (tmp_path / "rod.sl").write_bytes(ROD.encode("utf-8"))
    return tmp_path / "rod.sl"


def client_of(file):
    return workbench_site(SourceFile(str(file)), "secret", "127.0.0.1").test_client()


def post(file, route, **body):
    return client_of(file).post(f"/secret/{route}", json=body, headers=JSON)


def version(file):
    return client_of(file).get("/secret/file").json["file"]["version"]


def test_the_preview_is_of_the_text_and_leaves_the_file_alone(file):
    reply = post(file, "preview", text=ROD.replace("10 kN", "13 kN")).json
    assert reply["diagnostics"] == []
    assert "13\u00a0kN" in reply["panes"]["sheet"]
    assert "130\u00a0MPa" in reply["panes"]["answers"]
    assert "130" in reply["panes"]["solution"]
    assert file.read_text(encoding="utf-8") == ROD


def test_each_error_has_its_place(file):
    reply = post(file, "preview", text=ROD.replace("F / A", "F / area") + "let x = 1 m + 1 kN\n").json
    assert reply["panes"] is None
    first, second = reply["diagnostics"]
    assert (first["line"], first["column"], first["length"], second["line"]) == (5, 23, 4, 11)


def test_a_failed_expect_is_marked_but_does_not_hold_up_the_preview(file):
    reply = post(file, "preview", text=ROD + "expect sigma = 99 MPa").json
    assert [one["line"] for one in reply["diagnostics"]] == [11]
    assert "100\u00a0MPa" in reply["panes"]["answers"]


@pytest.mark.parametrize(
    "text", ["", "\0", "\ud800", 'figure "../key.png"', 'figure "gone.png"', "given a = 1"]
)
def test_any_text_gets_a_preview_or_an_error(file, text):
    reply = post(file, "preview", text=text, variant=1).json
    assert reply["panes"] or reply["diagnostics"]
    assert "has a fault" not in str(reply["diagnostics"])


def test_variants_differ_pass_require_and_come_round_again(file):
    text = "given F = 1 kN vary [1, 2, 3]\nrequire F > 1 kN\nask R [kN] = 11 * F"
    answers = [post(file, "preview", text=text, variant=n).json["panes"]["answers"] for n in (1, 2, 3)]
    assert sorted("22" in one for one in answers[:2]) == [False, True]
    assert answers[2] == answers[0]
    assert not any("11" in one for one in answers)


def test_the_audit_finds_what_the_preview_does_not_look_for(file):
    text = "given F = 2 kN vary [0, 1, 2, 4]\ngiven R = 1 kN\nask n = R / F"
    assert post(file, "preview", text=text).json["diagnostics"] == []
    reply = post(file, "audit", text=text).json
    assert "4 combinations" in reply["summary"]
    assert "1 of 4 variants cannot be solved" in reply["diagnostics"][0]["message"]


def test_an_authors_text_runs_no_script(file):
    text = 'title "<img src=x onerror=a()>"\ntext "<script>a()</script> [x](javascript:a())"\nask n = 1'
    sheet = post(file, "preview", text=text).json["panes"]["sheet"]
    assert not [part for part in ("<img", "<script", "href") if part in sheet]


def test_saving_writes_that_file_alone_errors_and_all(file):
    assert post(file, "file", text="ask č =\n", version=version(file), path="other.sl").status_code == 200
    assert {path.name: path.read_bytes() for path in file.parent.iterdir()} == {
        "rod.sl": "ask č =\n".encode()
    }


@pytest.mark.parametrize(
    ("encoding", "mark"), [("utf-8-sig", codecs.BOM_UTF8), ("cp1250", b""), ("utf-16", b"")]
)
def test_a_file_from_windows_keeps_its_letters_and_line_ends(file, encoding, mark):
    file.write_bytes('language hr\r\ntitle "Čelični štap"\r\n'.encode(encoding))
    opened = client_of(file).get("/secret/file").json["file"]
    post(file, "file", text=opened["text"] + "ask n = 1\n", version=opened["version"])
    assert file.read_bytes() == mark + 'language hr\r\ntitle "Čelični štap"\r\nask n = 1\r\n'.encode()
    assert "Spremi" in client_of(file).get("/secret").text


def test_a_letter_is_not_taken_for_a_line_end(file):
    file.write_bytes('title "Kovač"\n'.encode("utf-16"))
    opened = client_of(file).get("/secret/file").json["file"]
    post(file, "file", text=opened["text"] + "#\n", version=opened["version"])
    assert file.read_bytes() == 'title "Kovač"\n#\n'.encode()


@pytest.mark.skipif(sys.platform == "win32", reason="links and permissions are POSIX's")
def test_a_link_stays_a_link_and_a_private_file_stays_private(file):
    file.chmod(0o600)
    (link := file.with_name("link.sl")).symlink_to(file)
    post(link, "file", text="ask n = 1", version=version(link))
    assert (link.is_symlink(), file.stat().st_mode & 0o777, file.read_bytes()) == (True, 0o600, b"ask n = 1")


def test_another_editors_change_is_never_overwritten(file):
    before = version(file)
    file.write_bytes(b"# theirs")
    assert post(file, "file", text="# mine", version=before).status_code == 409
    assert file.read_bytes() == b"# theirs"


def test_a_deleted_file_can_be_saved_again(file):
    client = client_of(file)
    file.unlink()
    assert client.get("/secret/file").json == {"file": None}
    client.post("/secret/file", json={"text": "# mine", "version": ""})
    assert file.read_bytes() == b"# mine"


@pytest.mark.parametrize(
    ("address", "headers", "status"),
    [
        ("/guess/file", {}, 404),
        ("/secret/file", {"Origin": "http://other.invalid"}, 403),
        ("/secret/file", {"Origin": "http://localhost:9999"}, 403),
        ("/secret/file", {"Origin": "null"}, 403),
        ("/secret/file", {"Sec-Fetch-Site": "same-site"}, 403),
        ("/secret/file", {"Host": "other.invalid", "Origin": "http://other.invalid"}, 403),
    ],
)
def test_other_sites_can_neither_read_nor_write(file, address, headers, status):
    body = {"text": "# theirs", "version": version(file)}
    for method in ("GET", "POST"):
        response = client_of(file).open(address, method=method, json=body, headers=headers)
        assert (response.status_code, "Rod" in response.text) == (status, False)
    assert file.read_text(encoding="utf-8") == ROD


@pytest.mark.parametrize("text", [None, 5, "a\0b", "#" * 1_000_001], ids=["none", "number", "binary", "huge"])
def test_what_could_not_be_read_back_is_not_saved(file, text):
    assert post(file, "file", text=text, version=version(file)).status_code in (400, 413, 422)
    assert file.read_text(encoding="utf-8") == ROD


@pytest.mark.parametrize(
    ("mine", "theirs", "both"),
    [
        ("A b c", "a b C", "A b C"),
        ("A b c", "a B c", "A B c"),
        ("x a b c", "a b", "x a b"),
        ("a B c", "a B c d", "a B c d"),
        ("a X c", "a Y c", "a <<<<<<<_me X ======= Y >>>>>>>_file c"),
        ("a c", "a Y c", "a <<<<<<<_me ======= Y >>>>>>>_file c"),
    ],
)
def test_merging_loses_nobodys_change(mine, theirs, both):
    base, mine, theirs, both = (text.replace(" ", "\n") for text in ("a b c", mine, theirs, both))
    assert merged(base, mine, theirs, ("me", "file")) == both.replace("_", " ")
