import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from strengthlang import unit_table as module
from strengthlang.unit_table import unit_table

STRESS = {"force": 1, "length": -2}


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(module, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    return tmp_path / "cache"


@pytest.mark.parametrize(
    ("word", "factor", "powers", "is_angle"),
    [
        ("MPa", 1e6, STRESS, False),
        ("psi", 6894.757293168, STRESS, False),
        ("PS", 735.49875, {"force": 1, "length": 1, "time": -1}, False),
        ("°F", 5 / 9, {"temperature": 1}, False),
        ("°", math.pi / 180, {}, True),
        ("rpm", math.pi / 30, {"time": -1}, True),
        ("%", 0.01, {}, False),
    ],
)
def test_a_unit_is_the_same_from_pint_and_from_the_cache(word, factor, powers, is_angle, cache, monkeypatch):
    built = unit_table()
    assert built[word] == (pytest.approx(factor, rel=1e-12), powers, is_angle)
    monkeypatch.setitem(sys.modules, "pint", None)
    assert unit_table() == built


@pytest.mark.parametrize(
    "damage",
    [
        lambda _: b"",
        lambda data: data[:-40],
        lambda data: data.replace(b"1000.0", b"1001.0"),
        lambda _: b"\xff\n",
    ],
    ids=["empty", "cut short", "one digit", "binary"],
)
def test_a_damaged_cache_is_made_again(damage, cache):
    table = unit_table()
    (path,) = cache.iterdir()
    whole = path.read_bytes()
    path.write_bytes(damage(whole))
    assert (unit_table(), path.read_bytes()) == (table, whole)


def test_a_new_definition_counts_at_once(cache, monkeypatch):
    definitions = module._definitions() + "yd = 3 * ft\n"
    assert "yd" not in unit_table()
    monkeypatch.setattr(module, "_definitions", lambda: definitions)
    assert unit_table()["yd"][0] == pytest.approx(0.9144)


def test_a_cache_that_cannot_be_written_does_no_harm(cache):
    cache.write_text("A file is in the folder's place.", encoding="utf-8")
    assert unit_table()["kN"][0] == 1000


def test_several_at_once_leave_one_whole_cache(cache):
    with ThreadPoolExecutor(4) as pool:
        tables = list(pool.map(lambda _: unit_table(), range(4)))
    assert tables == [unit_table()] * 4
    assert len(list(cache.iterdir())) == 1


def test_a_command_imports_no_pint_once_the_table_is_cached():
    unit_table()
    command = [sys.executable, "-X", "importtime", "-m", "strengthlang", "solve", "bank:bent_bar"]
    imported = subprocess.run(command, capture_output=True, check=True).stderr.split()
    assert (b"numpy" in imported, b"pint" in imported) == (True, False)
