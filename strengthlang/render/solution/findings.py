"""What a solution finds besides its steps, as lines and tables."""

from functools import singledispatch

from strengthlang.algebra import (
    Meaning,
    Quantity,
    Term,
    authored,
    dimension_of,
    meaning,
    placeholder,
    real_in,
)
from strengthlang.dimensions import PURE
from strengthlang.hand import findings as found
from strengthlang.hand.steps import Reason, Step
from strengthlang.notation import OWN_AXES
from strengthlang.notation.symbols import EXACT, quantity_text, unit_latex
from strengthlang.render.documents import blocks as b
from strengthlang.render.solution.precision import USUAL
from strengthlang.render.solution.sentences import Sentences
from strengthlang.units import NO_UNIT, Unit, parse_unit, pretty_unit

_RELATIONS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "==": "=", "!=": r"\ne"}
_PERCENT = parse_unit("%")
Blocks = list[b.Block]
Rows = tuple[tuple[b.Text, ...], ...]


@singledispatch
def written(finding: object, say: Sentences) -> Blocks:
    """Nothing, for a finding that is only drawn."""
    return []


def _heading(say: Sentences, what: Meaning | str, unit: Unit) -> b.Text:
    symbol = b.Math(say.equations.notation.latex(what))
    return (symbol, f" [{pretty_unit(unit.text)}]") if unit.text else symbol


@written.register
def _reason(reason: Reason, say: Sentences) -> Blocks:
    return [b.Paragraph(words)] if (words := say.text(reason)) else []


@written.register
def _repetition(finding: found.Repetition, say: Sentences) -> Blocks:
    return [b.Equation(say.equations.stated(finding.quantity))]


@written.register
def _balances(finding: found.Balances, say: Sentences) -> Blocks:
    blocks, before = list[b.Block](), None
    for balance in finding.sums:
        if (body := say.text(balance.body)) and body != before:
            blocks.append(b.Paragraph(body))
        blocks.append(b.Equation(say.equations.balance(balance)))
        before = body
    return blocks


@written.register
def _remarks(finding: found.Remarks, say: Sentences) -> Blocks:
    return [b.Paragraph(text)] if (text := say.text(*finding.reasons)) else []


@written.register
def _chain(finding: found.Chain, say: Sentences) -> Blocks:
    return [b.Equation(say.equations.chain(finding))]


@written.register
def _chains(finding: found.Chains, say: Sentences) -> Blocks:
    return [b.Equation(r" \qquad ".join(map(say.equations.chain, finding.chains)))]


@written.register
def _ordinates(finding: found.Ordinates, say: Sentences) -> Blocks:
    equations = say.equations

    def shown(term: Term, sense: int) -> str:
        if isinstance(term, Step) and term in equations.symbols and equations.sign(term) == sense:
            return equations.stated(term)
        is_ratio = bool(term.quantities) and dimension_of(term) == PURE
        forms = (
            equations.on_one_line(sense * term),
            *[equations.cell(sense * term.value, NO_UNIT).latex] * is_ratio,
        )
        return " = ".join(dict.fromkeys(forms))

    def cell(terms: tuple[Term, ...], sense: int) -> b.Math:
        return b.Math(r";\quad ".join(shown(term, sense) for term in terms))

    columns = placeholder(Meaning("length")), *finding.of
    senses = list(map(equations.sense, columns))
    names = (b.Math(equations.symbolic(sense * what)) for sense, what in zip(senses, columns, strict=True))
    rows: Rows = tuple((row.place, *map(cell, ((row.length,), *row.cells), senses)) for row in finding.rows)
    return [b.Table((say.word("critical.member"), *names), rows, "l" + "c" * len(columns))]


@written.register
def _force_functions(finding: found.ForceFunctions, say: Sentences) -> Blocks:
    symbolic = say.equations.symbolic
    limits = r" \le ".join(map(symbolic, (finding.limits[0], finding.x, finding.limits[1])))
    where = say.word("work.stretch", member=finding.member, node=finding.origin, limits=f"${limits}$")
    return [b.Paragraph(b.rich(where)), *_chains(found.Chains(finding.functions), say)]


@written.register
def _comparison(finding: found.Comparison, say: Sentences) -> Blocks:
    equations, unit = say.equations, say.equations.script.unit(finding.left)
    if not finding.left.meaning or not finding.left.meaning.name:
        unit = equations.script.unit(finding.right) if finding.right.meaning else unit
    left, right = (equations.stated(side, unit) for side in (finding.left, finding.right))
    sides = b.Math(f"{left} {_RELATIONS[finding.relation]} {right}")
    words = (
        (say.word("check.since"), " ", sides, ":")
        if finding.is_met is None
        else (sides, ": ", _verdict(finding, say))
    )
    return [b.Paragraph((say.text(*finding.case), " ", words) if finding.case else words)]


def _verdict(finding: found.Comparison, say: Sentences) -> str:
    is_of_euler = say.equations.script.grounds(finding.left, found.Slenderness)
    if is_of_euler and (finding.relation[0] == ">") == finding.is_met:
        return say.word("buckling.holds" if finding.is_met else "buckling.stocky")
    words = say.word("check.met" if finding.is_met else "check.not_met")
    share = 0.0 if finding.utilisation is None else real_in(finding.utilisation, say.equations.variant)
    if share <= 0:
        return f"{words}."
    digits = next(n for n in range(3, 12) if abs(share - 1) < 1e-7 or float(f"{share:.{n}g}") != 1)
    used = say.word("check.used", share=quantity_text(100 * share, "%", say.equations.notation, digits))
    return f"{words} ({used})."


