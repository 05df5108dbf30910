"""How well simulated students are marked. docs/validation.md has the method and the figures.

    python benchmarks/students.py [PROBLEM ...] [--misses] [--seed SEED]

To measure another version of the grader, put its folder on PYTHONPATH.
"""

import argparse
import csv
import random
import re
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import count, cycle, islice
from pathlib import Path

from textbook import SOLUTIONS, Paper

import graders
import strengthlang
from strengthlang.exam.key import Key, KeyProblem, Student, Task, write_key
from strengthlang.exam.problems import Problem, draw_supply
from strengthlang.loading import compile_problem, problem_path

HERE = Path(__file__).parent
RATES = {
    "honest": ("Honest answers marked wrong", "under 1%"),
    "continued": ("Answers rightly continued from an earlier slip that earn credit", "95%"),
    "named": ("First wrong answers whose slip is rightly named", "65%"),
    "mistyped": ("Merely mistyped numbers that get a diagnosis", "under 4%"),
    "copied": ("Marks earned with a neighbour's or the nominal answers", "under 12%"),
    "guessed": ("Marks earned by guesses and easy steps", "under 9%"),
}
WANTED = ("continued", "named")
"""The rates that should be high."""
EACH = 10
"""Students of each kind, for each problem."""
CLASS = 240
MISTAKE_LINES = re.compile(r"^ +(mistake|feedback|credit)\b.*\n", re.MULTILINE)


@dataclass(frozen=True)
class Sheet:
    rate: str
    kind: str
    boxes: dict[str, str]
    affected: tuple[str, ...] = ()
    """The boxes that a slip or a wrong key press changed."""
    diagnoses: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Setting:
    """A problem as it is set, without its author's `mistake` lines."""

    name: str
    source: str
    nominal: strengthlang.Solution
    variants: list[Task]


def set_problem(name: str, seed: str) -> Setting:
    path = next(HERE.glob(f"problems/{name}.sl"), None) or problem_path(f"bank:{name}")
    source = MISTAKE_LINES.sub("", path.read_text(encoding="utf-8"))
    supply = draw_supply(Problem(name, compile_problem(source), None), seed, CLASS, lambda _: None)
    return Setting(name, source, strengthlang.loads(source).solve(), list(islice(cycle(supply.tasks), CLASS)))


@cache
def size_of(unit) -> float:
    """In newtons, millimetres and seconds, which make the tonne the unit of mass."""
    powers = unit.dimensionality
    return (1 * unit).to_base_units().magnitude * 1e3 ** (powers["[length]"] - powers["[mass]"])


def sheets_of(setting: Setting, rng: random.Random) -> Iterator[Sheet]:
    """The sheet of one student after another, each of whom has the next variant."""
    answers = setting.nominal.answers
    units = {name: size_of(a.units) for name, a in answers.items() if hasattr(a, "units")}

    stated = setting.nominal.givens
    sizes = {name: size_of(given.units) for name, given in stated.items() if hasattr(given, "units")}
    nominal = Task(
        setting.name, {name: getattr(given, "magnitude", given) for name, given in stated.items()}, {}
    )

    def solved(variant: Task, **ways) -> Paper:
        paper, givens = Paper(units, **ways), {**nominal.givens, **variant.givens}
        givens |= {name: givens[name] * size for name, size in sizes.items()}
        SOLUTIONS[setting.name](paper, **{"s_" if name == "s" else name: v for name, v in givens.items()})
        return paper

    variants, offered = iter(setting.variants), solved(nominal)
    for turn in range(EACH):
        route = {"second_route": turn % 2 == 1}
        for kind, figures in {"exact": 12, "4 figures": 4, "3 figures": 3}.items():
            yield Sheet("honest", kind, solved(next(variants), figures=figures, **route).boxes)
        for habit in offered.habits if turn < EACH / 2 else ():
            yield Sheet("honest", habit, solved(next(variants), figures=4, habit=habit, **route).boxes)
        ways = {"figures": (4, 12, 4, 3, 4)[turn % 5], **route}
        for slip, diagnoses in offered.slips.items():
            variant = next(variants)
            right, boxes = solved(variant, **ways).boxes, solved(variant, slip=slip, **ways).boxes
            affected = tuple(name for name in boxes if boxes[name] != right[name])
            yield Sheet("named", slip, boxes, affected, frozenset(diagnoses))
        for _ in range(3):
            paper = solved(next(variants), figures=4)
            name = rng.choice(paper.measured)
            yield Sheet("mistyped", "", paper.boxes | {name: mistyped(paper.boxes[name], rng)}, (name,))
        own = next(variants)
        # Every class is at least this large, so the neighbour sits in it.
        neighbour = rng.choice([variant for variant in setting.variants[: 8 * EACH] if variant != own])
        yield Sheet("copied", "neighbour", solved(neighbour, figures=4).boxes)
        next(variants)
        yield Sheet("copied", "nominal", solved(nominal, figures=4).boxes)
        yield Sheet("guessed", "", solved(next(variants), figures=4, guesses=rng).boxes)


