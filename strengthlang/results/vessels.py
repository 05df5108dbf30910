"""The results of vessels, discs and fits."""

from __future__ import annotations

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import LENGTH, MOMENT, STRESS
from strengthlang.hand.steps import because
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import Result, form_of, is_call
from strengthlang.interpreter.places import Site
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.states import ArrayWorking
from strengthlang.interpreter.stresses import StressMeasure
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import Kind, number
from strengthlang.mechanics.arrays import Array
from strengthlang.mechanics.rings import contact_pressure
from strengthlang.mechanics.sections import Measure
from strengthlang.results.parameters import STRESSED_PLACE
from strengthlang.results.states import SHRINK_FIT
from strengthlang.results.strains import strain_measure
from strengthlang.results.stresses import TENSION, stress_result

_WALL = Parameter("place", places=(Kind.STATE,))


def _hoop(scope: Scope, call: Call, site: Site) -> Measure:
    if not (form_of(site.stated_by).is_round if site.stated_by else site.section(scope).shape.round):
        raise error_at(call.span, "only a vessel, a disc or a `tube` has a hoop stress", "ask for `sigma_y`")
    return (lambda state: state.sy) if site.stated_by else lambda state: state.sy + state.sz


def _hoop_steps(location: hand.Location) -> Term:
    stated = hand.stated_at(location)
    return stated.components[1] if stated else hand.hoop_stress(hand.spot_of(location))


def _radial(scope: Scope, call: Call, site: Site) -> Measure:
    if not (site.stated_by and form_of(site.stated_by).is_round):
        raise error_at(call.span, "only a vessel or a disc has a radial stress", "ask for `sigma_z`")
    return lambda state: state.sz


def _working(location: hand.Location) -> hand.TermWorking:
    stated = hand.stated_at(location)
    assert stated is not None
    return stated


def _displacement(scope: Scope, call: Call, site: Site) -> Measure:
    if not (site.stated_by and (radius_of := form_of(site.stated_by).radius)):
        hint = "the distance from the axis times `strain_y` gives it"
        raise error_at(call.span, "this place has no known distance from an axis", hint)
    radius = radius_of(ArrayWorking(scope, site.stated_by))
    hoop_strain = strain_measure(lambda scope, call, strains: strains[1])(scope, call, site)
    return lambda state: radius * hoop_strain(state)


def _displacement_steps(location: hand.Location) -> Term:
    stated, strain, work = _working(location), hand.Strains(location).component(1), location.case.work
    assert stated.form.radius is not None
    return work.step(
        None,
        "radial_displacement",
        work.units.size(),
        stated.form.radius(stated) * strain,
        value=location.case.value(location.call),
        qualifiers=stated.qualifiers,
        reason=because("quantity", name="radial_displacement"),
    )


def _fit(scope: Scope, call: Call) -> ArrayWorking:
    fit = scope.evaluate(argument(call, "place"))[0].stated_by
    if not is_call(fit, SHRINK_FIT):
        raise error_at(call.span, "this needs a `shrink_fit(…)`")
    return ArrayWorking(scope, fit)


def _contact(scope: Scope, call: Call) -> Array:
    work = _fit(scope, call)
    pressure: Array = contact_pressure(work) + work.spoilt
    return pressure


def _fit_steps(case: hand.Case, call: Call) -> hand.TermWorking:
    fit = case.model.unaliased(argument(call, "place"))
    assert isinstance(fit, Call)
    return hand.TermWorking(case, fit, "")


def _torque(scope: Scope, call: Call) -> Array:
    friction, length = (scope.number(argument(call, name)) for name in ("friction", "length"))
    scope.fail(
        (friction <= 0) | (length <= 0), call.span, "`friction` and `length` must be greater than zero"
    )
    return friction * _contact(scope, call) * np.pi * _fit(scope, call)["d"] ** 2 * length / 2


def _torque_steps(case: hand.Case, call: Call) -> Term:
    fit, work = _fit_steps(case, call), case.work
    friction, length = (case.term(argument(call, name)) for name in ("friction", "length"))
    formula = friction * contact_pressure(fit) * np.pi * fit["d"] ** 2 * length / 2
    return work.step(None, "T", work.units.moment, formula, reason=because("ring.torque"))


FUNCTIONS = [
    stress_result(
        "hoop",
        (STRESSED_PLACE,),
        "The hoop stress of a vessel, a disc, a fit, or a `tube` under pressure.",
        None,
        StressMeasure(_hoop, None, ("N", "Vy", "Vz", "T", "My", "Mz")),
        _hoop_steps,
        of_many="",
        **TENSION,
    ),
    stress_result(
        "radial",
        (_WALL,),
        "The radial stress of a vessel, a disc or a fit.",
        None,
        StressMeasure(_radial, None),
        lambda location: _working(location).components[2],
        **TENSION,
    ),
    stress_result(
        "radial_displacement",
        (_WALL,),
        "How far a point of a vessel, a disc or a fit moves outward.",
        r"u = r \varepsilon_y",
        StressMeasure(_displacement, None),
        _displacement_steps,
        number(LENGTH),
        signs=("outward",),
    ),
    Result(
        "contact_pressure",
        (_WALL,),
        number(STRESS),
        "The pressure in the joint of a `shrink_fit`; zero once it has come loose.",
        compute=_contact,
        steps=lambda case, call: contact_pressure(_fit_steps(case, call)),
        meaning=Meaning("contact_pressure"),
        quantity="contact_pressure",
        of_many="",
    ),
    Result(
        "fit_torque",
        (_WALL, Parameter("friction", number()), Parameter("length", number(LENGTH))),
        number(MOMENT),
        "The torque at which a `shrink_fit` slips.",
        r"T = \frac{f p \pi d^2 l}{2}",
        compute=_torque,
        steps=_torque_steps,
        meaning=Meaning("T"),
        quantity="fit_torque",
        of_many="",
    ),
]