@written.register
def _rival_cuts(finding: found.RivalCuts, say: Sentences) -> Blocks:
    cell, sign = say.equations.cell, say.equations.notation.sign
    labels = 2 if any(cut.where for cut in finding.cuts) else 1

    def row(cut: found.RivalCut) -> tuple[b.Text, ...]:
        values = (
            "" if value is None else cell(sign(what) * value, unit, 3 if unit == _PERCENT else USUAL)
            for (what, unit), value in zip(finding.columns, cut.values, strict=True)
        )
        return (*(cut.member, say.text(cut.where) or say.word("critical.any"))[:labels], *values)

    columns = [_heading(say, what, unit) for what, unit in finding.columns]
    header = *(say.word("critical.member"), say.word("critical.section"))[:labels], *columns
    marked = tuple(index for index, cut in enumerate(finding.cuts) if cut.governs)
    table = b.Table(header, tuple(map(row, finding.cuts)), "l" * labels + "r" * len(columns), marked)
    return [b.Paragraph(say.text(finding.lead)), table]


@written.register
def _plates(finding: found.Plates, say: Sentences) -> Blocks:
    unit = say.equations.script.units.size()
    header = b.Math("i"), *(_heading(say, meaning(name, "i"), unit) for name in ("b", "h", "y", "z"))
    cells = ([say.equations.cell(size.value, unit, EXACT) for size in plate] for plate in finding.rows)
    return [
        b.Table(header, tuple((b.Math(str(number)), *row) for number, row in enumerate(cells, 1)), "lrrrr")
    ]


@written.register
def _assumptions(finding: found.Assumptions, say: Sentences) -> Blocks:
    fresh = [key for name in finding.names if (key := f"assumption.{name}") not in say.said]
    say.said.update(fresh)
    return [b.Paragraph(" ".join(map(say.word, ("assumption.label", *fresh))), note=True)] if fresh else []


@written.register
def _tensor(finding: found.Tensor, say: Sentences) -> Blocks:
    equations, unit = say.equations, say.equations.script.units.stress
    notation = equations.notation

    def cell(row: int, column: int) -> str:
        term = finding.components[((0, 3, 4), (3, 1, 5), (4, 5, 2))[row][column]]
        sign = notation.sign(OWN_AXES[row]) * notation.sign(OWN_AXES[column])
        digits = equations.precision.digits(term) if isinstance(term, Quantity) else USUAL
        return equations.cell(sign * term.value, unit, digits).latex

    order = sorted(range(3), key=notation.axes.__getitem__)
    rows = r" \\ ".join(" & ".join(cell(row, column) for column in order) for row in order)
    name = equations.notation.latex("sigma")
    matrix = rf"[{name}] = \begin{{bmatrix}} {rows} \end{{bmatrix}}\,{unit_latex(unit.text)}"
    return [b.Paragraph(say.word("state.tensor")), b.Equation(matrix)]


@written.register
def _theories(finding: found.Theories, say: Sentences) -> Blocks:
    equations, unit = say.equations, say.equations.script.units.stress
    limit = 0.0 if finding.limit is None else real_in(finding.limit, equations.variant)
    header = say.word("theory"), _heading(say, "equivalent", unit), f"{say.word('check.utilisation')} [%]"
    rows: Rows = tuple(
        (
            say.theory(name),
            equations.cell_of(stress, unit),
            *([equations.cell(stress.value / limit, _PERCENT, 3)] if limit else []),
        )
        for name, stress in equations.script.shown(finding).items()
    )
    return [b.Table(header[: len(rows[0])], rows, "lrr"[: len(rows[0])])] if len(rows) > 2 else []


@written.register
def _sizes(finding: found.Sizes, say: Sentences) -> Blocks:
    """After the last of several theories that size the same thing."""
    equations, rows, first = say.equations, finding.rows, finding.rows[0][1]
    is_continued = any(other.rows[:-1] == rows for other in equations.script.found(found.Sizes))
    if is_continued or len({theory for theory, _ in rows}) < max(len(rows), 2):
        return []
    meanings = [*(quantity.meaning for quantity in first[:-1] if quantity.meaning), authored(finding.sought)]
    units = list(map(equations.script.unit, first))
    header = (
        say.word("theory"),
        *(_heading(say, what, unit) for what, unit in zip(meanings, units, strict=True)),
    )
    cells: Rows = tuple((say.theory(theory), *map(equations.cell_of, row, units)) for theory, row in rows)
    sizes = [equations.number(row[-1]) for _, row in rows]
    marked = tuple(index for index, size in enumerate(sizes) if size >= max(sizes) * (1 - 1e-8))
    return [
        b.Paragraph(say.word("sizing.side_by_side")),
        b.Table(header, cells, "l" + "r" * len(units), marked),
    ]


@written.register
def _profiles(finding: found.Profiles, say: Sentences) -> Blocks:
    verdicts = ["sizing.too_small", "sizing.enough"][-len(finding.offered) :]
    rows = tuple(
        (name, say.equations.cell_of(size, size.unit), say.word(verdict))
        for (name, size), verdict in zip(finding.offered.items(), verdicts, strict=True)
    )
    header = say.word("sizing.profile"), _heading(say, finding.of, finding.required.unit), ""
    return [b.Table(header, rows, "lrl", (len(rows) - 1,))]
