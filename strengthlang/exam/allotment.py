"""Who gets which variant. Only hashes order students, so no roster's order and no platform matters."""

import hashlib
import heapq
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from strengthlang.exam.key import Student, Task, Value


def identity(task: Task) -> tuple[object, ...]:
    """Equal for two tasks that are the same variant of the same problem."""
    givens: list[tuple[str, Value]] = sorted(task.givens.items())
    return (task.problem, *givens)


def deal(
    newcomers: Sequence[Student], supply: Mapping[str, Sequence[Task]], held: Sequence[Task], seed: str
) -> list[Student]:
    """The newcomers, each with one more task: from `supply`, which has one slot's variants by problem.

    `held` is what earlier students have in this slot.
    """

    def place(student: Student) -> tuple[bytes, bytes]:
        # Students whose sheets agree so far sit side by side, and so get different cards now.
        return _hash(seed, *map(identity, student.tasks)), _hash(seed, len(student.tasks), student.id)

    deck = _deck(supply, held)
    dealt = {student.id: next(deck) for student in sorted(newcomers, key=place)}
    return [replace(student, tasks=(*student.tasks, dealt[student.id])) for student in newcomers]


def _deck(supply: Mapping[str, Sequence[Task]], held: Sequence[Task]) -> Iterator[Task]:
    """Always a variant that the fewest have; among those, of the problem that the fewest have."""
    uses, shares = Counter(map(identity, held)), Counter(task.problem for task in held)
    piles = {
        name: sorted((uses[identity(task)], index) for index, task in enumerate(tasks))
        for name, tasks in supply.items()
    }
    while True:
        name = min(piles, key=lambda name: (piles[name][0][0], shares[name]))
        used, index = piles[name][0]
        heapq.heapreplace(piles[name], (used + 1, index))
        shares[name] += 1
        yield supply[name][index]


def _hash(*parts: object) -> bytes:
    return hashlib.sha256(ascii(parts).encode("ascii")).digest()
