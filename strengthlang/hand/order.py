"""Which steps the answers need, and their order."""

from collections import defaultdict
from typing import NamedTuple

from strengthlang.algebra import NAMELESS, Quantity
from strengthlang.dimensions import FORCE, MOMENT
from strengthlang.hand.steps import Chapter, Note, Step, Topic
from strengthlang.hand.worksheet import Worksheet

_LAST_ROUND = 10**6


class Place(NamedTuple):
    """The chapters are gone through again when, say, stresses follow from a size that was just adopted."""

    round: int
    chapter: Chapter
    rank: int
    topic: Topic


Placed = list[tuple[Place, Step | Note]]


def arranged(work: Worksheet) -> Placed:
    """Each entry at the earliest place in its chapter that comes after all that it uses.

    A topic whose later steps must wait is put off as a whole, where that leaves fewer pieces.
    """
    entries = _needed(work)
    best = _placed(work, entries, {})
    while (count := len({place for place, _ in best})) > len({place.topic for place, _ in best}):
        other = _placed(work, entries, {place.topic: place.round for place, _ in best})
        if len({place for place, _ in other}) >= count:
            break
        best = other
    return best


def _placed(work: Worksheet, entries: list[Step | Note], rounds: dict[Topic, int]) -> Placed:
    start = Place(0, Chapter.PRELIMINARY, 0, work.topic(Chapter.PRELIMINARY))
    latest: dict[Topic, Place] = {start.topic: start}
    found: dict[Quantity | Note, Place] = {}
    for entry in entries:
        topic = entry.topic
        place = max((found[need] for need in _needs(entry) if need in found), default=start)
        if topic is None and isinstance(entry, Step) and _is_out_of_place(work, entry, place.chapter):
            users = (user.topic for user in entries if user.topic and entry in user.needs)
            later = (other for other in users if other.chapter > Chapter.OTHER_RESULTS)
            topic = next(later, None) or work.topic(Chapter.OTHER_RESULTS)
        if topic is not None:
            first = _LAST_ROUND if topic.chapter in (Chapter.SHAFT, Chapter.CHECK) else rounds.get(topic, 0)
            own = latest.get(topic) or Place(first, topic.chapter, len(latest), topic)
            if own[:3] < place[:3]:
                own = own._replace(round=place.round + (own[1:3] < place[1:3]))
            place = latest[topic] = own
        found[entry] = place
    return sorted(((found[entry], entry) for entry in entries), key=lambda pair: pair[0][:3])


def _needs(entry: Step | Note) -> tuple[Quantity, ...]:
    """A step without a name may be off the page, and then what it needs stands for it."""
    unnamed = (need for need in entry.needs if isinstance(need, Step) and need.meaning == NAMELESS)
    further = (source for need in unnamed for source in need.sources)
    return (*entry.needs, *further, *(entry.topic.after if entry.topic else ()))


def _is_out_of_place(work: Worksheet, step: Step, chapter: Chapter) -> bool:
    """An author's formula for a stress, say, does not belong under "Reactions" just because it uses one."""
    dimension = step.unit.dimension
    if step not in work.answers.values():
        return False
    if chapter is Chapter.SECTION:
        return bool(dimension.force) or not (dimension.length or work.unit_of(step).angle)
    is_of_forces = chapter in (Chapter.REACTIONS, Chapter.BAR_FORCES, Chapter.CUTS)
    return is_of_forces and dimension not in (FORCE, MOMENT)


def _needed(work: Worksheet) -> list[Step | Note]:
    notes: dict[object, list[Note]] = defaultdict(list)
    for note in (entry for entry in work.entries if isinstance(entry, Note)):
        notes[note.about].append(note)
    waiting: list[Quantity | Note] = [*notes[None], *work.answers.values()]
    needed: set[Step | Note] = set()
    while waiting:
        if isinstance(entry := waiting.pop(), Step | Note) and entry not in needed:
            needed.add(entry)
            waiting += _needs(entry)
            for subject in (entry, *((entry.topic, *entry.topic.brings) if entry.topic else ())):
                waiting += notes.pop(subject, ())
    kept = [entry for entry in work.entries if entry in needed]
    return sorted(kept, key=lambda entry: isinstance(entry, Note) and entry.when == "closing")
