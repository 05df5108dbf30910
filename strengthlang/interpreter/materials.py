"""Material constants: stated, following from the stated ones, or stood in for."""

from dataclasses import dataclass

from strengthlang.diagnostics import Diagnostic, ProblemError
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stand_ins import stand_in
from strengthlang.mechanics.arrays import NOISE, ONE, Array
from strengthlang.mechanics.stress import ELASTIC_CONSTANTS

_TYPICAL = {"E": 2e11, "G": 8e10, "nu": 0.25, "alpha": 1e-5, "strength": 2e8}
_EXAMPLE = {"E": "210 GPa", "G": "80 GPa", "nu": "0.3", "alpha": "12e-6 1/K", "strength": "235 MPa"}


@dataclass(frozen=True)
class MaterialOf:
    """A material's constants in a scope. With no name, it is the one unknown material that all share."""

    scope: Scope
    name: str | None

    @property
    def stated(self) -> tuple[str, ...]:
        return self.scope.model.materials[self.name].stated if self.name else ()

    def knows(self, key: str) -> bool:
        if key in ELASTIC_CONSTANTS and len(set(ELASTIC_CONSTANTS).intersection(self.stated)) >= 2:
            return True
        return key in self.stated or (key == "compression_strength" and "strength" in self.stated)

    def needed(self, key: str) -> Array:
        """For a result that is sure to depend on the constant."""
        if not self.knows(key):
            raise ProblemError(self._missing("strength" if key == "compression_strength" else key))
        return self.get(key)

    def get(self, key: str) -> Array:
        if key in self.stated:
            return self._stated(key)
        if key == "compression_strength":
            return self.get("strength")
        elastic = set(ELASTIC_CONSTANTS).intersection(self.stated)
        if key == "nu" and elastic == {"E", "G"}:
            return self._possible_nu(
                ELASTIC_CONSTANTS["nu"](self._stated("E"), self._stated("G")), "`E` and `G` give a `nu` that"
            )
        if key == "E" and "G" in elastic:
            return self._from("E", self._stated("G"))
        if key == "G" and elastic:
            E = self._stated("E") if "E" in elastic else self._stand_in("E", "G")
            return self._from("G", E)
        return self._stand_in(key, key)

    def isotropic(self, key: str) -> Array:
        """As `get`, but a stand-in for G agrees with those for E and ν, so that all three may cancel."""
        if key == "G" and not set(ELASTIC_CONSTANTS).intersection(self.stated):
            modulus: Array = ELASTIC_CONSTANTS["G"](self.get("E"), self.get("nu"))
            return modulus
        return self.get(key)

    @property
    def mu(self) -> Array:
        """Tensile over compressive strength."""
        return (
            self.get("strength") / self.get("compression_strength")
            if "compression_strength" in self.stated
            else ONE
        )

    def _from(self, wanted: str, other: Array) -> Array:
        """One modulus from the other."""
        nu = self._stated("nu") if "nu" in self.stated else self._stand_in("nu", wanted)
        modulus: Array = ELASTIC_CONSTANTS[wanted](other, nu)
        return modulus

    def _stated(self, key: str) -> Array:
        name = f"{self.name}.{key}"
        value: Array = self.scope.value(name)
        if key == "nu":
            return self._possible_nu(value, "`nu`")
        if key != "alpha":
            hint = "state it as a magnitude" if key == "compression_strength" else None
            self.scope.fail(
                value <= 0,
                self.scope.model.definitions[name].span,
                f"`{key}` must be greater than zero",
                hint,
            )
        return value

    def _possible_nu(self, nu: Array, subject: str) -> Array:
        span = self.scope.model.materials[str(self.name)].span
        self.scope.fail(
            (nu <= -1) | (nu > 0.5 + NOISE), span, f"{subject} is impossible: it must lie between -1 and 0.5"
        )
        return nu

    def _stand_in(self, key: str, wanted: str) -> Array:
        decades = 0.28 if key == "nu" else None
        return stand_in(self.scope, f"{self.name}.{key}", _TYPICAL[key], self._missing(wanted), decades)

    def _missing(self, key: str) -> Diagnostic:
        materials, example = self.scope.model.materials, f"{key} = {_EXAMPLE[key]}"
        if self.name is None:
            hint = (
                "say which with `material = …`"
                if materials
                else f"add a line such as `material steel: {example}`"
            )
            return Diagnostic(f"`{key}` is needed, but no material is given", None, hint)
        also = " (any two of `E`, `G` and `nu` give the third)" if key in ELASTIC_CONSTANTS else ""
        return Diagnostic(
            f"material `{self.name}` has no `{key}`",
            materials[self.name].span,
            f"add it, as in `{example}`{also}",
        )
