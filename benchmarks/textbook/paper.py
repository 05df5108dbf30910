"""A student's paper: what a solution writes on, and where it asks how this student works."""

import math
import random
from dataclasses import dataclass, field


def rounded(value: float, figures: int) -> float:
    return float(f"{value:.{figures}g}")


@dataclass
class Paper:
    units: dict[str, float]
    """The size of each box's unit."""
    figures: int = 12
    """Of every intermediate result."""
    second_route: bool = False
    habit: str = ""
    slip: str = ""
    guesses: random.Random | None = None

    boxes: dict[str, str] = field(default_factory=dict)
    measured: list[str] = field(default_factory=list)
    habits: dict[str, None] = field(default_factory=dict)
    """Those that the solution gave a chance to, as with `slips`."""
    slips: dict[str, set[str]] = field(default_factory=dict)
    """With the diagnoses that a teacher would accept for each."""

    def note(self, value: float) -> float:
        return rounded(value, self.figures)

    def makes(self, slip: str, codes: str) -> bool:
        self.slips[slip] = set(codes.split())
        return self.slip == slip

    def _chosen(self, right: float, slips: dict[str, tuple[float, str]]) -> float:
        made = [wrong for slip, (wrong, codes) in slips.items() if self.makes(slip, codes)]
        return made[0] if made else right

    def step(self, right: float, **slips: tuple[float, str]) -> float:
        """An intermediate result. Each slip is its wrong value and its acceptable diagnoses."""
        return self.note(self._chosen(right, slips))

    def box(
        self, name: str, right: float, *, easy: bool = False, fine: bool = False, **slips: tuple[float, str]
    ) -> float:
        """Writes an answer, and returns what the student goes on with.

        Even a guesser does an `easy` step. A `fine` box has a narrow tolerance, and gets a fourth figure.
        """
        number = self._chosen(right, slips) / self.units[name]
        if self.guesses and not easy:
            number = rounded(number * 5 ** self.guesses.uniform(-1, 1), self.guesses.choice([1, 2]))
        figures = max(self.figures, 4 if fine else 3)
        self.boxes[name] = f"{rounded(number, min(figures, 5)):.10g}"
        self.measured.append(name)
        return rounded(number, figures) * self.units[name]

    def adopt(self, name: str, least: float, step: float = 1) -> float:
        size = math.ceil(least / step - 1e-9) * step
        size -= step if self.makes("rounded_down", "rounded_down") else 0
        self.boxes[name] = f"{size:g}"
        return size

    def word(self, name: str, answer: str) -> None:
        self.boxes[name] = answer

    def route(self, first: float, second: float) -> float:
        return second if self.second_route else first

    def usual(self, habit: str, exact: float, by_habit: float) -> float:
        """A value that an honest student with this habit takes otherwise."""
        self.habits[habit] = None
        return by_habit if self.habit == habit else exact

    def magnitude(self, value: float) -> float:
        return self.usual("other sign", value, -value)

    def round_modulus(self) -> float:
        """W/d³ of a solid round bar."""
        return self.usual("W = 0.1 d³", math.pi / 32, 0.1)

    def pi_squared(self) -> float:
        return self.usual("π² = 10", math.pi**2, 10)

    def tube_inertia(self, D: float, t: float) -> float:
        exact = math.pi * (D**4 - (D - 2 * t) ** 4) / 64
        return self.usual("thin tube", exact, math.pi * (D - t) ** 3 * t / 8)
