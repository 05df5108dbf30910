"""Where a result is asked for, in words."""

from strengthlang.algebra import Meaning
from strengthlang.interpreter.builtin import Result, is_stated_point, locates, makes
from strengthlang.language import syntax as s
from strengthlang.language.types import Kind
from strengthlang.render.figure.subject.names import naming_of
from strengthlang.render.figure.subject.sought import marked_cuts, stated_name
from strengthlang.render.sheet.formulas import Formulas, place_of


def place_words(formulas: Formulas, call: s.Call, result: Result) -> tuple[str, list[str]]:
    """The words that follow the quantity's name, and notes that pin the place down."""
    say, place = formulas.wording.say, place_of(call)
    if isinstance(place, s.NodePlace) and not result.is_of_a_cut:
        return say("sheet.place.node", node=place.node), []
    if isinstance(place, s.MemberPlace) and not result.find:
        return say("sheet.place.whole_member", member=place.member), []
    return _words(formulas, place)


def _words(formulas: Formulas, place: s.Expression | None) -> tuple[str, list[str]]:
    say, model = formulas.wording.say, formulas.model
    naming = naming_of(model, formulas.wording)
    match place:
        case s.NodePlace(node=node):
            return say("sheet.place.section", node=node), []
        case s.MemberPlace(member=member):
            return say("sheet.place.member", member=member), []
        case s.CutPlace(member=member, x=s.MemberEnd(node=node)):
            return say("sheet.place.end", member=member, node=node), []
        case s.CutPlace(member=member, x=x):
            start = model.structure.members[member].start
            mark = marked_cuts(naming).get(place.span.text)
            notes = (
                [say("sheet.note.section", name=mark[1])]
                if mark and model.view != "none" and not model.picture
                else []
            )
            words = "sheet.place.sweep" if isinstance(x, s.Sweep) else "sheet.place.cut"
            return say(words, member=member, node=start, distance=formulas.math(x)), notes
        case s.Name(name=name) if isinstance(call := model.unaliased(place), s.Call):
            if locates(call):
                return _words(formulas, call)
            if is_stated_point(call) or _has_peers(formulas, name) or stated_name(naming, call):
                shown = f"${formulas.name(name)}$"
                if makes(call, Kind.LOADED_SECTION):
                    return say("sheet.place.section", node=shown), []
                return say("sheet.place.point", name=shown), []
        case s.Name(name=name) if name in model.definitions:
            return _words(formulas, model.unaliased(place))
        case s.Call() if locates(place):
            where, notes = _words(formulas, place.argument("place"))
            return f"{say('sheet.place.worst')} {where.replace('– ', ', ')}".strip().replace(" ,", ","), notes
        case s.Call() if name := stated_name(naming, place):
            if makes(place, Kind.LOADED_SECTION):
                return say("sheet.place.section", node=name), []
            return say("sheet.place.point", name=name), []
        case s.Call() if is_stated_point(place):
            where, notes = _words(formulas, place.argument("place"))
            return where, [*notes, point_position(formulas, place)]
    return "", []


def cut_words(formulas: Formulas, point: s.Call) -> str:
    return _words(formulas, point.argument("place"))[0].removeprefix("– ")


def point_position(formulas: Formulas, point: s.Call) -> str:
    say, side = formulas.wording.say, point.argument("side")
    coordinates = r",\ ".join(
        formulas.equation(Meaning(axis), value) for axis in "yz" if (value := point.argument(axis))
    )
    words = f"${coordinates}$ {say('sheet.fact.from_centroid')}"
    return f"{words}, {say(f'sheet.note.{side.word}')}" if isinstance(side, s.Word) else words


def _has_peers(formulas: Formulas, name: str) -> bool:
    """The only stress state or loaded section of a problem needs no name."""
    kinds = [definition.type.kind for definition in formulas.model.definitions.values()]
    return kinds.count(formulas.model.definitions[name].type.kind) > 1


def covers_many(formulas: Formulas, call: s.Call, result: Result) -> bool:
    """Whether the result differs within its place, so that the sheet must say which value is meant."""
    model, is_stress = formulas.model, result.stress is not None
    place = call.argument("place")
    if isinstance(place, s.Name) and place.name in model.definitions:
        kind = model.definitions[place.name].type.kind
        return kind not in (Kind.POINT, Kind.STATE) and is_stress
    if isinstance(place, s.Call):
        return makes(place, Kind.LOADED_SECTION) and is_stress
    if isinstance(place, s.MemberPlace):
        member = model.structure.members[place.member]
        loaded = any(
            getattr(getattr(load, "place", load), "member", None) == member.name
            for load in model.structure.loads
        )
        constant = result.is_steady or (member.kind == "truss" and is_stress)
        return loaded or not constant or member.arc is not None
    return place is None or is_stress
