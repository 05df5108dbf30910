"""`strengthlang new`."""

import re
from pathlib import Path

import click

from strengthlang import console
from strengthlang.diagnostics import InputError

_BLANK = '''\
# A problem that works as it is: change it into yours. A # starts a comment, and lines come in any order.

# What the student reads. {F} prints a value with its unit; LaTeX goes between $ signs.
title "Cantilever with an arm"
text """
The round bar AB is fixed at A, and the force {F} acts on the stiff arm BC.
Find the smallest diameter $d$ by the HMH theory.
"""
language en  # or hr, sr, hu, cs: the generated wording and the decimal mark

# The data. Each student gets their own values from the `vary` ranges.
given F = 2 kN    vary 1 to 4 step 0.1
given l = 0.5 m   vary 0.4 to 0.8 step 0.05
given e = 0.3 m   vary [0.3, 0.35, 0.4]
given sigma_allow = 120 MPa
require e <= l    # a variant that fails this is never handed out

# The structure, from which the figure is drawn. x runs right, y up and z toward the viewer.
node A (0, 0, 0)
node B (l, 0, 0)
node C (l, 0, e)
member A-B
rigid B-C
support A: fixed            # or pin, roller, bearing
load C: Fy = -F             # Fx, Fy, Fz, Mx, My, Mz; a line load is `load AB: qy = -q`
section bar: circle(d = d)  # or tube, rectangle, box, i_section, tee, rolled("IPE 200"), ...
neglect shear               # leave transverse shear out of the stresses
# A material is needed only where an answer depends on it:
# material steel: E = 210 GPa, nu = 0.3, strength = 235 MPa

# The questions. Ask for the steps too: a wrong step that is carried on correctly costs its own points only.
ask M [kN*m] = bending(A)
  prompt "Bending moment at A"
ask T [kN*m] = torque(A)
  prompt "Torque at A"
  sign any                  # mark the magnitude
ask d [mm] = smallest d where equivalent(hmh) <= sigma_allow
  prompt "Smallest diameter"
  points 2                  # 1 unless stated
  tolerance 0.5%            # 1% unless stated
  mistake cbrt(32 * M / (pi * sigma_allow)) "That sizes the bar for bending alone." credit 25%

# Your own answers for the values before `vary`, which `strengthlang check` compares with the solver's.
# Change or delete them when you change the problem.
expect M = 1.00 kN*m
expect abs(T) = 0.60 kN*m
expect d = 45.73 mm
'''

_COPIED = """\
# A copy of bank:{name}, yours to change. A # starts a comment, and lines come in any order.
# `given` is a datum, `vary` its values in variants, and `ask` a question. The figure is drawn from the model.
# The `expect` lines are known answers for the values before `vary`: change or delete them with those.

"""


@click.command()
@click.argument("name")
@click.option("--from", "origin", metavar="bank:NAME", help="Start from a problem of the bank.")
def new(name: str, origin: str | None) -> None:
    """Start a problem file, from a template or from the bank.

    NAME is the file to make; .sl is added if missing. No file is ever overwritten.
    """
    from strengthlang.files import write_file

    path = _free_path(name)
    write_file(path, _BLANK if origin is None else _copy_of(origin))
    typed = str(path) if re.fullmatch(r"[\w./\\:-]+", str(path)) else f'"{path}"'
    console.say(f"Wrote {path}. Change it in any text editor, then:")
    console.say(f"  strengthlang solve {typed}\n  strengthlang check {typed}")


def _free_path(name: str) -> Path:
    from strengthlang.loading import BANK_PREFIX

    if name.startswith(BANK_PREFIX):
        raise InputError(
            f"`{name}` names a problem of the bank, not a new file", f"write `new my_problem --from {name}`"
        )
    if not re.split(r"[/\\]", name)[-1].removesuffix(".sl").strip(". "):
        raise InputError(f"`{name}` has no file name in it", "write `new my_problem`")
    path = Path(name if name.lower().endswith(".sl") else f"{name}.sl")
    try:
        path.lstat()
    except OSError:
        # Writing explains whatever else is wrong with the place.
        return path
    raise InputError(f"{path} already exists", "choose another name; `new` never overwrites a file")


def _copy_of(origin: str) -> str:
    from strengthlang.loading import BANK_PREFIX, problem_path, read_problem_text

    path = problem_path(BANK_PREFIX + origin.removeprefix(BANK_PREFIX))
    return _COPIED.format(name=path.stem) + read_problem_text(path)
