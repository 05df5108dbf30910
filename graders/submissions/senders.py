"""Who was logged in when a file was handed in, from the name that a course system gives it in its zip."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from graders.submissions.students import Directory

# Ana Example_771_assignsubmission_file_, as a folder or at the start of a file's name.
MOODLE = re.compile(r"(.+?)_(\d+)_assignsubmission_")
# exampleana_LATE_51_90011_answers.txt, or exampleana_51_text.html: the user's number, then the file's.
CANVAS = re.compile(r"([^\W\d_A-Z][^_]*)(_late|_LATE)?_([1-9]\d*)_(?:(\d+)_.|text\.html)")


@dataclass(frozen=True)
class Sender:
    name: str
    number: str
    """The system's own, which tells namesakes apart and is nobody's student id."""

    def __str__(self) -> str:
        return f"{self.name} #{self.number}"


def sender_of(parts: Sequence[str], directory: Directory) -> Sender | None:
    """By the outermost folder or file that has such a name, since a student chooses those inside it."""
    for part in parts:
        if moodle := MOODLE.match(part):
            # In a group assignment the group's name comes first.
            names = (moodle[1].split("-", cut)[-1] for cut in range(moodle[1].count("-") + 1))
            return Sender(next(filter(directory.with_name, names), moodle[1]), moodle[2])
        canvas = CANVAS.match(part)
        # homework_1234_2026_final.txt has the same shape, but no such long number.
        if canvas and (canvas[2] or not canvas[4] or len(canvas[4]) > 4 or directory.with_account(canvas[1])):
            return Sender(canvas[1], canvas[3])
    return None
