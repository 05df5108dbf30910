"""Two people's changes to one text, put together line by line so that neither's are lost."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

Lines = Sequence[str]


def merged(base: str, mine: str, theirs: str, names: tuple[str, str]) -> str:
    """Where both changed the same lines, both versions stand between marks that bear their `names`."""
    lines: list[str] = []
    for old, own, other in _stretches(*(text.split("\n") for text in (base, mine, theirs))):
        if old in (own, other) or own == other:
            lines += other if own == old else own
        else:
            lines += [f"<<<<<<< {names[0]}", *own, "=======", *other, f">>>>>>> {names[1]}"]
    return "\n".join(lines)


def _stretches(base: Lines, mine: Lines, theirs: Lines) -> Iterator[tuple[Lines, Lines, Lines]]:
    """The three texts cut at each line that both have kept."""
    in_mine, in_theirs = _kept(base, mine), _kept(base, theirs)
    b = m = t = 0
    for line in sorted(in_mine.keys() & in_theirs.keys()):
        yield from _by_line(base[b:line], mine[m : in_mine[line]], theirs[t : in_theirs[line]])
        yield [base[line]], [base[line]], [base[line]]
        b, m, t = line + 1, in_mine[line] + 1, in_theirs[line] + 1
    yield from _by_line(base[b:], mine[m:], theirs[t:])


def _by_line(base: Lines, mine: Lines, theirs: Lines) -> Iterator[tuple[Lines, Lines, Lines]]:
    """Changes to neighbouring lines do not clash."""
    rows = list(zip(base, mine, theirs, strict=False))
    if len(base) == len(mine) == len(theirs) and all(old in (own, other) for old, own, other in rows):
        yield from (([old], [own], [other]) for old, own, other in rows)
    else:
        yield base, mine, theirs


def _kept(base: Lines, changed: Lines) -> dict[int, int]:
    blocks = SequenceMatcher(None, base, changed, autojunk=len(base) > 2000).get_matching_blocks()
    return {block.a + line: block.b + line for block in blocks for line in range(block.size)}
