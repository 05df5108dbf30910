"""Line weights and colours. They stay apart when printed in grey."""

from dataclasses import dataclass
from functools import cached_property

BLACK = "#111"
GREY = "#555"
WHITE = "#fff"
RED = "#b3202a"  # loads
BLUE = "#17559b"  # reactions and results
GREEN = "#1d7443"
MATERIAL_FILLS = ("#d9e2ea", "#ead9b9", "#cfe0cb", "#e3d3e3")
RIGID_FILL = "#7d8790"


@dataclass(frozen=True)
class Pen:
    colour: str = BLACK
    width: float = 0.8
    fill: str = "none"
    dash: str = ""
    square_ends: bool = False
    opacity: float = 1.0  # of the fill

    @cached_property
    def attributes(self) -> str:
        parts = [f'stroke="{self.colour}" stroke-width="{self.width:.3g}"'] if self.width else []
        if self.fill != "none":
            parts.append(f'fill="{self.fill}"')
        if self.opacity < 1:
            parts.append(f'fill-opacity="{self.opacity:g}"')
        if self.dash:
            parts.append(f'stroke-dasharray="{self.dash}"')
        if self.square_ends or self.dash:
            parts.append('stroke-linecap="butt"')
        return " ".join(parts)


OUTLINE = Pen()
THIN = Pen(GREY, 0.4)
DASHED = Pen(GREY, 0.45, dash="3 2")
CENTRE_LINE = Pen(GREY, 0.4, dash="8 2 1 2")
PROJECTION = Pen("#999", 0.35, dash="1.5 2")
HOLLOW = Pen(fill=WHITE)
SOLID = Pen(fill=MATERIAL_FILLS[0])


def material_fill(number: int) -> str:
    return MATERIAL_FILLS[number % len(MATERIAL_FILLS)]
