"""Practice variants. None is on a sheet in the key, or has the same answers as one that is."""

import random
from collections.abc import Mapping, Sequence

from graders.database.records import Givens, Sheet
from strengthlang.diagnostics import InputError
from strengthlang.engine import Key, Problem, Task, draw_supply

_POOL = 500

Pools = Mapping[str, Sequence[Task]]


def draw_pools(key: Key, problems: Mapping[str, Problem], reuse: bool) -> Pools:
    """With `reuse`, the key's variants are fair game."""
    pools = {}
    for name, problem in problems.items():
        held = (task for student in key.students for task in student.tasks if task.problem == name)
        secret = set() if reuse else {_answers(task) for task in held if task.answers}
        # Late students are dealt the next variants in this order, so the pool is taken from far behind them.
        supply = draw_supply(problem, key.seed, 2 * len(key.students) + 2 * _POOL, lambda _: None)
        pools[name] = [task for task in supply.tasks if _answers(task) not in secret][-_POOL:]
        if not pools[name]:
            raise InputError(
                f"every variant of {name} is on a student's sheet, so practice would give the key away",
                "If no exam is to be written on this folder's sheets, add --reuse-variants.",
            )
    return pools


def _answers(task: Task) -> tuple[object, ...]:
    values = (value for _, value in sorted(task.answers.items()))
    return tuple(f"{value:.6g}" if isinstance(value, float) else value for value in values)


def next_givens(key: Key, pools: Pools, earlier: Sequence[Sheet]) -> Givens:
    """For each slot a variant that is new to the student; failing that, the one seen longest ago."""
    last_seen = {
        (problem, *sorted(givens.items())): sheet.number
        for sheet in reversed(earlier)
        for problem, givens in sheet.givens.items()
    }

    def rank(task: Task) -> tuple[int, float]:
        return last_seen.get((task.problem, *sorted(task.givens.items())), 0), random.random()

    chosen = (min((task for name in slot for task in pools[name]), key=rank) for slot in key.slots)
    return {task.problem: task.givens for task in chosen}
