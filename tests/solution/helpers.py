from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from strengthlang.interpreter import Batch
from strengthlang.loading import bank_files, compile_problem, load_model
from strengthlang.render.documents import blocks as b
from strengthlang.render.solution import worked_solution
from strengthlang.variants.samples import unsolvable, valid_variants
from strengthlang.wording import load_wording

OWN = {path.stem: str(path) for path in sorted(Path(__file__).with_name("problems").glob("*.sl"))}
PROBLEMS = {name: f"bank:{name}" for name in bank_files()} | OWN


@cache
def variants(name: str, count: int = 3) -> Batch:
    model = load_model(PROBLEMS[name])
    batch = next(valid_variants(model, "solution", 4 * count)).batch
    return batch.take((~unsolvable(batch)).nonzero()[0][:count])


@cache
def solved(name: str, language: str = "en", figures: bool = False) -> tuple[b.Block, ...]:
    """At the nominal values."""
    return worked_solution(Batch(load_model(PROBLEMS[name])), 0, load_wording(language), figures)


def solved_text(source: str) -> str:
    return text_of(worked_solution(Batch(compile_problem(source, "problem")), 0, load_wording("en"), False))


def flat(blocks: Iterable[b.Block]) -> Iterator[b.Block]:
    for block in blocks:
        if isinstance(block, b.Together):
            yield from flat(block.blocks)
        else:
            yield from block.figures if isinstance(block, b.FigureRow) else (block,)


def equations(blocks: Iterable[b.Block]) -> list[str]:
    return [block.latex for block in flat(blocks) if isinstance(block, b.Equation)]


def headings(blocks: Iterable[b.Block]) -> list[str]:
    return [
        b.plain(block.text).lstrip("0123456789. ") for block in flat(blocks) if isinstance(block, b.Heading)
    ]


def text_of(blocks: Iterable[b.Block]) -> str:
    lines = []
    for block in flat(blocks):
        if isinstance(block, b.Table):
            lines += (" | ".join(map(b.plain, row)) for row in (block.header, *block.rows))
        elif isinstance(block, b.Equation | b.Paragraph | b.Heading):
            lines.append(block.latex if isinstance(block, b.Equation) else b.plain(block.text))
    return "\n".join(lines)
