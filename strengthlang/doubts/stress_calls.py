"""What the doubts about a stress need to know of its call."""

from strengthlang.interpreter.places import Place, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import StressMeasure, stressed_sites
from strengthlang.language.syntax import Call
from strengthlang.results.stresses import STRESS_RESULTS


def stress_result(call: Call) -> StressMeasure | None:
    """The stress that a call measures, if any. `critical` is where the equivalent stress is worst."""
    return STRESS_RESULTS.get("equivalent" if call.function == "critical" else call.function)


def sites_of(scope: Scope, call: Call) -> Place:
    return stressed_sites(place_of(scope, call), call)