def mistyped(number: str, rng: random.Random) -> str:
    """With one of the first three digits replaced, or exchanged with the next."""
    places = [found.start() for found in re.finditer(r"\d", number) if number[: found.end()].strip("-0.")]
    letters, place = list(number), rng.randrange(min(len(places), 3))
    if place + 1 < len(places) and rng.random() < 0.5:
        here, there = places[place : place + 2]
        letters[here], letters[there] = letters[there], letters[here]
    else:
        letters[places[place]] = rng.choice("123456789".replace(letters[places[place]], ""))
    return "".join(letters)


def graded(setting: Setting, sheets: list[Sheet]) -> graders.Results:
    name = setting.name
    students = tuple(
        Student(f"{number}", "", f"{number}", (variant,))
        for number, variant, _ in zip(count(1000), setting.variants, sheets, strict=False)
    )
    units = (dict.fromkeys(names, "") for names in (setting.variants[0].givens, setting.nominal.answers))
    key = Key(name, "", "en", {name: KeyProblem(name, setting.source, *units)}, ((name,),), students)
    with tempfile.TemporaryDirectory() as folder:
        write_key(key, Path(folder, "key.toml"))
        with Path(folder, "answers.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, ["id", *sheets[0].boxes])
            writer.writeheader()
            writer.writerows(
                {"id": who.id} | sheet.boxes for who, sheet in zip(students, sheets, strict=True)
            )
        return graders.grade(graders.load_exam(folder), Path(folder, "answers.csv"))


def outcomes(sheet: Sheet, marks: dict[str, graders.Mark]) -> Iterator[tuple[str, str, float, float]]:
    """What a sheet adds to the rates: which rate, a remark on the box, and how much of how much."""
    off = [name for name in sheet.affected if marks[name].status != "correct"]
    if sheet.rate == "honest":
        yield from (("honest", name, marks[name].points < marks[name].max_points, 1) for name in sheet.boxes)
    elif sheet.rate in ("copied", "guessed"):
        for name in sheet.boxes:
            yield sheet.rate, f"{name} {marks[name].status}", marks[name].points, marks[name].max_points
    elif off:
        first = marks[off[0]]
        causes = getattr(first, "causes", ()) or [first.diagnosis or "nothing"]
        remark = f"{off[0]} ({' or '.join(causes)})"
        if sheet.rate == "mistyped":
            yield "mistyped", remark, first.diagnosis is not None, 1
        else:
            yield "named", remark, not sheet.diagnoses.isdisjoint(causes), 1
            yield from (("continued", name, marks[name].status == "carried", 1) for name in off[1:])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("problems", nargs="*", default=list(SOLUTIONS), metavar="PROBLEM")
    parser.add_argument("--misses", action="store_true", help="list what was missed, by problem and slip")
    parser.add_argument("--seed", default="1")
    options = parser.parse_args()
    hits, totals, misses, listed, handed_in = Counter(), Counter(), defaultdict(Counter), Counter(), Counter()
    for name in options.problems:
        setting = set_problem(name, options.seed)
        sheets = list(sheets_of(setting, random.Random(options.seed + name)))
        results = graded(setting, sheets)
        suspects = {match.student.id for match in results.matches}
        for sheet, result in zip(sheets, results.students, strict=True):
            marks = {label.partition(".")[2]: mark for label, mark in result.marks.items()}
            handed_in[sheet.rate == "copied"] += 1
            listed[sheet.rate == "copied"] += result.student.id in suspects
            for rate, remark, hit, total in outcomes(sheet, marks):
                hits[rate] += hit
                totals[rate] += total
                misses[rate, name, sheet.kind][remark] += total - hit if rate in WANTED else hit
    for (rate, name, kind), boxes in sorted(misses.items()) if options.misses else ():
        if boxes.total():
            where = ", ".join(f"{remark} ×{times:g}" for remark, times in (+boxes).items())
            print(f"{rate:9} {boxes.total():3g}  {name} {kind}: {where}")
    print("| | Measured | Of | Aim |\n|---|--:|--:|--:|")
    for rate, (title, aim) in RATES.items():
        print(f"| {title} | {hits[rate] / (totals[rate] or 1):.1%} | {totals[rate]:,.0f} | {aim} |")
    print(f"\nListed as copies: {listed[True]} of {handed_in[True]} copied sheets,", end=" ")
    print(f"and {listed[False]} of {handed_in[False]:,} others.")


if __name__ == "__main__":
    main()
